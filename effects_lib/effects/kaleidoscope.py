from effects_lib.chance import scramble
from effects_lib.effect import Effect, Setting
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.fade import shade
from effects_lib.ops.geometry import weighted_sum
from effects_lib.ops.levels import lookup
from effects_lib.toolkit.brush import glow
from effects_lib.toolkit.curves import curve
from effects_lib.toolkit.shapes import angles, flat_size, radii
from effects_lib.waves import SINE, sine

_GLASS = curve({0: 6, 14: 30, 56: 200, 100: 255, 156: 255, 200: 200, 242: 30, 255: 6})
_FOLD = curve({0: 0, 128: 255, 255: 2})  # there and back, as between two mirrors
_QUARTER = 64  # of the 256 steps in a turn, or from one ring of glass to the next
# The steps from the centre to a corner. A larger frame has room for more rings.
_LEAST_STEPS, _STEPS_A_CELL, _MOST_STEPS = 220, 10, 600
# The turns in 70 minutes of the rings' breathing, of the points' growth, and of the ripple.
_RINGS_PACE, _POINTS_PACE, _RIPPLE_PACE = 107, 251, 811
_LIGHT_RIPPLE, _HUE_RIPPLE = 64, 36  # its height in steps
_CLOCK_WRAP_MS = 1 << 22


class Kaleidoscope(Effect):
    """Stars and flowers of coloured glass, which open out of one another.

    On a strip the pattern is reflected to and fro along it.

    A cycle is 5 seconds.

    :param petals: How many times the pattern is repeated round the centre, or along a strip.
    """

    petals = Setting("petals", 6, 2, 8)
    default_palette = "party"
    remembers = False
    buffer_names = ("_angles", "_shapes", "_light", "_hues")

    def start(self, frame: Frame) -> None:
        width, height = flat_size(frame)
        self._angles = angles(width, height)
        # The radius, the petals, and a ripple's sine and cosine. Each has the symmetry, and so has
        # any sum of them.
        self._shapes = [radii(width, height)] + [Field(width, height) for _ in range(3)]
        self._light, self._hues = Field(width, height), Field(width, height)
        self._weights, self._petals = [0] * len(self._shapes), 0
        self._lead_ms = scramble(self.seed, 0) * 128

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now = (self.clock_ms(elapsed_ms) + self._lead_ms) % _CLOCK_WRAP_MS
        if self.petals != self._petals:
            self._set_mirrors()
        light, steps = self._light, self._steps
        rings = steps + sine(now * _RINGS_PACE // 64) * steps // (4096 * 4)
        points = sine(now * _POINTS_PACE // 64) * steps // 6000  # below 0, they are notches
        ripple = now // 4 * _RIPPLE_PACE // 16
        self._mix(light, rings, points, ripple, _LIGHT_RIPPLE, now // 16)
        lookup(light, light, _GLASS)
        self._mix(self._hues, rings * 2 // 3, points // 3, -ripple, _HUE_RIPPLE, now * 5 // 256)
        glow(self, frame, light, self._hues, looped=True)

    def _mix(self, total: Field, rings: int, points: int, ripple: int, size: int, out: int) -> None:
        """Add up the shapes, with the ripple at a phase and a size, and move the sum outwards."""
        weights = self._weights
        weights[0], weights[1] = rings, points
        # sin(shape + ripple) = sin(shape) * cos(ripple) + cos(shape) * sin(ripple)
        weights[2], weights[3] = sine(ripple + 16384) * size // 4096, sine(ripple) * size // 4096
        middle = (weights[2] + weights[3]) // 2 + points // 4  # their levels do not lie about 0
        weighted_sum(total, self._shapes, weights, -out - middle)

    def _set_mirrors(self) -> None:
        count = self._petals = self.petals
        radius, petals, sines, cosines = self._shapes
        width, height = radius.width, radius.height
        if height == 1:  # each piece of the strip is a radius, laid the other way from the last
            reach, levels = width // count, radius.levels
            for x in range(width):
                levels[x] = _FOLD[(2 * x + 1) * _QUARTER * count // width & 255]
            lookup(petals, radius, SINE)
        else:  # petals = cos(count * angle from the top)
            reach = (width + height) // 3
            weighted_sum(petals, (self._angles,), (256 * count,), _QUARTER * count)
            lookup(petals, petals, SINE, _QUARTER)
        shade(petals, radius)  # they meet at the centre
        steps = self._steps = min(_LEAST_STEPS + _STEPS_A_CELL * reach, _MOST_STEPS)
        weighted_sum(sines, (radius, petals), (steps * 3 // 2, -steps))
        lookup(cosines, sines, SINE, _QUARTER)
        lookup(sines, sines, SINE)
