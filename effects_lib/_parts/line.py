"""Effects that work along one line."""

from effects_lib._parts.axes import shape
from effects_lib.effect import Effect
from effects_lib.frame import Frame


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
