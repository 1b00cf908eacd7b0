"""What every layout has in common."""

from array import array

from effects_lib.frame import _errors

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Layout:
    """The base of all layouts. ``print(layout)`` shows its LED numbers as a grid.

    Any object with ``width``, ``height`` and ``index(x, y)`` works as a layout.

    :ivar width: Cells across.
    :ivar height: Cells down.
    :ivar led_count: How many LEDs the strip needs, unused ones included.
    """

    led_count = 0

    def __init__(self, width: int, height: int) -> None:
        if type(width) is not int or type(height) is not int or width < 1 or height < 1:
            raise _errors().size(width, height)
        self.width, self.height = width, height

    def index(self, x: int, y: int) -> "int | None":
        """The number of the LED that shows a cell, or ``None`` where there is none."""
        return self._led(x, y) if 0 <= x < self.width and 0 <= y < self.height else None

    def _led(self, x: int, y: int) -> "int | None":
        raise NotImplementedError

    def _shared(self) -> "Any":
        """(LED, cell) for LEDs that show a cell along with the one that index() names."""
        return ()

    def _spots(self) -> "Any":
        """Where each LED really is, as (x, y), if that is not the middle of its cell."""
        return None

    def __str__(self) -> str:
        room = len(str(max(self.led_count - 1, 0)))
        lines = []
        for y in range(self.height):
            leds = [self.index(x, y) for x in range(self.width)]
            texts = ["." if led is None else str(led) for led in leds]
            lines.append(" ".join(" " * (room - len(text)) + text for text in texts))
        return "\n".join(lines)


def _table(size: int, largest: int) -> "array[int]":
    """``size`` times -1, in the fewest bytes."""
    return array("h" if largest < 32768 else "i", (-1 for _ in range(size)))


def _whole(name: str, value: int, least: int = 0) -> int:
    if type(value) is not int or value < least:
        raise _errors().not_whole(name, least, value)
    return value


def _turn(x: int, y: int, width: int, height: int, rotation: int) -> "tuple[int, int]":
    """Where a cell lands when its picture is turned clockwise onto a panel of this size."""
    if rotation == 90:
        return width - 1 - y, x
    if rotation == 180:
        return width - 1 - x, height - 1 - y
    if rotation == 270:
        return y, height - 1 - x
    return x, y


def _quarter_turns(rotation: int) -> int:
    if not isinstance(rotation, int) or rotation % 90:
        raise _errors().rotation(rotation)
    return rotation % 360


def _check_layout(layout: "Any") -> None:
    if not all(hasattr(layout, name) for name in ("width", "height", "index")):
        raise _errors().not_a_layout(layout)


def _cells_of(layout: "Any", count: int) -> "array[int]":
    """For each of a strip's LEDs, the cell that it shows, or -1."""
    _check_layout(layout)
    width, needed = layout.width, getattr(layout, "led_count", 0)
    cells = _table(count, width * layout.height)

    def place(led: "Any", cell: int) -> None:
        if not 0 <= led < count:
            raise _errors().too_few_leds(width, layout, needed, led, count, cell)
        if cells[led] >= 0:
            raise _errors().led_twice(led, cells[led], cell, width)
        cells[led] = cell

    for cell in range(width * layout.height):
        led = layout.index(cell % width, cell // width)
        if led is not None:
            place(led, cell)
    if isinstance(layout, Layout):
        for led, cell in layout._shared():
            place(led, cell)
    return cells
