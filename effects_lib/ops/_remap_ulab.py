"""Remapping on ulab, which has no table look-up.

Real wiring is straight runs. One that goes left, up or down is a plain slice of a copy of the
picture that was reversed, transposed or both, and those copies cost a few array steps.
"""

from effects_lib._doubling import slices
from effects_lib.frame import _Plane
from effects_lib.ops._arrays import work

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any


def _runs(cells: "Sequence[int]", width: int) -> "list[tuple[int, int, int]] | None":
    """(first, count, step) of each run, or None if they are too short to be worth it."""
    runs, first = [], 0
    while first < len(cells):
        count, step = 1, 1
        if cells[first] >= 0:
            if first + 1 < len(cells) and abs(cells[first + 1] - cells[first]) in (1, width):
                step = cells[first + 1] - cells[first]
            while (
                first + count < len(cells)
                and cells[first + count] == cells[first] + count * step >= 0
            ):
                count += 1
            runs.append((first, count, step))
            if len(runs) * 4 > len(cells):
                return None
        first += count
    return runs


def with_runs(
    target: _Plane, source: _Plane, cells: "Sequence[int]"
) -> "Callable[[], None] | None":
    width, height, depth = source.width, source.height, source._depth
    runs = _runs(cells, width)
    if runs is None:
        return None
    pictures = {(False, False): source}
    stages: list[Any] = []

    def picture(down: bool, back: bool) -> _Plane:
        if (down, back) not in pictures:
            origin = picture(down, False) if back else source
            pictures[down, back] = made = type(source)(height, width)
            new, old = work(made), work(origin)
            if back:
                pairs = [(new.cells.transpose(), old.cells[::-1].transpose())]
            else:
                pairs = [
                    (new.grid[:, c::depth], old.grid[:, c::depth].transpose()) for c in range(depth)
                ]
            stages.append((new.data, pairs))
        return pictures[down, back]

    copies = []
    for first, count, step in runs:
        cell, down, back = cells[first], abs(step) != 1, step < 0
        if down:
            cell = cell % width * height + cell // width
        if back:
            cell = width * height - 1 - cell
        piece = picture(down, back)._view[cell * depth : (cell + count) * depth]
        copies.append((slices[first * depth : (first + count) * depth], piece))

    def copy_runs() -> None:
        for vector, pairs in stages:
            vector.clear()
            for new, old in pairs:
                new += old
        out = target._view
        for where, piece in copies:
            out[where] = piece

    return copy_runs
