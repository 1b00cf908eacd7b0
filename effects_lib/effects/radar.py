from effects_lib.chance import Chance
from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.fade import shade
from effects_lib.ops.levels import lookup
from effects_lib.toolkit.brush import STRAIGHT, Brush
from effects_lib.toolkit.curves import curve
from effects_lib.toolkit.shapes import angles, flat_size, radii

# Brightness, by how long ago the beam passed.
_BEAM = curve({0: 0, 3: 255, 8: 200, 30: 110, 110: 24, 255: 14})
_ECHO = curve({0: 0, 3: 255, 90: 240, 250: 0})


class Radar(Effect):
    """A beam that sweeps round and lights up blips. A strip is taken for a ring."""

    default_palette = "phosphor"
    buffer_names = ("_behind", "_blips", "_scope", "_light", "_brush")

    def start(self, frame: Frame) -> None:
        width, height = flat_size(frame)
        self._behind = angles(width, height)
        lookup(self._behind, self._behind, curve({0: 255, 255: 0}))
        chance, count = Chance(self.seed), 1 + width * height // (56 if height > 1 else 14)
        self._blips = [chance.below(width) + width * chance.below(height) for _ in range(count)]
        # A square frame gets a round screen.
        self._scope = radii(width, height) if width == height else Field(width, height)
        lookup(self._scope, self._scope, curve({0: 255, 180: 255, 196: 0}))
        self._light = Field(width, height)
        self._brush = Brush(self, light=STRAIGHT)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        turn = 6 + self.phase(elapsed_ms, 3500) // 256
        lookup(self._light, self._behind, _BEAM, turn)
        light, behind = self._light.levels, self._behind.levels
        for cell in self._blips:
            light[cell] = max(light[cell], _ECHO[(behind[cell] + turn) % 256])
        shade(self._light, self._scope)
        self._brush.paint(frame, self._light)
