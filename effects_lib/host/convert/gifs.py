"""The frames of a GIF of any length, as a browser shows them.

Pillow decodes each patch, but does not put them together: it clears to the background colour where
browsers clear to nothing, and takes a cut-off file for a shorter one.
"""

import io
import struct
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

from PIL import Image

from effects_lib.formats._files import MOST_PIXELS, check_picture
from effects_lib.formats._gif import table_size, word

_EXTENSION, _IMAGE, _END, _CONTROL = b"!", b",", b";", b"\xf9"
_CLEAR, _RESTORE = 2, 3  # ways to dispose of a patch, once it has been shown


class _Patch(NamedTuple):
    screen: tuple[int, int]
    box: tuple[int, int, int, int]
    delay_ms: int
    disposal: int
    alone: bytes  # a GIF of nothing else


def _take(file: BinaryIO, size: int) -> bytes:
    data = file.read(size)
    if len(data) < size:
        raise ValueError("the GIF is cut short: copy or download it again")
    return data


def _blocks(file: BinaryIO) -> bytes:
    """With their sizes, and the 0 that ends them."""
    found = bytearray(_take(file, 1))
    while found[-1]:
        found += _take(file, found[-1] + 1)
    return bytes(found)


def _patches(path: str) -> Iterator[_Patch]:
    with open(path, "rb") as file:
        start = _take(file, 13)
        colors, control = start[10:] + _take(file, table_size(start[10])), bytes(4)
        while (mark := _take(file, 1)) != _END:
            if mark == _EXTENSION:
                label, content = _take(file, 1), _blocks(file)
                if label == _CONTROL and content[0] >= 4:
                    control = content[1:5]
            elif mark == _IMAGE:
                place = _take(file, 9)
                left, top, width, height, flags = struct.unpack("<4HB", place)
                pixels = _take(file, table_size(flags) + 1) + _blocks(file)
                alone = b"GIF89a" + place[4:8] + colors
                alone += _EXTENSION + _CONTROL + b"\4" + control + b"\0"
                alone += _IMAGE + bytes(4) + place[4:] + pixels + _END
                yield _Patch(
                    (word(start, 6), word(start, 8)),
                    (left, top, left + width, top + height),
                    10 * word(control, 1),
                    control[0] >> 2 & 7,
                    alone,
                )
                control = bytes(4)
            elif mark != b"\0":
                raise ValueError(f"the GIF is damaged at byte {file.tell() - 1}")


def gif_delays(path: str) -> Iterator[float]:
    return (patch.delay_ms for patch in _patches(path))


def gif_pictures(path: str) -> Iterator[tuple[Image.Image, float]]:
    """Each as RGBA, with its delay."""
    under = None
    for patch in _patches(path):
        left, top, right, bottom = patch.box
        if under is None:  # the first patch may make the screen larger, and no other
            size = max(patch.screen[0], right), max(patch.screen[1], bottom)
            check_picture(*size, 1, MOST_PIXELS)
            under = Image.new("RGBA", size)
        shown = under.copy()
        if left < right and top < bottom:
            check_picture(right - left, bottom - top, 1, MOST_PIXELS)
            drawn = Image.open(io.BytesIO(patch.alone), formats=["GIF"]).convert("RGBA")
            shown.paste(drawn, patch.box, drawn)
        yield shown, patch.delay_ms
        if patch.disposal != _RESTORE:
            under = shown.copy()
        if patch.disposal == _CLEAR:
            under.paste(0, patch.box)
