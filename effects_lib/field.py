"""A picture with one level a cell: heat, height, a mask."""

from effects_lib.frame import _errors, _Plane

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


class Field(_Plane):
    """A rectangle of levels from 0 to 255. ``field[x, y]`` reads and writes one.

    :param function: Gives each cell's first level from its ``x`` and ``y``. Levels wrap at 256.
    """

    _depth = 1

    def __init__(
        self, width: int, height: int = 1, function: "Callable[[int, int], float] | None" = None
    ) -> None:
        super().__init__(width, height)
        if function:
            for i in range(width * height):
                self._data[i] = int(function(i % width, i // width)) & 255

    @property
    def levels(self) -> bytearray:
        """One byte a cell, row by row from the top left."""
        return self._data

    def __getitem__(self, key: "tuple[int, int]") -> int:
        return self._data[self._cell(key)]

    def __setitem__(self, key: "tuple[int, int]", level: int) -> None:
        if not 0 <= level <= 255:
            raise _errors().number("a level", level, 0, 255)
        self._data[self._cell(key)] = int(level)

    def fill(self, level: int) -> None:
        """Set every cell to one level."""
        if not 0 <= level <= 255:
            raise _errors().number("a level", level, 0, 255)
        self._data[0] = int(level)
        self._repeat(1)
