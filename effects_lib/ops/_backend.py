"""Which array library runs here.

Code under ``if np:`` keeps to what ulab does without a copy: ``+=``, ``-=`` and ``*=`` between
views that were made once. A view of the high bytes of 16-bit words stands for ``>> 8``. numpy
runs that same code, and has more of its own under ``if NUMPY:``.
"""

import gc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_LEAST_HEAP = 120000


def _find() -> "tuple[Any, bool]":
    try:
        from ulab import numpy as ulab_numpy

        # The array code and its scratch space take about 20 KB, which a small heap cannot spare.
        small = hasattr(gc, "mem_free") and gc.mem_free() + gc.mem_alloc() < _LEAST_HEAP  # type: ignore[attr-defined]
        return None if small else ulab_numpy, False
    except ImportError:
        pass
    try:
        import numpy

        return numpy, True
    except ImportError:
        return None, False


np, NUMPY = _find()
