from effects_lib._mixing import _between
from effects_lib._parts.particles import Particles
from effects_lib.frame import Frame
from effects_lib.waves import sine


class Fireworks(Particles):
    """Rockets that climb and burst into falling sparks."""

    _ink = "party"
    _life_bits = 12

    def _population(self, width: int, height: int) -> int:
        return min(2 + (width // 100 if height == 1 else width // 24), 8)

    def _particle(self, frame: Frame, number: int, age: int, luck: int) -> None:
        width, height = self._width, self._height
        x = (48 + (luck & 255) * 5 // 8) * (width - 1)
        y = (64 + (luck >> 5 & 63)) * (height - 1)
        if age < 200:
            for ghost in range(3):
                left = min(200 - age + 14 * ghost, 200) ** 2 // 157  # of the climb, out of 256
                below = y + ((height << 8) - y) * left // 256
                self._dot(
                    frame, x if height > 1 else x - x * left // 256, below, 0xFFC890, 200 >> ghost
                )
            return
        age -= 200
        color = _between(self._color_at(luck >> 7), 0xFFFFFF, max(0, 60 - age), 60)
        reach = min(width // 4 + 1, 40) if height == 1 else min(width, 2 * height, 48) * 3 // 8 + 1
        sparks, level = min(4 + 3 * reach, 32), min(256, (824 - age) * 256 // 600)
        for ghost in range(2):
            when = max(age * (8 - 2 * ghost) // 8, 0)
            radius = reach * (when << 8) // (when + 130)  # quick, and then slowed by the air
            drop = y + (when * when >> 10) * reach // 5
            for spark in range(sparks):
                turn, far = (spark << 16) // sparks + luck, radius * (8, 8, 8, 4)[spark & 3] >> 3
                glint = level >> (age > 450 and (age >> 5) + spark * 5 & 3 == 0) >> ghost
                along, down = sine(turn) * far >> 12, sine(turn + 16384) * far >> 12
                self._spark(frame, x + along, drop + down, color, glint)
