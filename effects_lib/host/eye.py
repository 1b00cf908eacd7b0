"""Where LEDs are, and how their light looks."""

from typing import Any

import numpy as np

from effects_lib.layouts.layout import Layout, cells_of

# Each emitter's light, in linear red, green and blue.
_EMITTERS = {
    "RGB": np.eye(3),
    "RGBW": np.array([[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 0.9, 0.75]]),
    "CAW": np.array([[0.95, 0.97, 1], [0.6, 0.19, 0], [1, 0.46, 0.16]]),
}
_ROW = 60  # a longer strip is folded into rows


def light(levels: Any, wwa: bool = False) -> Any:
    """Linear RGB from 0 to 1, from a row of emitter levels for each LED."""
    levels = np.asarray(levels, np.float32) / 255
    return levels @ _EMITTERS["CAW" if wwa else "RGBW"[: levels.shape[1]]].astype(np.float32)


def seen(linear: Any) -> Any:
    """Screen colours. An LED's levels are linear, so a dim one looks far brighter than its number.

    The hue takes the screen's gamma, and the level a fourth root: an eye adapts to a light
    source, so even a third of full power looks bright.
    """
    peak = np.maximum(linear.max(axis=1, keepdims=True), 1e-9)
    screen = (linear / peak) ** (1 / 2.2) * np.minimum(peak, 1) ** (1 / 4)
    return (screen * 255 + 0.5).astype(np.uint8)


def spots(count: int, layout: Any = None) -> Any:
    """Each LED's x and y, with neighbours about 1 apart, or NaN for one that is not used."""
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


def _real_spots(layout: Any) -> Any:
    return layout.spots() if isinstance(layout, Layout) else None


def _spacing(points: Any) -> float:
    """The usual distance to the nearest other LED, among the closer ones."""
    gaps = []
    for point in points[:: max(1, len(points) // 200)]:
        distances = np.hypot(*(points - point).T)
        if distances.any():
            gaps.append(distances[distances > 0].min())
    return max(float(np.percentile(gaps, 30)), np.ptp(points, axis=0).max() / 400) if gaps else 1.0


def stacked(groups: list[Any]) -> Any:
    """Several strips' spots, one below another."""
    top, moved = 0.0, []
    for places in groups:
        moved.append(places + (0, top))
        top += np.ceil(np.nan_to_num(places[:, 1]).max()) + 2
    return np.concatenate(moved)
