from effects_lib.effect import Effect, Setting
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.toolkit.brush import Brush
from effects_lib.toolkit.tape import Tape


class Rainbow(Effect):
    """The whole palette, flowing along.

    :param repeats: How many times the palette fits in the length.
    """

    repeats = Setting("repeats", 1, 1, 64)
    default_palette = "rainbow"
    buffer_names = ("_tape", "_hues", "_brush")

    def start(self, frame: Frame) -> None:
        self._tape, self._brush = Tape(frame, self._draw_rainbow), Brush(self, looped=True)
        self._repeats = 0

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        length = self._tape.length
        if self.settings_changed():
            self._tape.erase(length, max(1, 256 // length))
            if self._repeats != self.repeats:
                self._repeats = repeats = self.repeats
                self._hues = Field(length, 1, lambda x, y: 256 * x * repeats // length)
        self._tape.show(self.phase(elapsed_ms, 5000 * self._repeats) * length // 256)

    def _draw_rainbow(self, loop: Frame, fraction: int) -> None:
        self._brush.paint(loop, self._hues, -(fraction * self._repeats // loop.width))
