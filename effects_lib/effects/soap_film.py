from effects_lib.effect import Effect, Setting
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.levels import add, lookup
from effects_lib.toolkit.brush import glow
from effects_lib.toolkit.shapes import flat_size
from effects_lib.toolkit.tuning import dial
from effects_lib.waves import SINE

_SHEEN = bytes(88 + level * 167 // 255 for level in SINE)  # from a fold's shadow to its shine
# A current's strength, as the steps between its two extremes, at the ends and middle of `swirl`.
_GENTLE, _USUAL, _WILD = 40, 124, 190
# The steps that each current, and then all the colours, move in 1024 ms.
_SIDEWAYS_PACE, _UPWARD_PACE, _SHEEN_PACE, _COLOR_PACE = 29, -23, 17, 11
_STEPS_A_SEED = 83


def _place(cell: int, size: int) -> int:
    """256 steps in ``size`` cells, but unevenly, so that the folds of a wide frame differ."""
    steps = cell * 256 // size
    return steps + SINE[steps * 3 // 7 & 255] // 3


class SoapFilm(Effect):
    """Bands of colour that are drawn out and folded over, like those on a soap bubble.

    A cycle is 5 seconds.

    :param swirl: From smooth bands to tight marbling.
    """

    swirl = Setting("swirl", 0.5, 0.0, 1.0)
    default_palette = "neon"
    remembers = False
    buffer_names = ("_across", "_down", "_slide", "_hues", "_light", "_current")

    def start(self, frame: Frame) -> None:
        width, height = flat_size(frame)
        size = 44 if height == 1 else 14 + min(width, height) * 3 // 4  # cells from fold to fold
        lead = self.seed % 256 * _STEPS_A_SEED
        self._across = Field(width, 1, lambda x, y: _place(x, size) + lead)
        self._down = Field(1, height, lambda x, y: _place(y, size))
        self._slide = Field(1, height)
        self._hues, self._light = Field(width, height), Field(width, height)
        self._current, self._strength = bytearray(256), 0

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now, strength = self.clock_ms(elapsed_ms), dial(self.swirl, _GENTLE, _USUAL, _WILD)
        current = self._current
        if strength != self._strength:
            self._strength = strength
            for i in range(-64, 65):  # a sine is the same on both sides of its peak, at 64
                current[i] = current[128 - i] = (SINE[i] - 128) * strength // 256 & 255
        # Currents at right angles take turns to move each cell's place, which is how paint is
        # marbled. The places are worked out in the fields that end up as the hues and the light.
        x, y = self._hues, self._light
        # x = across + current(down)
        lookup(self._slide, self._down, current, now * _SIDEWAYS_PACE // 1024)
        x.tile(self._across)
        add(x, self._slide)
        # y = down + current(x)
        lookup(y, x, current, now * _UPWARD_PACE // 1024)
        add(y, self._down)
        # light = sheen(y), and hue = x + y + light: the light is the third current.
        add(x, y)
        lookup(y, y, _SHEEN, now * _SHEEN_PACE // 1024)
        add(x, y)
        glow(self, frame, self._light, self._hues, now * _COLOR_PACE // 1024, looped=True)
