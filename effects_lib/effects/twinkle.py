from effects_lib._parts.clock import clock
from effects_lib._parts.glow import curve, glow
from effects_lib._parts.noise import speckle
from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.fade import shade
from effects_lib.ops.levels import lookup

_SWELL = curve(0, 0, 16, 40, 48, 255, 64, 230, 110, 70, 170, 0, 255, 0)
_TURN = curve(0, 0, 30, 255, 130, 255, 160, 0, 255, 0)


class Twinkle(Effect):
    """Fairy lights that swell and fade, each in its own time and colour."""

    _ink = "fairy"

    def start(self, frame: Frame) -> None:
        width, height = frame.width, frame.height
        self._swells, self._turns = speckle(width, height, self.seed), Field(width, height)
        self._hues = speckle(width, height, self.seed + 1)
        # Spread evenly, so that even a few LEDs are seldom all resting.
        self._rests = Field(width, height, lambda x, y: 64 + 157 * x + 97 * y + x * y * 31)
        self._light = Field(width, height)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now = clock(self, elapsed_ms)
        lookup(self._light, self._swells, _SWELL, now * 3 >> 5)
        lookup(self._turns, self._rests, _TURN, now * 7 >> 8)  # a slower beat hides the repeat
        shade(self._light, self._turns)
        glow(self, frame, self._light, self._hues)
