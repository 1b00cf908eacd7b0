"""Arithmetic on fields."""

from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops._arrays import NUMPY, np, same_size, work


def lookup(target: Field, source: Field, table: "bytes | bytearray", shift: int = 0) -> None:
    """Set each level to ``table[(source + shift) % 256]``. The two fields may be the same."""
    same_size(target, source, 1)
    if len(table) != 256:
        raise ValueError(f"a table has 256 bytes, not {len(table)}")
    if NUMPY:
        index = work(source).indices(shift)
        np.frombuffer(table, np.uint8).take(index, out=work(target).flat, mode="clip")
        return
    out, i = target._data, 0
    shift = (shift & 255) - 256  # a negative index wraps by itself
    for level in source._data:
        out[i] = table[level + shift]
        i += 1


def add(target: Field, source: Field) -> None:
    """Add levels, wrapping at 256. A source of one row or one column is added to every one."""
    width, height = target.width, target.height
    if source.width not in (1, width) or source.height not in (1, height):
        same_size(target, source, 1)
    if np:
        work(target).grid += work(source).grid
        return
    out, levels = target._data, source._data
    across, down = source.width > 1, source.width if source.height > 1 else 0
    for y in range(height):
        j = y * down
        for i in range(y * width, (y + 1) * width):
            out[i] = (out[i] + levels[j]) & 255
            j += across


def peaks(target: Field, frame: Frame) -> None:
    """Set each level to the strongest of its cell's red, green and blue."""
    same_size(target, frame, 3)
    if NUMPY:
        rgb, out = work(frame).flat, work(target).flat
        np.maximum(rgb[0::3], rgb[1::3], out=out)
        np.maximum(rgb[2::3], out, out=out)
        return
    levels, data = target._data, frame._data
    for i in range(len(levels)):
        levels[i] = max(data[3 * i], data[3 * i + 1], data[3 * i + 2])
