"""Levels into colours."""

from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops._arrays import NUMPY, np, same_size, work
from effects_lib.palette import Palette


def paint(frame: Frame, field: Field, palette: Palette, shift: int = 0) -> None:
    """Give each cell the colour ``palette[(level + shift) % 256]``."""
    same_size(frame, field, 1)
    red, green, blue = palette._red, palette._green, palette._blue
    if NUMPY:
        if palette._table is None:
            palette._table = np.stack([np.frombuffer(c, np.uint8) for c in (red, green, blue)], 1)
        palette._table.take(work(field).indices(shift), axis=0, out=work(frame).cells, mode="clip")
        return
    rgb, i = frame._data, 0
    shift = (shift & 255) - 256  # a negative index wraps by itself
    for level in field._data:
        level += shift
        rgb[i] = red[level]
        rgb[i + 1] = green[level]
        rgb[i + 2] = blue[level]
        i += 3
