"""Images on a board.

adafruit_imageload decodes the pixels. It ignores a GIF's frames and transparency and a PNG's
partial alpha, so those are taken from the file's blocks, and it is given one frame at a time.
"""

import io

import adafruit_imageload
import displayio

from effects_lib.formats._files import (
    MOST_IMAGE_BYTES,
    MOST_PIXELS,
    binary_kind,
    check_picture,
    read_bytes,
)
from effects_lib.formats._gif import gif_frames, table_size, word
from effects_lib.sprite import Sprite, picture_from_pixels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _bitmap(width: int, height: int, colors: int) -> "Any":
    check_picture(width, height, 1, MOST_PIXELS)
    return displayio.Bitmap(width, height, max(colors, 2))


def _decode(file: "Any") -> "Any":
    try:
        return adafruit_imageload.load(file, bitmap=_bitmap, palette=displayio.Palette)
    except (MemoryError, ValueError, ImportError):
        raise
    except Exception as error:  # it raises many kinds
        raise ValueError(
            f"this board cannot decode it ({error!r}): use `effects-lib convert` on a computer"
        ) from None


def _still(path: str, data: bytes) -> Sprite:
    alphas = b""
    if data.startswith(b"\x89PNG"):
        if b"IEND" not in data:
            raise ValueError("the PNG is cut short")
        at = data.find(b"tRNS", 0, data.find(b"IDAT"))
        if at > 0:
            alphas = data[at + 4 : at + 4 + int.from_bytes(data[at - 4 : at], "big")]
    elif data.startswith(b"BM") and int.from_bytes(data[2:5], "little") > len(data):
        raise ValueError("the BMP is cut short")
    bitmap, palette = _decode(path)
    indexed = isinstance(palette, displayio.Palette)
    pixels = bytearray()
    for y in range(bitmap.height):
        for x in range(bitmap.width):
            value = bitmap[x, y]
            if indexed:
                pixels.extend(palette[value].to_bytes(3, "big"))
                pixels.append(alphas[value] if value < len(alphas) else 255)
            else:  # true colour comes as RGB565
                for level, top in ((value >> 11, 31), (value >> 5 & 63, 63), (value & 31, 31)):
                    pixels.append(level * 255 // top)
    return Sprite.from_bytes(bitmap.width, bitmap.height, pixels)


def _gif(data: bytes) -> Sprite:
    blocks = list(gif_frames(data))
    width, height = word(data, 6), word(data, 8)
    check_picture(width, height, len(blocks) or 1, MOST_PIXELS)
    canvas, frames, delays = bytearray(4 * width * height), [], []
    for control, at, end in blocks:
        left, top, across, down = (word(data, at + i) for i in (1, 3, 5, 7))
        flags, size = data[at + 9], data[at + 5 : at + 9]
        start = at + 10 + table_size(flags)
        colors = data[at + 10 : start] or data[13 : 13 + table_size(data[10])]
        alone = b"GIF89a" + size + b"\x70\0\0,\0\0\0\0" + size + b"\0" + data[start:end] + b";"
        bitmap, _ = _decode(io.BytesIO(alone))
        passes = ((0, 8), (4, 8), (2, 4), (1, 2)) if flags & 64 else ((0, 1),)  # interlaced
        rows = [y for first, step in passes for y in range(first, down, step)]
        clear, disposal = control[3] if control[0] & 1 else -1, control[0] >> 2 & 7
        after = bytearray(canvas) if disposal in (2, 3) else canvas
        # As Pillow does, an opaque frame is cleared to the background colour.
        blank = colors[3 * data[11] : 3 * data[11] + 3] + b"\xff" if clear < 0 else b""
        for row, y in enumerate(rows):
            for x in range(min(across, width - left) if top + y < height else 0):
                i, value = 4 * ((top + y) * width + left + x), bitmap[x, row]
                if value != clear:
                    canvas[i : i + 4] = (colors[3 * value : 3 * value + 3] or bytes(3)) + b"\xff"
                if disposal == 2:
                    after[i : i + 4] = blank if len(blank) == 4 else bytes(4)
        frames.append(picture_from_pixels(width, height, canvas, None))
        delays.append(10 * word(control, 1) or 100)
        canvas = after
    if not frames:
        raise ValueError("the GIF has no frames")
    return Sprite(frames, delays)


def load(path: str) -> Sprite:
    try:
        data = read_bytes(path, MOST_IMAGE_BYTES)
        if not (binary_kind(data) or "").endswith("image"):
            raise ValueError("it is not a BMP, PNG or GIF image")
        return _gif(data) if data.startswith(b"GIF") else _still(path, data)
    except MemoryError:
        raise ValueError("it is too large for this board: use `effects-lib convert`") from None
