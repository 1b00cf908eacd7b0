"""From a frame to the LEDs, through a layout, on our strips or on any other PixelBuf."""

from effects_lib.frame import Frame, _errors

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


def _takes_flat_bytes(pixels: "Any") -> bool:
    """Only the native PixelBuf does. The pure one would show wrong colours and say nothing."""
    try:
        from adafruit_pixelbuf import PixelBuf
    except ImportError:
        return False
    native = not hasattr(PixelBuf, "parse_byteorder")
    return native and isinstance(pixels, PixelBuf) and pixels.bpp == 3


def _shower(pixels: "Any") -> "Callable[[bytearray], None]":
    def flat(rgb: bytearray) -> None:
        pixels[:] = rgb
        pixels.show()

    def one_by_one(rgb: bytearray) -> None:
        for led in range(len(rgb) // 3):
            i = 3 * led
            pixels[led] = rgb[i] << 16 | rgb[i + 1] << 8 | rgb[i + 2]
        pixels.show()

    return getattr(pixels, "show_frame", None) or (
        flat if _takes_flat_bytes(pixels) else one_by_one
    )


def connect(pixels: "Any", layout: "Any") -> "tuple[Frame, Callable[[bytearray], None]]":
    """The frame to draw on, and the function that shows its bytes."""
    if not hasattr(pixels, "show") and not hasattr(pixels, "show_frame"):
        raise _errors().not_pixels(pixels)
    show = _shower(pixels)
    if layout is None:
        return Frame(len(pixels)), show

    from effects_lib.layouts.layout import _cells_of

    cells = _cells_of(layout, len(pixels))
    frame = Frame(layout.width, layout.height)
    if len(cells) == frame.width * frame.height and all(c == i for i, c in enumerate(cells)):
        return frame, show

    from effects_lib.ops.remap import remapper

    leds = Frame(len(pixels))
    remap = remapper(leds, frame, cells)

    def remap_and_show(_: bytearray) -> None:
        remap()
        show(leds._data)

    return frame, remap_and_show
