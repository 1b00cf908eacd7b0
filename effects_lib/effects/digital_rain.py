from effects_lib._parts.axes import shape
from effects_lib._parts.clock import clock
from effects_lib._parts.glow import curve, glow
from effects_lib._parts.noise import speckle
from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.blend import blend
from effects_lib.ops.fade import shade
from effects_lib.ops.levels import add, lookup

_FLICKER = curve(0, 255, 150, 255, 160, 150, 245, 150, 255, 255)


class DigitalRain(Effect):
    """Streaks that fall down each column at their own pace. A strip is one long column."""

    _ink = "phosphor"

    def start(self, frame: Frame) -> None:
        width, height = shape(frame)
        width, height = (1, width) if height == 1 else (width, height)
        self._step = 6 if height > 12 else 12  # of a streak's 256, for each cell
        self._streak = curve(0, 255, self._step - 1, 255, self._step, 200, 50, 120, 110, 0, 255, 0)
        self._rows = Field(1, height, lambda x, y: -y * self._step)
        self._luck, self._heads = speckle(width, 1, self.seed), Field(width)
        self._glyphs = speckle(width, height, self.seed + 1)
        self._light, self._flicker = Field(width, height), Field(width, height)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now, light = clock(self, elapsed_ms), self._light
        luck = self._luck._data
        for x in range(light.width):
            self._heads._data[x] = (now * (7 + luck[x] % 11) >> 7) + luck[x] * (x > 0) & 255
        light.fill(0)
        add(light, self._rows)
        add(light, self._heads)
        lookup(light, light, self._streak)
        lookup(self._flicker, self._glyphs, _FLICKER, now >> 3)
        blend(self._flicker, light, "lighten")  # heads do not flicker
        shade(light, self._flicker)
        glow(self, frame, light)
