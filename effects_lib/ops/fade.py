"""Making a picture dimmer."""

from effects_lib._mixing import _fraction
from effects_lib.field import Field
from effects_lib.frame import _Plane
from effects_lib.ops._arrays import np, same_size, work


def fade(picture: _Plane, keep: float) -> None:
    """Dim a frame or a field to ``keep`` (0 to 1) of its level. Repeated, it ends at black."""
    _scale(picture, _fraction("keep", keep, 256))


def _scale(picture: _Plane, scale: int) -> None:
    if scale == 256:
        return
    if np:
        space = work(picture)
        words = space.scratch("words", True)
        words.set(space.flat)
        words.all *= space.scalar(scale)
        space.data.set(words.high)
        return
    data, i = picture._data, 0
    for level in data:
        if level:
            data[i] = level * scale >> 8
        i += 1


def shade(picture: _Plane, field: Field) -> None:
    """Dim each cell of a frame or a field by its own level: 255 keeps it, and 0 is black."""
    same_size(picture, field, 1)
    if np:
        space = work(picture)
        words = space.scratch("words", True)
        words.set(space.flat)
        words.all *= space.spread(work(field).flat)
        space.data.set(space.over_255(words))
        return
    data, depth = picture._data, picture._depth
    i = 0
    for level in field._data:
        if level < 255:
            for j in range(i, i + depth):
                data[j] = (data[j] * level + 127) // 255
        i += depth
