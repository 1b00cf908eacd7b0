"""256 colours, for painting levels."""

import sys

from effects_lib._mixing import _between, _fraction
from effects_lib.frame import _errors, _pack

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any


class Palette:
    """Colours spread evenly over 0 to 255. ``palette[i]`` is ``(r, g, b)``.

    :param colors: From 1 to 256 colours.
    :param smooth: Blend between the colours, or step from one to the next.
    :param cyclic: Whether the last colour leads back to the first. Effects that go round and
        round play any other palette there and back, so that there is no seam.
    """

    _table: "Any" = None  # the colours as paint() wants them
    _loop: "Any" = None
    _source: "Any" = None  # the name or colour that an effect made it from

    def __init__(
        self, colors: "Iterable[Any]", *, smooth: bool = True, cyclic: bool = False
    ) -> None:
        if isinstance(colors, (str, int)):
            raise _errors().not_colors(colors)
        packed = [_pack(color) for color in colors]
        count = len(packed)
        if not 1 <= count <= 256:
            raise _errors().color_count(count)
        if cyclic or not smooth:
            places = [-(-256 * i // count) for i in range(count)]
        else:
            places = _even_places(count)
        self._red, self._green, self._blue = bytearray(256), bytearray(256), bytearray(256)
        self._spread(list(zip(places, packed)), smooth, cyclic)

    @classmethod
    def from_stops(
        cls, stops: "Iterable[tuple[int, Any]]", *, smooth: bool = True, cyclic: bool = False
    ) -> "Palette":
        """A gradient from ``(position, colour)`` pairs, with positions rising from 0 to 255."""
        checked: list[tuple[int, int]] = []
        for stop in stops:
            low = checked[-1][0] if checked else 0
            if not isinstance(stop, (tuple, list)) or len(stop) != 2:
                raise _errors().not_a_stop(stop)
            if not isinstance(stop[0], int) or not low <= stop[0] <= 255:
                raise _errors().stop_order(checked, stop, low)
            checked.append((stop[0], _pack(stop[1])))
        if not checked:
            raise _errors().no_stops()
        palette = cls((0,), smooth=False)
        palette._spread(checked, smooth, cyclic)
        return palette

    @classmethod
    def named(cls, name: str) -> "Palette":
        """A built-in palette. ``effects-lib list`` has their names."""
        stops, smooth, cyclic = _recipe(name)
        return cls.from_stops(stops, smooth=smooth, cyclic=cyclic)

    def _spread(self, stops: "list[tuple[int, int]]", smooth: bool, cyclic: bool) -> None:
        self.cyclic = cyclic
        self._keys = bytes(stop[0] for stop in stops)  # where the given colours are
        first, last = stops[0], stops[-1]
        start, color = (last[0] - 256, last[1]) if cyclic else (-1, first[1])
        for end, following in stops + [(first[0] + 256, first[1]) if cyclic else (256, last[1])]:
            blended = smooth and color != following
            for i in range(max(start, 0), min(end, 256)):
                self._put(
                    i, _between(color, following, i - start, end - start) if blended else color
                )
            start, color = end, following

    def _put(self, i: int, color: int) -> None:
        self._red[i] = color >> 16
        self._green[i] = color >> 8 & 255
        self._blue[i] = color & 255

    def _packed(self, i: int) -> int:
        return self._red[i] << 16 | self._green[i] << 8 | self._blue[i]

    def __getitem__(self, i: int) -> "tuple[int, int, int]":
        if not 0 <= i <= 255:
            raise _errors().palette_index(i)
        return self._red[i], self._green[i], self._blue[i]

    def __len__(self) -> int:
        return 256

    def reversed(self) -> "Palette":
        """The same colours from the other end."""
        result = Palette([self._packed(255 - i) for i in range(256)], cyclic=self.cyclic)
        result._keys = bytes(sorted(255 - key for key in self._keys))
        return result

    def blended(self, other: "Any", amount: float = 0.5) -> "Palette":
        """A palette between this one (``amount`` 0) and another (1)."""
        from effects_lib._repaint import mix

        result = Palette((0,))
        mix(result, self, _as_palette(other), _fraction("amount", amount, 256))
        return result

    def _looped(self) -> "Palette":
        """This palette if it is cyclic, or else there and back."""
        if not self.cyclic and not self._loop:
            from effects_lib._repaint import fold

            self._loop = Palette((0,), cyclic=True)
            fold(self)
        loop: Palette = self if self.cyclic else self._loop
        return loop


def _even_places(count: int) -> "list[int]":
    return [(510 * i // max(count - 1, 1) + 1) // 2 for i in range(count)]


def _recipe(name: str) -> "Any":
    from effects_lib._palettes import recipe

    if sys.implementation.name != "cpython":  # unload the others, which would hold 2 KB for good
        del sys.modules["effects_lib._palettes"]
        sys.modules["effects_lib"]._palettes = None  # type: ignore[attr-defined]
    return recipe(name)


def _as_palette(value: "Any") -> Palette:
    if isinstance(value, Palette):
        return value
    if isinstance(value, str):
        return Palette.named(value)
    if isinstance(value, tuple) and len(value) == 3 and all(c in range(256) for c in value):
        raise _errors().one_color(value)
    if isinstance(value, (list, tuple)):
        return Palette(value)
    raise _errors().palette(value)


def _as_ink(value: "Any") -> "Palette | str":
    """A name stays a name until it is drawn with, so a long playlist holds no tables."""
    if isinstance(value, str):
        _recipe(value)
        return value
    return _as_palette(value)


def _palette_of(effect: "Any") -> Palette:
    """An effect's palette: the one it was given, its default, or a ramp up to its colour."""
    ink = effect._ink
    if isinstance(ink, Palette):
        return ink
    made: Any = getattr(effect, "_made", None)  # kept while the effect is on show
    if made is None or made._source != ink:
        if isinstance(ink, str):
            made = Palette.named(ink)
        else:
            from effects_lib._repaint import ramp

            made = made if made and not isinstance(made._source, str) else Palette((0,))
            ramp(made, ink)  # in place, since a colour may change with every frame
        made._source, effect._made = ink, made
    palette: Palette = made
    return palette
