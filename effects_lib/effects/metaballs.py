from effects_lib._parts.axes import ramp, shape
from effects_lib._parts.clock import clock
from effects_lib._parts.glow import curve
from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.levels import add, lookup
from effects_lib.ops.paint import paint
from effects_lib.waves import sine

_SQUARE = bytes(min(min(i, 256 - i) ** 2 // 40, 127) for i in range(256))  # of a signed offset
_PULL = bytes(max(0, 1500 // (i + 14) - 11) * 63 // 96 for i in range(256))
_SKIN = curve(0, 0, 22, 20, 34, 60, 42, 140, 70, 200, 120, 255, 255, 255)


class Metaballs(Effect):
    """Blobs that merge and part, as in a lava lamp."""

    _ink = "lava"

    def start(self, frame: Frame) -> None:
        width, height = shape(frame)
        longest = max(width, height)
        self._span_x, self._span_y = 127 * (width - 1) // longest, 127 * (height - 1) // longest
        self._across, self._down = ramp(width, self._span_x), ramp(height, self._span_y, down=True)
        self._row, self._column = Field(width), Field(1, height)
        self._ball, self._sum = Field(width, height), Field(width, height)
        crowding = min(longest // min(width, height), 6)  # narrow frames get smaller balls
        self._squares = bytes(min(square * crowding, 127) for square in _SQUARE)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now, ball = clock(self, elapsed_ms) + (self.seed & 255) * 9973, self._ball
        self._sum.fill(0)
        for i in range(4):
            x = (4600 + sine(now * (4 + i) + i * 20000)) * self._span_x // 9200
            y = (4600 + sine(now * (9 - 2 * i) + i * 11000)) * self._span_y // 9200
            lookup(self._row, self._across, self._squares, -x)
            lookup(self._column, self._down, self._squares, -y)
            ball.fill(0)
            add(ball, self._row)
            add(ball, self._column)
            lookup(ball, ball, _PULL)
            add(self._sum, ball)
        lookup(self._sum, self._sum, _SKIN)
        paint(frame, self._sum, self.palette)
