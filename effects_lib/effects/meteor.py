from effects_lib._parts.axes import shape
from effects_lib._parts.glow import curve, glow
from effects_lib._parts.noise import speckle
from effects_lib.chance import _scramble
from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.blend import blend
from effects_lib.ops.levels import lookup

_TRAIL = curve(0, 0, 4, 255, 10, 250, 24, 150, 60, 70, 120, 0, 255, 0)


class Meteor(Effect):
    """Shooting stars whose trails crumble into embers. On a matrix they fall aslant."""

    _ink = "fire"

    def start(self, frame: Frame) -> None:
        width, height = shape(frame)
        if height == 1:
            lap = min(max(2 * width, 32), 160)
            self._ms = 1500 + 12 * lap
            self._places = Field(width, 1, lambda x, y: -(x << 8) // lap)
        else:  # a meteor for each diagonal, far apart in time
            self._ms = 6000
            self._places = Field(width, height, lambda x, y: self._lane(x - y) - 2 * y)
        self._grain = speckle(width, height, self.seed)
        self._light = Field(width, height)
        self._trail = _TRAIL if height == 1 else curve(0, 0, 2, 255, 4, 250, 9, 130, 28, 0, 255, 0)

    def _lane(self, diagonal: int) -> int:
        return diagonal * 97 + (_scramble(self.seed, diagonal & 4095) & 31)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        lookup(self._light, self._places, self._trail, 8 + (self.phase(elapsed_ms, self._ms) >> 8))
        blend(self._light, self._grain, "overlay")  # leaves the head and the dark as they are
        glow(self, frame, self._light)
