"""A white LED that has a colour of its own, in a plain loop.

At level ``parts - 1`` it stands for ``own * parts // 256`` of each channel, which is just what a
fade makes of its colour. It is given the most parts that fit in the pixel. Gamma is a power, so
levels that are in proportion have light that is too, and only the taking away need follow gamma.

Rounding down would let a little white into a colour that lacks a channel, such as yellow. That is
allowed only at the end of a fade, where the white LED carries all of the red.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array


def mix_tinted(
    colors: memoryview, curve: "array[int]", light: "array[int]", extract: bool, own: "list[int]"
) -> None:
    own_red, own_green, own_blue = own
    for i in range(0, len(colors), 4):
        red, green = colors[i], colors[i + 1]
        blue, white = colors[i + 2], colors[i + 3]
        parts = 0
        if not white:  # a W that was asked for is sent as given
            parts = min(
                (256 * red + 255) // own_red,
                (256 * green + 255) // own_green,
                (256 * blue + 255) // own_blue if own_blue else 256,
                256,
            )
            if parts <= red and not (green and (blue or not own_blue)):
                parts = 1
            white = parts - 1
        if not extract:
            parts = 0
        light[i] = curve[red] - curve[(own_red * parts) >> 8]
        light[i + 1] = curve[green] - curve[(own_green * parts) >> 8]
        light[i + 2] = curve[blue] - curve[(own_blue * parts) >> 8]
        light[i + 3] = curve[white]
