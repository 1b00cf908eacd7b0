from effects_lib.effect import Effect
from effects_lib.frame import Frame
from effects_lib.toolkit.colors import around


class ColorCycle(Effect):
    """Every LED goes through the palette together. A stepped palette makes it jump."""

    default_palette = "rainbow"
    buffer_names = ()

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        frame.fill(around(self, self.phase(elapsed_ms, 10000) // 256))
