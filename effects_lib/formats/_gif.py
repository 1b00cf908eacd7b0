"""The blocks of a GIF. This finds the frames and their timing, and decodes nothing."""

from effects_lib.formats._files import MOST_FRAMES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator


def word(data: bytes, at: int) -> int:
    return data[at] | data[at + 1] << 8


def table_size(flags: int) -> int:
    return 6 << (flags & 7) if flags & 128 else 0


def _past_blocks(data: bytes, at: int) -> int:
    while data[at]:
        at += data[at] + 1
    return at + 1


def gif_frames(data: bytes) -> "Iterator[tuple[bytes, int, int]]":
    """For each frame: its four control bytes, and where its descriptor starts and its data ends."""
    try:
        at, control, count = 13 + table_size(data[10]), bytes(4), 0
        while data[at] != 0x3B and count <= MOST_FRAMES:
            if data[at] == 0x21:
                if data[at + 1] == 0xF9:
                    control = data[at + 3 : at + 7]
                at = _past_blocks(data, at + 2)
            elif data[at] == 0x2C:
                end = _past_blocks(data, at + 11 + table_size(data[at + 9]))
                yield control, at, end
                at, control, count = end, bytes(4), count + 1
            elif data[at]:
                raise ValueError(f"the GIF is damaged at byte {at}")
            else:
                at += 1
    except IndexError:
        raise ValueError("the GIF is cut short") from None
