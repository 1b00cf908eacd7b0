from effects_lib._parts.axes import ramp, shape
from effects_lib._parts.clock import clock
from effects_lib._parts.glow import curve
from effects_lib._parts.noise import Noise
from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.levels import add, lookup
from effects_lib.ops.paint import paint
from effects_lib.waves import SINE

_SWELL = bytes(level // 7 for level in SINE)
_CHOP = bytes(level // 16 for level in SINE)
_SIDE_ON = curve(0, 0, 66, 0, 76, 255, 86, 205, 115, 150, 175, 84, 255, 30)  # sky, foam, the deep
_FROM_ABOVE = curve(0, 30, 26, 90, 50, 165, 62, 220, 72, 255, 255, 255)


class Ocean(Effect):
    """Rolling waves with white crests: from the side on a matrix, and from above on a strip."""

    _ink = "ocean"

    def start(self, frame: Frame) -> None:
        width, height = shape(frame)
        length = min(max(width, 12), 48)
        self._long, self._short = (
            ramp(width, width * 256 // length),
            ramp(width, width * 590 // length),
        )
        self._surface, self._chop = Field(width), Field(width)
        self._depth, self._water = ramp(height, 175, down=True), Field(width, height)
        self._ripples = Noise(self._water, max(3, length // 5), 2, self.seed)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now, water = clock(self, elapsed_ms), self._water
        lookup(self._surface, self._long, _SWELL, -now >> 4)
        lookup(self._chop, self._short, _CHOP, now * 5 >> 7)
        add(self._surface, self._chop)
        water.fill(0)
        add(water, self._surface)
        add(water, self._depth)
        self._ripples.add_to(water, 24 if water.height == 1 else 12, -now >> 2, 0, now >> 4)
        lookup(water, water, _FROM_ABOVE if water.height == 1 else _SIDE_ON)
        paint(frame, water, self.palette)
