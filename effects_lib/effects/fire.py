from effects_lib._parts.clock import clock
from effects_lib._parts.glow import curve
from effects_lib._parts.noise import Noise
from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.levels import lookup
from effects_lib.ops.paint import paint
from effects_lib.palette import _palette_of

_HEAT = curve(0, 0, 104, 0, 140, 90, 190, 190, 255, 255)


class Fire(Effect):
    """Flames that lick upwards. On a strip they rise from pixel 0."""

    _ink = "fire"

    def start(self, frame: Frame) -> None:
        width, height = frame.width, frame.height
        self._flat = height == 1
        length = max(width - 1 if self._flat else height - 1, 1)
        # Heat is a slope from the base, and two sizes of noise that travel away from it.
        self._slope = Field(
            width, height, lambda x, y: 8 + 122 * (length - x if self._flat else y) // length
        )
        self._heat = Field(width, height)
        wide, long = max(2, min(width, 2 * height) // 7), max(3, length // 3)
        if self._flat:
            wide = long = max(2, length // 6)
        self._flames = Noise(self._heat, wide, long, self.seed)
        self._flicker = Noise(self._heat, max(2, wide // 2), max(2, long * 2 // 5), self.seed + 1)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now, heat = clock(self, elapsed_ms), self._heat
        heat._view[:] = self._slope._view
        if len(heat._data) < 4:  # so few LEDs would flash as one
            now >>= 2
        slow, quick = now * 9 >> 4, now * 13 >> 3
        if self._flat:
            self._flames.add_to(heat, 84, -2 * slow, now >> 3, now >> 3)
            self._flicker.add_to(heat, 42, -2 * quick, now >> 2, now >> 2)
        else:
            self._flames.add_to(heat, 84, 0, slow, now >> 3)
            self._flicker.add_to(heat, 42, now >> 4, quick, now >> 2)
        lookup(heat, heat, _HEAT)
        paint(frame, heat, _palette_of(self))
