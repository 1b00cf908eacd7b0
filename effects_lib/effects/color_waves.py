from effects_lib.chance import scramble
from effects_lib.effect import Effect, Setting, direction_setting
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.geometry import weighted_sum
from effects_lib.ops.levels import lookup
from effects_lib.toolkit.brush import glow
from effects_lib.toolkit.shapes import flat_size
from effects_lib.toolkit.tuning import dial
from effects_lib.waves import SINE, sine

# A wave has 256 steps. These are the 256ths of a step in a cell, at the ends and middle of `scale`.
_SHORT_PITCH, _USUAL_PITCH, _LONG_PITCH = 7000, 4000, 1500
# Two swells push the waves to and fro, which bunches them here and draws them out there.
_LONG_SWELL, _SHORT_SWELL = 41, 67  # the steps that each takes in 16 cells
# The turns made in 70 minutes by the long swell, the short one, the slant and the changes of pace.
# They are primes, so that no two come round together sooner.
_LIGHT_RHYTHMS, _HUE_RHYTHMS = (223, 347, 97, 419), (307, 251, 137, 599)
_SURGE_STEPS = 40  # how far a change of pace takes the waves
_CLOCK_WRAP_MS = 1 << 22


class ColorWaves(Effect):
    """Waves of colour and of brightness that roll along, bunch up and overtake one another.

    They do not repeat for over an hour.

    A cycle is 5 seconds.

    :param scale: From short ripples to long rollers.
    :param depth: How dark it gets between the waves.
    :param direction: The way that they roll.
    """

    scale = Setting("scale", 0.5, 0.0, 1.0)
    depth = Setting("depth", 0.8, 0.0, 1.0)
    direction = direction_setting("right")
    default_palette = "party"
    remembers = False
    buffer_names = ("_places", "_light", "_hues", "_wave")

    def start(self, frame: Frame) -> None:
        width, height = flat_size(frame)
        self._places = [
            Field(width, height, lambda x, y: SINE[_LONG_SWELL * (x + y) // 16 & 255]),
            Field(width, height, lambda x, y: SINE[(_SHORT_SWELL * (x - y) // 16 + 90) & 255]),
            Field(width, height, lambda x, y: y),
            Field(width, height, lambda x, y: x),
        ]
        if width > 256:  # which is more cells than a level can count
            self._places.append(Field(width, height, lambda x, y: x // 256))
        self._weights = [0] * len(self._places)
        self._light, self._hues = Field(width, height), Field(width, height)
        self._wave, self._depth = bytearray(256), -1
        self._lead_ms = scramble(self.seed, 0) * 128

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now, light = (self.clock_ms(elapsed_ms) + self._lead_ms) % _CLOCK_WRAP_MS, self._light
        if self.settings_changed():
            self._shape_waves()
        pitch = self._pitch
        self._roll(light, pitch, pitch, now // 8, now, _LIGHT_RHYTHMS)
        lookup(light, light, self._wave)
        self._roll(self._hues, pitch // 4, pitch * 5 // 8, now // 64, now, _HUE_RHYTHMS)
        glow(self, frame, light, self._hues, looped=True)

    def _shape_waves(self) -> None:
        pitch = dial(self.scale, _SHORT_PITCH, _USUAL_PITCH, _LONG_PITCH)
        self._pitch = pitch if self._light.height == 1 else pitch * 3 // 2  # with few cells across
        wave, depth = self._wave, round(self.depth * 256)
        if depth != self._depth:
            self._depth = depth
            for i in range(-64, 65):  # a sine is the same on both sides of its peak, at 64
                wave[i] = wave[128 - i] = 255 - (255 - SINE[i]) * depth // 256

    def _roll(
        self, waves: Field, pitch: int, push: int, moved: int, now: int, rhythms: "tuple[int, ...]"
    ) -> None:
        """waves = pitch * (x + slant * y) + push * (long swell / 12 + short swell / 22) - moved"""
        weights, tick = self._weights, now // 8  # so that tick * turns is a small int
        weights[0] = sine(tick * rhythms[0] // 8) * push // (4096 * 12)
        weights[1] = sine(tick * rhythms[1] // 8) * push // (4096 * 22)
        weights[2] = sine(tick * rhythms[2] // 8) * pitch // 4096
        weights[3] = pitch
        if len(weights) > 4:
            weights[4] = pitch * 256
        moved += sine(tick * rhythms[3] // 8) * _SURGE_STEPS // 4096
        # Take off the sum at the centre, so that the waves stretch and slant about that.
        moved += ((weights[0] + weights[1]) * 256 + weights[2] * waves.height) // 512
        weighted_sum(waves, self._places, weights, -moved - pitch * waves.width // 512)
