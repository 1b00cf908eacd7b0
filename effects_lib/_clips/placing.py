"""From a frame's channels to a picture."""

from effects_lib._clips.reading import IS_A_HOST
from effects_lib.frame import Frame
from effects_lib.ops._back_end import moves

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from effects_lib._types import LayoutLike


def check_order(order: object) -> str:
    letters = "".join(sorted(order.upper())) if isinstance(order, str) else ""
    if letters not in ("BGR", "BGRW"):
        raise ValueError(
            'pixel_order needs R, G and B once each, and W for an RGBW model, like "RGBW", '
            + f"not {order!r}"
        )
    return str(order).upper()


class Placing:
    """Fill its ``channels``, and then ``show`` puts them on the frame.

    Where they need no rearranging, they are the frame's own bytes.
    """

    def __init__(self, frame: Frame, layout: "LayoutLike | None", order: str) -> None:
        self._leds, self._order = frame, order
        self._move: Callable[[], None] | None = None
        if layout is not None:
            leds = _leds_of_cells(frame, layout)
            if any(led != cell for cell, led in enumerate(leds)):
                count = max(1, max(leds) + 1)
                self._leds = Frame(count)
                self._move = moves.remapper(frame, self._leds, leds)
        rgb = self._leds.rgb
        self.channels = rgb if order == "RGB" else bytearray(len(rgb) // 3 * len(order))

    def show(self) -> None:
        if self._order != "RGB":
            if IS_A_HOST:
                _reorder_at_once(self._leds.rgb, self.channels, self._order)
            else:
                _reorder(self._leds.rgb, self.channels, self._order)
        if self._move:
            self._move()


def _leds_of_cells(frame: Frame, layout: "LayoutLike") -> "Sequence[int]":
    """-1 where there is none. A layout of another size is stretched to the frame."""
    from effects_lib.layouts.layout import cell_table  # a clip with no layout needs none of it

    width, height = frame.width, frame.height
    leds = cell_table(width * height, getattr(layout, "led_count", 0) or 1 << 24)
    for cell in range(len(leds)):
        # The layout's cell that is under the middle of the frame's.
        x = (2 * (cell % width) + 1) * layout.width // (2 * width)
        y = (2 * (cell // width) + 1) * layout.height // (2 * height)
        led = layout.index(x, y)
        if led is not None:
            leds[cell] = led
    return leds


def _reorder(rgb: bytearray, channels: bytearray, order: str) -> None:
    """A frame has no white, so that is added to the other three. A strip takes it out again."""
    depth, white_at = len(order), order.find("W")
    for color in range(3):
        at, color_at = color, order.find("RGB"[color])
        if white_at < 0:
            for source in range(color_at, len(channels), depth):
                rgb[at] = channels[source]
                at += 3
        else:
            to_white = white_at - color_at
            for source in range(color_at, len(channels), depth):
                level = channels[source] + channels[source + to_white]
                rgb[at] = level if level < 255 else 255
                at += 3


def _reorder_at_once(rgb: bytearray, channels: bytearray, order: str) -> None:
    import numpy as np

    leds = np.frombuffer(channels, np.uint8).reshape(-1, len(order))
    colors = leds[:, [order.index(letter) for letter in "RGB"]].astype(np.uint16)
    if "W" in order:
        colors += leds[:, order.index("W"), None]
    rgb[:] = np.minimum(colors, 255).astype(np.uint8).tobytes()
