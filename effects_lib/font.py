"""Fonts for :class:`~effects_lib.effects.text.Text`."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Font:
    """A font of your own drawing.

    :param height: In pixels.
    :param glyphs: For each character, rows of ``#`` and ``.`` with spaces between them, like
        ``{"T": "###. .#.. .#.."}``. Include the gap before the next character.
    """

    _spacing = 0  # blank columns that end every glyph

    def __init__(self, height: int, glyphs: "dict[str, str] | None" = None) -> None:
        if type(height) is not int or not 1 <= height <= 256:
            raise ValueError(f"a font's height is from 1 to 256 pixels, not {height!r}")
        self.height = height
        self._art = glyphs or {}
        self._glyphs: dict[str, bytes] = {}
        self._box = _columns(["####"] + ["#..#"] * (height - 2) + ["####"], height, 1)

    def _glyph(self, char: str) -> bytes:
        """0 or 255 for each pixel, column by column."""
        glyph = self._glyphs.get(char)
        if glyph is None:
            glyph = self._draw(" " if char in "\t\n\r\xa0" else char)
            if glyph is None:
                return self._box  # not kept, so that strange text cannot fill the memory
            self._glyphs[char] = glyph
        return glyph

    def _draw(self, char: str) -> "bytes | None":
        return _columns(self._art[char].split(), self.height, 0) if char in self._art else None


def _columns(rows: "list[str]", height: int, gap: int) -> bytes:
    """A glyph from rows of ``#`` and ``.``, with ``gap`` blank columns after it."""
    glyph = bytearray((max([len(row) for row in rows] + [0]) + gap) * height)
    for y, row in enumerate(rows[:height]):
        for x, pixel in enumerate(row):
            glyph[x * height + y] = 255 * (pixel == "#")
    return bytes(glyph)


# Each accent, and then its letters, each followed by its plain letter.
_ACCENTED = (
    "` àaèeìiòoùuÀAÈEÌIÒOÙU",
    "' áaéeíióoúuýyÁAÉEÍIÓOÚUÝY",
    "^ âaêeîiôoûuÂAÊEÎIÔOÛU",
    ": äaëeïiöoüuÿyÄAËEÏIÖOÜUŸY",
    "~ ãañnõoÃAÑNÕO",
    "o åaÅA",
)


class _DrawnFont(Font):
    """A sheet has a line for each glyph: its name, then its rows from the top.

    An accented letter is the glyph ``mark`` + accent above the glyph ``short`` + letter.
    """

    _spacing = 1

    def __init__(self, height: int, sheet: str, capitals: bool = False) -> None:
        super().__init__(height)
        self._sheet, self._capitals = sheet, capitals

    def _rows(self, name: str) -> "Any":
        at = self._sheet.find(f"\n{name} ")
        return at >= 0 and self._sheet[at : self._sheet.find("\n", at + 1)].split()[1:]

    def _draw(self, char: str) -> "bytes | None":
        if self._capitals and "a" <= char <= "z":
            char = char.upper()
        rows = self._rows("space" if char == " " else char)
        for group in () if rows else _ACCENTED:
            letters = list(group[2:])
            if char in letters[::2]:
                plain = letters[letters.index(char) + 1]
                plain = plain.upper() if self._capitals else plain
                body = self._rows("short" + plain) or self._rows(plain)[2:]
                mark = self._rows("mark" + group[0])
                pad = "." * ((len(body[0]) - len(mark[0])) // 2)
                rows = [pad + row for row in mark] + body
        return _columns(rows, self.height, 1) if rows else None
