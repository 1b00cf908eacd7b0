from effects_lib._parts.axes import ramp
from effects_lib._parts.clock import clock
from effects_lib._parts.noise import wander
from effects_lib.effect import Effect, Setting
from effects_lib.frame import Frame
from effects_lib.ops.paint import paint


class LevelMeter(Effect):
    """A bar that shows a level, and a marker that sinks from its peak. On a matrix it stands up.

    :param level: From 0 to 1, or a function that reads a microphone. With none it plays a beat.
    """

    level = Setting("level", None, 0.0, 1.0)
    _ink = "meter"

    def start(self, frame: Frame) -> None:
        self._upright = frame.width > 1 and frame.height > 1
        self._steps = frame.height if self._upright else frame.width * frame.height
        self._scale = Frame(self._steps)
        self._hues = ramp(self._steps)
        self._peak, self._stale = 0, True

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        if self._stale:
            self._stale = False
            if type(self._ink) is int:
                self._scale.fill(self._ink)
            else:
                paint(self._scale, self._hues, self.palette)
        before, now = self._time, clock(self, elapsed_ms)
        if self.level is None:
            level = (
                700 + (wander(self.seed, now, 9) + 256) * (4 * (511 - (now & 511)) + 1350) // 512
            )
        else:
            level = round(self.level * 4096)
        self._peak = max(level, self._peak - min(now - before & 0x3FFFFF, before - now & 0x3FFFFF))
        lit, peak = (level * self._steps + 2048) >> 12, (self._peak * self._steps + 2048) >> 12
        frame.fill(0)
        self._light(frame, 0, lit)
        if peak > lit:
            self._light(frame, peak - 1, peak)

    def _light(self, frame: Frame, first: int, end: int) -> None:
        data, scale = frame._data, self._scale._data
        if not self._upright:
            frame._view[3 * first : 3 * end] = self._scale._view[3 * first : 3 * end]
            return
        for step in range(first, end):
            row = (frame.height - 1 - step) * frame.width * 3
            for i in range(row, row + frame.width * 3):
                data[i] = scale[3 * step + i % 3]
