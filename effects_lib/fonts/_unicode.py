"""Text beyond ASCII, brought to characters that a font has. Seldom needed."""

from effects_lib.font import BLANK_COLUMN, Font
from effects_lib.fonts._tables import table

_FIGURE_SPACE = "\u2007"  # which is as wide as a digit


def is_accent(char: str) -> bool:
    return 0x300 <= ord(char) <= 0x36F


def taken_apart(char: str) -> "tuple[str, str] | None":
    """An accented letter's plain letter and the name of its accent."""
    code = ord(char)
    if 0xC0 <= code < 0x180 or 0x218 <= code <= 0x21B:
        letters = table("accents")
    elif 0x180 <= code < 0x460 or 0x1EA0 <= code < 0x1F00:
        letters = table("rare accents")
    else:
        return None
    at = letters.find(" " + char)
    if at < 0:
        return None
    name_at = letters.rfind("\n", 0, at) + len("\n0300 ")
    return letters[at + 2 : at + 3], letters[name_at : letters.find(" ", name_at)]


def _joined(letters: str, letter: str, accent: str) -> "str | None":
    label = f"\n{ord(accent):04x} "
    line_at = letters.find(label)
    while line_at >= 0:
        pairs_at = letters.find(" ", line_at + len(label))
        line_end = letters.find("\n", pairs_at)
        at = letters.find(letter + " ", pairs_at, line_end)
        if at >= 0:
            return letters[at - 1 : at]
        line_at = letters.find(label, line_end)
    return None


def _with_accents_joined(text: str, font: Font) -> str:
    """Where a letter and a combining accent make one letter, they are replaced by that."""
    chars: list[str] = []
    for char in text:
        if chars and is_accent(char):
            letter = chars[-1]
            whole = _joined(table("accents"), letter, char)
            whole = whole or _joined(table("rare accents"), letter, char)
            # A font that has the two parts and not the whole draws them itself.
            if whole and (font._has(whole) or not font._has(char)):
                chars[-1] = whole
                continue
        chars.append(char)
    return "".join(chars)


def _plain_form(char: str, font: Font) -> str:
    """What to draw for a character. It is itself if the font has it, or if nothing else will do."""
    if ord(char) < 128 or font._has(char):
        return char
    if is_accent(char):
        return ""
    if char == _FIGURE_SPACE:
        return BLANK_COLUMN * font._advance("0")
    parts = taken_apart(char)
    if parts:
        return _plain_form(parts[0], font)
    forms = table("typed")
    at = forms.find(char)
    equals_at = forms.find("=", at)
    if at < 0 or not 0 <= equals_at < forms.find("\n", at):
        return char
    return forms[equals_at + 1 : forms.find("\n", at)].replace("_", " ")


def as_font_has_it(text: str, font: Font) -> str:
    for char in set(text):
        if is_accent(char):
            text = _with_accents_joined(text, font)
            break
    for char in set(text):
        plain = _plain_form(char, font)
        if plain != char:
            text = text.replace(char, plain)
    return text
