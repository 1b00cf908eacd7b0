"""Drawing text into a field."""

from effects_lib._effect.settings import Setting
from effects_lib.font import Font
from effects_lib.fonts._on_demand import beyond_ascii
from effects_lib.ops.fade import shade
from effects_lib.toolkit._letters import get_ready_for as get_ready_for
from effects_lib.toolkit._letters import is_ascii, with_steady_clock

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from effects_lib._types import Value
    from effects_lib.field import Field
    from effects_lib.frame import Frame
    from effects_lib.toolkit._pieces import Pieces

_loaded: "list[type[Pieces]]" = []


def as_font(font: object) -> Font:
    """One of our fonts as it is, or one from ``adafruit_bitmap_font`` as one of ours."""
    if isinstance(font, Font):
        return font
    from effects_lib.fonts._bitmap import BitmapFont  # few sketches need it

    return BitmapFont(font)


def _pieces_class() -> "type[Pieces]":
    if not _loaded:
        from effects_lib.toolkit._pieces import Pieces  # few sketches need it

        _loaded.append(Pieces)
    return _loaded[0]


class TextSetting(Setting):
    """Declares a setting named ``text``, which takes all that a ``Text`` can show.

    It keeps a string or a tuple of pieces, which is what a :class:`Lettering` takes.

    :param on_new_text: A function that is given the effect when other text is assigned. It is not
        called for the text that a followed function gives.
    """

    def __init__(self, on_new_text: "Callable[[Value], None]") -> None:
        super().__init__("text", "")
        self._on_new_text = on_new_text

    def __set__(self, owner: "Value", value: object) -> None:
        before = owner.text
        super().__set__(owner, value)
        if owner.text != before:
            self._on_new_text(owner)

    def _store(self, owner: "Value", value: object) -> None:
        if isinstance(value, (list, tuple)):
            value = _pieces_class().checked(owner, value)
        elif not isinstance(value, str):
            if not isinstance(value, (int, float)) and not hasattr(value, "__float__"):
                raise TypeError(
                    f"text must be a string, a number or a list of words and sprites, not {value!r}"
                )
            value = str(value)
        if value != owner.text:  # a function may give the same list for every frame
            super()._store(owner, value)

    def _checked(self, value: "Value") -> "Value":
        if isinstance(value, str):
            get_ready_for(value)
        return value


class Lettering:
    """A line of text. Only the part in view is ever drawn, so a long one takes no more memory.

    Curly quotes, dashes, combining accents and the like that the font lacks are drawn plainly.

    :ivar text: What it says: a string, or the pieces that a :class:`TextSetting` keeps.
    :ivar font: Its :class:`~effects_lib.font.Font`.
    :ivar width: Its length in pixels.
    """

    _pieces: "Pieces | None" = None

    def __init__(self, text: "Value", font: Font) -> None:
        self.text, self.font = text, font
        if isinstance(text, tuple):
            self._pieces = _pieces_class()()
            text = self._pieces.lay_out(text, font)
        else:
            if not is_ascii(text):
                text = beyond_ascii().as_font_has_it(text, font)
            text = with_steady_clock(text, font)
        self._drawn: str = text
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

    def paint(self, frame: "Frame", mask: "Field", x: int, y: int, ms: int) -> None:
        """Colour the words that have a colour, make all but the letters black, and add the sprites.

        :param frame: It is full of the colours for the other words.
        :param mask: As :meth:`draw` left it, for the same x and y. The sprites are added to it.
        :param ms: How long the sprites have played.
        """
        if self._pieces:
            self._pieces.paint(frame, mask, x, y, ms)
        else:
            shade(frame, mask)


def _move_left(mask: "Field", columns: int) -> None:
    """Leaving blank columns on the right."""
    levels, width = mask._view, mask.width
    levels[:-columns] = levels[columns:]
    for column in range(width - columns, width):
        for cell in range(column, len(levels), width):
            levels[cell] = 0
