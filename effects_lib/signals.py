"""Values that change with time. Give one to a setting and the setting follows it.

A setting can also follow a plain function with no arguments, which is called once a frame.
"""

from effects_lib._easing import easing_curve, milliseconds, progress
from effects_lib.frame import _errors, _pack
from effects_lib.waves import sine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_SHAPES = {
    "sine": lambda u: (4096 - sine(16 * u + 16384)) >> 1,
    "triangle": lambda u: 4096 - abs(4096 - 2 * u),
    "saw": lambda u: u,
    "square": lambda u: 4096 * (u >= 2048),
}


class _Signal:
    """Goes between two numbers, two colours or two palettes, as the setting needs."""

    _palettes: "Any" = None

    def __init__(self, first: "Any", second: "Any") -> None:
        self._first, self._second = first, second

    def _part(self, ms: int) -> int:
        raise NotImplementedError

    def _at(self, ms: int, setting: str) -> "Any":
        first, second, part = self._first, self._second, self._part(ms)
        if setting == "palette":
            return self._palette(part >> 4)
        if setting == "color":
            from effects_lib._mixing import _between

            return _between(_pack(first), _pack(second), part, 4096)
        if not isinstance(first, (int, float)) or not isinstance(second, (int, float)):
            raise TypeError(f"{setting} goes between two numbers, not {first!r} and {second!r}")
        if part in (0, 4096):
            return second if part else first
        # In 4096ths, since a board's floats would round differently from a host's.
        start = round(first * 4096)
        span = round(second * 4096) - start
        return (start + (span >> 12) * part + ((span & 4095) * part >> 12)) / 4096

    def _palette(self, part: int) -> "Any":
        from effects_lib._repaint import mix
        from effects_lib.palette import Palette, _as_palette

        if not self._palettes:
            self._palettes = [_as_palette(self._first), _as_palette(self._second), Palette((0,)), 0]
        first, second, mixed, last = self._palettes
        if part in (0, 256):
            return second if part else first
        if part != last:
            mix(mixed, first, second, part)
            self._palettes[3] = part
        return mixed


class Wave(_Signal):
    """Swings from ``low`` to ``high`` and back, for ever.

    :param seconds: The time for one whole swing.
    :param shape: ``"sine"``, ``"triangle"``, ``"saw"`` or ``"square"``.
    """

    def __init__(
        self, low: "Any" = 0, high: "Any" = 1, *, seconds: float = 4, shape: str = "sine"
    ) -> None:
        super().__init__(low, high)
        if shape not in list(_SHAPES):
            raise _errors().unknown("wave shape", shape, _SHAPES)
        self._shape = _SHAPES[shape]
        self._ms = milliseconds("seconds", seconds, 0.001)

    def _later(self, ms: int, elapsed_ms: int) -> int:
        return (ms + elapsed_ms % self._ms) % self._ms

    def _part(self, ms: int) -> int:
        return self._shape(progress(ms, self._ms))


class Ramp(_Signal):
    """Goes from ``start`` to ``end`` once, from the moment it is given to a setting.

    :param seconds: The time that it takes.
    :param easing: ``"linear"``, ``"in"``, ``"out"``, ``"in-out"``, or a function from 0..1 to 0..1.
    """

    def __init__(
        self, start: "Any" = 0, end: "Any" = 1, *, seconds: float = 1, easing: "Any" = "in-out"
    ) -> None:
        super().__init__(start, end)
        self._curve = easing_curve(easing)
        self._ms = milliseconds("seconds", seconds)

    def _later(self, ms: int, elapsed_ms: int) -> int:
        return min(ms + elapsed_ms, self._ms)

    def _part(self, ms: int) -> int:
        return self._curve(progress(ms, self._ms))
