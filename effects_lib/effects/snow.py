from effects_lib._parts.particles import Particles
from effects_lib.frame import Frame
from effects_lib.waves import sine


class Snow(Particles):
    """Flakes that sway as they fall, the near ones faster and brighter."""

    _ink = 0xE0F0FF
    _life_bits = 13

    def _population(self, width: int, height: int) -> int:
        return min(2 + (width // 7 if height == 1 else width * height // 24), 44)

    def _particle(self, frame: Frame, number: int, age: int, luck: int) -> None:
        width, height = self._width, self._height
        near = number % 3
        if near == 2:
            luck, age = luck * (1 + 6 * (age >> 9)) & 32767, 2 * age & 1023  # it falls twice
        sway = sine((age * (3 + near) << 6) + (luck << 6)) * (2 + near) >> 6
        x, level = (luck * width >> 7) + sway - 128, 170 + 130 * near
        if height == 1:  # a strip is a window that flakes drift along
            x, level = (
                x - (age - 512) * (1 + near) * min(width, 60) // 20,
                level * min(age, 1023 - age, 200) // 200,
            )
        self._dot(frame, x, (age * (height + 1) >> 2) - 256, self._color_at(luck & 255), level)
