"""How a frame goes on an SPI line: its timing, and the low before and after it."""

from ws281x._checks import number
from ws281x._chip import latch_us
from ws281x._spi.timing import Timing, choose

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ws281x._chip import Chip
    from ws281x._spi.bus import Bus

    Patterns = tuple[int | None, int | None]

_DMA_BYTES = 96  # a Pi 4 leaves gaps between the bytes of a shorter transfer
_NRF_SPLIT = 8192


class Plan:
    """For a frame of ``size`` bytes. ``lead``, ``body`` and ``total`` are in SPI bytes."""

    def __init__(
        self,
        bus: "Bus",
        chip: "Chip",
        size: int,
        frequency: "int | None" = None,
        reset_time: "float | None" = None,
        patterns: "Patterns" = (None, None),
    ) -> None:
        if frequency is not None:
            number("frequency (in Hz)", frequency, 100000, 100000000)
            frequency = int(frequency)
        with bus:
            if patterns == (None, None):
                timing = _derive(bus, chip, 8 * size, frequency)
            else:
                timing = _obey(bus, frequency or 6400000, patterns)
        reset_us = latch_us(chip)
        if reset_time is not None:
            number("reset_time (in seconds)", reset_time, 0, 0.05)
            reset_us = int(reset_time * 1000000 + 0.5)
        khz = (max(timing.clocks) + 999) // 1000
        low = (reset_us * khz + 7999) // 8000  # bytes, rounded up
        self.timing = timing
        self.body = size * timing.width
        # A line that idles high has begun a false bit, so the lead-in is a whole reset too.
        self.lead = _lead_in(timing, low, self.body)
        self.total = max(self.lead + self.body + low, _DMA_BYTES if bus.guesses else 0)
        self.max_fps = min(timing.clocks) / (8 * self.total)


def _derive(bus: "Bus", chip: "Chip", bits: int, frequency: "int | None") -> Timing:
    timing = choose(chip, bus.clocks, bits, frequency)
    if not timing and bus.narrow_guesses():
        timing = choose(chip, bus.clocks, bits, frequency)
    if not timing:
        from ws281x._spi.refusal import describe_refusal

        raise ValueError(describe_refusal(chip, bus.clocks, frequency))
    return timing


def _obey(bus: "Bus", frequency: int, patterns: "Patterns") -> Timing:
    zero = 0b11000000 if patterns[0] is None else patterns[0]
    one = 0b11110000 if patterns[1] is None else patterns[1]
    number("bit0", zero, 0, 255)
    number("bit1", one, 0, 255)
    return Timing(frequency, bus.clocks(frequency) or (frequency,), 8, int(zero), int(one), ())


def _lead_in(timing: Timing, low: int, size: int) -> int:
    """At least ``low`` bytes, and so many that an nRF52840's pauses fall in lows."""

    def cut_highs(lead: int) -> int:
        splits = range(_NRF_SPLIT - lead, size, _NRF_SPLIT)
        # The last SPI bit before a split is this many from the end of its pattern.
        return sum((timing.one >> ((-8 * byte) % timing.width)) & 1 for byte in splits)

    return min((cut_highs(lead), lead) for lead in range(low, low + timing.width))[1]
