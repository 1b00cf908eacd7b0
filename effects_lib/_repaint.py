"""Changing a palette in place, which makes no garbage when it happens on every frame."""

from effects_lib.palette import Palette


def mix(target: Palette, first: Palette, second: Palette, part: int) -> None:
    """``part`` is the second one's share, out of 256."""
    for name in ("_red", "_green", "_blue"):
        out, old, new = getattr(target, name), getattr(first, name), getattr(second, name)
        for i in range(256):
            out[i] = (old[i] * (256 - part) + new[i] * part + 128) >> 8
    target.cyclic = first.cyclic and second.cyclic
    target._keys = (second if part > 128 else first)._keys
    fold(target)


def ramp(target: Palette, color: int) -> None:
    """From black up to a colour."""
    for channel, shift in ((target._red, 16), (target._green, 8), (target._blue, 0)):
        top = color >> shift & 255
        for i in range(256):
            channel[i] = (i * top + 127) // 255
    fold(target)


def fold(source: Palette) -> None:
    """Bring what is derived from a palette up to date."""
    source._table, loop = None, source._loop
    if loop:
        loop._table = None
        for i in range(256):
            loop._put(i, source._packed(2 * i if i < 128 else 511 - 2 * i))
