"""WLED's fourth level, which is for the white LED. Loaded when first used.

Effects draw in red, green and blue. So the white LED's own colour is added to those, and the strip
takes it out again.
"""

from effects_lib._color.packed import pack
from effects_lib.color import kelvin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value


def with_white(levels: "list[int]", pixels: "Value", has_white: bool) -> int:
    if not has_white:
        return pack([min(level + levels[3], 255) for level in levels[:3]])
    temperature, gamma = getattr(pixels, "white_kelvin", None), getattr(pixels, "gamma", 1)
    tint = kelvin(temperature) if temperature else (255, 255, 255)
    added = [(part * (levels[3] + 1)) >> 8 for part in tint]  # part * white / 255, as a fade rounds
    # It is light that adds up, and light is a level to the power of gamma.
    sums = [
        ((level / 255) ** gamma + (more / 255) ** gamma) ** (1 / gamma)
        for level, more in zip(levels, added)
    ]
    most = max(sums + [1.0])  # a sum that is too much is dimmed, and so keeps its hue
    return pack([round(255 * one / most) for one in sums])
