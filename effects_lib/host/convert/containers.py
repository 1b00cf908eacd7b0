"""Telling a video's file by its first bytes, and whether all of it is there."""

import os
import re
import struct
from typing import BinaryIO

HEAD_BYTES = 1024

# FFmpeg's names for them. It is never left to guess, as it would also take a playlist, and fetch
# what that names.
_MARKS = {
    "mov": rb"\0...(ftyp|moov|mdat|wide|free|skip)",
    "matroska": rb"\x1aE\xdf\xa3",
    "avi": rb"RIFF....AVI ",
    "asf": rb"0&\xb2u\x8ef\xcf\x11",
    "flv": rb"FLV\x01",
    "ogg": rb"OggS\0",
    "mpeg": rb"\0\0\x01\xba",
    "mpegts": rb"(?=.*\xff\xff)((G.{187}){4}|(.{4}G.{187}){4})",  # text has Gs, but no padding
    "yuv4mpegpipe": rb"YUV4MPEG2 ",
}
_SOUNDS = rb"ID3[\2-\4]|fLaC[\0\x80]|RIFF....WAVE|FORM....AIF[FC]|\xff[\xf1-\xf3\xf9-\xfb]"
_PHOTOS = rb"....ftyp(hei[cx]|mif1|avif)"


def container_of(head: bytes) -> str | None:
    return next((name for name, mark in _MARKS.items() if re.match(mark, head, re.DOTALL)), None)


def is_sound(head: bytes) -> bool:
    return bool(re.match(_SOUNDS, head, re.DOTALL))


def is_photo(head: bytes) -> bool:
    """HEIC and AVIF, which are packed as an MP4 is."""
    return bool(re.match(_PHOTOS, head, re.DOTALL))


def _mov_size(file: BinaryIO) -> int:
    """It is a row of boxes, each of which starts with its size and its name."""
    at = needed = 0
    while len(box := file.read(16)) == 16:
        size, name, long_size = struct.unpack(">I4sQ", box)
        size = long_size if size == 1 else size
        if size < 8:
            break
        at += size
        if name in (b"mdat", b"moov", b"moof"):  # phones put other things after these
            needed = at
        file.seek(min(at, os.fstat(file.fileno()).st_size))
    return needed


def _matroska_size(file: BinaryIO) -> int:
    """It is a header and a segment, each with a name of 4 bytes and a size of 1 to 8."""
    head, at = file.read(HEAD_BYTES), 0
    for _ in range(2):
        if len(head) < at + 12:
            return 0
        width = 9 - head[at + 4].bit_length()
        unknown = (1 << 7 * width) - 1  # as a live recording has it
        size = int.from_bytes(head[at + 4 : at + 4 + width], "big") & unknown
        if size == unknown:
            return 0
        at += 4 + width + size
    return at


def _avi_size(file: BinaryIO) -> int:
    size = int.from_bytes(file.read(8)[4:], "little")
    return 0 if size == 0xFFFFFFFF else 8 + size


def check_whole(path: str, container: str) -> None:
    """FFmpeg takes most cut-off files for shorter ones. The common kinds state their size."""
    stated = {"mov": _mov_size, "matroska": _matroska_size, "avi": _avi_size}.get(container)
    with open(path, "rb") as file:
        needed, size = stated(file) if stated else 0, os.path.getsize(path)
    if size < needed:
        raise ValueError(
            f"the video is cut short, with {size} of its {needed} bytes or more: "
            "copy or download it again"
        )
