from effects_lib._parts.axes import ramp, shape
from effects_lib._parts.clock import clock
from effects_lib._parts.glow import curve, glow
from effects_lib._parts.noise import Noise
from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.fade import shade
from effects_lib.ops.levels import add, lookup

_CURTAIN = curve(0, 0, 20, 14, 90, 110, 140, 230, 156, 255, 176, 60, 200, 0, 255, 0)
_TINT = curve(0, 255, 40, 240, 100, 130, 140, 50, 165, 20, 255, 20)
_RAYS = curve(0, 20, 70, 70, 170, 235, 255, 255)


class Aurora(Effect):
    """Curtains of light that fold and shimmer."""

    _ink = "aurora"

    def start(self, frame: Frame) -> None:
        width, height = shape(frame)
        self._fold, self._rays = Field(width), Field(width)
        size = min(max(4, width // 3), 30)
        self._folds = Noise(self._fold, size, 1, self.seed)
        self._bands = Noise(self._rays, size, 1, self.seed + 1)
        self._shimmer = Noise(self._rays, max(2, size // 8), 1, self.seed + 2)
        self._heights = ramp(height, 180, down=True)
        self._light, self._hues, self._mask = (Field(width, height) for _ in range(3))

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now, light = clock(self, elapsed_ms), self._light
        mask = self._mask
        for field in (self._fold, self._rays, light, mask):
            field.fill(0)
        self._folds.add_to(
            self._fold, 72 if light.height > 1 else 180, now >> 4, now >> 5, now >> 6
        )
        self._bands.add_to(self._rays, 120, -now >> 4, now >> 5, now >> 6)
        self._shimmer.add_to(self._rays, 135, now >> 2, now >> 4, now >> 5)
        lookup(self._rays, self._rays, _RAYS)
        add(light, self._fold)
        add(light, self._heights)
        lookup(self._hues, light, _TINT)
        add(mask, self._rays)
        if light.height > 1:
            lookup(light, light, _CURTAIN)
            shade(mask, light)
        glow(self, frame, mask, self._hues)
