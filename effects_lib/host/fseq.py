"""Writing a plain `.fseq` file, of version 2.0, which boards and FPP both play."""

import contextlib
import os
import struct
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path

from effects_lib._clips.header import MOST_CHANNELS, MOST_HOURS, Header

#: The tag that names a file's writer, as we write it.
OUR_TAG = b"speffects-lib\0"

_FIXED = struct.Struct("<4sHBBHIIBBBBBBQ")  # the 32 bytes that start a file


def is_ours(path: Path) -> bool:
    """Whether we wrote it, and so may write over it."""
    try:
        header = Header(path)
    except ValueError:
        return False
    with header.open() as file:
        file.seek(header.tags_start + 2)  # past the first tag's size
        return header.packing == "plain" and file.read(len(OUR_TAG)) == OUR_TAG


def _tag(letters_and_content: bytes) -> bytes:
    return struct.pack("<H", 2 + len(letters_and_content)) + letters_and_content


def _header(tags: bytes, channel_count: int, frame_count: int, step_ms: int, mark: int) -> bytes:
    tags += bytes(-len(tags) % 4)
    start = (b"PSEQ", _FIXED.size + len(tags), 0, 2, _FIXED.size)
    # The five zeros say that it has no flags, compression, blocks or ranges.
    return _FIXED.pack(*start, channel_count, frame_count, step_ms, 0, 0, 0, 0, 0, mark) + tags


@contextlib.contextmanager
def writing(
    path: Path, channel_count: int, step_ms: int, sound_name: str = ""
) -> Iterator[Callable[[bytes], None]]:
    """Gives a function that adds a frame. The file takes its name only once it is whole."""
    if not 0 < channel_count <= MOST_CHANNELS:
        raise ValueError(f"{path} would have {channel_count} channels: keep to {MOST_CHANNELS}")
    tags = _tag(OUR_TAG) + (_tag(b"mf" + sound_name.encode()[:1000] + b"\0") if sound_name else b"")
    unfinished = path.with_name(f".{path.name[:100]}.{os.getpid()}.part")
    frame_count = mark = 0  # FPP tells files apart by the mark

    def add(frame: bytes) -> None:
        nonlocal frame_count, mark
        frame_count, mark = frame_count + 1, zlib.crc32(frame, mark)
        if len(frame) != channel_count:
            raise ValueError(f"{path}: a frame has {len(frame)} channels, not {channel_count}")
        if frame_count * step_ms > MOST_HOURS * 3600000:
            raise ValueError(f"{path} would last over {MOST_HOURS} hours: give fewer --seconds")
        file.write(frame)

    try:
        with unfinished.open("wb") as file:
            file.write(_header(tags, channel_count, 0, step_ms, 0))
            yield add
            if not frame_count:
                raise ValueError(f"{path} would have no frames, so it was not written")
            file.seek(0)
            file.write(
                _header(tags, channel_count, frame_count, step_ms, (frame_count << 32) + mark)
            )
            file.flush()
            os.fsync(file.fileno())
        unfinished.replace(path)
    except OSError as error:
        if error.filename in (None, str(unfinished)):  # and not a file that is being read
            raise OSError(error.errno, error.strerror, str(path)) from None
        raise
    finally:
        with contextlib.suppress(OSError):
            unfinished.unlink()
