"""How a frame goes on an SPI line: its timing, and the low before and after it."""

import sys

from ws281x._checks import number
from ws281x._timing import Timing, choose, safe_reset_us

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_DMA_BYTES = 96  # a Pi 4 leaves gaps between the bytes of a shorter transfer
_NRF_SPLIT = 8192


def plan(
    strip: "Any",
    frequency: "int | None",
    reset_time: "float | None",
    bit0: "int | None",
    bit1: "int | None",
) -> "tuple[Timing, int, int]":
    """The timing, the bytes of lead-in, and the bytes in all."""
    bus = strip._bus
    if frequency is not None:
        number("frequency (in Hz)", frequency, 100000, 100000000)
        frequency = int(frequency)
    with bus:
        if bit0 is None and bit1 is None:
            timing = _derive(strip, frequency)
        else:
            timing = _obey(bus, frequency or 6400000, bit0, bit1)
    if reset_time is None:
        reset_us = safe_reset_us(strip.chip)
    else:
        number("reset_time (in seconds)", reset_time, 0, 0.05)
        reset_us = int(reset_time * 1000000 + 0.5)
    khz = -(-max(timing.clocks) // 1000)
    low, size = -(-reset_us * khz // 8000), len(strip._out) * timing.width
    # A line that idles high has begun a false bit, so the lead-in is a whole reset too.
    lead = _lead_in(timing, low, size)
    return timing, lead, max(lead + size + low, _DMA_BYTES if bus.guesses else 0)


def _derive(strip: "Any", frequency: "int | None") -> Timing:
    bus, bits = strip._bus, 8 * len(strip._out)
    timing = choose(strip.chip, bus.clocks, bits, frequency)
    if not timing and bus.guesses and sys.implementation.name == "cpython":
        from ws281x._blinka import spidev

        if spidev(bus.spi):  # then it is no FT232H
            bus.guesses = ("pi4", "pi5")
            timing = choose(strip.chip, bus.clocks, bits, frequency)
    if not timing:
        from ws281x._refusal import refusal

        raise refusal(strip.chip, bus.clocks, frequency)
    return timing


def _obey(bus: "Any", frequency: int, bit0: "int | None", bit1: "int | None") -> Timing:
    zero = 0b11000000 if bit0 is None else bit0
    one = 0b11110000 if bit1 is None else bit1
    number("bit0", zero, 0, 255)
    number("bit1", one, 0, 255)
    return Timing(frequency, bus.clocks(frequency) or (frequency,), 8, int(zero), int(one), ())


def _lead_in(timing: Timing, low: int, size: int) -> int:
    """At least ``low`` bytes, and so many that an nRF52840's pauses fall in lows."""

    def cut_highs(lead: int) -> int:
        splits = range(_NRF_SPLIT - lead, size, _NRF_SPLIT)
        return sum(timing.one >> (-8 * byte % timing.width) & 1 for byte in splits)

    return min((cut_highs(lead), lead) for lead in range(low, low + timing.width))[1]
