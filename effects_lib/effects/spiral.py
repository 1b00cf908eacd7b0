from effects_lib._parts.axes import shape
from effects_lib._parts.clock import clock
from effects_lib._parts.glow import curve, glow
from effects_lib._parts.polar import angles, radii
from effects_lib.effect import Effect, Setting
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.levels import add, lookup

_ARM = curve(0, 0, 30, 20, 90, 255, 150, 255, 226, 0, 255, 0)


class Spiral(Effect):
    """Arms that wind out from the centre. On a strip they travel to both ends.

    :param arms: How many.
    """

    arms = Setting("arms", 2, 1, 8)
    _ink = "rainbow"

    def start(self, frame: Frame) -> None:
        width, height = shape(frame)
        self._radii, self._angles = radii(width, height, 255), angles(width, height)
        self._turns, self._light, self._wound = Field(width, height), Field(width, height), 0

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        turns, now = self._turns, clock(self, elapsed_ms)
        if self._wound != self.arms:
            self._wound = self.arms
            turns.fill(0)
            for _ in range(min(1 + max(turns.width, turns.height) // 14, 6)):
                add(turns, self._radii)
            for _ in range(self.arms * (turns.height > 1)):
                add(turns, self._angles)
        lookup(self._light, turns, _ARM, 100 - (now * 5 >> 5))
        glow(self, frame, self._light, self._radii, -now >> 5)
