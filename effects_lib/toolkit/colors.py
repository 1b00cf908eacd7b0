"""Single colours from an effect's colour or palette, whichever it has. All are ``0xRRGGBB``."""

from effects_lib._color.packed import between as between
from effects_lib._color.packed import dim as dim

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib.effect import Effect
    from effects_lib.palette import Palette


def palette_of(effect: "Effect") -> "Palette":
    """Unlike effect.palette, this one may be written over when the colour changes."""
    return effect._palette_in_use()


def swatch(effect: "Effect", turn: int) -> int:
    """The colours that the effect's palette was made from, taken in turn, round and round."""
    color = effect.plain_color()
    if color is not None:
        return color
    swatches = palette_of(effect)._swatches
    return swatches[turn % len(swatches)]


def swatch_count(effect: "Effect") -> int:
    """How many turns it takes for :func:`swatch` to come round."""
    return 1 if effect.plain_color() is not None else len(palette_of(effect)._swatches)


def around(effect: "Effect", index: int) -> int:
    """A colour from going round the palette in 256 steps, there and back if it is not cyclic."""
    color = effect.plain_color()
    return palette_of(effect)._looped()._colors[int(index) & 255] if color is None else color
