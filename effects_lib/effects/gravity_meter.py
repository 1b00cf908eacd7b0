from effects_lib.chance import scramble
from effects_lib.effect import Setting, direction_setting
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.fade import shade
from effects_lib.ops.levels import add, lookup
from effects_lib.toolkit.brush import Brush
from effects_lib.toolkit.colors import dim
from effects_lib.toolkit.curves import curve
from effects_lib.toolkit.listening import SoundEffect
from effects_lib.toolkit.shapes import flat_size
from effects_lib.toolkit.tuning import dial, nudge

_FINE = 64  # a ball's height is counted in so many parts of a level
_CEILING = 400 * _FINE  # which is over the bar's highest, 255


class GravityMeter(SoundEffect):
    """A bar that jumps with the loudness, and throws up balls that fall back onto it.

    A single LED shows the loudness by its brightness and its colour.

    A cycle is 5 seconds.

    :param sound: What it listens to. With none it plays to a built-in pattern.
    :param height: How far the bar reaches.
    :param gravity: How hard the balls are pulled down.
    :param direction: The way that the bar grows.
    """

    height = Setting("height", 0.5, 0.0, 1.0)
    gravity = Setting("gravity", 0.5, 0.0, 1.0)
    direction = direction_setting("up")
    default_palette = "meter"
    buffer_names = ("_hues", "_full", "_light", "_line", "_places", "_edge", "_brush")

    def start(self, frame: Frame) -> None:
        width, rows = flat_size(frame)
        self._steps = steps = rows if rows > 1 else width
        # How far along the meter each row, or each pixel of a strip, begins: 0 to 127.
        if rows > 1:
            self._places = Field(1, rows, lambda x, y: (rows - 1 - y) * 127 // rows)
        else:
            self._places = Field(width, 1, lambda x, y: x * 127 // width)
        self._line = Field(self._places.width, self._places.height)
        self._edge = curve({0: 130, 126 - min(max(127 // steps, 1), 100): 190, 127: 0})
        self._hues, self._light = Field(width, rows), Field(width, rows)
        for _ in range(2):
            add(self._hues, self._places)
        nudge(self._hues, 127 // steps)  # to the middle of each step: a palette may begin black
        self._full, self._brush = Frame(width, rows), Brush(self)
        self._paints_shades = False  # one colour is drawn without the brush
        count = min(width, 16) if rows > 1 else 1
        self._columns = [(2 * ball + 1) * width // (2 * count) for ball in range(count)]
        self._heights, self._speeds = [0] * count, [0] * count
        self._bar = self._throws = 0

    def rewind(self, frame: Frame) -> None:
        for ball in range(len(self._heights)):
            self._heights[ball] = self._speeds[ball] = 0
        self._bar = self._throws = 0

    def tick(self) -> None:
        bar, pull = self.loudness * _FINE, dial(self.gravity, 6, 22, 70)
        push, self._bar = min(bar - self._bar, 120 * _FINE), bar
        heights, speeds = self._heights, self._speeds
        for ball in range(len(heights)):
            speeds[ball] -= pull
            heights[ball] = min(heights[ball] + speeds[ball], _CEILING)
            if heights[ball] <= bar:
                heights[ball], speeds[ball] = bar, 0
                if push > 0:  # no two are thrown alike
                    self._throws = (self._throws + 1) % 4096
                    speeds[ball] = push * (6 + scramble(self.seed, self._throws) % 16) // 256

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        self.listen(elapsed_ms)
        if self.settings_changed():
            self._gain, color = dial(self.height, 64, 180, 300), self.plain_color()
            if color is None:
                self._brush.paint(self._full, self._hues)
            else:
                self._full.fill(color)
        light, steps = self._light, self._steps
        top = min(self.loudness * self._gain // 512, 127)
        if steps == 1:  # there is no room for a bar, and a ball would hide it
            frame.fill(dim(self.color_at(64 + top), min(3 * top, 256)))
            return
        lookup(self._line, self._places, self._edge, 127 - top)  # under 127 is under the top
        light.fill(0)
        add(light, self._line)
        levels = light.levels
        for ball in range(len(self._heights)):
            level = self._heights[ball] // _FINE * self._gain // 256
            if level > 4:
                step = min(level * steps // 256, steps - 1)
                if light.height > 1:
                    step = (steps - 1 - step) * light.width + self._columns[ball]
                levels[step] = 255
        frame.rgb[:] = self._full.rgb
        shade(frame, light)
