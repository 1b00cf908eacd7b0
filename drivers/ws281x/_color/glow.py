"""The colour of a white LED. A test holds it to that of ``effects_lib.color.kelvin``."""

from ws281x._checks import number

# Kelvin, red, green and blue.
_GLOW = (
    (1000, 255, 48, 0),
    (1500, 255, 104, 0),
    (2000, 255, 138, 20),
    (3000, 255, 180, 110),
    (4000, 255, 210, 164),
    (5000, 255, 231, 206),
    (6500, 255, 255, 255),
    (8000, 224, 232, 255),
    (12000, 190, 208, 255),
    (40000, 156, 184, 255),
)


def glow(kelvin: float) -> "list[int]":
    """Red, green and blue. One of them is 255, and only blue can be 0."""
    number("white_kelvin, the white LED's colour temperature,", kelvin, 1000, 40000)
    i = 1
    while _GLOW[i][0] < kelvin:
        i += 1
    below, above = _GLOW[i - 1], _GLOW[i]
    part, whole = int(kelvin) - below[0], above[0] - below[0]
    return [(below[c] * (whole - part) + above[c] * part + whole // 2) // whole for c in (1, 2, 3)]
