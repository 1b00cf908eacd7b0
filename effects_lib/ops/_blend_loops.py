"""The blends in plain loops. These formulas are the reference for the array versions."""

from effects_lib.frame import _Plane

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_FORMULAS = {
    "add": lambda a, b: min(a + b, 255),
    "subtract": lambda a, b: max(a - b, 0),
    "multiply": lambda a, b: (a * b + 127) // 255,
    "screen": lambda a, b: a + b - (a * b + 127) // 255,
    "lighten": max,
    "darken": min,
    "difference": lambda a, b: abs(a - b),
    "overlay": lambda a, b: (
        (2 * a * b + 127) // 255 if a < 128 else 255 - (2 * (255 - a) * (255 - b) + 127) // 255
    ),
}


def combine(out: _Plane, below: _Plane, above: _Plane, mode: str) -> None:
    formula: Any = _FORMULAS[mode]
    result, first = out._data, below._data
    second = above._data
    for i in range(len(result)):
        result[i] = formula(first[i], second[i])


def mix(target: _Plane, source: _Plane, share: "Any") -> None:
    """Move towards the source by ``share``: a number out of 256, or a field out of 255."""
    old, new = target._data, source._data
    depth = target._depth
    if isinstance(share, int):
        keep = 256 - share
        for i in range(len(old)):
            old[i] = (old[i] * keep + new[i] * share + 128) >> 8
        return
    at = 0
    for level in share._data:
        if level:
            for i in range(at, at + depth):
                old[i] = (old[i] * (255 - level) + new[i] * level + 127) // 255
        at += depth


def over(out: _Plane, below: _Plane, above: _Plane, alpha: "Any") -> None:
    result, old = out._data, below._data
    new, at = above._data, 0
    for level in alpha._data:
        for i in range(at, at + 3):
            result[i] = min((old[i] * (255 - level) + 127) // 255 + new[i], 255)
        at += 3


def straighten(out: _Plane, source: _Plane, alpha: "Any") -> None:
    """The colours as they would be if they were opaque."""
    out._view[:] = source._view
    data, at = out._data, 0
    for level in alpha._data:
        if 0 < level < 255:
            for i in range(at, at + 3):
                data[i] = min(255, (data[i] * 255 + level // 2) // level)
        at += 3
