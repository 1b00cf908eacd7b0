from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.levels import add, lookup
from effects_lib.toolkit.brush import Brush
from effects_lib.toolkit.curves import curve
from effects_lib.toolkit.noise import Noise
from effects_lib.toolkit.shapes import flat_size, slope
from effects_lib.waves import SINE

_SWELL = bytes(level // 7 for level in SINE)
_CHOP = bytes(level // 16 for level in SINE)


class Ocean(Effect):
    """Rolling waves with white crests: from the side on a matrix, and from above on a strip."""

    default_palette = "ocean"
    buffer_names = (
        "_long",
        "_short",
        "_surface",
        "_chop",
        "_depth",
        "_water",
        "_ripples",
        "_brush",
    )

    def start(self, frame: Frame) -> None:
        width, height = flat_size(frame)
        length = min(max(width, 12), 48)  # of a long wave
        self._long = slope(width, width * 256 // length)
        self._short = slope(width, width * 590 // length)
        self._surface, self._chop = Field(width), Field(width)
        self._depth, self._water = slope(height, 175, down=True), Field(width, height)
        self._ripples = Noise(self._water, max(3, length // 5), 2, self.seed)
        if height == 1:  # troughs and crests
            look = curve({0: 30, 26: 90, 50: 165, 62: 220, 72: 255, 255: 255})
        else:  # the sky, the foam and the deep
            look = curve({66: 0, 76: 255, 86: 205, 115: 150, 175: 84, 255: 30})
        self._brush = Brush(self, hue=look)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now, water = self.clock_ms(elapsed_ms), self._water
        lookup(self._surface, self._long, _SWELL, -now // 16)
        lookup(self._chop, self._short, _CHOP, now * 5 // 128)
        add(self._surface, self._chop)
        water.tile(self._surface)
        add(water, self._depth)
        self._ripples.add(24 if water.height == 1 else 12, -now // 4, 0, now // 16)
        self._brush.paint(frame, water)
