"""Proportions in whole numbers."""

from effects_lib.frame import _errors


def _between(first: int, second: int, part: int, whole: int) -> int:
    """The packed colour ``part / whole`` of the way from one to another."""
    result = 0
    for shift in (16, 8, 0):
        total = (first >> shift & 255) * (whole - part) + (second >> shift & 255) * part
        result = result << 8 | (total + whole // 2) // whole
    return result


def _fraction(name: str, value: float, whole: int) -> int:
    if not isinstance(value, (int, float)) or not 0 <= value <= 1:
        raise _errors().number(name, value, 0, 1)
    return int(value * whole + 0.5)
