from effects_lib.effect import Effect, Setting, direction_setting
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.levels import add
from effects_lib.toolkit.brush import Brush
from effects_lib.toolkit.noise import wander
from effects_lib.toolkit.shapes import slope

_FULL = 4096


class LevelMeter(Effect):
    """A bar that shows a level, and a marker that sinks from its peak. On a matrix it stands up.

    A cycle is 5 seconds.

    :param level: From 0 to 1, or a function that reads a microphone. With none it plays a beat.
    :param direction: The way that the bar grows.
    """

    level = Setting("level", None, 0.0, 1.0)
    direction = direction_setting("up")
    default_palette = "meter"
    buffer_names = ("_hues", "_full", "_brush")

    def start(self, frame: Frame) -> None:
        width, height = frame.width, frame.height
        self._steps = height if height > 1 else width
        self._hues = Field(width, height)
        if height > 1:
            add(self._hues, Field(1, height, lambda x, y: (height - 1 - y) * 255 // (height - 1)))
        else:
            add(self._hues, slope(width))
        self._full, self._brush = Frame(width, height), Brush(self)  # the picture at full level
        self._paints_shades = False  # one colour is drawn without the brush
        self.rewind(frame)

    def rewind(self, frame: Frame) -> None:
        self._peak = self._then = 0

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        if self.settings_changed():
            color = self.plain_color()
            if color is None:
                self._brush.paint(self._full, self._hues)
            else:
                self._full.fill(color)
        now = self.clock_ms(elapsed_ms)
        if self.level is None:
            decay = 4 * (511 - now % 512) + 1350
            level = 700 + (wander(self.seed, now, 512) + 256) * decay // 512
        else:
            level = round(self.level * _FULL)
        self._peak = max(level, self._peak - abs(now - self._then))  # it sinks in 4 seconds
        self._then = now
        lit = (level * self._steps + _FULL // 2) // _FULL
        peak = (self._peak * self._steps + _FULL // 2) // _FULL
        frame.fill(0)
        self._light(frame, 0, lit)
        if peak > lit:
            self._light(frame, peak - 1, peak)

    def _light(self, frame: Frame, first: int, end: int) -> None:
        """Some of the steps, which are pixels from the left, or rows from the bottom."""
        if frame.height > 1:
            first, end = (frame.height - end) * frame.width, (frame.height - first) * frame.width
        frame.rgb[3 * first : 3 * end] = memoryview(self._full.rgb)[3 * first : 3 * end]
