"""Sharing a colour's light between cool white, amber and warm white, in a plain loop."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array

# Blue's share of the light, out of 256: none in amber, this at 3000 K and all of it at 6500 K.
WARM = 47


def mix(colors: memoryview, curve: "array[int]", light: "array[int]", direct: bytearray) -> None:
    for pixel in range(len(direct)):
        i = 3 * pixel
        if direct[pixel]:
            for j in range(i, i + 3):
                light[j] = curve[colors[j]]
            continue
        blue = colors[i + 2]
        peak = max(colors[i], colors[i + 1], blue)
        share = blue * blue * 256 // (peak * peak or 1)  # squares are close to light
        whole = curve[peak]
        cool = whole * max(share - WARM, 0) // (256 - WARM)
        amber = whole * max(WARM - share, 0) // WARM
        light[i] = cool
        light[i + 1] = amber
        light[i + 2] = whole - cool - amber
