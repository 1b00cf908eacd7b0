from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.fade import fade
from effects_lib.ops.levels import add, lookup
from effects_lib.ops.move import blit
from effects_lib.toolkit.brush import Brush
from effects_lib.toolkit.curves import curve
from effects_lib.toolkit.particles import Particles
from effects_lib.toolkit.shapes import distances

_RINGS = curve({0: 0, 10: 255, 22: 20, 34: 130, 46: 10, 56: 50, 66: 0})  # from the front inwards


class Ripples(Effect):
    """Raindrops on a pond: rings that spread, cross and fade."""

    default_palette = "ocean"
    buffer_names = ("_drops", "_nearness", "_ripples", "_water", "_brush")

    def start(self, frame: Frame) -> None:
        self._drops = Particles(frame, self.seed)
        width, height = self._drops.width, self._drops.height
        self._reach = reach = min(max(6, max(width, height) * 2 // 3), 32)
        # One ripple's worth of distances, counted down so that a shift moves the rings outwards.
        rows = 2 * reach + 1 if height > 1 else 1
        self._nearness = distances(
            2 * reach + 1, rows, reach, rows // 2, (128 * 256 // reach) / 256
        )
        lookup(self._nearness, self._nearness, curve({0: 128, 128: 0}))
        self._count = count = min(3 + max(width, height) // 50, 8)
        self._ripples = [Field(width, height) for _ in range(count)]
        self._drawn_for = [-1] * count
        self._water = Field(width, height)
        # Each ripple gets a share of the 256 levels, so that their sum never wraps.
        self._brush = Brush(self, hue=curve({0: 20, 235 // count: 255, 255: 255}))

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        self._water.fill(0)
        self._drops.each(self.clock_ms(elapsed_ms), self._count, 4096, self._add_ripple)
        self._brush.paint(frame, self._water)

    def _add_ripple(self, number: int, age: int, luck: int) -> None:
        ripple, reach = self._ripples[number], self._reach
        spread = age // 8
        if self._drawn_for[number] != luck * 128 + spread:  # it does not move in every frame
            self._drawn_for[number] = luck * 128 + spread
            x, y = (luck % 256) * ripple.width // 256, (luck // 256) * ripple.height // 128
            ripple.fill(0)
            blit(ripple, self._nearness, x - reach, y - reach if ripple.height > 1 else 0)
            lookup(ripple, ripple, _RINGS, spread - 128)
            fade(ripple, ((255 - 2 * spread) // self._count) / 256)
        add(self._water, ripple)
