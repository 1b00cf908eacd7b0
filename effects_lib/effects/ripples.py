from effects_lib._parts.clock import clock
from effects_lib._parts.glow import curve
from effects_lib._parts.particles import Particles
from effects_lib._parts.polar import distance
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.blend import blend
from effects_lib.ops.fade import fade
from effects_lib.ops.levels import lookup
from effects_lib.ops.move import blit
from effects_lib.ops.paint import paint

_RINGS = curve(0, 0, 10, 255, 22, 20, 34, 130, 46, 10, 56, 50, 66, 0, 255, 0)  # from the front


class Ripples(Particles):
    """Raindrops on a pond: rings that spread, cross and fade."""

    _ink = "ocean"
    _life_bits = 12

    def start(self, frame: Frame) -> None:
        super().start(frame)
        width, height = self._width, self._height
        self._reach = reach = min(max(6, max(width, height) * 2 // 3), 32)
        # One ripple's worth of distances, counted down so that a shift moves the rings outwards.
        self._nearness = Field(
            2 * reach + 1,
            2 * reach + 1 if height > 1 else 1,
            lambda x, y: (
                128 - min(distance(x - reach, (y - reach) * (height > 1)) * 8 // reach, 128)
            ),
        )
        self._water, self._ring = Field(width, height), Field(width, height)

    def _population(self, width: int, height: int) -> int:
        return min(3 + max(width, height) // 50, 8)

    def _particle(self, frame: Frame, number: int, age: int, luck: int) -> None:
        ring, reach = self._ring, self._reach
        x, y = (luck & 255) * ring.width >> 8, (luck >> 8) * ring.height >> 7
        ring.fill(0)
        blit(ring, self._nearness, x - reach, y - reach if ring.height > 1 else 0)
        lookup(ring, ring, _RINGS, (age >> 3) - 128)
        fade(ring, (1023 - age >> 2) / 256)
        blend(self._water, ring, "add")

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        self._water.fill(20)
        self._each(frame, clock(self, elapsed_ms))
        paint(frame, self._water, self.palette)
