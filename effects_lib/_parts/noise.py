"""Smooth randomness."""

from effects_lib.chance import _scramble
from effects_lib.field import Field
from effects_lib.ops._stretch import stretch
from effects_lib.ops.levels import lookup
from effects_lib.waves import SINE


def speckle(width: int, height: int, seed: int) -> Field:
    """A random level in every cell."""
    return Field(width, height, lambda x, y: _scramble(seed, y * width + x) >> 7)


def wander(seed: int, time: int, bits: int) -> int:
    """A level that glides to a new random one every ``2**bits`` ms."""
    step, part = time >> bits, (time << 8 >> bits if bits < 8 else time >> bits - 8) & 255
    first = _scramble(seed, step & 255) >> 7
    second = _scramble(seed, step + 1 & 255) >> 7
    return first + ((second - first) * (part * part * (768 - 2 * part) >> 16) >> 8)


def _side(cells: int, step: int) -> int:
    side = 2 if cells == 1 else 8
    while side < 256 and side << 8 <= cells * step:
        side *= 2
    return side


class Noise:
    """Soft blobs about ``size_x`` by ``size_y`` cells, which can drift and churn."""

    _big = True  # freed with the effect's other buffers

    def __init__(self, field: Field, size_x: int, size_y: int, seed: int) -> None:
        self._step_x, self._step_y = max(1, 256 // max(size_x, 1)), max(1, 256 // max(size_y, 1))
        width, height = _side(field.width, self._step_x), _side(field.height, self._step_y)
        self._phases = speckle(width, height, seed)
        self._lattice = Field(width, height)

    def add_to(self, field: Field, amount: int, x: int = 0, y: int = 0, churn: int = 0) -> None:
        """Add levels from 0 to ``amount - 1``. A drift of 256 is one blob; churn wraps at 256."""
        lookup(self._lattice, self._phases, SINE, churn)
        stretch(field, self._lattice, x & 65535, y & 65535, self._step_x, self._step_y, amount)
