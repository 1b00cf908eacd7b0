from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.levels import add
from effects_lib.toolkit.brush import Brush
from effects_lib.toolkit.curves import curve
from effects_lib.toolkit.noise import Noise


class Fire(Effect):
    """Flames that lick upwards. On a strip they rise from pixel 0."""

    default_palette = "fire"
    buffer_names = ("_slope", "_heat", "_flames", "_flicker", "_brush")

    def start(self, frame: Frame) -> None:
        # Heat is a slope from the base, and two sizes of noise that travel away from it.
        width, height = frame.width, frame.height
        self._heat, self._slope = Field(width, height), Field(width, height)
        if height == 1:
            length = max(width - 1, 1)
            add(self._slope, Field(width, 1, lambda x, y: 8 + 122 * (length - x) // length))
            wide = long = max(2, length // 6)
        else:
            length = height - 1
            add(self._slope, Field(1, height, lambda x, y: 8 + 122 * y // length))
            wide, long = max(2, min(width, 2 * height) // 7), max(3, length // 3)
        self._flames = Noise(self._heat, wide, long, self.seed)
        self._flicker = Noise(self._heat, max(2, wide // 2), max(2, long * 2 // 5), self.seed + 1)
        # From heat to the place in the palette. Anything cool is black.
        self._brush = Brush(self, hue=curve({104: 0, 140: 90, 190: 190, 255: 255}))

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now, heat = self.clock_ms(elapsed_ms), self._heat
        if frame.width * frame.height < 4:  # so few LEDs would flash as one
            now //= 4
        slow, quick = now * 9 // 16, now * 13 // 8
        heat.levels[:] = self._slope.levels
        if frame.height == 1:
            self._flames.add(84, -2 * slow, now // 8, now // 8)
            self._flicker.add(42, -2 * quick, now // 4, now // 4)
        else:  # the two pass each other, which keeps the flames changing shape
            self._flames.add(84, 0, slow)
            self._flicker.add(42, 0, quick)
        self._brush.paint(frame, heat)
