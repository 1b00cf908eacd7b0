"""Levels into colours."""

from array import array

from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops._arrays import NUMPY, np, same_size, work
from effects_lib.palette import Palette


def paint(frame: Frame, field: Field, palette: Palette, shift: int = 0) -> None:
    """Give each cell the colour ``palette[(level + shift) % 256]``."""
    same_size(frame, field, 1)
    red, green = palette._red, palette._green
    blue = palette._blue
    if NUMPY:
        if palette._table is None:
            palette._table = np.stack([np.frombuffer(c, np.uint8) for c in (red, green, blue)], 1)
        palette._table.take(work(field).indices(shift), axis=0, out=work(frame).cells, mode="clip")
        return
    if np:
        _paint_words(frame, field, palette, shift & 255)
        return
    rgb, i = frame._data, 0
    shift = (shift & 255) - 256  # a negative index wraps by itself
    for level in field._data:
        level += shift
        rgb[i] = red[level]
        rgb[i + 1] = green[level]
        rgb[i + 2] = blue[level]
        i += 3


def _paint_words(frame: Frame, field: Field, palette: Palette, shift: int) -> None:
    """ulab has no look-up, so this is still a loop, but with one store a cell and not three."""
    if palette._table is None:
        colors = zip(palette._red, palette._green, palette._blue)
        palette._table = memoryview(array("I", (r | g << 8 | b << 16 for r, g, b in colors)))
    space, count = work(frame), len(field._data)
    if "painted" not in space.pool:
        words = array("I", (0 for _ in range(count)))
        lanes = np.frombuffer(words, dtype=np.uint8).reshape((count, 4)).transpose()[:3]
        table = array("I", (0 for _ in range(256)))
        space.pool["painted"] = (words, lanes, table, memoryview(table))
    words, lanes, table, turned = space.pool["painted"]
    turned[: 256 - shift] = palette._table[shift:]
    turned[256 - shift :] = palette._table[:shift]
    i = 0
    for level in field._data:
        words[i] = table[level]
        i += 1
    space.data.clear()
    space.lanes += lanes
