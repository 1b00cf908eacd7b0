from effects_lib.effect import Effect, Setting
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.fade import fade
from effects_lib.ops.levels import add, lookup
from effects_lib.toolkit.brush import Brush
from effects_lib.toolkit.curves import curve
from effects_lib.toolkit.particles import Particles
from effects_lib.toolkit.places import Places

# An LED's height is from 0 to 127, and how far its lane's drop has fallen is added to that. The
# LED lights as the sum passes 128, and is dark again by 200.
_LIGHT = curve({128: 0, 134: 255, 146: 150, 196: 0})
_HUE = curve({128: 255, 136: 255, 150: 170, 196: 70})
_HEAD, _WHOLE_FALL = 128, 200


class Shower(Effect):
    """Drops of light that fall from the top, gather speed and leave a streak.

    A cycle is 5 seconds.

    :param density: From 0 for a rare drop to 1 for a downpour.
    """

    density = Setting("density", 0.6, 0.0, 1.0)
    default_palette = "ice"
    draws_in_3d = True
    remembers = False
    buffer_names = ("_lanes", "_heights", "_fallen", "_levels", "_drops", "_brush")

    def start(self, frame: Frame) -> None:
        places = Places(frame)
        self._lanes, self._heights = places.angle, places.z
        is_used = bytearray(256)  # a set of them would take a board 2 KB
        for angle in places.angle.levels:
            is_used[angle] = 1
        count = sum(is_used)
        leds, self._is_pole = len(places.z.levels), count == 1
        if self._is_pole:  # all the drops share one lane, so they are looked up by height alone
            count = min(1 + leds // 16, 7)
            self._lanes, self._heights = places.z, Field(1)
        else:
            if count > 32:  # the LEDs are not in columns, so a lane must be wide enough for some
                count = 16
            fade(self._lanes, count / 256)  # each lane is a slice of the way round the shape
            fade(self._heights, 0.5)
        # A pole is a long way to fall, and a few LEDs would flash as the head went by.
        self._life_ms = 4096 if self._is_pole or leds <= 16 else 2048
        self._count, self._fallen = count, bytearray(256)
        self._levels = Field(frame.width, frame.height)
        self._drops = Particles(frame, self.seed)
        self._brush = Brush(self, hue=_HUE, light=_LIGHT)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        self._least_luck = 224 - round(224 * self.density)
        if self._is_pole:
            for height in range(256):
                self._fallen[height] = 0
        self._drops.each(self.clock_ms(elapsed_ms), self._count, self._life_ms, self._move_drop)
        lookup(self._levels, self._lanes, self._fallen)
        add(self._levels, self._heights)
        self._brush.paint(frame, self._levels)

    def _move_drop(self, number: int, age: int, luck: int) -> None:
        # It waits a little, and then falls for the rest of its life: 1/2 t + 1/2 t ** 2.
        wait = luck // 96
        part = max(0, age - wait) * 256 // (1024 - wait)
        fallen = part * (256 + part) if luck % 256 >= self._least_luck else 0  # out of 2 ** 17
        if self._is_pole:
            self._draw_streak(fallen)
        else:
            # Lanes take their turns out of order, or the drops would go round like a wave.
            lane = number * (7 if self._count % 7 else 3) % self._count
            self._fallen[lane] = _WHOLE_FALL * fallen // 2**17

    def _draw_streak(self, fallen: int) -> None:
        """Into the table of a pole's 256 heights. Where two drops meet, the brighter shows."""
        table, steepness = self._fallen, 1 if self._count < 7 else 2  # levels for each height
        length = (_WHOLE_FALL - _HEAD) // steepness
        head = 256 - (256 + length) * fallen // 2**17
        for height in range(max(head, 0), min(head + length, 256)):
            level = _HEAD + (height - head) * steepness
            if _LIGHT[level] > _LIGHT[table[height]]:
                table[height] = level
