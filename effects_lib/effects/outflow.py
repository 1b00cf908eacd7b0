from effects_lib.effect import Setting
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.levels import lookup
from effects_lib.toolkit.brush import Brush
from effects_lib.toolkit.curves import curve
from effects_lib.toolkit.listening import SoundEffect
from effects_lib.toolkit.shapes import flat_size, radii
from effects_lib.toolkit.tuning import dial, nudge

_KEPT_TICKS = 128
_LEAST_HUE_TICKS = 22
_MOST_RISE = 5  # in a tick, of the 15 levels of light, so that a ring's front is smooth
# Steep in the middle, so that a swell is a bright ring with dark on each side.
_CONTRAST = curve({0: 0, 16: 16, 100: 48, 180: 224, 230: 255, 255: 255})


def _hue_of(moment: int) -> int:
    """A dim yellow is mud, so as light fades its hue slides away from a rainbow's yellow."""
    pitch, dimness = moment // 16, 15 - moment % 16
    return min(max(14 * pitch + dimness * (-5 if pitch <= 3 else 4), 0), 255)


# A moment of sound is one byte, 16 * pitch + light, so that one pass paints both.
_HUE = bytes([_hue_of(byte) for byte in range(256)])
_LIGHT = bytes([(byte % 16) * 17 for byte in range(256)])


class Outflow(SoundEffect):
    """Colour that flows out from the middle. Its pitch picks the hue, and its loudness the light.

    A cycle is 5 seconds.

    :param sound: What it listens to. With none it plays to a built-in pattern.
    :param reach: How far the colour gets in a second. With more, the rings are wider and quicker.
    """

    reach = Setting("reach", 0.5, 0.0, 1.0)
    default_palette = "rainbow"
    buffer_names = ("_distances", "_moments", "_past", "_rings", "_brush")

    def start(self, frame: Frame) -> None:
        width, height = flat_size(frame)
        self._last_ring = min(max(width, height) * (4 if height > 1 else 1), 64)
        # The usual time to the edge. A swell that dwelt on each of a few pixels would flicker.
        self._ticks = min(2 * (max(width, height) - 1), 48)
        self._has_rings = max(width, height) >= 12  # on fewer pixels, sharp ones would flash
        self._distances = radii(width, height, self._last_ring)
        nudge(self._distances, -min(self._distances.levels))  # the middle may be between cells
        self._moments, self._brush = Field(width, height), Brush(self, hue=_HUE, light=_LIGHT)
        self._past, self._rings = Field(_KEPT_TICKS), bytearray(256)
        self.rewind(frame)

    def rewind(self, frame: Frame) -> None:
        self._past.fill(0)
        self._newest = self._hue = self._loudness_before = 0
        self._hue_age = _LEAST_HUE_TICKS

    def tick(self) -> None:
        loudness = self.loudness
        # Each swell has one hue, since a hue that flickered would be a flash as well.
        self._hue_age = min(self._hue_age + 1, _LEAST_HUE_TICKS)
        if self._hue_age == _LEAST_HUE_TICKS and loudness > self._loudness_before + 8:
            self._hue, self._hue_age = self._pitch(), 0
        self._loudness_before = loudness
        light = _CONTRAST[loudness] // 16 if self._has_rings else loudness // 20
        light = min(light, self._past.levels[self._newest] % 16 + _MOST_RISE)
        self._newest = (self._newest + 1) % _KEPT_TICKS
        self._past.levels[self._newest] = 16 * self._hue + light

    def _pitch(self) -> int:
        """From 0 to 15: the bands' centre of gravity, with the strong ones counting far more."""
        moment = total = 0
        for band in range(16):
            weight = (self.bands[band] ** 2 // 64) ** 2
            moment += weight * band
            total += weight
        return min(3 * moment // (2 * total + 1), 15)  # music's centre is seldom over band 10

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        self.listen(elapsed_ms)
        usual = 16 * self._ticks  # in 16ths of a tick
        time_to_the_edge = dial(self.reach, 7 * usual // 4, usual, usual // 3)
        past, last = self._past.levels, self._last_ring
        for ring in range(last + 1):
            age = ring * time_to_the_edge // (16 * last)
            self._rings[ring] = past[(self._newest - age) % _KEPT_TICKS]
        lookup(self._moments, self._distances, self._rings)
        self._brush.paint(frame, self._moments)
