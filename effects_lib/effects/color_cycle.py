from effects_lib._parts.ink import around
from effects_lib.effect import Effect
from effects_lib.frame import Frame


class ColorCycle(Effect):
    """Every LED goes through the palette together. A stepped palette makes it jump."""

    _ink = "rainbow"

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        frame.fill(around(self, self.phase(elapsed_ms, 10000) >> 8))
