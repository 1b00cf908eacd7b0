from effects_lib.effect import Effect, Setting, direction_setting
from effects_lib.frame import Frame
from effects_lib.toolkit.colors import between, dim
from effects_lib.toolkit.particles import Particles
from effects_lib.toolkit.tuning import dial
from effects_lib.waves import sine

_CLIMB = 200  # of a life of 1024
_STREAK = 4  # how many cells of light a spark leaves behind it, on a matrix


class Fireworks(Effect):
    """Rockets that climb and burst into falling sparks.

    A cycle is one volley, from the first launch until the last sparks have faded.

    :param size: How far the sparks fly.
    :param direction: The way that the rockets go.
    """

    size = Setting("size", 0.5, 0.0, 1.0)
    direction = direction_setting("up")
    default_palette = "party"
    remembers = False
    buffer_names = ("_sky", "_rays", "_rgb")

    def start(self, frame: Frame) -> None:
        self._sky, self._rgb = Particles(frame, self.seed), frame.rgb
        width, height = self._sky.width, self._sky.height
        if height == 1:
            self._count, self._reach = 2 + width // 100, min(width // 4 + 1, 40)
        else:
            room = min(width, 2 * height)
            self._count, self._reach = 2 + room // 24, min(room, 48) // 2 + 1
        # Where each spark flies to, out of 4096. Every other one falls short.
        sparks = min(4 + 2 * self._reach, 28) if height == 1 else min(8 + self._reach // 8 * 4, 20)
        self._rays = []
        for spark in range(sparks):
            angle, eighths = 65536 * spark // sparks + 3000 * (height == 1), 7 if spark % 2 else 8
            self._rays.append((sine(angle) * eighths // 8, sine(angle + 16384) * eighths // 8))

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        frame.fill(0)
        if self.settings_changed():
            self._radius = self._reach * dial(self.size, 80, 256, 400)  # in 256ths of a cell
        self._sky.play(self, elapsed_ms, min(self._count, 8), 4096, self._draw_firework)

    def _draw_firework(self, number: int, age: int, luck: int) -> None:
        x = (48 + (luck % 256) * 5 // 8) * (self._sky.width - 1)
        y = (64 + (luck // 32) % 64) * (self._sky.height - 1)
        if age < _CLIMB:
            self._draw_rocket(x, y, age)
        else:
            self._draw_burst(x, y, age - _CLIMB, self.color_at(luck // 128))

    def _draw_rocket(self, x: int, y: int, age: int) -> None:
        sky = self._sky
        for ghost, level in enumerate((200, 100, 50)):
            to_go = min(_CLIMB - age + 14 * ghost, _CLIMB) ** 2 // 157  # out of 256
            if sky.height > 1:
                sky.dot(x, y + (256 * sky.height - y) * to_go // 256, 0xFFC890, level)
            else:
                sky.dot(x - x * to_go // 256, 0, 0xFFC890, level)

    def _draw_burst(self, x: int, y: int, age: int, color: int) -> None:
        sky = self._sky
        level = min(256, (824 - age) * 256 // 440)
        radius = self._radius * age // (age + 130)  # quick, and then slowed by the air
        fall = (age * age // 1024) * self._reach // 5
        if sky.height > 1:
            for behind in range(1, min(_STREAK, radius // 400) + 1):
                # A streak bends, since its spark had not fallen so far when it was there.
                middle = y + fall * (_STREAK - behind) // _STREAK
                light = level * (_STREAK + 2 - behind) // (_STREAK + 1)
                self._draw_ring(x, middle, radius - 256 * behind, dim(color, light))
        tip = between(color, 0xFFFFFF, max(80 * (sky.height > 1), 256 - 4 * age))  # white at first
        glint = age // 32
        for across, down in self._rays:
            glint += 1
            is_dimmed = age > 450 and glint % 4 == 0  # the old sparks twinkle
            across = across * radius // 4096
            sky.spark(x + across, y + fall + down * radius // 4096, tip, level >> is_dimmed)
            if sky.height == 1:
                sky.spark(x + across * 15 // 16, 0, color, level // 2)

    def _draw_ring(self, x: int, y: int, radius: int, color: int) -> None:
        """A cell on each ray, unless it is brighter already. This is half the work of sparks."""
        rgb, width, height = self._rgb, self._sky.width, self._sky.height
        red, green = color >> 16, (color >> 8) & 255
        blue = color & 255
        x, y = (x + 128) * 4096, (y + 128) * 4096
        for across, down in self._rays:
            column, row = (x + across * radius) >> 20, (y + down * radius) >> 20  # / (256 * 4096)
            if 0 <= column < width and 0 <= row < height:
                at = 3 * (row * width + column)
                if rgb[at] < red:
                    rgb[at] = red
                if rgb[at + 1] < green:
                    rgb[at + 1] = green
                if rgb[at + 2] < blue:
                    rgb[at + 2] = blue
