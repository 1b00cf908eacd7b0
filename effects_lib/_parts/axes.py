"""The directions of a frame."""

from effects_lib.field import Field
from effects_lib.frame import Frame


def shape(frame: Frame) -> "tuple[int, int]":
    """Width and height, with a single column counted as a row: its bytes are the same."""
    return (frame.height, 1) if frame.width == 1 else (frame.width, frame.height)


def ramp(count: int, top: int = 255, down: bool = False) -> Field:
    """A row, or a column, that runs evenly from 0 to ``top``. Levels past 255 wrap."""
    size = (1, count) if down else (count, 1)
    return Field(size[0], size[1], lambda x, y: (x + y) * top // max(count - 1, 1))
