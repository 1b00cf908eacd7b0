"""Fonts for :class:`~effects_lib.effects.text.Text`."""


class Font:
    """A font of your own drawing.

    :param height: In pixels.
    :param glyphs: For each character, rows of ``#`` and ``.`` with spaces between them, like
        ``{"T": "###. .#.. .#.."}``. Include the gap before the next character.
    """

    spacing = 0  # blank columns that end every glyph

    def __init__(self, height: int, glyphs: "dict[str, str] | None" = None) -> None:
        if type(height) is not int or not 1 <= height <= 256:
            raise ValueError(f"a font's height is from 1 to 256 pixels, not {height!r}")
        self.height = height
        self._art = glyphs or {}
        self._glyphs: dict[str, bytes] = {}
        self._box = _columns(["####"] + ["#..#"] * (height - 2) + ["####"], height, 1)

    def glyph(self, char: str) -> bytes:
        """0 or 255 for each pixel, column by column.

        :meta private:
        """
        glyph = self._glyphs.get(char)
        if glyph is None:
            glyph = self.draw_glyph(" " if char in "\t\n\r\xa0" else char)
            if glyph is None:
                return self._box  # not kept, so that strange text cannot fill the memory
            self._glyphs[char] = glyph
        return glyph

    def draw_glyph(self, char: str) -> "bytes | None":
        """As glyph(), but made anew, and None if the font lacks it.

        :meta private:
        """
        return _columns(self._art[char].split(), self.height, 0) if char in self._art else None


def _columns(rows: "list[str]", height: int, gap: int) -> bytes:
    """A glyph from rows of ``#`` and ``.``, with ``gap`` blank columns after it."""
    glyph = bytearray((max([len(row) for row in rows] + [0]) + gap) * height)
    for y, row in enumerate(rows[:height]):
        for x, pixel in enumerate(row):
            glyph[x * height + y] = 255 * (pixel == "#")
    return bytes(glyph)
