"""Effects that work along one line."""

from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame


def shape(frame: Frame) -> "tuple[int, int]":
    """Width and height, with a single column counted as a row: its bytes are the same."""
    return (frame.height, 1) if frame.width == 1 else (frame.width, frame.height)


def ramp(count: int, top: int = 255, down: bool = False) -> Field:
    """A row, or a column, that runs evenly from 0 to ``top``. Levels past 255 wrap."""
    size = (1, count) if down else (count, 1)
    return Field(size[0], size[1], lambda x, y: (x + y) * top // max(count - 1, 1))


class Line(Effect):
    """Draws one row, and repeats it down a matrix."""

    def _draw_line(self, line: Frame, elapsed_ms: int) -> None:
        raise NotImplementedError

    def start(self, frame: Frame) -> None:
        self._line = Frame(shape(frame)[0])

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        line = self._line
        self._draw_line(line, elapsed_ms)
        frame._view[: len(line._data)] = line._view
        frame._repeat(len(line._data))
