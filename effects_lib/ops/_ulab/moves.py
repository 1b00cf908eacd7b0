"""Moving cells about, on ulab.

Real wiring is straight runs. One that goes left, up or down is a plain slice of a copy of the
picture that was reversed, transposed or both, and those copies cost a few array steps.
"""

from effects_lib._plane import Plane, slices
from effects_lib.ops._loops import moves as in_loops
from effects_lib.ops._loops.moves import copy_block
from effects_lib.ops._ulab.views import as_lanes, views

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from effects_lib._types import Array

__all__ = ["copy_block", "remapper"]

_SHORTEST_MEAN_RUN = 4  # below this, a loop over the cells is quicker


def remapper(target: Plane, source: Plane, cells: "Sequence[int]") -> "Callable[[], None]":
    runs = _runs(cells, source.width)
    if runs is None:
        return in_loops.remapper(target, source, cells)
    return _RunCopier(target, source, runs).copy


def _runs(cells: "Sequence[int]", width: int) -> "list[tuple[int, int, int, int]] | None":
    """Each run's place in the target, first cell, count and step, or None if they are short."""
    runs, at = [], 0
    while at < len(cells):
        first, count, step = cells[at], 1, 1
        if first >= 0:
            if at + 1 < len(cells) and abs(cells[at + 1] - first) in (1, width):
                step = cells[at + 1] - first
            while at + count < len(cells) and cells[at + count] == first + count * step >= 0:
                count += 1
            runs.append((at, first, count, step))
            if len(runs) * _SHORTEST_MEAN_RUN > len(cells):
                return None
        at += count
    return runs


class _RunCopier:
    def __init__(
        self, target: Plane, source: Plane, runs: "list[tuple[int, int, int, int]]"
    ) -> None:
        self._target, self._zeros = target.view, source.zeros
        self._pictures = {(False, False): source}
        #: For each turned picture, its bytes and the pairs of views that fill it.
        self._turns: list[tuple[bytearray, list[tuple[Array, Array]]]] = []
        self._copies = []
        width, height, depth = source.width, source.height, source.depth
        for at, cell, count, step in runs:
            downwards, backwards = abs(step) != 1, step < 0
            if downwards:
                cell = (cell % width) * height + cell // width
            if backwards:
                cell = width * height - 1 - cell
            piece = self._picture(downwards, backwards).view[cell * depth : (cell + count) * depth]
            self._copies.append((slices[at * depth : (at + count) * depth], piece))

    def _picture(self, transposed: bool, backwards: bool) -> Plane:
        if (transposed, backwards) not in self._pictures:
            origin = self._picture(transposed and backwards, False)
            depth = origin.depth
            made = self._pictures[transposed, backwards] = Plane(origin.height, origin.width, depth)
            new, old = views(made), views(origin)
            if backwards:
                pairs = [(as_lanes(new.flat, depth), as_lanes(old.flat, depth)[:, ::-1])]
            else:
                pairs = [
                    (new.grid()[:, channel::depth], old.grid()[:, channel::depth].transpose())
                    for channel in range(depth)
                ]
            self._turns.append((made.data, pairs))
        return self._pictures[transposed, backwards]

    def copy(self) -> None:
        for data, pairs in self._turns:
            data[:] = self._zeros
            for new, old in pairs:
                new += old
        target = self._target
        for where, piece in self._copies:
            target[where] = piece
