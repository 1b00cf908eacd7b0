"""What all readers share: the limits, and errors that name the file."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeVar

    from effects_lib._types import FilePath

    Read = TypeVar("Read")

MOST_TEXT_BYTES = 8 << 20
MOST_IMAGE_BYTES = 256 << 20
MOST_PIXELS = 50000000
MOST_FRAMES = 2000
MOST_GLYPH_SIDE = 256

_SIGNS = (
    (b"\x89PNG", "a PNG image"),
    (b"GIF87a", "a GIF image"),
    (b"GIF89a", "a GIF image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"\x01fcp", "a PCF font"),
    (b"PK\x03\x04", "a zip or a workbook (save it as CSV)"),
    (b"PSEQ", "a recorded show (play it with Clip)"),
    (b"%PDF", "a PDF"),
    (b"\x1f\x8b", "compressed with gzip (unpack it first)"),
    (b"\0\1\0\0\0", "a TrueType font (convert it to BDF, with otf2bdf for one)"),
    (b"OTTO\0", "an OpenType font (convert it to BDF, with otf2bdf for one)"),
)


def reading(path: "FilePath", reader: "Callable[[str], Read]") -> "Read":
    try:
        return reader(str(path))
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None
    except MemoryError:
        raise MemoryError(
            f"{path}: there is no room to read it: use `effects-lib convert`"
        ) from None


def size_of(path: str, most: int) -> int:
    with open(path, "rb") as file:
        size = file.seek(0, 2)
    if size > most:
        raise ValueError(f"it has {size} bytes, and the limit is {most} ({most >> 20} MB)")
    return size


def read_bytes(path: str, most: int) -> bytes:
    size = size_of(path, most)
    with open(path, "rb") as file:
        data = file.read(size)
    if not data:
        raise ValueError("it is empty")
    return data


def binary_kind(head: bytes) -> "str | None":
    for sign, kind in _SIGNS:
        if head.startswith(sign):
            return kind
    if head.startswith(b"BM") and head[6:10] == bytes(4):
        return "a BMP image"
    return "a WebP image" if head.startswith(b"RIFF") and head[8:12] == b"WEBP" else None


def check_picture(width: int, height: int, frames: int, most_in_all: int) -> None:
    if width < 1 or height < 1 or width > MOST_PIXELS // height:
        raise ValueError(
            f"it is {width}x{height}, and the limit is {MOST_PIXELS // 1000000} megapixels"
        )
    if frames > MOST_FRAMES:
        raise ValueError(f"it has more than {MOST_FRAMES} frames, which is the limit")
    if width * height > most_in_all // frames:
        raise ValueError(
            f"its {frames} frames of {width}x{height} are past the limit of "
            + f"{most_in_all // 1000000} megapixels in all: make it smaller"
        )


def check_glyph(width: int, height: int) -> None:
    if not 0 <= width <= MOST_GLYPH_SIDE or not 0 <= height <= MOST_GLYPH_SIDE:
        raise ValueError(
            f"a glyph is {width}x{height}, and the limit is {MOST_GLYPH_SIDE} each way"
        )


def shown(value: object) -> str:
    """A piece of a file, short enough for a message."""
    text = repr(value)
    return text if len(text) < 40 else text[:36] + "..."
