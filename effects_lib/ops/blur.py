"""Softening."""

from effects_lib.frame import _Plane
from effects_lib.ops._arrays import np, work

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def blur(picture: _Plane) -> None:
    """Mix each cell of a frame or a field with its neighbours, 1:2:1 across and then down."""
    depth, pitch = picture._depth, picture.width * picture._depth
    if np:
        _blur_arrays(picture)
        return
    data = picture._data
    if picture.width > 1:
        for row in range(picture.height):
            for start in range(row * pitch, row * pitch + depth):
                _blur_line(data, start, picture.width, depth)
    if picture.height > 1:
        for start in range(pitch):
            _blur_line(data, start, picture.height, pitch)


def _blur_line(data: bytearray, i: int, count: int, step: int) -> None:
    before = here = data[i]
    for left in range(count - 1, -1, -1):
        after = data[i + step] if left else here  # an edge is its own neighbour
        data[i] = (before + here + here + after + 2) >> 2
        before, here = here, after
        i += step


def _neighbours(total: "Any", cells: "Any", step: int) -> "tuple[Any, ...]":
    """Pairs of views that add the cells ``step`` columns to each side, and the edges twice."""
    end = cells.shape[1] - step
    return (
        (total[:, step:], cells[:, :end]),
        (total[:, :end], cells[:, step:]),
        (total[:, :step], cells[:, :step]),
        (total[:, end:], cells[:, end:]),
    )


def _blur_arrays(picture: _Plane) -> None:
    space = work(picture)
    words = space.scratch("words", True)
    if "blur" not in space.parts:
        total, passes = words.all.reshape(space.grid.shape), []
        if picture.width > 1:
            passes.append(_neighbours(total, space.grid, picture._depth))
        if picture.height > 1:
            passes.append(_neighbours(total.transpose(), space.grid.transpose(), 1))
        space.parts["blur"] = passes
    for pairs in space.parts["blur"]:
        words.set(space.flat)
        words.all += words.all
        for total, cells in pairs:
            total += cells
        words.all += space.scalar(2)
        words.all *= space.scalar(64)  # so that the high byte is the sum over 4
        space.data.set(words.high)
