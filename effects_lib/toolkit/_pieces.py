"""A message in pieces: words, words with a colour, and sprites. Loaded when first used."""

from effects_lib._color.packed import pack
from effects_lib.font import BLANK_COLUMN
from effects_lib.fonts._on_demand import beyond_ascii
from effects_lib.frame import Frame
from effects_lib.ops._back_end import moves
from effects_lib.ops._pictures import kept, opaque_alpha
from effects_lib.ops.fade import shade
from effects_lib.toolkit._letters import get_ready_for, is_ascii, with_steady_clock

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value
    from effects_lib.field import Field
    from effects_lib.font import Font
    from effects_lib.sprite import Sprite

_SPRITE_MARK = "?"  # holds a sprite's place among the letters, until they have been spaced


def _is_sprite(piece: object) -> bool:
    return hasattr(piece, "delays_ms")  # so that colours alone do not load the code of Sprite


def _is_pair(piece: object) -> bool:
    return isinstance(piece, tuple) and len(piece) == 2


def _checked_piece(piece: "Value") -> "Value":
    """A sprite, a string, or a string and its 0xRRGGBB."""
    if _is_sprite(piece):
        return piece
    words, color = piece if _is_pair(piece) else (piece, None)
    if not isinstance(words, (str, int, float)) and not hasattr(words, "__float__"):
        raise TypeError(
            'a piece of text must be a string, a number, a sprite or a pair like ("hot", "red"), '
            + f"not {piece!r}"
        )
    words = words if isinstance(words, str) else str(words)
    get_ready_for(words)
    return words if color is None else (words, pack(color))


def _checked_message(value: "Value") -> "Value":
    """A tuple of pieces, or a string if none has a colour or is a sprite.

    So what this gives is never taken for one pair, such as ``("hot", "red")``, when it comes back.
    """
    if _is_pair(value) and not (_is_pair(value[0]) or _is_pair(value[1])):
        if not (_is_sprite(value[0]) or _is_sprite(value[1])):
            value = [value]
    pieces, is_plain = [], True
    for piece in value:
        pieces.append(_checked_piece(piece))
        is_plain = is_plain and isinstance(pieces[-1], str)
    return "".join(pieces) if is_plain else tuple(pieces)


def _letters_of(piece: "Value", font: "Font") -> str:
    if _is_sprite(piece):
        return _SPRITE_MARK
    words = piece if isinstance(piece, str) else piece[0]
    return words if is_ascii(words) else beyond_ascii().as_font_has_it(words, font)


def _frame_for(mask: "Field") -> Frame:
    return Frame(mask.width, mask.height)


def _picture_at(sprite: "Sprite", ms: int) -> Frame:
    ms, number = ms % sum(sprite.delays_ms), 0
    while ms >= sprite.delays_ms[number]:
        ms -= sprite.delays_ms[number]
        number += 1
    return sprite.frames[number]


class Pieces:
    """What a Lettering adds to its plain letters. Those leave blank columns for each sprite."""

    def __init__(self) -> None:
        # For each coloured piece: its first column, the one after its last, and its colour.
        self._colored: list[tuple[int, int, int]] = []
        # For each sprite: its first column, its top as from the font's, and itself.
        self._sprites: list[tuple[int, int, Sprite]] = []

    @staticmethod
    def checked(owner: "Value", value: object) -> "Value":
        """What to keep. A function is asked in every frame, so the same again is not checked."""
        given = repr(value)  # and not the list itself, which may be changed in place
        if given != getattr(owner, "_last_list", None):
            owner._last_message = _checked_message(value)
            owner._last_list = given
        return owner._last_message

    def lay_out(self, pieces: "Value", font: "Font") -> str:
        """Find where each piece goes, and give the letters."""
        letters = []
        for piece in pieces:  # a comprehension takes more of the stack
            letters.append(_letters_of(piece, font))
        # All at once, since a clock's colon may be a piece of its own. This changes only blanks.
        spaced = with_steady_clock("".join(letters), font)
        above, below = font.overhang
        drawn, at, column = "", 0, 0
        for piece, own_letters in zip(pieces, letters):
            start, first_column = at, column
            for char in own_letters:
                if char != " ":
                    at = spaced.find(char, at) + 1
            part = spaced[start:at]
            if _is_sprite(piece):
                part = part[:-1] + BLANK_COLUMN * (piece.width + 1)
            drawn, column = drawn + part, column + font._advance(part)
            if _is_sprite(piece):
                top = (font.height + above - below - piece.height) // 2
                self._sprites.append((column - piece.width - 1, top, piece))
            elif isinstance(piece, tuple):
                self._colored.append((first_column, column, piece[1]))
        return drawn + spaced[at:]

    def paint(self, frame: Frame, mask: "Field", x: int, y: int, ms: int) -> None:
        width, height = frame.width, frame.height
        for span in self._colored:
            left, right = max(x + span[0], 0), min(x + span[1], width)
            if left < right:
                ink = kept(mask, "ink", _frame_for)
                ink.fill(span[2])
                moves.copy_block(frame, ink, 0, 0, range(left, right), range(height))
        shade(frame, mask)
        for place in self._sprites:
            left, picture = x + place[0], _picture_at(place[2], ms)
            if -picture.width < left < width:
                # All of it is in view or, if it is too tall for that, it fills the frame.
                spare = height - picture.height
                top = min(max(y + place[1], min(spare, 0)), max(spare, 0))
                columns = range(max(left, 0), min(left + picture.width, width))
                rows = range(max(top, 0), min(top + picture.height, height))
                alpha = picture.alpha or kept(picture, "opaque", opaque_alpha)
                moves.copy_block(frame, picture, left, top, columns, rows)
                moves.copy_block(mask, alpha, left, top, columns, rows)
