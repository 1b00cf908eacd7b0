"""Effects' colours and palettes, as WLED's `col` and `pal`.

Home Assistant remembers one colour for a light, and sends that back to restore a scene. So a
palette is reported as a *stand-in*: a colour from its middle, changed a little so that nobody would
choose it by hand. Given that colour, we know that the palette is meant.
"""

from effects_lib._color.named import names as palette_names
from effects_lib._color.named import recipe
from effects_lib._color.packed import pack, unpack
from effects_lib._color.table import reserve_tables
from effects_lib._effect.changed_ink import note_sketch_ink, settled_ink
from effects_lib._effect.settings import stop_following
from effects_lib.palette import Palette
from effects_lib.remote._section import drawing, members_in
from effects_lib.remote._values import read_levels, read_one_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value
    from effects_lib.effect import Effect

#: As an ink, the one that the sketch gave.
SKETCHS = ""
MOST_COLORS = 16  # in a palette that a client makes
_FOLLOWED = 0xFBFBFB  # the stand-in for an ink that follows a signal or a function
_MOST_WITH_WHITE = 16
_MOST_SET_ASIDE = 100  # so that a sketch which keeps making new effects does not fill the memory


def _stand_in(ink: "Value", number: int = 0) -> int:
    """No level is 0 or 255, and the lowest two bits of each hold a part of the palette's number."""
    if isinstance(ink, str):
        stops = recipe(ink)[0]
        ink = stops[len(stops) // 2][1]
    elif not isinstance(ink, int):
        colors = ink if isinstance(ink, list) else ink._swatches
        ink = colors[len(colors) // 2]
    red, green, blue = [max(4, min(level, 251)) & ~3 for level in unpack(ink)]
    return ((red | (number >> 4)) << 16) | ((green | ((number >> 2) & 3)) << 8) | blue | number & 3


def _number_in(color: int) -> int:
    return (((color >> 16) & 3) << 4) | (((color >> 8) & 3) << 2) | (color & 3)


def _links_of(effect: "Effect") -> "list[Value]":
    return [link for link in effect._setting_links if link.setting.name in ("color", "palette")]


def _sketch_ink(part: "Effect") -> "Value":
    return settled_ink(part) if part._sketch_ink is None else part._sketch_ink


class Inks:
    """In a stack only the bottom layer counts, or text would vanish into its background."""

    def __init__(self, pixels: "Value") -> None:
        self._pixels = pixels
        # The last few colours that came with a fourth level, each with its four levels.
        self._with_white: list[tuple[int, list[int]]] = []
        reserve_tables(3)  # for whichever palettes are chosen later
        self.palettes = ["Default"] + palette_names()
        self._last_made: list[int] = []
        # Effects whose ink followed something until a command changed it, each with its link.
        self._set_aside: list[tuple[Effect, Value]] = []

    def ink(self, effect: "Effect") -> "Value":
        """As a command gives it: a colour, a palette's name, a list of colours, or SKETCHS."""
        members = members_in(effect, True)
        parts = drawing(members)
        if not parts or any([_links_of(member) for member in members]):
            return SKETCHS
        ink = settled_ink(parts[0])
        if len(parts) > 1 or isinstance(ink, Palette):
            is_as_given = all([settled_ink(part) == _sketch_ink(part) for part in parts])
            if is_as_given:
                return SKETCHS
        if isinstance(ink, Palette):
            return list(ink._swatches) if 2 <= len(ink._swatches) <= MOST_COLORS else SKETCHS
        return ink.lower() if isinstance(ink, str) else ink

    def reported(self, effect: "Effect") -> "tuple[list[int], int]":
        """Its three colours, of which those at the end are black if not used, and its `pal`."""
        ink, number = self.ink(effect), 0
        if ink == SKETCHS:
            colors = [self._sketchs_stand_in(effect)]
        elif isinstance(ink, str):
            number = self.palettes.index(ink)
            colors = [_stand_in(ink, number)]
        elif isinstance(ink, int):
            colors = [ink]
        else:
            colors = ink if len(ink) <= 3 and ink[-1] else [_stand_in(ink)]
        return (colors + [0, 0])[:3], number

    def _sketchs_stand_in(self, effect: "Effect") -> int:
        members, aside = members_in(effect, True), [one for one, _ in self._set_aside]
        parts = drawing(members)
        if not parts or any([_links_of(member) or member in aside for member in members]):
            return _FOLLOWED
        return _stand_in(_sketch_ink(parts[0]))

    def asked_for(self, effect: "Effect", given: "Value") -> "Value":
        """The ink that a segment's `pal` and `col` mean, or None if there is nothing to change."""
        if "pal" not in given and "col" not in given:
            return None
        now_colors, now_number = self.reported(effect)
        colors, palette = self._read_colors(given.get("col", []), now_colors), given.get("pal")
        if isinstance(palette, list):
            if not 2 <= len(palette) <= MOST_COLORS:
                raise ValueError(f"a palette of your own has from 2 to {MOST_COLORS} colours")
            made = [self.read_color("pal", color) for color in palette]
            return None if made == self.ink(effect) else made
        if "pal" in given:
            names = self.palettes
            palette = read_one_of("palette", palette, names, now_number, range(len(names)))
        if palette:
            return None if palette == now_number else self.palettes[palette]
        if colors == now_colors[: len(colors)]:
            return SKETCHS if palette == 0 and (now_number or not colors) else None
        while len(colors) > 1 and not colors[-1]:
            colors.pop()
        return colors if len(colors) > 1 else self._meant_by(effect, colors[0])

    def _meant_by(self, effect: "Effect", color: int) -> "Value":
        number, parts = _number_in(color), drawing(members_in(effect, True))
        if 0 < number < len(self.palettes) and color == _stand_in(self.palettes[number], number):
            return self.palettes[number]
        if self._last_made and color == _stand_in(self._last_made):
            return self._last_made
        is_plain = len(parts) == 1 and color == _sketch_ink(parts[0])
        stand_in = self._sketchs_stand_in(effect)
        return SKETCHS if color == stand_in and (stand_in == _FOLLOWED or not is_plain) else color

    def prepare(self, effect: "Effect", ink: "Value") -> "list[tuple[Effect, Value]]":
        """Each part that is to change, with its new ink as an effect holds it."""
        members = members_in(effect, True)
        if ink == SKETCHS:
            for pair in [pair for pair in self._set_aside if pair[0] in members]:
                pair[0]._setting_links += (pair[1],)
                self._set_aside.remove(pair)
            return [(part, _sketch_ink(part)) for part in drawing(members)]
        if isinstance(ink, list):
            self._last_made, ink = ink, Palette(ink)
        for member in members:
            links = [(member, link) for link in _links_of(member)]
            self._set_aside = (self._set_aside + links)[-_MOST_SET_ASIDE:]
            stop_following(member, "color")
        for part in drawing(members):
            note_sketch_ink(part)
        return [(part, ink) for part in drawing(members)]

    def has_white(self) -> bool:
        """Whether a colour can reach a white LED."""
        strips = getattr(self._pixels, "outputs", (self._pixels,))
        return any([_uses_white(strip) for strip in strips])

    def read_color(self, name: str, given: "Value") -> int:
        levels = read_levels(name, given)
        if not levels[3]:
            return pack(levels[:3])
        from effects_lib.remote._white import with_white  # which few clients need

        color = with_white(levels, self._pixels, self.has_white())
        self._with_white = [(color, levels)] + self._with_white[: _MOST_WITH_WHITE - 1]
        return color

    def levels_of(self, color: int) -> "Value":
        """With a white LED there are four, as they were given, so that no client's sliders jump."""
        if not self.has_white():
            return unpack(color)
        given = [levels for made, levels in self._with_white if made == color]
        return given[0] if given else unpack(color) + (0,)

    def _read_colors(self, given: "Value", now: "list[int]") -> "list[int]":
        """An empty one is to stay as it is."""
        if not isinstance(given, list) or len(given) > 3:
            raise ValueError("col must be a list of up to three colours, like [[255, 80, 0]]")
        if all([color == [] for color in given]):
            return []
        return [old if new == [] else self.read_color("col", new) for new, old in zip(given, now)]


def _uses_white(strip: "Value") -> bool:
    """Adafruit's own strips use it for greys. A DotStar's fourth byte is no white."""
    return "W" in getattr(strip, "byteorder", "") and getattr(strip, "white", "equal") != "off"


def put_ink(part: "Effect", ink: "Value") -> None:
    """Without ending what it follows."""
    part._effect_ink, part._settings_differ = ink, True
