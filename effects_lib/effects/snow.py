from effects_lib.chance import scramble
from effects_lib.effect import Effect, Setting, direction_setting
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.fade import fade, shade
from effects_lib.ops.levels import lookup
from effects_lib.toolkit.curves import curve
from effects_lib.toolkit.particles import Particles
from effects_lib.toolkit.tints import deep_color
from effects_lib.toolkit.tuning import dial
from effects_lib.waves import sine

# Three far flakes, which slide down each column. A row is about 12 of these levels.
_FAR_FLAKES = curve({0: 0, 13: 255, 26: 0, 70: 0, 83: 150, 96: 0, 170: 0, 183: 200, 196: 0})


class Snow(Effect):
    """Flakes that sway as they fall, the near ones faster and brighter.

    A cycle is 5 seconds.

    :param density: From a flake or two to a blizzard.
    :param direction: The way that it falls.
    """

    density = Setting("density", 0.5, 0.0, 1.0)
    direction = direction_setting("down", on_a_row="left")
    default_color = 0xE0F0FF
    remembers = False
    buffer_names = ("_flakes", "_places", "_far")

    def start(self, frame: Frame) -> None:
        self._flakes = Particles(frame, self.seed)
        width, height = self._flakes.width, self._flakes.height
        self._count = min(2 + (width // 7 if height == 1 else width * height // 32), 44)
        if height > 1:  # each column has a start and a pace of its own
            lucks = [scramble(self.seed, x) for x in range(width)]
            self._places = Field(width, height, lambda x, y: lucks[x] // 8 + y * (9 + lucks[x] % 8))
            self._far = Field(width, height)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now = self.clock_ms(elapsed_ms)
        if self._flakes.height > 1:  # far flakes are too many to draw one by one
            lookup(self._far, self._places, _FAR_FLAKES, -now // 64)
            fade(self._far, dial(self.density, 0, 140, 220) / 256)
            frame.fill(deep_color(self))
            shade(frame, self._far)
        else:
            frame.fill(0)
        crowd = dial(self.density, 48, 256, 768)
        self._flakes.each(now, self._count, 8192, self._draw_flake, crowd)

    def _draw_flake(self, number: int, age: int, luck: int) -> None:
        flakes, nearness = self._flakes, number % 3
        if nearness == 2:  # it falls twice in a life, in two places
            luck = luck if age < 512 else (7 * luck) % 32768
            age = (2 * age) % 1024
        sway = sine(64 * (age * (3 + nearness) + luck)) * (2 + nearness) // 64
        x = luck * flakes.width // 128 + sway - 128
        size = 2 if nearness == 2 and flakes.height >= 12 else 1
        y = age * (flakes.height + size) // 4 - 256 * size
        level = (300 if size > 1 else 250 + 90 * nearness) * flakes.presence // 256
        if flakes.height == 1:  # a strip is a window that flakes drift along
            x -= (age - 512) * (1 + nearness) * min(flakes.width, 60) // 20
            level = level * min(age, 1023 - age, 200) // 200
        flakes.dot(x, y, self.color_at(luck % 256), level, size)
