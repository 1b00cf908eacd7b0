from effects_lib._parts.axes import ramp
from effects_lib._parts.glow import curve, glow
from effects_lib._parts.line import Line
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.blend import blend
from effects_lib.ops.levels import lookup

_TRAIL = curve(0, 0, 5, 255, 10, 255, 22, 110, 44, 30, 70, 0, 255, 0)
_BACK = bytes(255 - i for i in range(256))


class Scanner(Line):
    """An eye that sweeps from end to end and back, with an afterglow."""

    _ink = 0xFF0800

    def start(self, frame: Frame) -> None:
        super().start(frame)
        length = self._line.width
        self._homeward, self._outward = ramp(length, 127), Field(length)
        lookup(self._outward, self._homeward, _BACK)
        self._light, self._other = Field(length), Field(length)

    def _draw_line(self, line: Frame, elapsed_ms: int) -> None:
        # Each LED is as bright as the time since the eye passed it, going either way.
        now = 8 + (self.phase(elapsed_ms, 2400 + 4 * line.width) >> 8)
        lookup(self._light, self._outward, _TRAIL, now)
        lookup(self._other, self._homeward, _TRAIL, now)
        blend(self._light, self._other, "lighten")
        glow(self, line, self._light)
