"""Which array library runs here: ``"ulab"``, ``"numpy"``, or ``""`` for none."""

try:
    from ulab import numpy

    ARRAYS = "ulab"
except ImportError:
    try:
        import numpy  # noqa: F401

        ARRAYS = "numpy"
    except ImportError:
        ARRAYS = ""

NO_ULAB = "This firmware has no ulab, so the strip works byte by byte: use a board that has it."
