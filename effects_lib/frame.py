"""The picture that an effect draws, and colours as packed ints, which make no garbage."""

if False:  # for type checkers; a named flag would take RAM
    from typing import Any


def _errors() -> "Any":
    # The wording of errors takes RAM, so it is loaded only when something is wrong.
    from . import _messages

    return _messages


def _pack(color: "Any") -> int:
    """Any colour as 0xRRGGBB."""
    if isinstance(color, str):
        from ._color_names import parse

        return parse(color)
    try:
        if isinstance(color, int):
            if 0 <= color <= 0xFFFFFF and color is not True:
                return color
        else:
            red, green, blue = color
            if 0 <= red | green | blue <= 255:
                return int(red) << 16 | int(green) << 8 | int(blue)
    except (TypeError, ValueError):
        pass
    raise _errors().color(color)


def _dim(color: int, level: int) -> int:
    """A packed colour at ``level`` out of 256."""
    return (
        (color >> 16) * level >> 8 << 16
        | (color >> 8 & 255) * level & 0xFF00
        | ((color & 255) * level >> 8)
    )


class _Plane:
    """What a frame and a field share: ``_depth`` bytes a cell, row by row."""

    _depth = 3
    _copies: "Any" = (0,)
    _work: "Any" = None  # scratch space for the operations, made on first use

    def __init__(self, width: int, height: int = 1) -> None:
        if type(width) is not int or type(height) is not int or width < 1 or height < 1:
            raise _errors().size(width, height)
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
        raise _errors().cell(key, self)

    def _repeat(self, size: int) -> None:
        """Repeat the first ``size`` bytes to the end."""
        if self._copies[0] != size:
            from ._doubling import doubling

            self._copies = (size, doubling(self._view, size))
        for key, data in self._copies[1]:
            self._view[key] = data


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
    def rgb(self, data: "bytes | bytearray") -> None:
        if len(data) != len(self._data):
            raise _errors().length(self, data)
        self._view[:] = data

    def __getitem__(self, key: "tuple[int, int]") -> "tuple[int, int, int]":
        i, data = 3 * self._cell(key), self._data
        return data[i], data[i + 1], data[i + 2]

    def __setitem__(self, key: "tuple[int, int]", color: "Any") -> None:
        cell = self._cell(key)
        self._put(cell, _pack(color))
        if self.alpha:
            self.alpha._data[cell] = 255

    def fill(self, color: "Any") -> None:
        """Set every cell to one colour."""
        self._put(0, _pack(color))
        self._repeat(3)

    def _put(self, cell: int, color: int) -> None:
        i, data = 3 * cell, self._data
        data[i] = color >> 16
        data[i + 1] = color >> 8 & 255
        data[i + 2] = color & 255
