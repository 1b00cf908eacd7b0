"""A strip on the data-out line (MOSI) of an SPI bus."""

import sys

from ws281x._bus import Bus, possible_clocks
from ws281x._checks import number
from ws281x._encode import encoder
from ws281x._timing import Timing, choose, refusal
from ws281x.chips import Chip
from ws281x.strip import Strip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_HOST = sys.implementation.name == "cpython"
_SAFE_RESET_US = 300  # later revisions of most chips need 280, whatever the label says
_DMA_BYTES = 96  # a Pi 4 leaves gaps between the bytes of a shorter transfer
_NRF_SPLIT = 8192


class SPIStrip(Strip):
    """Takes the place of ``neopixel_spi.NeoPixel_SPI``, with timing made for the chip and bus.

    :param spi: The bus, like ``board.SPI()``.
    :param n: Number of LEDs.
    :param frequency: The clock to ask for, in Hz. By default, the best that the bus can make.
    :param reset_time: Seconds of low before and after a frame. By default, 300 us or more.
    :param bit0: The byte to send for a 0 bit. With this or ``bit1``, the pulses are not checked
        and what is left out is as on ``NeoPixel_SPI``.
    :param bit1: The byte to send for a 1 bit.
    :param options: The keywords of :class:`~ws281x.strip.Strip`.
    """

    def __init__(
        self,
        spi: "Any",
        n: int,
        *,
        frequency: "int | None" = None,
        reset_time: "float | None" = None,
        bit0: "int | None" = None,
        bit1: "int | None" = None,
        **options: "Any",
    ) -> None:
        super().__init__(n, **options)
        if frequency is not None:
            number("frequency (in Hz)", frequency, 100000, 100000000)
            frequency = int(frequency)
        self._bus = Bus(spi)
        with self._bus:
            if bit0 is None and bit1 is None:
                self._timing = timing = self._derive(frequency)
            else:
                self._timing = timing = self._obey(frequency or 6400000, bit0, bit1)
        size = len(self._out) * timing.width
        low = self._low_bytes(reset_time)
        # A line that idles high has begun a false bit, so the lead-in is a whole reset too.
        lead = self._lead_in(low, size)
        total = max(lead + size + low, _DMA_BYTES if self._bus.guesses else 0)
        if _HOST:
            from ws281x._blinka import allow

            allow(spi, total, n)
        self._line = bytearray(total)
        body = memoryview(self._line)[lead : lead + size]
        self._encode = encoder(self._out, body, timing.width, timing.zero, timing.one)

    @property
    def frequency(self) -> int:
        """The SPI clock in Hz, as the bus reports it."""
        return self._timing.clocks[0]

    def _derive(self, frequency: "int | None") -> Timing:
        bus, bits = self._bus, 8 * len(self._out)
        timing = choose(self.chip, bus.clocks, bits, frequency)
        if not timing and bus.guesses and _HOST:
            from ws281x._blinka import spidev

            if spidev(bus.spi):  # then it is no FT232H
                bus.guesses = ("pi4", "pi5")
                timing = choose(self.chip, bus.clocks, bits, frequency)
        if not timing:
            raise refusal(self.chip, bus.clocks, frequency)
        return timing

    def _obey(self, frequency: int, bit0: "int | None", bit1: "int | None") -> Timing:
        zero = 0b11000000 if bit0 is None else bit0
        one = 0b11110000 if bit1 is None else bit1
        number("bit0", zero, 0, 255)
        number("bit1", one, 0, 255)
        clocks = self._bus.clocks(frequency) or (frequency,)
        return Timing(frequency, clocks, 8, int(zero), int(one))

    def _low_bytes(self, reset_time: "float | None") -> int:
        if reset_time is None:
            reset_us = _reset_us(self.chip)
        else:
            number("reset_time (in seconds)", reset_time, 0, 0.05)
            reset_us = int(reset_time * 1000000 + 0.5)
        khz = -(-max(self._timing.clocks) // 1000)
        return -(-reset_us * khz // 8000)

    def _lead_in(self, low: int, size: int) -> int:
        """At least ``low`` bytes, and so many that an nRF52840's pauses fall in lows."""
        timing = self._timing

        def cut_highs(lead: int) -> int:
            splits = range(_NRF_SPLIT - lead, size, _NRF_SPLIT)
            return sum(timing.one >> (-8 * byte % timing.width) & 1 for byte in splits)

        return min((cut_highs(lead), lead) for lead in range(low, low + timing.width))[1]

    @property
    def max_fps(self) -> float:
        """The most frames a second that the wire can carry."""
        return min(self._timing.clocks) / (8 * len(self._line))

    def _send(self) -> None:
        self._encode()
        try:
            self._bus.write(self._line, self._timing.request)
        except OSError as error:
            if not _HOST:
                raise
            from ws281x._blinka import explain

            raise explain(error, len(self._line)) from None


def _reset_us(chip: Chip) -> int:
    return max(_SAFE_RESET_US, int(chip.reset_us)) + 2  # the sheets say "more than"


def neopixel_spi_options(chip: Chip, controller: "str | None" = None) -> "dict[str, Any]":
    """Keywords that bring the stock ``NeoPixel_SPI`` into a chip's spec.

    :param chip: A record from :mod:`ws281x.chips`.
    :param controller: One of those that :class:`~ws281x.virtual_spi.VirtualSPI` names. By
        default the result holds on the Pi 4, the Pi 5 and the FT232H.
    """
    from ws281x._clocks import BLINKA, check_controller
    from ws281x._options import wire_order

    check_controller(controller)
    controllers = (controller,) if controller else BLINKA
    timing = choose(chip, lambda hz: possible_clocks(hz, controllers), 0, widths=((8,),))
    if not timing:
        raise ValueError(
            f"NeoPixel_SPI's 8 bits cannot suit {chip.name} on {controller}: use SPIStrip"
        )
    return {
        "frequency": timing.request,
        "bit0": timing.zero,
        "bit1": timing.one,
        # NeoPixel_SPI counts this in clocks that it believes, and the real ones may be faster.
        "reset_time": _reset_us(chip) * 11 // 10 / 1000000,
        "pixel_order": wire_order(chip, None, None),
    }
