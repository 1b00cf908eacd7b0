"""Where LEDs are, and how their light looks."""

from typing import Any

import numpy as np

from effects_lib.color import kelvin
from effects_lib.host.display import turntable
from effects_lib.layouts.layout import Layout, cells_of
from effects_lib.layouts.space import FINE, Space

# Each emitter's light, in linear red, green and blue.
_EMITTERS = {
    "RGB": np.eye(3),
    "RGBW": np.array([[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 0.9, 0.75]]),
    "CAW": np.array([[0.95, 0.97, 1], [0.6, 0.19, 0], [1, 0.46, 0.16]]),
}
_SCREEN_GAMMA = 2.2
_ROW = 60  # a longer strip is folded into rows


def light(levels: Any, wwa: bool = False, white_kelvin: float | None = None) -> Any:
    """Linear RGB from 0 to 1, from a row of emitter levels for each LED."""
    levels = np.asarray(levels, np.float32) / 255
    emitters = _EMITTERS["CAW" if wwa else "RGBW"[: levels.shape[1]]].astype(np.float32)
    if white_kelvin is not None and len(emitters) == 4:
        emitters[3] = (np.array(kelvin(white_kelvin)) / 255) ** _SCREEN_GAMMA
    return levels @ emitters


def seen(linear: Any) -> Any:
    """Screen colours. An LED's levels are linear, so a dim one looks far brighter than its number.

    The hue takes the screen's gamma, and the level a fourth root: an eye adapts to a light
    source, so even a third of full power looks bright.
    """
    peak = np.maximum(linear.max(axis=1, keepdims=True), 1e-9)
    screen = (linear / peak) ** (1 / _SCREEN_GAMMA) * np.minimum(peak, 1) ** (1 / 4)
    return (screen * 255 + 0.5).astype(np.uint8)


def spots(count: int, layout: Any = None) -> Any:
    """Each LED's x and y, with neighbours about 1 apart, or NaN for one that is not used.

    Those of a Space have more columns, as the turntable describes.
    """
    if isinstance(layout, Space):
        return _spots_in_space(count, layout)
    leds = np.arange(count)
    if layout is None or (layout.height == 1 and not _real_spots(layout)):
        along = leds if layout is None else np.array(cells_of(layout, count))
        places = np.stack([along % _ROW, along // _ROW * 2], 1).astype(float)
        places[along < 0] = np.nan
        return places
    places = np.full((count, 2), np.nan)
    real = _real_spots(layout)
    if real:
        points = np.array(real, float)
        places[: len(points)] = (points - points.min(axis=0)) / _spacing(points)
    else:
        cells = np.array(cells_of(layout, count))
        used = cells >= 0
        places[used] = np.stack([cells[used] % layout.width, cells[used] // layout.width], 1)
    return places


def _spots_in_space(count: int, space: Space) -> Any:
    points = np.array(space._places, float).T / FINE * space._sides
    places = np.full((count, 4), np.nan)
    # Further apart than flat ones, so that those behind show between those in front.
    places[np.array(cells_of(space, count)) >= 0] = turntable.standing(
        points * 1.4 / _spacing(points, 60)
    )
    return places


def _real_spots(layout: Any) -> Any:
    return layout._spots() if isinstance(layout, Layout) else None


def _spacing(points: Any, percentile: int = 30) -> float:
    """The usual distance to the nearest other LED: by default, among the closer ones."""
    gaps = []
    for point in points[:: max(1, len(points) // 200)]:
        distances = np.linalg.norm(points - point, axis=1)
        if distances.any():
            gaps.append(distances[distances > 0].min())
    least = np.ptp(points, axis=0).max() / 400
    return max(float(np.percentile(gaps, percentile)), least) if gaps else 1.0


def stacked(groups: list[Any]) -> Any:
    """Several strips' spots, one below another."""
    top, moved = 0.0, []
    columns = max(places.shape[1] for places in groups)
    for places in groups:
        moved.append(np.pad(places, ((0, 0), (0, columns - places.shape[1]))))
        moved[-1][:, 1] += top
        top += np.ceil(turntable.furthest(places)[1]) + 2
    return np.concatenate(moved)
