"""A BDF file, checked, measured and put in the strict form that adafruit_bitmap_font needs."""

import io

from effects_lib.formats._files import MOST_TEXT_BYTES, check_glyph, shown, size_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

_FIRST_LINE = b"STARTFONT 2.1"
_HEX = b"0123456789ABCDEFabcdef"
# The lines that the library needs, with the count of numbers in each.
_NUMBERS = {
    b"FONTBOUNDINGBOX": 4,
    b"FONT_ASCENT": 1,
    b"FONT_DESCENT": 1,
    b"ENCODING": 1,
    b"DWIDTH": 2,
    b"BBX": 4,
}
_BOX_WITHIN = 12  # the library looks for FONTBOUNDINGBOX in so many lines, comments aside


class _Survey:
    """One pass over the lines.

    :ivar ink: How far the glyphs reach above and below the baseline.
    :ivar is_strict: Whether the library can read the lines just as they are.
    :ivar properties: Those that name its character set, with a zero byte after each word.
    """

    def __init__(self) -> None:
        self.ink, self.is_strict = (0, 0), True
        self.properties = b""

    def strict_lines(self, lines: "Iterable[bytes]") -> "Iterator[bytes]":
        glyph: dict[bytes, list[int]] | None = None  # the numbers of the glyph that is open
        rows_left = None  # of its bitmap, once that has begun
        glyph_count = early_lines = row_length = 0
        has_box = False
        for number, line in enumerate(lines, 1):
            if rows_left:  # most lines are good rows, so a board takes those by a short way
                row = line.rstrip()
                if len(row) == row_length and not row.strip(_HEX):
                    rows_left -= 1
                    yield row
                    continue
            words = line.upper().split()
            key = words[0] if words else b""
            early_lines += not line.startswith(b"COMMENT ")
            if key == b"ENDFONT":
                break
            if key == b"STARTCHAR" and glyph is None:
                glyph, rows_left, strict = {}, None, key
            elif key in _NUMBERS:
                values = _numbers(words, number)
                strict = b" ".join(words[: len(values) + 1]).replace(b'"', b"")
                if glyph is not None:
                    glyph[key] = values
                elif key == b"FONTBOUNDINGBOX":
                    has_box = early_lines <= _BOX_WITHIN
            elif glyph is None or key in (b"", b"COMMENT"):
                if key.startswith(b"CHARSET_"):
                    self.properties += b"\0".join(words + [b""])
                if (glyph is not None and not key) or not _is_utf8(line):
                    self.is_strict = False
                continue
            elif key == b"BITMAP":
                rows_left, strict = self._measure(glyph, number), key
                row_length = 2 * max((glyph[b"BBX"][0] + 7) // 8, 1)  # two digits to 8 pixels
                if b"DWIDTH" not in glyph:
                    self.is_strict = False
                    yield f"DWIDTH {glyph[b'BBX'][0] + 1} 0".encode()
            elif key == b"ENDCHAR":
                if rows_left is None and self._measure(glyph, number):
                    raise ValueError(f"the glyph that ends at line {number} has no BITMAP line")
                glyph, rows_left, strict = None, None, key
                glyph_count += 1
            elif key == b"STARTCHAR":
                raise ValueError(f"line {number} starts a glyph before the last one's ENDCHAR")
            elif not rows_left:
                self.is_strict = self.is_strict and key == b"SWIDTH"
                continue
            else:
                rows_left, strict = rows_left - 1, _row(key, row_length, number)
            has_same_words = key == b"STARTCHAR" or strict.split() == words
            if not has_same_words or not line.startswith(key):
                self.is_strict = False
            yield strict
        if glyph is not None or not glyph_count:
            raise ValueError("it is cut short: it does not end with a whole glyph")
        self.is_strict = self.is_strict and has_box

    def _measure(self, glyph: "dict[bytes, list[int]]", number: int) -> int:
        """Note a glyph's reach, and give its count of rows."""
        if b"BBX" not in glyph or b"ENCODING" not in glyph:
            raise ValueError(f"the glyph at line {number} needs an ENCODING and a BBX line")
        width, height, _, bottom = glyph[b"BBX"]
        check_glyph(width, height)
        if width and height and glyph[b"ENCODING"][0] >= 0:
            self.ink = (max(self.ink[0], bottom + height), max(self.ink[1], -bottom))
        return height


def _is_utf8(line: bytes) -> bool:
    try:
        str(line, "utf-8")
    except UnicodeError:
        return False
    return True


def _numbers(words: "list[bytes]", number: int) -> "list[int]":
    count = _NUMBERS[words[0]]
    try:
        return [int(words[1 + i].strip(b'"')) for i in range(count)]
    except (ValueError, IndexError):
        raise ValueError(
            f"line {number} is cut short or damaged: {str(words[0], 'ascii')} needs {count} numbers"
        ) from None


def _row(digits: bytes, length: int, number: int) -> bytes:
    """Pixels start at the left, however many bytes a row is padded to."""
    if digits.strip(_HEX):
        raise ValueError(f"line {number} has {shown(digits)[1:]}, not a row of hex digits")
    return (digits + b"0" * length)[:length]


def bdf_file(path: str, in_place: bool) -> "tuple[Any, _Survey]":
    """A file for the library to read, and what was learnt of it.

    :param in_place: Leave it on the drive if it needs no change, which saves a board's RAM.
    """
    size_of(path, MOST_TEXT_BYTES)
    survey = _Survey()
    if in_place:
        with open(path, "rb") as file:
            if file.readline(20).strip() == _FIRST_LINE:
                file.seek(0)
                for _ in survey.strict_lines(file):
                    pass
                if survey.is_strict:
                    return open(path, "rb"), survey
    from effects_lib.formats import _kinds as kinds
    from effects_lib.formats._text import TextFile

    text = TextFile(path)
    kind = kinds.tell(text)
    if kind != kinds.BDF:
        raise ValueError(f"it is {kind}, not a BDF or PCF font")
    loose = text.with_comments().split(b"\n")
    lines = kinds.read_as(kind, lambda: list(survey.strict_lines(loose)))
    # The glyphs' own sizes are what counts, so a missing box can be made from them.
    if not any(line.startswith(b"FONTBOUNDINGBOX") for line in lines[:8]):
        lines.insert(0, f"FONTBOUNDINGBOX 0 {sum(survey.ink)} 0 {-survey.ink[1]}".encode())
    return io.BytesIO(b"\n".join([_FIRST_LINE] + lines)), survey
