from effects_lib._parts.axes import shape
from effects_lib._parts.clock import clock
from effects_lib._parts.polar import distance
from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.levels import add, lookup
from effects_lib.ops.paint import paint
from effects_lib.palette import _palette_of
from effects_lib.waves import SINE, sine

_THIRD = bytes(level * 2 // 5 for level in SINE)


class Plasma(Effect):
    """Waves that cross and melt into one another."""

    _ink = "neon"

    def start(self, frame: Frame) -> None:
        width, height = shape(frame)
        size = min(max(width, height, 10), 64 if height == 1 else 256)  # about one wave
        self._across = Field(width, 1, lambda x, y: x * 230 // size)
        self._down = Field(1, height, lambda x, y: y * 270 // size)
        # Rings round a point, pulled out of true so that the eye finds no centre.
        self._rings = Field(
            width,
            height,
            lambda x, y: (
                distance(x - width // 3, y - height // 3) * 22 // size
                + (sine((2 * x - 3 * y) * 17000 // size + (self.seed & 4095) * 9001) >> 7)
            ),
        )
        self._swell, self._beat = Field(width, height), -1
        self._row, self._column, self._sum = Field(width), Field(1, height), Field(width, height)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now = clock(self, elapsed_ms)
        if now >> 6 != self._beat:  # the rings are the costly part, and move slowly
            self._beat = now >> 6
            lookup(self._swell, self._rings, _THIRD, -self._beat)
        self._sum._view[:] = self._swell._view
        lookup(self._row, self._across, _THIRD, now * 11 >> 8)
        lookup(self._column, self._down, _THIRD, -now * 9 >> 8)
        add(self._sum, self._row)
        add(self._sum, self._column)
        paint(frame, self._sum, _palette_of(self)._looped(), now * 3 >> 7)
