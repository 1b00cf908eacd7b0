"""Some boards switch the supply of their built-in pixel."""

import board
from digitalio import DigitalInOut

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def switch_on() -> "Any":
    """The switch, or None if there is none or the sketch has taken it."""
    inverted = getattr(board, "NEOPIXEL_POWER_INVERTED", None)
    try:
        switch = DigitalInOut(inverted or board.NEOPIXEL_POWER)
    except (AttributeError, ValueError):
        return None
    switch.switch_to_output(value=not inverted)
    return switch
