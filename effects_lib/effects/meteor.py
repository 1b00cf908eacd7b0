from effects_lib.chance import scramble
from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.blend import blend
from effects_lib.ops.levels import lookup
from effects_lib.toolkit.brush import STRAIGHT, Brush
from effects_lib.toolkit.curves import curve
from effects_lib.toolkit.noise import speckle
from effects_lib.toolkit.shapes import flat_size


class Meteor(Effect):
    """Shooting stars whose trails crumble into embers. On a matrix they fall aslant."""

    default_palette = "fire"
    buffer_names = ("_places", "_trail", "_grain", "_light", "_brush")

    def start(self, frame: Frame) -> None:
        # A cell's place says how long ago in the cycle the head passed it.
        width, height = flat_size(frame)
        if height == 1:
            lap = min(max(2 * width, 32), 160)
            self._cycle_ms = 1500 + 12 * lap
            self._places = Field(width, 1, lambda x, y: -256 * x // lap)
            self._trail = curve({0: 0, 4: 255, 10: 250, 24: 150, 60: 70, 120: 0})
        else:  # a meteor for each diagonal, far apart in time
            self._cycle_ms = 6000
            seed = self.seed
            times = [i * 97 + scramble(seed, i % 4096) % 32 for i in range(-height, width)]
            self._places = Field(width, height, lambda x, y: times[height + x - y] - 2 * y)
            self._trail = curve({0: 0, 2: 255, 4: 250, 9: 130, 28: 0})
        self._grain, self._light = speckle(width, height, self.seed), Field(width, height)
        self._brush = Brush(self, light=STRAIGHT)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now = 8 + self.phase(elapsed_ms, self._cycle_ms) // 256
        lookup(self._light, self._places, self._trail, now)
        blend(self._light, self._grain, "overlay")  # leaves the head and the dark as they are
        self._brush.paint(frame, self._light)
