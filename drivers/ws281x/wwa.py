"""Strips of cool white, amber and warm white.

The three emitters lie along the line from yellow to blue, so a colour's place on that line
picks the nearest mix, and its strongest channel sets the level.
"""

from ws281x._checks import number
from ws281x._color.wwa import WARM

# Colour temperatures mix about evenly in mireds (a million over kelvin).
_COOL_MIRED, _WARM_MIRED, _AMBER_MIRED = 154, 333, 556


class Emitters:
    """A colour for a WWA strip that sets each emitter directly, from 0 to 255."""

    def __init__(self, cool: int = 0, amber: int = 0, warm: int = 0) -> None:
        for name, level in (("cool", cool), ("amber", amber), ("warm", warm)):
            number(name, level, 0, 255)
        self.cool, self.amber, self.warm = int(cool), int(amber), int(warm)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Emitters) and repr(self) == repr(other)

    def __repr__(self) -> str:
        return f"Emitters(cool={self.cool}, amber={self.amber}, warm={self.warm})"


def temperature(kelvin: float, level: int = 255) -> "tuple[int, int, int]":
    """The colour that a WWA strip shows as white of this temperature.

    :param kelvin: 1800 or less is all amber, 3000 all warm, and 6500 or more all cool.
    :param level: From 0 to 255.
    """
    number("kelvin", kelvin, 500, 100000)
    number("level", level, 0, 255)
    mired = min(max(1000000 // int(kelvin), _COOL_MIRED), _AMBER_MIRED)
    if mired > _WARM_MIRED:
        share = WARM * (_AMBER_MIRED - mired) // (_AMBER_MIRED - _WARM_MIRED)
    else:
        share = 256 - (256 - WARM) * (mired - _COOL_MIRED) // (_WARM_MIRED - _COOL_MIRED)
    level, blue = int(level), 0
    while blue * blue * 256 < share * level * level:
        blue += 1
    return level, (level + blue) // 2, blue
