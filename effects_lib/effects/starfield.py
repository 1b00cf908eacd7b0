from effects_lib.effect import Effect, Setting
from effects_lib.frame import Frame
from effects_lib.toolkit.particles import Particles
from effects_lib.toolkit.tints import deep_color
from effects_lib.toolkit.tuning import dial
from effects_lib.waves import SINE

_LONGEST_STREAK = 4  # in cells


class Starfield(Effect):
    """Stars that rush past from the centre, and draw out into streaks.

    A cycle is 5 seconds.

    :param density: From a star or two to a crowded sky.
    """

    density = Setting("density", 0.5, 0.0, 1.0)
    default_color = 0xD8E4FF
    remembers = False
    buffer_names = ("_stars",)

    def start(self, frame: Frame) -> None:
        self._stars = Particles(frame, self.seed)
        width, height = self._stars.width, self._stars.height
        self._count = min(3 + (width // 8 if height == 1 else width * height // 24), 24)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        frame.fill(0)
        self._streak_color = deep_color(self)
        crowd = dial(self.density, 48, 256, 640)
        self._stars.each(self.clock_ms(elapsed_ms), self._count, 2048, self._draw_star, crowd)

    def _draw_star(self, number: int, age: int, luck: int) -> None:
        stars = self._stars
        if stars.height > 1:  # steps of 158/256, the golden ratio, spread them round the centre
            angle = 158 * number + luck % 128
            across, down = SINE[angle % 256] - 128, SINE[(angle + 64) % 256] - 128
        else:
            across, down = 128 if luck % 2 else -128, 0
        # As in perspective, it gathers speed on its way out from the centre.
        far = (128 + luck // 512) * (300 + age) // (2000 - age)  # the edge is at 128
        x, y = far * across * stars.width // 128, far * down * stars.height // 128
        cells = max(abs(x), abs(y)) // 256 + 1
        step_x, step_y = x // cells, y // cells
        x += 128 * (stars.width - 1)
        y += 128 * (stars.height - 1)
        level = min(age, 8 * (1023 - age), 256) * stars.presence // 256
        stars.spark(x, y, self.color_at((luck // 16) % 256), level)
        length = min(cells // 2, _LONGEST_STREAK)
        for left in range(length, 0, -1):
            x -= step_x
            y -= step_y
            stars.spark(x, y, self._streak_color, level * left // length)
