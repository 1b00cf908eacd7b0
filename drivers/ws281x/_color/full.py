"""A colour stage with every option. Its subclasses for loops, ulab and numpy give the same bytes.

Every byte sent is ``(light * gain + bias) >> 20``, so it is rounded once. Light is a level after
gamma, in 16 bits. The gain is brightness, white balance and the power limit, in 12 bits. The
bias rounds or dithers.
"""

from ws281x._checks import number
from ws281x._color.plain import Stage, white_rule

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ws281x._color.plain import Bytes, Options
    from ws281x._color.power import Limit

FULL = 4096
_HALF_STEP = 1 << 19
_WHITES = ("equal", "extract", "boost", "off")

# Dither thresholds step by about the golden ratio of 256, in time and along the strip. Odd steps
# visit all 256, and neighbours are never in step.
FRAME_STEP = 159
PIXEL_STEP = 97


def mixes(stage: Stage, options: "Options") -> bool:
    """Whether an emitter's light depends on the other channels of its pixel."""
    shares_white = len(stage.order) == 4 and white_rule(options) in ("extract", "boost")
    return shares_white or "A" in stage.chip.order


class FullStage(Stage):
    """Takes over the buffers of an older stage."""

    slow_path: "str | None" = None
    #: The white LED's red, green and blue, if ``white_kelvin`` gives them.
    tint: "list[int] | None" = None

    def __init__(self, older: Stage, options: "Options") -> None:
        super().__init__(older.colors, older.out, older.order, older.chip)
        self.options = options
        self.bpp = len(self.order)
        self.gamma = options["gamma"]
        self.dither = options["dither"]
        self.white = white_rule(options)
        number("gamma", self.gamma, 0.2, 5)
        if self.white not in _WHITES:
            raise ValueError(f"white must be one of {_WHITES}, not {self.white!r}")
        if options["white_kelvin"] is not None:
            from ws281x._color.glow import glow

            self.tint = glow(options["white_kelvin"])
        self.balance = self._balance(options["white_balance"])
        # With nothing but brightness to apply, round down in 256 steps as PixelBuf does.
        self.as_pixelbuf = self.gamma == 1 and not self.dither and min(self.balance) == FULL
        self.bias = 0 if self.as_pixelbuf else _HALF_STEP
        self._brightness, self._full_gain = 0.0, 0
        self.tick = 0  # the first pixel's dither threshold
        if "A" in self.chip.order:
            self.direct = older.direct or bytearray(len(self.out) // 3)
        self.limit: Limit | None = None
        if options["max_milliamps"] is not None:
            from ws281x._color import power

            self.limit = power.Limit(options["max_milliamps"], self.idle_current(), self.count())

    def count(self) -> int:
        return len(self.out) // self.bpp

    def _balance(self, given: object) -> "list[int]":
        if given is None:
            return [FULL] * self.bpp
        if not isinstance(given, (tuple, list)) or len(given) not in (3, self.bpp):
            raise ValueError(
                f"white_balance needs a factor for each emitter, like (1, 0.8, 0.7), not {given!r}"
            )
        for factor in given:
            number("each white_balance factor", factor, 0, 1)
        return [int(factor * FULL + 0.5) for factor in given] + [FULL] * (self.bpp - len(given))

    def gain(self, brightness: float) -> int:
        if self.as_pixelbuf:
            return int(brightness * 256) * 16
        gain = int(brightness * FULL + 0.5)
        # A curve ends at 255 * 255 and not 255 * 256, which the gain makes up.
        return gain if self.gamma == 1 else gain + (gain + 127) // 255

    def channel_gain(self, gain: int, channel: int) -> int:
        return (gain * self.balance[channel] + FULL // 2) // FULL

    def load(self, rgb: "Bytes") -> None:
        if self.bpp == 4:
            self.widen(rgb)
            return
        self.colors[:] = rgb
        direct = self.direct
        if direct and any(direct):
            direct[:] = bytes(len(direct))

    def widen(self, rgb: "Bytes") -> None:
        """Load three bytes a pixel into four."""
        raise NotImplementedError

    def prepare(self, brightness: float) -> None:
        """The work that is done once a frame, however many gains a power limit tries."""
        if brightness != self._brightness:  # a board's floats are slow
            self._brightness, self._full_gain = brightness, self.gain(brightness)
        self.wanted = self._full_gain
        if self.dither:
            self.tick = (self.tick + FRAME_STEP) & 255

    def run(self, brightness: float) -> None:
        self.prepare(brightness)
        if self.limit is not None:
            self.limit.enforce((self,))
        else:
            self.render(self.wanted)
