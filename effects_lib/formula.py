"""An effect from a plain function."""

from effects_lib._checks import plain_number
from effects_lib._packed import pack
from effects_lib.effect import Effect, Setting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import CellFunction, Value
    from effects_lib.frame import Frame


def _check_function(function: object) -> object:
    if not callable(function):
        raise TypeError(f"Formula takes a function of x, y and seconds, not {function!r}")
    return function


class Formula(Effect):
    """Calls ``function(x, y, seconds)`` for every cell: the shortest effect, and the slowest.

    ``seconds`` starts again from 0 after about 70 minutes, before a board's floats turn coarse.

    :param function: Returns a colour, or a float from 0.0 to 1.0 that picks one from the palette.
        A plain ``1`` is the top of the palette too, unless the function returns only
        ``0xRRGGBB`` colours. A plain ``0`` is always black.
    """

    function = Setting("function", None, convert=_check_function, follows=False)
    default_palette = "rainbow"
    buffer_names = ()
    _gave_levels = _gave_packed = False

    def __init__(self, function: "CellFunction", **settings: "Value") -> None:
        super().__init__(function=function, **settings)

    def draw(self, frame: "Frame", elapsed_ms: int) -> None:
        if self.settings_changed():
            self._gave_levels = self._gave_packed = False
        seconds = self.clock_ms(elapsed_ms) / 1000
        function, width, colors = self.function, frame.width, None
        for cell in range(width * frame.height):
            value = function(cell % width, cell // width, seconds)
            if not isinstance(value, (float, tuple)):
                value = self._level_or_color(plain_number(value))
            if isinstance(value, float):
                if colors is None:
                    colors, self._gave_levels = self._palette_in_use().colors, True
                frame.put(cell, colors[int(min(1.0, max(0.0, value)) * 255 + 0.5)])
            else:
                frame.put(cell, pack(value))

    def _level_or_color(self, value: "Value") -> "Value":
        """min(1, level) gives the int 1, but so does a dim blue. The other results tell which."""
        if isinstance(value, int):
            if value is True or (value == 1 and (self._gave_levels or not self._gave_packed)):
                return 1.0
            self._gave_packed = True
        return value
