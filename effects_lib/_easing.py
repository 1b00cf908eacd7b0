"""Easing curves, from 0 to 4096 in and out."""

from effects_lib.frame import _errors

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

EASINGS = {
    "linear": lambda u: u,
    "in": lambda u: u * u >> 12,
    "out": lambda u: 4096 - ((4096 - u) ** 2 >> 12),
    "in-out": lambda u: (u * u >> 8) * (12288 - 2 * u) >> 16,
}


def easing_curve(easing: "Any") -> "Callable[[int], int]":
    if callable(easing):
        return lambda u: min(4096, max(0, round(easing(u / 4096) * 4096)))
    if easing not in list(EASINGS):
        raise _errors().unknown("easing", easing, EASINGS)
    return EASINGS[easing]


def milliseconds(name: str, seconds: float, least: float = 0) -> int:
    if not isinstance(seconds, (int, float)) or not least <= seconds <= 86400:
        raise _errors().number(name, seconds, least, 86400)
    return int(seconds) * 1000 + round(seconds % 1 * 1000)


def progress(ms: int, total_ms: int) -> int:
    """``ms / total_ms`` out of 4096, in small ints."""
    if ms >= total_ms:
        return 4096
    unit = (total_ms >> 17) + 1
    return (ms // unit << 12) // (total_ms // unit)
