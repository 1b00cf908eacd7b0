"""Views of buffers for ulab, where only ``+=``, ``-=`` and ``*=`` between views make no copy."""

from ulab import numpy as np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array
    from typing import Any

    Array = Any
    Buffer = bytearray | memoryview | array[int]

_zeros = memoryview(b"")


def zeros(size: int) -> memoryview:
    """Copying these clears a buffer several times faster than ulab can."""
    global _zeros
    if size > len(_zeros):
        _zeros = memoryview(bytes(size))
    return _zeros[:size]


def bytes_of(buffer: "Buffer") -> "Array":
    return np.frombuffer(buffer, dtype=np.uint8)


def words_of(buffer: "Buffer") -> "Array":
    return np.frombuffer(buffer, dtype=np.uint16)


def low_bytes(buffer: "Buffer") -> "Array":
    """``word & 255`` for each word."""
    return bytes_of(buffer)[::2]


def high_bytes(buffer: "Buffer") -> "Array":
    """``word >> 8`` for each word."""
    return bytes_of(buffer)[1::2]


def rows(flat: "Array", count: int) -> "Array":
    """Cut into ``count`` rows."""
    return flat.reshape((count, len(flat) // count))


def lanes(flat: "Array", count: int) -> "Array":
    """Row i holds item i of every group of ``count``."""
    return rows(flat, len(flat) // count).transpose()


def constant(value: int) -> "Array":
    """ulab would make a new array of a plain number each time."""
    return np.array([value], dtype=np.uint16)
