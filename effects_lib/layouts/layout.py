"""What every layout has in common."""

from array import array

from effects_lib._checks import check_size

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from effects_lib._types import LayoutLike


class Layout:
    """The base of all layouts. ``print(layout)`` shows its LED numbers as a grid.

    Any object with ``width``, ``height`` and ``index(x, y)`` works as a layout.

    :ivar width: Cells across.
    :ivar height: Cells down.
    :ivar led_count: How many LEDs the strip needs, unused ones included.
    """

    led_count = 0

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = check_size(width, height)

    def index(self, x: int, y: int) -> "int | None":
        """The number of the LED that shows a cell, or ``None`` where there is none."""
        return self._led(x, y) if 0 <= x < self.width and 0 <= y < self.height else None

    def _led(self, x: int, y: int) -> "int | None":
        raise NotImplementedError

    def _shared_cells(self) -> "Iterable[tuple[int, int]]":
        """(LED, cell) for LEDs that show a cell along with the one that index() names."""
        return ()

    def _spots(self) -> "list[tuple[int, int]] | None":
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


def cell_table(size: int, largest: int) -> "array[int]":
    """``size`` times -1, in the fewest bytes."""
    code, item_size = ("h", 2) if largest < 32768 else ("i", 4)
    return array(code, b"\xff" * (item_size * size))


def check_layout(layout: object) -> None:
    if not all(hasattr(layout, name) for name in ("width", "height", "index")):
        raise TypeError(f"a layout is needed, like Grid(16, 16), not {layout!r}")


def claim_led(cells: "array[int]", led: int, cell: int, width: int) -> None:
    """Note the cell that an LED shows, in a table by LED."""
    first = cells[led]
    if first >= 0:
        raise ValueError(
            f"LED {led} is in cell ({first % width}, {first // width}) and again in cell "
            + f"({cell % width}, {cell // width}): an LED can be in only one, so take one out"
        )
    cells[led] = cell


def cells_of(layout: "LayoutLike", count: int) -> "array[int]":
    """For each of a strip's LEDs, the cell that it shows, or -1."""
    check_layout(layout)
    width = layout.width
    cells = cell_table(count, width * layout.height)

    def place(led: int, cell: int) -> None:
        if not 0 <= led < count:
            needed = max(getattr(layout, "led_count", 0), led + 1)
            raise ValueError(
                f"the {width}x{layout.height} layout needs {needed} LEDs, but the strip has "
                + f"{count}: cell ({cell % width}, {cell // width}) is LED {led}"
            )
        claim_led(cells, led, cell, width)

    for cell in range(width * layout.height):
        led = layout.index(cell % width, cell // width)
        if led is not None:
            place(led, cell)
    if isinstance(layout, Layout):
        for led, cell in layout._shared_cells():
            place(led, cell)
    return cells
