from effects_lib._parts.ink import swatch
from effects_lib._parts.particles import Particles
from effects_lib.effect import Setting
from effects_lib.frame import Frame


class BouncingBalls(Particles):
    """Balls that are thrown up and bounce lower and lower. On a strip, pixel 0 is the floor.

    :param count: How many.
    """

    count = Setting("count", 4, 1, 32)
    _ink = "party"
    _life_bits = 13

    def _population(self, width: int, height: int) -> int:
        count: int = self.count
        return count

    def _particle(self, frame: Frame, number: int, age: int, luck: int) -> None:
        width, height = self._width, self._height
        size = min(1 + (width // 100 if height == 1 else (width + height) // 28), 4, width)
        for ghost in range(3):
            start, span = 0, 256
            when = max(age - ghost, 0)  # each bounce is 3/4 as long
            while span > 8 and when >= start + span:
                start, span = start + span, span * 49 >> 6
            when = min(when - start, span)
            rise = when * (span - when) * (200 + luck % 56) >> 12  # up to 1020
            x = rise * (width - size) >> 2
            if height > 1:  # it also rolls from wall to wall
                x = abs((luck + (age - ghost) * (1 + (luck >> 9) % 3) & 2047) - 1024)
                x = x * (width - size) >> 2
            y = (1024 - rise) * (height - size) >> 2
            level = min(256, 1023 - age << 2) >> 2 * ghost
            self._dot(frame, x, y, swatch(self, number), level, size)
