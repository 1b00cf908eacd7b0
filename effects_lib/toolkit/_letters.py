"""From what was typed to the letters that are drawn."""

from effects_lib.font import BLANK_COLUMN, Font
from effects_lib.fonts._on_demand import beyond_ascii

_DIGITS = "0123456789"


def is_ascii(text: str) -> bool:
    return not text or ord(max(text)) < 128


def get_ready_for(text: str) -> None:
    """Load now the code and the letters that some text will need, so that no frame waits."""
    set(text)  # a board keeps each character that it meets, and has more room for that now
    if not is_ascii(text):
        beyond_ascii().load_tables(text)


def with_steady_clock(text: str, font: Font) -> str:
    """Text in which a time keeps its width, as its colon blinks and its digits change."""
    joins = set()  # such as "2:3" and "2 3"
    before = mark = "?"
    for char in text:
        if mark in ": " and before in _DIGITS and char in _DIGITS:
            joins.add(before + mark + char)
        before, mark = mark, char
    if not joins or not font._has(":"):
        return text
    for join in joins:
        while " " in join and join in text:
            text = text.replace(join, join.replace(" ", BLANK_COLUMN * font._advance(":")))
    if font._has_even_digits:
        return text
    widths = {}
    for digit in _DIGITS:
        if font._has(digit):
            widths[digit] = font._advance(digit)
    for digit in widths:
        spare = max(widths.values()) - widths[digit]
        before, after = BLANK_COLUMN * (spare // 2), BLANK_COLUMN * (spare - spare // 2)
        text = text.replace(digit, before + digit + after)
    return text
