"""Sines in whole numbers, which are the same on every runtime."""


def sine(phase: int) -> int:
    """From -4096 to 4096, for a ``phase`` that goes once round in 65536."""
    x = phase & 32767
    arch = x * (32768 - x) >> 14  # a parabola, up to 16384
    level = (arch * (12698 + (arch * 3686 >> 14)) + 32768) >> 16  # bent to within 0.2% of a sine
    return -level if phase & 32768 else level


#: One turn of a sine in 256 levels from 0 to 255, for :func:`~effects_lib.ops.levels.lookup`.
SINE = bytes((sine(i << 8) + 4096) * 255 + 4096 >> 13 for i in range(256))
