"""Reading frames from a compressed file. For hosts only."""

import bisect

from effects_lib._clips.blocks import Unpacker, check_start, read_index
from effects_lib._clips.header import Header
from effects_lib._clips.plain import PlainReader

_MOST_CHECKED_BYTES = 32 << 20  # unpacked, which takes a moment
_MOST_KEPT_BYTES = 1 << 20


def check_blocks(header: Header) -> None:
    """Unpack all of a small show. Of a large one, the first and last blocks and some others."""
    with header.open() as file:
        blocks, left = read_index(header, file), _MOST_CHECKED_BYTES
        for block in blocks[:1] + blocks[:0:-1]:
            check_start(header, file, block)
            size = len(block.frames) * header.channel_count
            if size <= left:
                left -= size
                unpacker = Unpacker(header, file, block)
                for _ in block.frames:
                    unpacker.next_frame()


class PackedReader(PlainReader):
    """A block unpacks only forwards. So on the way back, the frames before one are kept too."""

    def __init__(self, header: Header, first: int, channels: bytearray) -> None:
        with header.open() as file:
            self._blocks = read_index(header, file)
        super().__init__(header, first, channels)
        self._most_kept = _MOST_KEPT_BYTES // max(len(channels), 256)
        self._kept: dict[int, list[bytes]] = {}
        self._unpacker: Unpacker | None = None
        self._last_number = 0

    def read(self, number: int) -> None:
        is_going_back, self._last_number = number < self._last_number, number
        found = self._kept.get(number) or self._unpack(number, self._most_kept * is_going_back)
        for (_, piece), data in zip(self._pieces, found):
            piece[:] = data

    def _unpack(self, number: int, kept_before: int) -> list[bytes]:
        unpacker, self._unpacker, self._kept = self._unpacker, None, {}
        if unpacker is None or not unpacker.number <= number < unpacker.block.frames.stop:
            index = bisect.bisect(self._blocks, number, key=lambda block: block.frames.start) - 1
            unpacker = Unpacker(self._header, self._file, self._blocks[index])
        for each in range(unpacker.number, number + 1):
            frame = unpacker.next_frame()
            if each >= number - kept_before:
                self._kept[each] = [frame[at : at + len(piece)] for at, piece in self._pieces]
        self._unpacker = unpacker  # only now, as one that has failed cannot go on
        return self._kept[number]
