from effects_lib.effect import Effect
from effects_lib.frame import Frame


class Solid(Effect):
    """One steady colour."""

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        frame.fill(self._color_at(128))
