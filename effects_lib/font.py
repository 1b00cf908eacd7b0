"""Fonts for :class:`~effects_lib.effects.text.Text`."""

from effects_lib.frame import _errors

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
            raise _errors().font_height(height)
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


def _rows(sheet: str, name: str) -> "Any":
    """A glyph's rows, or False. A sheet has a line for each, packed because it stays in RAM.

    After the name come the width and then a base-32 digit for each row, from the top:
    ``T 3722`` is ``###``, ``.#.``, ``.#.``.
    """
    at = sheet.find(f"\n{name} ")
    if at < 0:
        return False
    code = sheet[at + 1 : sheet.find("\n", at + 1)].split()[1]
    places = range(int(code[0]) - 1, -1, -1)
    return ["".join(".#"[int(row, 32) >> place & 1] for place in places) for row in code[1:]]


class _DrawnFont(Font):
    _spacing = 1

    def __init__(self, height: int, sheet: str) -> None:
        super().__init__(height)
        self._sheet = sheet

    def _draw(self, char: str) -> "bytes | None":
        if ord(char) > 127:
            from effects_lib.fonts._western import western

            rows = western(char, self._sheet, self.height)
        else:  # a sheet with no small letters shows capitals
            name = "space" if char == " " else char
            rows = _rows(self._sheet, name) or _rows(self._sheet, char.upper())
        return _columns(rows, self.height, 1) if rows else None
