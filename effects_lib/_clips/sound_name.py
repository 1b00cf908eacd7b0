"""Finding the sound that a recorded show names. For hosts only."""

import re
import struct
from collections.abc import Iterator
from pathlib import Path

from effects_lib._clips.header import Header

_SUFFIXES = (".wav", ".flac", ".ogg", ".mp3", ".aiff")
_MOST_NAME_BYTES = 4096


def _tags(data: bytes) -> Iterator[tuple[bytes, bytes]]:
    """Each is its whole length, two letters and its content. One that is damaged ends them."""
    at = 0
    while at + 4 <= len(data):
        size, letters = struct.unpack_from("<H2s", data, at)
        if size < 4 or at + size > len(data):
            return
        yield letters, data[at + 4 : at + size]
        at += size


def sound_name(header: Header) -> str:
    """Without its folders, which are those of the author's computer. It is empty for no sound."""
    with header.open() as file:
        file.seek(header.tags_start)
        for letters, content in _tags(file.read(max(0, header.data_start - header.tags_start))):
            if letters == b"ED" and len(content) == 14:  # its content is after the frames
                letters, start, size = struct.unpack("<2sQI", content)
                file.seek(min(start, header.size))
                content = file.read(min(size, _MOST_NAME_BYTES))
            if letters == b"mf":
                return _as_text(re.split(rb"[/\\]", content.partition(b"\0")[0])[-1])
    return ""


def _as_text(name: bytes) -> str:
    try:
        text = name.decode()
    except UnicodeDecodeError:  # from Windows
        text = name.decode("cp1252", "replace")
    return "".join(letter for letter in text if letter.isprintable())


def find_beside(header: Header, name: str) -> Path | None:
    """The file of that name, in any case. Or else the same sound, in a format that can be read."""
    try:
        files = [path for path in Path(header.path).parent.iterdir() if path.is_file()]
    except OSError:
        return None
    by_name = {path.name.casefold(): path for path in files} | {path.name: path for path in files}
    others = [Path(name).stem + suffix for suffix in _SUFFIXES]
    names = [name, *others] if name.lower().endswith(_SUFFIXES) else [*others, name]
    found = (by_name.get(one) or by_name.get(one.casefold()) for one in names)
    return next(filter(None, found), None)
