from effects_lib._parts.axes import shape
from effects_lib._parts.clock import clock
from effects_lib._parts.noise import Noise
from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.paint import paint


class Clouds(Effect):
    """Soft noise that drifts and changes shape."""

    _ink = "sky"

    def start(self, frame: Frame) -> None:
        width, height = shape(frame)
        self._cover = Field(width, height)
        size = min(max(4, max(width, height) // 3), 24 if height == 1 else 64)
        self._banks = Noise(self._cover, size, max(3, size * 2 // 3), self.seed)
        self._wisps = Noise(self._cover, max(2, size * 2 // 5), max(2, size // 3), self.seed + 1)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now, cover = clock(self, elapsed_ms), self._cover
        cover.fill(0)
        self._banks.add_to(cover, 184, -now >> 4, now >> 6, now >> 7)
        self._wisps.add_to(cover, 72, -now >> 2, now >> 5, now >> 6)
        paint(frame, cover, self.palette)
