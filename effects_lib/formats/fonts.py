"""Font files, through adafruit_bitmap_font."""

import io
import sys

from effects_lib.font import Font
from effects_lib.fonts._bitmap import BitmapFont
from effects_lib.formats._files import MOST_TEXT_BYTES, read_bytes, reading, size_of
from effects_lib.formats._text import read_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from effects_lib._types import FilePath

_HOST = sys.implementation.name == "cpython"
_MOST_PIXELS = 256  # each way, in a glyph


def load_font(path: "FilePath") -> Font:
    """Read a BDF or PCF font. Each glyph is loaded when it is first shown.

    :raises ValueError: If the file is bad, naming it and the cause.
    """
    return reading(path, _load)


def _bitmap(width: int, height: int, colors: int) -> "Any":
    import displayio

    if not 0 <= width <= _MOST_PIXELS or not 0 <= height <= _MOST_PIXELS:
        raise ValueError(f"a glyph is {width}x{height}, and the limit is {_MOST_PIXELS} each way")
    return displayio.Bitmap(width, height, colors)


def _source(path: str) -> "tuple[Any, bool]":
    """A file to read from, and whether it is PCF. A board leaves it on the drive, to save RAM."""
    size = size_of(path, MOST_TEXT_BYTES)
    with open(path, "rb") as file:
        head = file.read(8 + 16 * 16)
        file.seek(max(size - 200, 0))
        tail = file.read(200)
    pcf = head.startswith(b"\x01fcp")
    if pcf:
        # Tables are listed as type, format, size, offset. The last one's size is often too large.
        last = 8 + 16 * min(head[4:5][0] if size > 4 else 1, 16) - 16
        length, offset = (int.from_bytes(head[last + i : last + i + 3], "little") for i in (8, 12))
        if size < last + 16 or offset + min(length, 48) > size:
            raise ValueError("the PCF font is cut short")
        return io.BytesIO(read_bytes(path, size)) if _HOST else open(path, "rb"), True
    if not _HOST and head.startswith(b"STARTFONT") and b"ENDFONT" in tail:
        return open(path, "rb"), False
    lines = [line.strip() for line in read_text(path).upper().split(b"\n")]
    lines = [line for line in lines if line and not line.startswith(b"COMMENT")]
    if not lines or not lines[0].startswith(b"STARTFONT"):
        raise ValueError("it is not a BDF or PCF font")
    if b"ENDFONT" not in lines:
        raise ValueError("the BDF font is cut short: it has no ENDFONT")
    return io.BytesIO(b"\n".join([b"STARTFONT 2.1"] + lines[1:])), False


def _load(path: str) -> Font:
    file, pcf = _source(path)
    try:
        if pcf:
            from adafruit_bitmap_font.pcf import PCF

            source = PCF(file, _bitmap)
        else:
            from adafruit_bitmap_font.bdf import BDF

            source = BDF(file, _bitmap)
        font = BitmapFont(source, path)
        if _HOST:  # to find a fault now, and not in the middle of a show
            source.load_glyphs(list(range(32, 256)))
        return font
    except (ImportError, MemoryError):
        raise
    except Exception as error:  # the library raises many kinds
        raise ValueError(
            f"the font is damaged, or of a kind that cannot be read ({error})"
        ) from None
