from effects_lib._parts.axes import shape
from effects_lib.effect import Effect
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.levels import lookup
from effects_lib.ops.paint import paint
from effects_lib.waves import sine


class Gradient(Effect):
    """The palette from end to end, with its middle swaying. ``speed=0`` keeps it still."""

    _ink = "sunset"

    def start(self, frame: Frame) -> None:
        width, height = shape(frame)
        # On a matrix it leans a little, which hides the steps between columns.
        span = max(3 * (width - 1) + height - 1, 1)
        self._places = Field(
            width, height, lambda x, y: (3 * x + y) * 255 // span if width > 1 else 96
        )
        self._bent, self._bend = Field(width, height), bytearray(256)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        sway, bend = sine(self.phase(elapsed_ms, 9000)) * 3 >> 6, self._bend
        for i in range(256):
            bend[i] = i + (i * (255 - i) * sway >> 16)
        lookup(self._bent, self._places, bend)
        paint(frame, self._bent, self.palette)
