"""Which back end runs here. It is chosen once."""

import gc

# The ulab code and its scratch space take about 20 KB, which a smaller heap cannot spare.
_LEAST_HEAP_FOR_ULAB = 120000
_SLOWER = "Effects are drawn in plain loops, which are several times slower, because "


def _choose() -> "tuple[str, str | None]":
    try:
        from ulab import numpy
    except ImportError:
        try:
            import numpy  # noqa: F401
        except ImportError:
            return "loops", _SLOWER + "there is no ulab or numpy here: use a board that has ulab."
        return "numpy", None
    if hasattr(gc, "mem_free"):
        heap = gc.mem_free() + gc.mem_alloc()  # type: ignore[attr-defined]
        if heap < _LEAST_HEAP_FOR_ULAB:
            return "loops", _SLOWER + "the heap is under 120 KB: use a board with more memory."
    return "ulab", None


#: "numpy", "ulab" or "loops", and for the last, the sentence that tells the user why.
BACK_END, SLOW_PATH = _choose()
