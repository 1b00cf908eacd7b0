from effects_lib._parts.axes import shape
from effects_lib._parts.clock import clock
from effects_lib._parts.glow import curve, glow
from effects_lib._parts.noise import Noise
from effects_lib.chance import _scramble
from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame

_STRIKE = curve(0, 0, 3, 255, 14, 110, 44, 40, 48, 230, 70, 80, 140, 0, 255, 0)  # two flashes


class Lightning(Effect):
    """Storm clouds, and a forked strike every few seconds."""

    _ink = 0xB8C4FF

    def start(self, frame: Frame) -> None:
        width, height = shape(frame)
        self._sky = Field(width, height)
        self._clouds = Noise(self._sky, min(max(3, width // 4), 20), max(2, height // 6), self.seed)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now, sky = clock(self, elapsed_ms), self._sky
        luck = _scramble(self.seed, now >> 11)
        age = (now & 2047) - (luck & 1023) * 3 // 4 - 100
        flash = _STRIKE[age >> 2] if 0 <= age < 1024 and (luck >> 10 & 3 or now < 2048) else 0
        sky.fill(8 + (flash >> 4))
        self._clouds.add_to(sky, 40 + (flash >> 2), now >> 4, 0, now >> 6)
        if flash:
            self._bolt(sky, luck, flash)
        glow(self, frame, sky)

    def _bolt(self, sky: Field, luck: int, level: int) -> None:
        width, height = sky.width, sky.height
        levels = sky._data
        x = fork = (width * (64 + (luck >> 3 & 127))) >> 8
        for step in range(height if height > 1 else min(width // 4, 60) + 1):
            twist = _scramble(luck, step)
            if height == 1:
                cell, other = min(x + step, width - 1), max(x - step, 0)
            else:
                x = min(max(x + twist % 3 - 1, 0), width - 1)
                away = (twist >> 4 & 3 > 0) * (1 if luck & 4 else -1)
                fork = min(max(fork + away, 0), width - 1) if step > height // 3 else x
                cell = step * width + x
                other = step * width + fork if step < height * 3 // 4 else cell
            levels[other] = max(levels[other], level * (3 + (twist >> 8 & 3)) >> 3)
            levels[cell] = max(levels[cell], min(level * 3 // 2, 255))
