"""A window onto a line of text. It keeps its place, and never renders the whole line."""

from effects_lib.field import Field
from effects_lib.font import Font


class Lettering:
    def __init__(self, text: str, font: Font) -> None:
        self._text, self._font = text, font
        self.width = max(0, sum(self._advance(char) for char in text) - font._spacing)
        self._index = self._left = 0  # a character, and the column where it begins

    def _advance(self, char: str) -> int:
        return len(self._font._glyph(char)) // self._font.height

    def draw(self, mask: Field, x: int, y: int) -> None:
        """Draw with the text's top left at ``x, y``."""
        text, height = self._text, self._font.height
        width, levels = mask.width, mask._data
        if x >= 0:
            self._index = self._left = 0
        while self._index and self._left + x > 0:
            self._index -= 1
            self._left -= self._advance(text[self._index])
        mask.fill(0)
        first_row, end_row = max(0, -y), min(height, mask.height - y)
        index, left = self._index, self._left + x
        while index < len(text) and left < width:
            glyph = self._font._glyph(text[index])
            advance = len(glyph) // height
            for column in range(max(0, -left), min(advance, width - left)):
                cell = (y + first_row) * width + left + column
                for i in range(column * height + first_row, column * height + end_row):
                    levels[cell] = glyph[i]
                    cell += width
            index, left = index + 1, left + advance
            if left <= 0:
                self._index, self._left = index, left - x
