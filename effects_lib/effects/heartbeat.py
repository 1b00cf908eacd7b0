from effects_lib._parts.axes import shape
from effects_lib._parts.glow import curve, glow
from effects_lib._parts.polar import radii
from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.levels import lookup

_SWELL = curve(0, 40, 14, 127, 44, 50, 58, 104, 110, 44, 255, 40)  # lub, dub, rest
_EDGE = curve(0, 0, 70, 0, 120, 40, 170, 170, 215, 255, 255, 255)


class Heartbeat(Effect):
    """A glow that swells from the centre with a double beat."""

    _ink = 0xFF0818

    def start(self, frame: Frame) -> None:
        width, height = shape(frame)
        self._nearness = radii(width, height, 127)
        lookup(self._nearness, self._nearness, curve(0, 128, 128, 0))
        self._light = Field(width, height)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        lookup(self._light, self._nearness, _EDGE, _SWELL[self.phase(elapsed_ms, 1100) >> 8])
        glow(self, frame, self._light)
