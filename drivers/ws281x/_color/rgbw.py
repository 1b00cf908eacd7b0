"""The white emitter of RGBW strips, in plain loops."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array

    from ws281x._color.plain import Bytes


def widen(rgb: "Bytes", rgbw: memoryview, grey_to_white: bool) -> None:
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


def mix(colors: memoryview, curve: "array[int]", light: "array[int]", extract: bool) -> None:
    """Give W what R, G and B share. This follows gamma, because it is light that adds up."""
    for i in range(0, len(colors), 4):
        red, green = curve[colors[i]], curve[colors[i + 1]]
        blue, white = curve[colors[i + 2]], curve[colors[i + 3]]
        taken = 0
        if not colors[i + 3]:  # a W that was asked for is sent as given
            white = min(red, green, blue)
            taken = white if extract else 0
        light[i] = red - taken
        light[i + 1] = green - taken
        light[i + 2] = blue - taken
        light[i + 3] = white
