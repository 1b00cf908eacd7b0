from effects_lib._mixing import _between
from effects_lib._parts.ink import swatch, swatches
from effects_lib._parts.line import Line
from effects_lib.frame import Frame
from effects_lib.ops.move import blit


class Wipe(Line):
    """Each of the palette's colours sweeps over the last. One colour wipes on and off."""

    _ink = "party"

    def start(self, frame: Frame) -> None:
        super().start(frame)
        self._front = Frame(self._line.width)

    def _color(self, turn: int) -> int:
        return 0 if turn & 1 and swatches(self) == 1 else swatch(self, turn)

    def _draw_line(self, line: Frame, elapsed_ms: int) -> None:
        count = max(2, swatches(self))
        place = self.phase(elapsed_ms, min(1200 + 6 * line.width, 8000) * count) * count
        old, new = self._color((place >> 16) - 1), self._color(place >> 16)
        edge = (place >> 2 & 16383) * line.width >> 6  # in 256ths of a pixel
        line.fill(old)
        self._front.fill(new)
        blit(line, self._front, (edge >> 8) - line.width)
        line._put(edge >> 8, _between(old, new, edge & 255, 256))
