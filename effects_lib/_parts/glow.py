"""Painting levels that stand for light."""

from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.fade import shade
from effects_lib.ops.paint import paint


def curve(*points: int) -> bytes:
    """A table through ``index, level, index, level ...`` from 0 to 255, straight in between."""
    table = bytearray(256)
    for at in range(0, len(points) - 2, 2):
        start, low, end, high = points[at : at + 4]
        for i in range(start, end + 1):
            table[i] = low + (high - low) * (i - start) // (end - start)
    return bytes(table)


def glow(
    effect: Effect, frame: Frame, levels: Field, hues: "Field | None" = None, shift: int = 0
) -> None:
    """0 is dark whatever the palette. The colours go by ``hues``, or else by the levels."""
    palette = effect.palette
    if type(effect._ink) is int or not (hues or palette._packed(0)):
        paint(frame, levels, palette)
    else:
        paint(frame, hues or levels, palette, shift)
        shade(frame, levels)
