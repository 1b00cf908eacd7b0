"""Any wiring, cell by cell."""

from effects_lib._checks import check_whole
from effects_lib.layouts._limits import MOST_LEDS, check_cells, check_leds
from effects_lib.layouts.layout import Layout, cell_table, claim_led

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    Cell = int | Sequence[int] | None

_LISTS = (list, tuple, range)


def _leds_in(cell: "Cell") -> "Sequence[int | None]":
    return cell if isinstance(cell, _LISTS) else (cell,)


class IndexMap(Layout):
    """Rows of LED numbers, with ``None`` or a negative number for a hole.

    A cell that lights several LEDs has a list, a tuple or a ``range`` of their numbers. ``index``
    gives the first of them.

    :param rows: From the top. Short rows end in holes.
    :param led_count: How many LEDs there are. By default, one more than the highest number.
    """

    _cells_by_led: "Sequence[int]" = ()  # kept only if some LEDs share a cell

    def __init__(self, rows: "Sequence[Sequence[Cell]]", *, led_count: "int | None" = None) -> None:
        if not isinstance(rows, (list, tuple)) or not all(isinstance(row, _LISTS) for row in rows):
            raise TypeError("IndexMap takes a list of rows, like [[0, 1], [3, 2]] or [[2, 0, 1]]")
        width = max([len(row) for row in rows] + [1])
        super().__init__(width, max(len(rows), 1))
        check_cells(self.width, self.height)
        limit = MOST_LEDS if led_count is None else check_whole("led_count", led_count, 1)
        check_leds(limit)
        highest = -1
        for y, row in enumerate(rows):
            for x, entry in enumerate(row):
                for led in _leds_in(entry):
                    if led is not None and (type(led) is not int or led >= limit):
                        raise ValueError(
                            f"cell ({x}, {y}) has {led!r}, but an LED's number is a whole number "
                            + f"from 0 to {limit - 1}"
                        )
                    highest = max(highest, -1 if led is None else led)
        if highest < 0:
            raise ValueError("the map has no LEDs: give at least one cell a number")
        self.led_count = led_count or highest + 1
        self._leds = cell_table(width * self.height, highest)
        cells = cell_table(highest + 1, width * self.height)
        for y, row in enumerate(rows):
            for cell, entry in enumerate(row, y * width):
                for led in _leds_in(entry):
                    if led is not None and led >= 0:
                        claim_led(cells, led, cell, width)
                        if self._leds[cell] < 0:
                            self._leds[cell] = led
                        else:
                            self._cells_by_led = cells

    def _led(self, x: int, y: int) -> "int | None":
        led = self._leds[y * self.width + x]
        return None if led < 0 else led

    def _shared_cells(self) -> "Iterator[tuple[int, int]]":
        for led, cell in enumerate(self._cells_by_led):
            if cell >= 0 and self._leds[cell] != led:
                yield led, cell
