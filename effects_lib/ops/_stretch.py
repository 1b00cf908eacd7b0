"""Stretching a small field smoothly over a large one, which is how noise is drawn."""

from effects_lib.field import Field
from effects_lib.ops._arrays import NUMPY, np, work

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_EASE = bytes(i * i * (768 - 2 * i) >> 16 for i in range(256))  # smoothstep


def stretch(
    target: Field, lattice: Field, x: int, y: int, step_x: int, step_y: int, amount: int
) -> None:
    """Add ``amount / 256`` of a lattice that wraps, and whose sides are powers of two.

    ``x, y`` is the place in it of the target's first cell, and the steps are from one cell to
    the next, all in 256ths of a lattice cell.
    """
    parts = work(lattice).parts
    if NUMPY:
        if not parts.get("axes"):
            parts["axes"] = (
                _Axis(0, (target.height, lattice.width), step_y),
                _Axis(1, (target.height, target.width), step_x),
                np.zeros((lattice.height, lattice.width), np.int32),
                np.zeros((target.height, target.width), np.uint8),
            )
        down, across, values, result = parts["axes"]
        values[...] = work(lattice).grid
        rows = down.sample(values, y)
        rows *= amount
        rows >>= 16
        cells = across.sample(rows, x)
        cells >>= 8
        result[...] = cells
        work(target).grid += result
        return
    width, mask = lattice.width, lattice.width - 1
    ease = _EASE
    if "row" not in parts:
        parts["row"] = bytearray(width + 1)
    row, points = parts["row"], lattice._data
    out, i = target._data, 0
    for _ in range(target.height):
        upper = (y >> 8 & lattice.height - 1) * width
        lower, part = (upper + width) % len(points), ease[y & 255]
        for j in range(width):
            first = points[upper + j]
            row[j] = ((first << 8) + (points[lower + j] - first) * part) * amount >> 16
        row[width] = row[0]
        at = x
        for _ in range(target.width):
            j = at >> 8 & mask
            first = row[j]
            out[i] = (out[i] + first + ((row[j + 1] - first) * ease[at & 255] >> 8)) & 255
            at += step_x
            i += 1
        y += step_y


class _Axis:
    """Interpolation along one axis on numpy, into arrays that are made once."""

    def __init__(self, axis: int, shape: "tuple[int, int]", step: int) -> None:
        self._axis = axis
        self._steps = np.arange(shape[axis]) * step
        self._index = np.zeros(shape[axis], np.intp)
        self._ease = np.array(list(_EASE), np.int32)
        self._part = np.zeros(shape[axis], np.int32)
        self._first, self._next = np.zeros(shape, np.int32), np.zeros(shape, np.int32)

    def sample(self, values: "Any", start: int) -> "Any":
        """The values, times 256."""
        axis, index = self._axis, self._index
        first, change = self._first, self._next
        np.add(self._steps, start, out=index)
        index &= 255
        self._ease.take(index, out=self._part, mode="clip")
        np.add(self._steps, start, out=index)
        index >>= 8
        index &= values.shape[axis] - 1
        values.take(index, axis=axis, out=first, mode="clip")
        index += 1
        values.take(index, axis=axis, out=change, mode="wrap")
        change -= first
        change *= self._part if axis else self._part[:, None]
        first <<= 8
        first += change
        return first
