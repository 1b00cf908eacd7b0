"""The built-in fonts' glyphs beyond ASCII. Seldom needed."""

from effects_lib.fonts._sheet import rows_of
from effects_lib.fonts._tables import table
from effects_lib.fonts._unicode import as_font_has_it, is_accent, taken_apart

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib.font import Font


class BeyondAscii:
    """What the fonts and the lettering use of this, in one object that they can keep."""

    def load_tables(self, text: str) -> None:
        _load_tables(text)

    def as_font_has_it(self, text: str, font: "Font") -> str:
        return as_font_has_it(text, font)

    def rows(self, char: str, ascii_sheet: str, height: int) -> "tuple[int, list[int]] | None":
        return _rows(char, ascii_sheet, height)


def _load_tables(text: str) -> None:
    """Those that either built-in font will want."""
    for char in set(text):
        if is_accent(char):
            for name in ("accents", "rare accents", "latin 8", "latin 5"):
                table(name)
        elif ord(char) > 127:
            _sheet_for(char, 5)
            if not rows_of(_sheet_for(char, 8), char):
                parts = taken_apart(char)
                if parts:
                    _load_tables(parts[0])
                else:
                    table("typed")


def _sheet_for(char: str, height: int) -> str:
    code = ord(char)
    # Then come Unicode's arrows, its symbols, and the emoji.
    if char in "©±²³µμ¼½¾" or 0x2190 <= code < 0x2200 or 0x2600 <= code < 0x2C00 or code > 0xFFFF:
        return table(f"signs {height}")
    if 0x400 <= code <= 0x491 and height == 8:
        return table("cyrillic")
    if code > 0x21B and code != ord("€"):
        return ""
    return table(f"latin {height}")


def _rows(char: str, ascii_sheet: str, height: int) -> "tuple[int, list[int]] | None":
    """A glyph's width and rows. Most accented letters are put together from two parts."""
    sheet = _sheet_for(char, height)
    whole = rows_of(sheet, char)
    parts = taken_apart(char) if sheet and not whole else None
    if not parts:
        return whole
    letter, accent = parts[0] if height == 8 else parts[0].upper(), parts[1]
    whole = rows_of(sheet, f"{letter}+{accent}")
    return whole or _put_together(letter, accent, sheet, ascii_sheet, height)


def _put_together(
    letter: str, accent_name: str, sheet: str, ascii_sheet: str, height: int
) -> "tuple[int, list[int]] | None":
    plain, accent = rows_of(ascii_sheet, letter), rows_of(sheet, accent_name)
    if not plain or not accent:
        return None
    if accent_name in ("cedilla", "comma", "ogonek"):  # these go under the letter
        width, body = rows_of(sheet, "raised" + letter) or plain
        if len(body) == height:
            return None  # the bottom row is not free
        # An ogonek hangs from the right of its letter, and the others from the middle.
        shift = 0 if accent_name == "ogonek" else max(0, width - accent[0]) // 2
        return width, body + [accent[1][0] << shift]
    short = rows_of(sheet, "short" + letter)
    if not short and any(plain[1][:2]):
        return None  # the top rows are not free
    width, body = short or (plain[0], plain[1][2:])
    wide = max(width, accent[0])
    accent_shift, body_shift = (wide - accent[0] + 1) // 2, (wide - width + 1) // 2
    return wide, [row << accent_shift for row in accent[1]] + [row << body_shift for row in body]
