from effects_lib.effect import Effect
from effects_lib.frame import Frame
from effects_lib.ops.levels import lookup
from effects_lib.toolkit.brush import Brush
from effects_lib.toolkit.curves import curve
from effects_lib.toolkit.shapes import flat_size, radii

_SWELL = curve({0: 40, 14: 127, 44: 50, 58: 104, 110: 44, 255: 40})  # lub, dub, rest


class Heartbeat(Effect):
    """A glow that swells from the centre with a double beat."""

    default_color = 0xFF0818
    buffer_names = ("_nearness", "_brush")

    def start(self, frame: Frame) -> None:
        width, height = flat_size(frame)
        self._nearness = radii(width, height, 127)
        lookup(self._nearness, self._nearness, curve({0: 128, 128: 0}))
        self._brush = Brush(self, light=curve({70: 0, 120: 40, 170: 170, 215: 255, 255: 255}))

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        self._brush.paint(frame, self._nearness, _SWELL[self.phase(elapsed_ms, 1100) // 256])
