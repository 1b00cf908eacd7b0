"""Font files, through adafruit_bitmap_font."""

import io
import sys

from effects_lib.font import Font
from effects_lib.fonts._bitmap import BitmapFont
from effects_lib.formats._files import MOST_TEXT_BYTES, check_glyph, read_bytes, reading, size_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from effects_lib._types import FilePath

_HOST = sys.implementation.name == "cpython"
_PCF_PROPERTIES = 1  # the type of that table
_MOST_PROPERTY_BYTES = 8192


def load_font(path: "FilePath") -> Font:
    """Read a BDF or PCF font. Each glyph is loaded when it is first shown.

    :raises ValueError: If the file is bad, naming it and the cause.
    """
    return reading(path, _load)


def _bitmap(width: int, height: int, colors: int) -> "Any":
    import displayio

    check_glyph(width, height)
    return displayio.Bitmap(width, height, colors)


def _pcf_file(path: str, head: bytes) -> "Any":
    """A board leaves it on the drive, to save RAM."""
    size = size_of(path, MOST_TEXT_BYTES)
    # Tables are listed as type, format, size, offset. The last one's size is often too large.
    last = 8 + 16 * min(head[4] if size > 4 else 1, 16) - 16
    length, offset = (int.from_bytes(head[last + i : last + i + 3], "little") for i in (8, 12))
    if size < last + 16 or offset + min(length, 48) > size:
        raise ValueError("the PCF font is cut short")
    return io.BytesIO(read_bytes(path, size)) if _HOST else open(path, "rb")


def _pcf_properties(source: "Any") -> bytes:
    """The library's own way to read these fails."""
    table = source.tables.get(_PCF_PROPERTIES)
    if not table:
        return b""
    source.file.seek(table.offset)
    return bytes(source.file.read(min(table.size, _MOST_PROPERTY_BYTES)))


def _charset(properties: bytes) -> str:
    """Such as "KOI8-R", or nothing if the glyphs have their numbers from Unicode.

    :param properties: Names and their values, with a zero byte after each, as a PCF has them.
    """
    name = ""
    for key in (b"CHARSET_REGISTRY\0", b"CHARSET_ENCODING\0"):
        value = (properties + key).split(key)[1].split(b"\0")[0].strip(b'"')
        if value and max(value) < 128:
            name += "-" + str(value, "ascii").upper()
    return "" if name == "-ISO8859-1" or "10646" in name else name[1:]


def _load(path: str) -> Font:
    with open(path, "rb") as file:
        head = file.read(8 + 16 * 16)
    if head.startswith(b"\x01fcp"):
        from adafruit_bitmap_font.pcf import PCF as Reader

        file, ink = _pcf_file(path, head), None
    else:
        from adafruit_bitmap_font.bdf import BDF as Reader

        from effects_lib.formats._bdf import bdf_file

        file, survey = bdf_file(path, in_place=not _HOST)
        ink = survey.ink
    try:
        source = Reader(file, _bitmap)
        charset = _charset(survey.properties if ink else _pcf_properties(source))
        if charset:
            from effects_lib.formats._code_pages import CodePageFont

            font: Font = CodePageFont(source, path, ink, charset)
        else:
            font = BitmapFont(source, path, ink)
        if _HOST:  # to find a fault now, and not in the middle of a show
            source.load_glyphs(list(range(32, 256)))
        return font
    except (ImportError, MemoryError):
        raise
    except Exception as error:  # the library raises many kinds
        raise ValueError(
            f"the font is damaged, or of a kind that cannot be read ({error})"
        ) from None
