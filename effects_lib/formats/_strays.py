"""The LEDs that a scan put in the wrong place, or did not see. For hosts only.

A wire keeps each LED near those before and after it, so one that is far from them is a *stray*.
"""

import itertools
import math
from collections.abc import Sequence
from statistics import median_low

from effects_lib.formats._kinds import XLIGHTS
from effects_lib.formats._shape import Shape

Point = tuple[float, ...]

# An LED is compared with the median of so many along the wire, itself among them. A median follows
# a jump to another row or another prop, and passes over up to three strays in a row.
_WINDOW = 7
_SLACK_STEPS = 3  # how much further than its wire would reach an LED may seem to be
_FAR_OUT = 0.2  # of the shape's longest side: a stray beyond this squeezes the picture
_MOST_LISTED = 6


def is_a_scan(shape: Shape) -> bool:
    """Whether its places may have been measured. Those on a grid were drawn."""
    return not shape.size and shape.kind != XLIGHTS


def _placed(shape: Shape) -> dict[int, Point]:
    return {led: (*point, 0)[:3] for led, point in enumerate(shape.points) if point}


def _strays(placed: dict[int, Point]) -> set[int]:
    # Some scans give one place to all that they missed, so LEDs in a row that share one count once.
    runs = [list(leds) for _, leds in itertools.groupby(placed, placed.get)]
    if len(runs) <= _WINDOW:
        return set()
    points = [placed[run[0]] for run in runs]
    steps = sorted(map(math.dist, points, points[1:]))
    usual_step = steps[3 * len(steps) // 4]  # three steps in four are no longer
    found = set()
    for at, run in enumerate(runs):
        first = min(max(at - _WINDOW // 2, 0), len(runs) - _WINDOW)
        window = slice(first, first + _WINDOW)
        middle = [median_low(values) for values in zip(*points[window])]
        # Where LEDs are missing, there is more wire between it and the others.
        wire_steps = median_low(abs(other[0] - run[0]) for other in runs[window])
        if math.dist(points[at], middle) > usual_step * (wire_steps + _SLACK_STEPS):
            found.update(run)
    return found


def _named(leds: Sequence[int]) -> str:
    listed = ", ".join(map(str, leds[:_MOST_LISTED]))
    more = f" and {len(leds) - _MOST_LISTED} more" if leds[_MOST_LISTED:] else ""
    return f"{'LEDs' if leds[1:] else 'LED'} {listed}{more}"


def warn_of_strays(shape: Shape, path: str) -> None:
    """Only of those that lie well outside the rest, since they spoil the picture for all."""
    placed = _placed(shape) if is_a_scan(shape) else {}
    strays = _strays(placed)
    rest = [point for led, point in placed.items() if led not in strays]
    if not strays or not rest:
        return
    box = [(min(values), max(values)) for values in zip(*rest)]
    margin = _FAR_OUT * max(high - low for low, high in box)
    far_out = [
        led
        for led in sorted(strays)
        if any(not low - margin <= v <= high + margin for v, (low, high) in zip(placed[led], box))
    ]
    if far_out:
        # In short lines, as the preview shows them under the LEDs.
        print(
            f"effects_lib: {path} has {_named(far_out)} far from the rest.\n"
            "That squeezes the picture. If it is a slip of the scan, add --mend\n"
            "to `effects-lib convert` or `serve`. LEDs are counted from 0."
        )


def mend(shape: Shape) -> str:
    """Space the strays and the unseen evenly between their neighbours, and say what was done."""
    if not is_a_scan(shape):
        raise ValueError(f"it is {shape.kind}, and --mend is for measured points: leave it out")
    placed, axes = _placed(shape), 2 if shape.is_2d() else 3
    strays = _strays(placed)
    unseen = [led for led in range(len(shape.points)) if led not in placed]
    good = [led for led in placed if led not in strays]
    if not good:
        raise ValueError("no LED is near its neighbours on the wire, so --mend cannot help")
    for before, after in itertools.pairwise([-1, *good, len(shape.points)]):
        # Past the last good LED at either end of the wire, they all share its place.
        start, end = placed[max(before, good[0])], placed[min(after, good[-1])]
        for led in range(before + 1, after):
            share = (led - before) / (after - before)
            shape.points[led] = tuple(a + (b - a) * share for a, b in zip(start, end))[:axes]
    done = [f"moved {_named(sorted(strays))}"] if strays else []
    done += [f"found a place for {_named(unseen)}"] if unseen else []
    return f"--mend {', and '.join(done) or 'found nothing to do'}"
