from effects_lib.effect import Effect
from effects_lib.frame import Frame
from effects_lib.ops.move import blit
from effects_lib.toolkit.colors import between, swatch, swatch_count
from effects_lib.toolkit.shapes import flat_size


class Wipe(Effect):
    """Each of the palette's colours sweeps over the last. One colour wipes on and off."""

    default_palette = "party"
    buffer_names = ("_row", "_front")

    def start(self, frame: Frame) -> None:
        length = flat_size(frame)[0]
        self._row, self._front = Frame(length), Frame(length)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        row = self._row
        place = self.phase(elapsed_ms, min(1200 + 6 * row.width, 8000))
        old, new = self._color(self.laps() - 1), self._color(self.laps())
        edge = (place // 4) * row.width // 64  # in 256ths of a pixel
        row.fill(old)
        self._front.fill(new)
        blit(row, self._front, edge // 256 - row.width)
        row.put(edge // 256, between(old, new, edge % 256))
        frame.tile(row)

    def _color(self, turn: int) -> int:
        return 0 if turn % 2 and swatch_count(self) == 1 else swatch(self, turn)
