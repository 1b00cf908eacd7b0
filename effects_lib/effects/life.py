from effects_lib._parts.axes import shape
from effects_lib._parts.clock import ticks
from effects_lib._parts.glow import glow
from effects_lib._parts.noise import speckle
from effects_lib._parts.polar import radii
from effects_lib.chance import Chance
from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.blend import blend
from effects_lib.ops.fade import fade
from effects_lib.ops.levels import add, lookup
from effects_lib.ops.move import slide

# A cell's score is 2 for each neighbour and 1 for itself: it lives at 5, 6 and 7.
_RULE = bytes(5 <= i <= 7 for i in range(256))
_LIT = bytes((0,)) + bytes((255,)) * 255
_SOWN = bytes(i < 90 for i in range(256))


class Life(Effect):
    """Conway's Game of Life, wrapping at the edges, and sown again now and then."""

    _ink = "lagoon"

    def start(self, frame: Frame) -> None:
        width, height = shape(frame)
        self._cells, self._score, self._part, self._moved, self._light, self._past = (
            Field(width, height) for _ in range(6)
        )
        self._hues, self._chance = radii(width, height, 200), Chance(self.seed)
        self._soil = speckle(width, height, self.seed)
        self._age = 0
        self._sow()
        self._evolve()

    def _sow(self) -> None:
        lookup(self._cells, self._soil, _SOWN, self._chance.below(256))
        self._cells._data[self._chance.below(len(self._cells._data))] = 1

    def _gather(self, total: Field, source: Field, x: int, y: int) -> None:
        total._view[:] = source._view
        for way in (-1, 1):
            slide(self._moved, source, x * way, y * way)
            add(total, self._moved)

    def _evolve(self) -> None:
        cells, score = self._cells, self._score
        self._age = (self._age + 1) % 240
        self._gather(self._part, cells, 1, 0)
        self._gather(score, self._part, 0, 1)
        add(score, score)
        blend(score, cells, "subtract")
        lookup(cells, score, _RULE)
        if not self._age or cells._data == self._past._data:  # stuck, or only blinking
            self._sow()
        if self._age % 6 == 0:
            self._past._view[:] = cells._view
        lookup(self._moved, cells, _LIT)
        fade(self._light, 0.375)
        blend(self._light, self._moved, "lighten")

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        for _ in range(ticks(self, self._scaled(elapsed_ms), 175, 8)):
            self._evolve()
        glow(self, frame, self._light, self._hues, self._age * 16 // 15)
