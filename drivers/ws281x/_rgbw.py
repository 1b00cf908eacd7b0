"""The white emitter of RGBW strips, in plain loops."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def widen(rgb: "Any", rgbw: memoryview, grey_to_white: bool) -> None:
    """Copy three bytes a pixel into four."""
    if not isinstance(rgb, (bytes, bytearray, memoryview)) or len(rgb) * 4 != len(rgbw) * 3:
        raise ValueError  # show_frame explains
    i = 0
    for j in range(0, len(rgbw), 4):
        red, green = rgb[i], rgb[i + 1]
        blue, white = rgb[i + 2], 0
        if grey_to_white and red == green == blue:
            white = red
            red = green = blue = 0
        rgbw[j] = red
        rgbw[j + 1] = green
        rgbw[j + 2] = blue
        rgbw[j + 3] = white
        i += 3


def mix(stage: "Any", levels: "Any") -> None:
    """Give W what R, G and B share. This follows gamma, because it is light that adds up."""
    colors, curve = stage.colors, stage.curve
    for i in range(len(colors)):
        levels[i] = curve[colors[i]] if curve else colors[i] << 8
    extract = stage.white == "extract"
    for i in range(0, len(colors), 4):
        if not colors[i + 3]:  # a W that was asked for is sent as given
            shared = levels[i + 3] = min(levels[i], levels[i + 1], levels[i + 2])
            if extract:
                levels[i] -= shared
                levels[i + 1] -= shared
                levels[i + 2] -= shared
