"""Colours written as text."""

from effects_lib.frame import _errors

# One string takes far less RAM than a dict.
NAMES = (
    " black:000000 white:ffffff grey:808080 gray:808080 warmwhite:ffb46e coolwhite:dcebff"
    " red:ff0000 crimson:dc143c coral:ff7f50 orange:ff8000 amber:ffb000 gold:ffd700"
    " yellow:ffff00 lime:80ff00 green:00ff00 jade:00ff60 mint:70ffb0 teal:00c0a0 cyan:00ffff"
    " aqua:00ffff turquoise:40e0d0 skyblue:50b4ff azure:0080ff blue:0000ff navy:000080"
    " indigo:4b00c8 violet:9040ff purple:a000ff lavender:c8a0ff magenta:ff00ff pink:ff60b0"
    " rose:ff0060 brown:8b4513"
)


def parse(text: str) -> int:
    name = text.strip().lower()
    for filler in " _-":
        name = name.replace(filler, "")
    at = NAMES.find(f" {name}:")
    if at >= 0:
        at += len(name) + 2
        return int(NAMES[at : at + 6], 16)
    digits = text.strip().lower()[1:]
    if name[:1] == "#":
        if len(digits) == 6 and all(digit in "0123456789abcdef" for digit in digits):
            return int(digits, 16)
        raise _errors().color(text)
    raise _errors().unknown("colour", text, [entry[:-7] for entry in NAMES.split()])
