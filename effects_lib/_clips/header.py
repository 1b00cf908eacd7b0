"""What an `.fseq` file says of itself. A *channel* is one byte of a frame."""

import os
import struct

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import BinaryIO

    from effects_lib._types import FilePath

MOST_CHANNELS = 1 << 24
MOST_HOURS = 24
#: The ways in which frames are stored, by their number in the file.
PACKINGS = ("plain", "zstd", "zlib")
MAGICS = (b"PSEQ", b"FSEQ")  # the second is from Vixen before 2019

_LEAST_HEADER = 24  # two public files have no more than this
_TABLES_START = 32  # in version 2
_FOLDER = 0x4000  # in the mode that stat gives
_AGAIN = "copy it again, or render it again"


class Header:
    """A bad file raises ``ValueError``, with its name and the cause.

    :ivar channel_count: The bytes that are stored for each frame.
    :ivar ranges: The channels that those are, end to end, as (first, count). The first is 0.
    :ivar tags_start: Where the tags begin, such as the sound's name. They end at ``data_start``.
    """

    def __init__(self, path: "FilePath") -> None:
        self.path = str(path)
        with self.open() as file:
            self._read(file)

    def open(self) -> "BinaryIO":
        try:
            status = os.stat(self.path)
            mode, self.size = status[0], status[6]
            if not mode & _FOLDER:
                return open(self.path, "rb")
            cause = "it is a folder"
        except OSError as error:
            cause = (
                "there is no such file" if error.args[0] == 2 else f"it cannot be read ({error})"
            )
        raise self.fault(cause + ": give the path of an .fseq file")

    def fault(self, cause: str) -> ValueError:
        return ValueError(f"{self.path}: {cause}")

    def damage(self, cause: str) -> ValueError:
        return self.fault(f"it is damaged, as {cause}: {_AGAIN}")

    def cut_short(self, needed: int) -> ValueError:
        return self.fault(f"it is cut short, with {self.size} of its {needed} bytes: {_AGAIN}")

    @property
    def length_ms(self) -> int:
        return self.frame_count * self.step_ms

    def _read(self, file: "BinaryIO") -> None:
        start = file.read(_TABLES_START)
        if start[:4] not in MAGICS:
            from effects_lib._clips.foreign import what_it_is

            raise self.fault(what_it_is(start))
        if len(start) < _LEAST_HEADER:
            raise self.cut_short(_TABLES_START)
        fields: tuple[int, ...] = struct.unpack_from("<HBBHIIB", start, 4)
        self.data_start, _, version, _, self.channel_count, self.frame_count, self.step_ms = fields
        if version not in (1, 2):
            raise self.fault(f"it is FSEQ version {version}: save it as version 1 or 2")
        self._check_sizes()
        self.packing, self.block_count, self.tags_start = "plain", 0, 28
        self.ranges = [(0, self.channel_count)]
        if version == 2:
            self._read_tables(file, start)
        needed = self.data_start + self.frame_count * self.channel_count
        if self.packing == "plain" and self.size < needed:
            raise self.cut_short(needed)

    def _check_sizes(self) -> None:
        if self.data_start < _LEAST_HEADER:
            raise self.damage("its frames are said to start inside its header")
        if self.size < self.data_start:
            raise self.cut_short(self.data_start)
        if not (self.channel_count and self.frame_count):
            raise self.fault("it has no channels or no frames: add a model, and render it again")
        if not self.step_ms:
            raise self.damage("its frames are said to last 0 ms")
        if self.channel_count > MOST_CHANNELS:
            raise self.damage(
                f"it claims {self.channel_count} channels, of {MOST_CHANNELS} at most"
            )
        if self.frame_count > MOST_HOURS * 3600000 // self.step_ms:
            raise self.damage(f"it claims to last over {MOST_HOURS} hours, which is the limit")

    def _read_tables(self, file: "BinaryIO", start: bytes) -> None:
        """Version 2 has an index of 8 bytes a block, and then 6 bytes for each range."""
        high_bits, packing = divmod(start[20], 16)
        if packing >= len(PACKINGS):
            raise self.fault("it is compressed in an unknown way: save it as zstd or uncompressed")
        self.packing, self.block_count = PACKINGS[packing], 256 * high_bits + start[21]
        ranges_start, range_count = _TABLES_START + 8 * self.block_count, start[22]
        self.tags_start = ranges_start + 6 * range_count
        if self.tags_start > max(self.data_start, _TABLES_START):
            raise self.damage("its tables run into its frames")
        if range_count:
            file.seek(ranges_start)
            numbers = [int.from_bytes(file.read(3), "little") for _ in range(2 * range_count)]
            self.ranges = [(numbers[at], numbers[at + 1]) for at in range(0, len(numbers), 2)]
            listed = sum([count for _, count in self.ranges])
            if not 0 < listed <= self.channel_count:
                raise self.damage(f"its ranges list {listed} channels, of {self.channel_count}")

    def pieces(self, first: int, count: int) -> "list[tuple[int, int, int]]":
        """Each piece of some channels: its place in a frame, its place among them, its size."""
        found, stored_at = [], 0
        for range_first, range_count in self.ranges:
            low, high = max(first, range_first), min(first + count, range_first + range_count)
            if low < high:
                found.append((stored_at + low - range_first, low - first, high - low))
            stored_at += range_count
        if not found:
            held = ", ".join([f"{low + 1} to {low + size}" for low, size in self.ranges[:8]])
            raise self.fault(
                f"it has channels {held}, and so nothing from channel {first + 1} on for these "
                + "LEDs: give the start channel that xLights shows for the model"
            )
        return found
