"""The colour stage at its simplest: brightness and byte order, in a plain loop."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# The module with the fastest stage that runs here.
try:
    import ulab  # noqa: F401

    ARRAYS = "ulab"
except ImportError:
    try:
        import numpy  # noqa: F401

        ARRAYS = "numpy"
    except ImportError:
        ARRAYS = ""

_PLAIN = (1, None, False, None, "equal")


def make_stage(strip: "Any", options: "tuple[Any, ...]") -> "Stage":
    if ARRAYS or options != _PLAIN or len(strip._order) == 4 or "A" in strip.chip.order:
        from ws281x._graded import fastest

        return fastest(strip, options)
    return Stage(strip, options)


class Stage:
    """Turns a strip's colours into its wire bytes. A gain of 4096 is full brightness."""

    def __init__(self, strip: "Any", options: "tuple[Any, ...]") -> None:
        self.gamma, self.white_balance, self.dither, self.max_milliamps, self.white = options
        self.colors = memoryview(strip._colors)
        self.out = strip._out
        self.places = bytes(strip._order.index(letter) for letter in "RGBW"[: len(strip._order)])

    def changed(self, strip: "Any", name: str, value: "Any") -> "Stage":
        from ws281x._graded import with_option

        return with_option(strip, name, value)

    def gain(self, brightness: float) -> int:
        return int(brightness * 256) << 4  # the native PixelBuf's 256 steps

    def load(self, rgb: "Any") -> None:
        self.colors[:] = rgb

    def total(self) -> int:
        return sum(self.out)

    def run(self, brightness: float) -> None:
        self.wanted = gain = self.gain(brightness)  # where a power limit starts from
        self.render(gain)

    def render(self, gain: int) -> None:
        colors, out = self.colors, self.out
        red, green, blue = self.places
        for i in range(0, len(out), 3):
            out[i + red] = colors[i] * gain >> 12
            out[i + green] = colors[i + 1] * gain >> 12
            out[i + blue] = colors[i + 2] * gain >> 12
