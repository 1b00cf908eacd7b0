from effects_lib._parts.axes import shape
from effects_lib._parts.clock import clock
from effects_lib._parts.noise import Noise, wander
from effects_lib._parts.polar import distance
from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.blend import blend
from effects_lib.ops.fade import fade
from effects_lib.ops.paint import paint


class Candle(Effect):
    """A flame that leans and gutters. A strip becomes a row of candles."""

    _ink = "candle"

    def start(self, frame: Frame) -> None:
        width, height = shape(frame)
        self._light = Field(width, height)
        self._draught = Noise(self._light, 5, 5, self.seed)
        self._left = Field(width, height, lambda x, y: self._flame(x, y, -1))
        self._upright = Field(width, height, lambda x, y: self._flame(x, y, 0))
        self._right = Field(width, height, lambda x, y: self._flame(x, y, 1))

    def _flame(self, x: int, y: int, lean: int) -> int:
        width, height = self._light.width, self._light.height
        if height == 1:
            return 140
        up = 256 - (2 * y + 1) * 128 // height - 70  # above the brightest part, 256 to the frame
        aside = (2 * x + 1 - width) * 128 // min(height, 2 * width) - lean * max(up, 0) ** 2 // 900
        aside = min(abs(aside), 400)
        if up > 0:  # it narrows to a tip
            far = distance(aside * (200 + up) // 110, up * 5 // 8) >> 4
        else:
            far = distance(aside * 20 // 11, up * 7 // 4) >> 4
        return max(240 - far * far // 58, 70 - far // 4, 0)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now, light = clock(self, elapsed_ms), self._light
        light._view[:] = self._upright._view
        if light.height == 1:
            self._draught.add_to(light, 84, 0, now >> 1, now >> 4)
        else:
            lean = wander(self.seed, now, 9) - 128
            blend(light, self._left if lean < 0 else self._right, "normal", abs(lean) / 128)
            self._draught.add_to(light, 15, 0, now, now >> 3)
        gust = wander(self.seed + 1, now, 10) * wander(self.seed + 2, now, 7) >> 10
        fade(light, (256 - gust) / 256)
        paint(frame, light, self.palette)
