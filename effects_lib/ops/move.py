"""Moving rectangles."""

from effects_lib._doubling import slices
from effects_lib.field import Field
from effects_lib.frame import Frame, _Plane
from effects_lib.ops._arrays import NUMPY, same_size, spare, work

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _rows(plane: _Plane) -> "Any":
    """A view of each row, made once, and a buffer for one."""
    parts = work(plane).parts
    if "rows" not in parts:
        size = plane.width * plane._depth
        views = [plane._view[at : at + size] for at in range(0, len(plane._data), size)]
        parts["rows"] = (views, memoryview(bytearray(size)))
    return parts["rows"]


def _copy(target: _Plane, source: _Plane, x: int, y: int) -> None:
    """Put the source's bytes at ``x, y``, clipped."""
    left, right = max(x, 0), min(x + source.width, target.width)
    top, bottom = max(y, 0), min(y + source.height, target.height)
    if left >= right or top >= bottom:
        return
    depth = target._depth
    start, size = (left - x) * depth, (right - left) * depth
    pitch = target.width * depth
    at, out = top * pitch + left * depth, target._view
    if top + 1 == bottom or size == pitch == source.width * depth:
        start += (top - y) * source.width * depth
        size *= bottom - top
        out[at : at + size] = source._view[start : start + size]
    elif NUMPY:
        piece = work(source).grid[top - y : bottom - y, start : start + size]
        work(target).grid[top:bottom, left * depth : right * depth] = piece
    else:
        # Each row goes through one buffer, since a slice of every row would be garbage.
        rows, buffer = _rows(source)
        piece, lines = buffer[start : start + size], _rows(target)[0]
        whole, where = slices[:], slices[left * depth : right * depth]
        for row in range(top, bottom):
            buffer[whole] = rows[row - y]
            lines[row][where] = piece


def _lay(target: "Any", source: "Any", x: int, y: int) -> None:
    """Draw a frame that has alpha: lift what is under it, blend, and put that back."""
    from effects_lib.ops.blend import _set_alpha, blend

    width, height = min(source.width, target.width), min(source.height, target.height)
    if (width, height) != (source.width, source.height):
        piece = spare(target, ("piece", width, height), Frame, width, height)
        _set_alpha(piece, 0)
        piece.fill(0)
        left, top = max(x, 0), max(y, 0)
        _copy(piece, source, x - left, y - top)
        _copy(piece.alpha, source.alpha, x - left, y - top)
        source, x = piece, left
        y = top
    under = spare(target, ("under", width, height), Frame, width, height)
    _set_alpha(under, 0 if target.alpha else None)
    _copy(under, target, -x, -y)
    if target.alpha:
        _copy(under.alpha, target.alpha, -x, -y)
    blend(under, source)
    _copy(target, under, x, y)
    if target.alpha:
        _copy(target.alpha, under.alpha, x, y)


def blit(target: _Plane, source: _Plane, x: int = 0, y: int = 0, *, wrap: bool = False) -> None:
    """Draw a frame on a frame, or a field on a field, with its top left at ``x, y``.

    A frame's ``alpha`` is obeyed. What falls outside is clipped, or with ``wrap`` comes in at
    the opposite edge.
    """
    if target._depth != source._depth:
        raise ValueError("blit draws a Frame on a Frame or a Field on a Field; see paint")
    if wrap:
        left = x % target.width
        while left + source.width > 0:
            top = y % target.height
            while top + source.height > 0:
                blit(target, source, left, top)
                top -= target.height
            left -= target.width
    elif -source.width < x < target.width and -source.height < y < target.height:
        beneath = getattr(target, "alpha", None)
        if getattr(source, "alpha", None):
            _lay(target, source, x, y)
            return
        _copy(target, source, x, y)
        if beneath:
            solid = spare(source, "solid", Field)
            solid.fill(255)
            _copy(beneath, solid, x, y)


def slide(target: _Plane, source: _Plane, x: int = 0, y: int = 0) -> None:
    """Copy a picture of the same size, moved right by ``x`` and down by ``y``, wrapping round."""
    same_size(target, source, target._depth)
    if source is target:
        source = spare(target, "before", type(target))
        source._view[:] = target._view
    x, y = x % target.width, y % target.height
    _copy(target, source, x, y)
    _copy(target, source, x - target.width, y)
    _copy(target, source, x, y - target.height)
    _copy(target, source, x - target.width, y - target.height)
