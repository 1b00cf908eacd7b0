from effects_lib._parts.ink import swatch, swatches
from effects_lib.effect import Effect, Setting
from effects_lib.frame import Frame


class Blink(Effect):
    """On and off once a second. A palette gives each blink its next colour.

    :param duty: The part of the time that it is on.
    """

    duty = Setting("duty", 0.5, 0.0, 1.0)
    _ink = 0xFFB000

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        count = swatches(self)
        place = self.phase(elapsed_ms, 1000 * count) * count
        lit = place >> 8 & 255 < round(self.duty * 256)
        frame.fill(swatch(self, place >> 16) if lit else 0)
