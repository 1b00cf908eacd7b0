"""Colours as packed ints, which make no garbage. This is all of it that a small board needs."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def errors() -> "Any":
    # The wording of errors takes RAM, so it is loaded only when something is wrong.
    from effects_lib import _messages

    return _messages


def pack(color: "Any") -> int:
    """Any colour as 0xRRGGBB."""
    if isinstance(color, str):
        from effects_lib._color_names import parse

        return parse(color)
    try:
        if isinstance(color, int):
            if 0 <= color <= 0xFFFFFF and color is not True:
                return color
        else:
            red, green, blue = color
            if 0 <= red | green | blue <= 255:
                return int(red) << 16 | int(green) << 8 | int(blue)
    except (TypeError, ValueError):
        pass
    raise errors().color(color)


def dim(color: int, level: int) -> int:
    """A packed colour at ``level`` out of 256."""
    return (
        (color >> 16) * level >> 8 << 16
        | (color >> 8 & 255) * level & 0xFF00
        | ((color & 255) * level >> 8)
    )
