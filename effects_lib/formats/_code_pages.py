"""Fonts whose glyphs are numbered by a code page, and not by Unicode. Seldom needed."""

import sys

from effects_lib.fonts._bitmap import BitmapFont

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_ASCII_END = 128


class CodePageFont(BitmapFont):
    """:param charset: Its registry and its encoding, like "KOI8-R"."""

    def __init__(self, font: "Any", name: str, ink: "tuple[int, int] | None", charset: str) -> None:
        super().__init__(font, name, ink)
        self._charset, self._has_advised = charset, False

    def _draw_glyph(self, char: str) -> "bytes | None":
        if ord(char) < _ASCII_END:
            return super()._draw_glyph(char)
        if sys.implementation.name == "cpython":
            from effects_lib.formats._codecs import code_of

            code = code_of(char, self._charset)
        else:
            code = cyrillic_code(char, self._charset)
        glyph = super()._draw_glyph(chr(code)) if code else None
        if glyph is None and ord(char) > 255:  # some fonts are Unicode, whatever they say
            glyph = super()._draw_glyph(char)
        if sys.implementation.name != "cpython" and glyph is None and not self._has_advised:
            self._has_advised = True
            print(f"{self._name}: if it has {char}, run `effects-lib convert` on it to get that")
        return glyph


def cyrillic_code(char: str, charset: str) -> int:
    """A board has no codecs, so it knows only the two usual Cyrillic pages. 0 is for no glyph."""
    # Each runs up to code 255, and a space is a character that is left out.
    if charset.endswith("1251"):
        page = "ЎўЈ¤Ґ¦§Ё©Є«¬ ®Ї°±Ііґµ¶·ё№є»јЅѕї"
        page += "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмнопрстуфхцчшщъыьэюя"
    elif charset.startswith("KOI8"):
        page = "°²·÷   ё               Ё           ©"
        if charset.endswith("U"):
            page = "°²·÷   ёє ії     ґ     ЁЄ ІЇ     Ґ ©"
        page += "юабцдефгхийклмнопярстужвьызшэщчъЮАБЦДЕФГХИЙКЛМНОПЯРСТУЖВЬЫЗШЭЩЧЪ"
    else:
        return ord(char)
    return 256 - len(page) + page.find(char) if char in page else 0
