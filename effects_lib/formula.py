"""An effect from a plain function."""

from effects_lib._parts.clock import clock
from effects_lib.effect import Effect
from effects_lib.frame import Frame, _pack

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


class Formula(Effect):
    """Calls ``function(x, y, seconds)`` for every cell: the shortest effect, and the slowest.

    ``seconds`` starts again from 0 after about 70 minutes, before a board's floats turn coarse.

    :param function: Returns a colour, or a float from 0.0 to 1.0 that picks one from the palette.
    """

    _ink = "rainbow"

    def __init__(self, function: "Callable[[int, int, float], Any]", **settings: "Any") -> None:
        super().__init__(**settings)
        if not callable(function):
            raise TypeError(f"Formula takes a function of x, y and seconds, not {function!r}")
        self.function = function

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        seconds = clock(self, elapsed_ms) / 1000
        function, palette = self.function, None
        width = frame.width
        for cell in range(width * frame.height):
            value = function(cell % width, cell // width, seconds)
            if isinstance(value, float):
                palette = palette or self.palette
                frame._put(cell, palette._packed(int(min(1.0, max(0.0, value)) * 255 + 0.5)))
            else:
                frame._put(cell, _pack(value))
