"""Drawing text into a field."""

from effects_lib.font import BLANK_COLUMN, Font
from effects_lib.fonts._on_demand import beyond_ascii

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib.field import Field

_DIGITS = "0123456789"


def as_font(font: object) -> Font:
    """One of our fonts as it is, or one from ``adafruit_bitmap_font`` as one of ours."""
    if isinstance(font, Font):
        return font
    from effects_lib.fonts._bitmap import BitmapFont  # few sketches need it

    return BitmapFont(font)


def _is_ascii(text: str) -> bool:
    return not text or ord(max(text)) < 128


def get_ready_for(text: str) -> None:
    """Load now the code and the letters that some text will need, so that no frame waits."""
    set(text)  # a board keeps each character that it meets, and has more room for that now
    if not _is_ascii(text):
        beyond_ascii().load_tables(text)


def _with_steady_clock(text: str, font: Font) -> str:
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


class Lettering:
    """A line of text. Only the part in view is ever drawn, so a long one takes no more memory.

    Curly quotes, dashes, combining accents and the like that the font lacks are drawn plainly.

    :ivar text: What it says.
    :ivar font: Its :class:`~effects_lib.font.Font`.
    :ivar width: Its length in pixels.
    """

    def __init__(self, text: str, font: Font) -> None:
        self.text, self.font = text, font
        if not _is_ascii(text):
            text = beyond_ascii().as_font_has_it(text, font)
        self._drawn = text = _with_steady_clock(text, font)
        self.width = max(0, font._advance(text) - font._spacing)
        # A character at or before the left edge, and the column of the line where it begins.
        self._index = self._left = 0

    def top_in(self, rows: int) -> int:
        """The ``y`` that puts it in the middle of so many rows, with all its ink if that fits."""
        return self.font._top_in(rows, self._drawn)

    def draw(self, mask: "Field", x: int, y: int, was_at: "int | None" = None) -> None:
        """Set a field to 255 in the letters and 0 elsewhere, with the text's top left at x, y.

        :param was_at: The last ``x``, if the field still holds that drawing. Text that has
            moved left then needs only its new columns drawn.
        """
        text, height = self._drawn, self.font.height
        width, levels = mask.width, mask.levels
        if x >= 0:
            self._index = self._left = 0
        while self._index and self._left + x > 0:
            self._index -= 1
            self._left -= self.font._advance(text[self._index])
        first_column = 0
        if was_at is not None and 0 < was_at - x < width:
            first_column = width - (was_at - x)
            _move_left(mask, was_at - x)
        else:
            mask.fill(0)
        first_row, end_row = max(0, -y), min(height, mask.height - y)
        index, left = self._index, self._left + x
        while index < len(text) and left < width:
            glyph = self.font._glyph(text[index])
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
    levels, width = mask._view, mask.width
    levels[:-columns] = levels[columns:]
    for column in range(width - columns, width):
        for cell in range(column, len(levels), width):
            levels[cell] = 0
