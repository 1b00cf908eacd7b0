"""Rearranging cells by a table that is worked out once."""

from effects_lib.ops._back_end import moves

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from effects_lib._plane import Plane


def remapper(target: "Plane", source: "Plane", cells: "Sequence[int]") -> "Callable[[], None]":
    """A function that gives cell ``i`` of the target cell ``cells[i]`` of the source.

    Cells are counted row by row. Where ``cells[i]`` is -1, a black target stays black.
    """
    return moves.remapper(target, source, cells)
