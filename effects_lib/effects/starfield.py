from effects_lib._parts.particles import Particles
from effects_lib.frame import Frame
from effects_lib.waves import sine


class Starfield(Particles):
    """Stars that rush past from the centre."""

    _ink = 0xD8E4FF

    def _population(self, width: int, height: int) -> int:
        return min(3 + (width // 8 if height == 1 else width * height // 20), 48)

    def _particle(self, frame: Frame, number: int, age: int, luck: int) -> None:
        width, height = self._width, self._height
        # Perspective: the offset is the star's distance from our line of flight, over its depth.
        far = max(width, height) * (40 + (luck >> 8)) * 1000 // (1350 - age) >> 1
        along = sine(luck << 8) if height > 1 else 4096 if luck & 1 else -4096
        x = (width - 1 << 7) + ((far >> 2) * along >> 10)
        y = (height - 1 << 7) + ((far >> 2) * sine((luck << 8) + 16384) >> 10)
        self._dot(
            frame, x, y, self._color_at(luck >> 4 & 255), min(age * 3 // 4, 8 * (1023 - age), 440)
        )
