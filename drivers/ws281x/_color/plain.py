"""The colour stage at its simplest, which is also the interface of all the others.

A gain of 4096 is full brightness. Currents are in hundredths of a mA.
"""

from ws281x._arrays import NO_ULAB

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ws281x._chip import Chip

    Bytes = bytes | bytearray | memoryview
    Options = dict[str, Any]  # by keyword, as the user gave them


def white_rule(options: "Options") -> str:
    """What ``white`` is. If it was never given, that depends on ``white_kelvin``."""
    given: str | None = options["white"]
    if given is None:
        return "equal" if options["white_kelvin"] is None else "extract"
    return given


class Stage:
    """Applies brightness and byte order, in a plain loop."""

    options: "Options" = {
        "gamma": 1,
        "white_balance": None,
        "dither": False,
        "max_milliamps": None,
        "white": None,  # see white_rule
        "white_kelvin": None,
    }
    slow_path: "str | None" = NO_ULAB
    #: On WWA, a flag for each pixel whose emitters were set directly.
    direct: "bytearray | None" = None
    #: Where it works, if that keeps nothing from one frame to the next.
    space: "memoryview | None" = None

    def __init__(self, colors: memoryview, out: bytearray, order: str, chip: "Chip") -> None:
        self.colors = colors
        self.out = out
        self.order = order
        self.chip = chip
        #: Where each of R, G, B and W goes among a pixel's bytes on the wire.
        self.places = [order.find(letter) for letter in "RGBW"[: len(order)]]
        self._channel_current = int(chip.channel_ma * 100 + 0.5)

    def load(self, rgb: "Bytes") -> None:
        """Take a frame. If its size or type is wrong, raise and change nothing."""
        self.colors[:] = rgb

    def gain(self, brightness: float) -> int:
        """In the native PixelBuf's 256 steps."""
        return int(brightness * 256) * 16

    def run(self, brightness: float) -> None:
        """Make ``out`` from ``colors``."""
        self.render(self.gain(brightness))

    def render(self, gain: int) -> None:
        rgb, out = self.colors, self.out
        red, green, blue = self.places
        for i in range(0, len(out), 3):
            out[i + red] = (rgb[i] * gain) >> 12  # level * gain / 4096
            out[i + green] = (rgb[i + 1] * gain) >> 12
            out[i + blue] = (rgb[i + 2] * gain) >> 12

    def total(self) -> int:
        return sum(self.out)

    def idle_current(self) -> int:
        return int(self.chip.idle_ma * 100 + 0.5) * (len(self.out) // len(self.order))

    def lit_current(self) -> int:
        """total * channel / 255, rounded up, in steps that stay small ints."""
        total, channel = self.total(), self._channel_current
        return (total // 255) * channel + ((total % 255) * channel + 254) // 255
