"""Fonts for :class:`~effects_lib.effects.text.Text`."""

# In every font, this is one blank column. Unicode keeps the code for such inner uses.
BLANK_COLUMN = "\uffff"


class Font:
    """A font of your own drawing.

    :param height: In pixels.
    :param glyphs: For each character, rows of ``#`` and ``.`` with spaces between them, like
        ``{"T": "###. .#.. .#.."}``. Include the gap before the next character.
    :param overhang: How many of the top rows and of the bottom rows lie outside the line, as tall
        accents and long tails may. Text is centred without them.
    """

    _spacing = 0  # blank columns that end every glyph
    _has_even_digits = False  # whether they are known to be all one width

    def __init__(
        self,
        height: int,
        glyphs: "dict[str, str] | None" = None,
        *,
        overhang: "tuple[int, int]" = (0, 0),
    ) -> None:
        if type(height) is not int or not 1 <= height <= 256:
            raise ValueError(f"a font's height is from 1 to 256 pixels, not {height!r}")
        above, below = overhang
        line = height - above - below
        if type(line) is not int or min(above, below) < 0 or line < 1:
            raise ValueError(f"overhang must leave some of the {height} rows, not {overhang!r}")
        self.height, self.overhang = height, overhang
        self._art = glyphs or {}
        self._glyphs = {BLANK_COLUMN: bytes(height)}
        box = ["####"] + ["#..#"] * (line - 2) + ["####"]
        self._box = _columns([""] * above + box[:line], height, 1)

    def _top_in(self, rows: int, text: str) -> int:
        """Where the glyphs' top row goes in a frame that is so many rows high.

        The line is centred, and then moved if that brings more of the text's ink into view.
        """
        height, (above, below) = self.height, self.overhang
        top = (rows - (height - above - below) + 1) // 2 - above
        if 0 <= top <= rows - height:
            return top
        first, last = height, -1  # the rows with ink
        for char in set(text):
            glyph = self._glyph(char)
            for i in range(len(glyph)):
                if glyph[i]:
                    first, last = min(first, i % height), max(last, i % height)
        if last < 0:
            return top
        # Between these, the ink is all in view or, if it is too tall for that, fills the frame.
        low, high = sorted((-first, rows - 1 - last))
        return min(max(top, low), high)

    def _glyph(self, char: str) -> bytes:
        """0 or 255 for each pixel, column by column."""
        glyph = self._glyphs.get(char)
        if glyph is None:
            glyph = self._draw_glyph(" " if char in "\t\n\r\xa0" else char)
            if glyph is None:
                return self._box  # not kept, so that strange text cannot fill the memory
            self._glyphs[char] = glyph
        return glyph

    def _has(self, char: str) -> bool:
        """Whether it draws the character as anything but a box."""
        return self._glyph(char) is not self._box

    def _advance(self, text: str) -> int:
        """The columns of one character or of many, with the gap after each."""
        pixels = 0
        for char in text:
            pixels += len(self._glyph(char))
        return pixels // self.height

    def _draw_glyph(self, char: str) -> "bytes | None":
        """As glyph(), but made anew, and None if the font lacks it."""
        return _columns(self._art[char].split(), self.height, 0) if char in self._art else None


def _columns(rows: "list[str]", height: int, gap: int) -> bytes:
    """A glyph from rows of ``#`` and ``.``, with ``gap`` blank columns after it."""
    width = 0
    for row in rows:
        width = max(width, len(row))
    glyph = bytearray((width + gap) * height)
    for y, row in enumerate(rows[:height]):
        for x, pixel in enumerate(row):
            glyph[x * height + y] = 255 * (pixel == "#")
    return bytes(glyph)
