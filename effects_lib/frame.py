"""The picture that an effect draws."""

from effects_lib._color import errors, pack

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _Plane:
    """What a frame and a field share: ``_depth`` bytes a cell, row by row."""

    _depth = 3
    _copies: "Any" = None
    _work: "Any" = None  # scratch space for the operations, made on first use

    def __init__(self, width: int, height: int = 1) -> None:
        if type(width) is not int or type(height) is not int or width < 1 or height < 1:
            raise errors().size(width, height)
        self.width = width
        self.height = height
        self._data = bytearray(width * height * self._depth)
        self._view = memoryview(self._data)

    def _cell(self, key: "Any") -> int:
        try:
            x, y = key
            if 0 <= x < self.width and 0 <= y < self.height:
                return int(y * self.width + x | 0)
        except (TypeError, ValueError):
            pass
        raise errors().cell(key, self)

    def _repeat(self, size: int) -> None:
        """Repeat the first ``size`` bytes to the end. Each copy doubles what is filled."""
        copies = self._copies
        if not copies or copies[0] != size:
            view, pairs, done = self._view, [], size
            while done < len(view):
                more = min(done, len(view) - done)
                pairs.append((view[done : done + more], view[:more]))
                done += more
            self._copies = copies = (size, pairs)
        for target, source in copies[1]:
            target[:] = source


class Frame(_Plane):
    """A rectangle of colours. ``frame[x, y]`` reads ``(r, g, b)`` and takes any colour.

    :ivar width: Cells across.
    :ivar height: Cells down.
    """

    #: ``None`` if the frame is opaque, or a :class:`~effects_lib.field.Field` that says how
    #: opaque each cell is. ``rgb`` is then the picture as it looks over black.
    alpha: "Any" = None

    @property
    def rgb(self) -> bytearray:
        """Three bytes a cell, row by row from the top left. Assigning copies into it."""
        return self._data

    @rgb.setter
    def rgb(self, data: bytes) -> None:
        if len(data) != len(self._data):
            raise errors().length(len(data), len(self._data))
        self._view[:] = data

    def __getitem__(self, key: "tuple[int, int]") -> "tuple[int, int, int]":
        i, data = 3 * self._cell(key), self._data
        return data[i], data[i + 1], data[i + 2]

    def __setitem__(self, key: "tuple[int, int]", color: "Any") -> None:
        cell = self._cell(key)
        self._put(cell, pack(color))
        if self.alpha:
            self.alpha._data[cell] = 255

    def fill(self, color: "Any") -> None:
        """Set every cell to one colour."""
        self._put(0, pack(color))
        self._repeat(3)

    def _put(self, cell: int, color: int) -> None:
        i, data = 3 * cell, self._data
        data[i] = color >> 16
        data[i + 1] = color >> 8 & 255
        data[i + 2] = color & 255
