"""Rearranging cells by a table that is worked out once."""

from effects_lib.frame import _Plane
from effects_lib.ops._arrays import NUMPY, np, work

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence


def remapper(target: _Plane, source: _Plane, cells: "Sequence[int]") -> "Callable[[], None]":
    """A function that gives cell ``i`` of the target cell ``cells[i]`` of the source.

    Cells are counted row by row. Where ``cells[i]`` is -1, a black target stays black.
    """
    if NUMPY:
        return _with_take(target, source, cells)
    if np:
        from effects_lib.ops._remap_ulab import with_runs

        copy_runs = with_runs(target, source, cells)
        if copy_runs:
            return copy_runs

    def levels() -> None:
        out, data = target._data, source._data
        i = 0
        for cell in cells:
            if cell >= 0:
                out[i] = data[cell]
            i += 1

    def colors() -> None:
        out, data = target._data, source._data
        i = 0
        for cell in cells:
            if cell >= 0:
                cell *= 3
                out[i] = data[cell]
                out[i + 1] = data[cell + 1]
                out[i + 2] = data[cell + 2]
            i += 3

    return colors if target._depth == 3 else levels


def _with_take(target: _Plane, source: _Plane, cells: "Sequence[int]") -> "Callable[[], None]":
    table, depth = np.array(cells, np.intp), target._depth
    index = (table[:, None] * depth + np.arange(depth)).ravel()
    holes = np.flatnonzero(index < 0)
    data, out = work(source).flat, work(target).flat

    def take() -> None:
        data.take(index, out=out, mode="clip")
        if len(holes):
            out[holes] = 0

    return take
