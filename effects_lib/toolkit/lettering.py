"""Drawing text into a field."""

from effects_lib.font import Font

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib.field import Field


def as_font(font: object) -> Font:
    """One of our fonts as it is, or one from ``adafruit_bitmap_font`` as one of ours."""
    if isinstance(font, Font):
        return font
    from effects_lib.fonts._bitmap import BitmapFont  # few sketches need it

    return BitmapFont(font)


class Lettering:
    """A line of text. Only the part in view is ever drawn, so a long one takes no more memory.

    :ivar text: What it says.
    :ivar font: Its :class:`~effects_lib.font.Font`.
    :ivar width: Its length in pixels.
    """

    def __init__(self, text: str, font: Font) -> None:
        self.text, self.font = text, font
        self.width = max(0, sum(self._advance(char) for char in text) - font.spacing)
        # A character at or before the left edge, and the column of the line where it begins.
        self._index = self._left = 0

    def _advance(self, char: str) -> int:
        return len(self.font.glyph(char)) // self.font.height

    def draw(self, mask: "Field", x: int, y: int, was_at: "int | None" = None) -> None:
        """Set a field to 255 in the letters and 0 elsewhere, with the text's top left at x, y.

        :param was_at: The last ``x``, if the field still holds that drawing. Text that has
            moved left then needs only its new columns drawn.
        """
        text, height = self.text, self.font.height
        width, levels = mask.width, mask.levels
        if x >= 0:
            self._index = self._left = 0
        while self._index and self._left + x > 0:
            self._index -= 1
            self._left -= self._advance(text[self._index])
        first_column = 0
        if was_at is not None and 0 < was_at - x < width:
            first_column = width - (was_at - x)
            _move_left(mask, was_at - x)
        else:
            mask.fill(0)
        first_row, end_row = max(0, -y), min(height, mask.height - y)
        index, left = self._index, self._left + x
        while index < len(text) and left < width:
            glyph = self.font.glyph(text[index])
            advance = len(glyph) // height
            for column in range(max(0, first_column - left), min(advance, width - left)):
                cell = (y + first_row) * width + left + column
                for i in range(column * height + first_row, column * height + end_row):
                    levels[cell] = glyph[i]
                    cell += width
            index, left = index + 1, left + advance
            if left <= 0:
                self._index, self._left = index, left - x


def _move_left(mask: "Field", columns: int) -> None:
    """Leaving blank columns on the right."""
    levels, width = mask.view, mask.width
    levels[:-columns] = levels[columns:]
    for column in range(width - columns, width):
        for cell in range(column, len(levels), width):
            levels[cell] = 0
