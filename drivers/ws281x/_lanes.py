"""Strided views for ulab."""

from ulab import numpy as np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def lanes(buffer: bytearray, dtype: "Any", count: int) -> "Any":
    """Row i holds item i of every group of ``count``."""
    flat = np.frombuffer(buffer, dtype=dtype)
    return flat.reshape((len(flat) // count, count)).transpose()
