from effects_lib._parts.ink import swatch, swatches
from effects_lib.effect import Effect, Setting
from effects_lib.frame import Frame, _dim
from effects_lib.waves import sine


class Pulse(Effect):
    """Breathes in and out. A palette gives each breath its next colour.

    :param low: The level between breaths.
    """

    low = Setting("low", 0, 0.0, 1.0)
    _ink = 0x00A0FF

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        count = swatches(self)
        # A quarter of a breath ahead, so that it starts half lit and rising.
        place = self.phase(elapsed_ms, 3000 * count) * count + 16384
        low = round(self.low * 256)
        level = low + ((4096 - sine(place + 16384)) * (256 - low) + 4096 >> 13)
        frame.fill(_dim(swatch(self, place >> 16), level))
