"""Using an effect's colour or palette, whichever it has."""

from effects_lib.effect import Effect


def swatches(effect: Effect) -> int:
    """How many distinct colours there are to take in turn."""
    return 1 if type(effect._ink) is int else len(effect.palette._keys)


def swatch(effect: Effect, turn: int) -> int:
    """One of the colours that the palette was made from, or the effect's colour."""
    if type(effect._ink) is int:
        return effect._ink
    keys = effect.palette._keys
    return effect._color_at(keys[turn % len(keys)])


def around(effect: Effect, index: int) -> int:
    """A colour from going round and round the palette."""
    if type(effect._ink) is int:
        return effect._ink
    color: int = effect.palette._looped()._packed(index & 255)
    return color
