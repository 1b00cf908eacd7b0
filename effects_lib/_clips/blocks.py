"""The compressed blocks of an `.fseq` file, each unpacked a frame at a time. For hosts only."""

import struct
import sys
import zlib
from typing import Any, BinaryIO, NamedTuple

from effects_lib._clips.header import Header

MOST_BLOCK_BYTES = 1 << 30  # unpacked

_INDEX_START = 32
_READ_BYTES = 1 << 16
_ZSTD_MAGIC = b"\x28\xb5\x2f\xfd"


class Block(NamedTuple):
    frames: range
    start: int  # in the file
    size: int  # as it is stored


def read_index(header: Header, file: BinaryIO) -> list[Block]:
    file.seek(_INDEX_START)
    table = file.read(8 * header.block_count)
    # Writers leave some entries spare, with a size of 0.
    entries = [(first, size) for first, size in struct.iter_unpack("<II", table) if size]
    if not entries or entries[0][0] != 0:
        raise header.damage("its index has no block for the first frame")
    blocks, start = [], header.data_start
    ends = [first for first, _ in entries[1:]] + [header.frame_count]
    for (first, size), end in zip(entries, ends):
        if not first < end <= header.frame_count:
            raise header.damage(f"its index does not fit its {header.frame_count} frames")
        if (end - first) * header.channel_count > MOST_BLOCK_BYTES:
            raise header.damage(f"a block claims over {MOST_BLOCK_BYTES >> 20} MB, the limit")
        blocks.append(Block(range(first, end), start, size))
        start += size
    if header.size < start:
        raise header.cut_short(start)
    return blocks


def check_start(header: Header, file: BinaryIO, block: Block) -> None:
    file.seek(block.start)
    start = file.read(4)
    # A zlib stream names method 8, and its first two bytes are a multiple of 31.
    is_zlib = len(start) > 1 and start[0] % 16 == 8 and (256 * start[0] + start[1]) % 31 == 0
    if not (is_zlib if header.packing == "zlib" else start == _ZSTD_MAGIC):
        raise header.damage(f"the block at frame {block.frames.start} is not {header.packing}")


def _zstd(header: Header) -> Any:
    try:
        if sys.version_info >= (3, 14):
            from compression import zstd
        else:
            from backports import zstd
    except ImportError:
        raise header.fault(
            "it is compressed with zstd, which this Python lacks: pip install backports.zstd"
        ) from None
    return zstd


class Unpacker:
    """Gives one block's frames in order, and never unpacks more than one at a time.

    :ivar number: The frame that comes next.
    """

    def __init__(self, header: Header, file: BinaryIO, block: Block) -> None:
        self._header, self._file, self.block = header, file, block
        self.number, self._read_to = block.frames.start, block.start
        self._stream: Any
        if header.packing == "zlib":
            self._stream, self._error = zlib.decompressobj(), zlib.error
        else:
            zstd = _zstd(header)
            self._stream, self._error = zstd.ZstdDecompressor(), zstd.ZstdError

    def next_frame(self) -> bytes:
        header, first = self._header, self.block.frames.start
        try:
            frame = self._unpack(header.channel_count)
            self.number += 1
            # Vixen never ends a block, so all that can be asked is that no more comes out.
            has_more = self.number == self.block.frames.stop and self._unpack(1)
        except self._error as error:
            raise header.damage(f"the block at frame {first} does not unpack ({error})") from None
        if has_more:
            raise header.damage(f"the block at frame {first} unpacks to more than its frames need")
        if len(frame) < header.channel_count:
            raise header.damage(f"the block at frame {first} unpacks to less than its frames need")
        return frame

    def _unpack(self, size: int) -> bytes:
        """That many bytes, or fewer at the block's end."""
        stream, found = self._stream, []
        while size and not stream.eof:
            if self._header.packing == "zlib":  # which hands back what it has not yet used
                packed = stream.unconsumed_tail or self._read_more()
            else:
                packed = self._read_more() if stream.needs_input else b""
            found.append(stream.decompress(packed, size))
            size -= len(found[-1])
            if not (found[-1] or packed or self._has_unread()):
                break
        return b"".join(found)

    def _has_unread(self) -> bool:
        return self._read_to < self.block.start + self.block.size

    def _read_more(self) -> bytes:
        wanted = min(_READ_BYTES, self.block.start + self.block.size - self._read_to)
        self._file.seek(self._read_to)
        self._read_to += wanted
        return self._file.read(wanted)
