"""Colour for the dim parts of a picture."""

from effects_lib._color.packed import dim

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib.effect import Effect


def deep_color(effect: "Effect") -> int:
    """The effect's colour with most of its white taken out, or else its palette's middle.

    A pale blue looks grey when it is dimmed, and this stays blue. It is ``0xRRGGBB``.
    """
    color = effect.plain_color()
    if not color:
        return effect.color_at(128)
    channels = (color >> 16, (color >> 8) & 255, color & 255)
    white, top = min(channels) * 15 // 16, max(channels)
    return dim(color - white * 0x010101, 256 * top // (top - white))  # as bright as it was
