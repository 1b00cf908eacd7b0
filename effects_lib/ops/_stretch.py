"""Stretching a few points smoothly over a field, which is how noise is drawn."""

from effects_lib.field import Field
from effects_lib.ops._back_end import stretching

# Smoothstep, 3t^2 - 2t^3, for t in 256ths
_EASE = bytes((t * t * (3 * 256 - 2 * t)) >> 16 for t in range(256))


class Stretch:
    """Fill ``points``, call ``across``, and then ``add_down`` as often as you like.

    Each is given how far the field's first cell lies past the first point, in 256ths of the way
    to the next.
    """

    def __init__(self, width: int, height: int, size_x: int, size_y: int) -> None:
        self.points = Field(_point_count(width, size_x), _point_count(height, size_y))
        self._weights_x, self._weights_y = bytearray(size_x), bytearray(size_y)
        self._work = stretching.stretcher(
            self.points, width, height, self._weights_x, self._weights_y
        )

    def across(self, part: int) -> None:
        self._work.across(_weigh(self._weights_x, part))

    def add_down(self, target: Field, part: int) -> None:
        self._work.add_down(target, _weigh(self._weights_y, part))


def _point_count(cells: int, size: int) -> int:
    """Enough for one on each side of every cell, at any offset."""
    return (cells + size - 2) // size + 2


def _weigh(weights: bytearray, part: int) -> int:
    """Set the weights for the fraction of a cell in ``part``, and return its whole cells."""
    size = len(weights)
    fraction = (part * size) & 255
    for step in range(size):
        weights[step] = _EASE[(step * 256 + fraction) // size]
    return (part * size) >> 8
