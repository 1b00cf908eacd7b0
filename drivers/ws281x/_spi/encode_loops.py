"""The SPI encoder in plain loops."""

from ws281x._memory import has_room

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ws281x._spi.timing import Timing

_PATTERN_BYTES = 10000  # of heap, for the 256 objects of the stream encoder


def lane_tables(timing: "Timing") -> "list[bytearray]":
    """Table i gives byte i of the ``width`` bytes that stand for a data byte."""
    tables = [bytearray(256) for _ in range(timing.width)]
    for value in range(256):
        bits = count = lane = 0
        for shift in range(7, -1, -1):
            bits = (bits << timing.width) | (timing.one if (value >> shift) & 1 else timing.zero)
            count += timing.width
            while count >= 8:
                count -= 8
                tables[lane][value] = bits >> count
                bits &= (1 << count) - 1
                lane += 1
    return tables


def loop_encoder(data: bytearray, line: memoryview, timing: "Timing") -> "Callable[[], None]":
    tables = lane_tables(timing)
    if has_room(len(line) + _PATTERN_BYTES):
        try:
            from ws281x._spi.encode_stream import stream_encoder

            return stream_encoder(data, line, tables)
        except (ImportError, MemoryError):  # no io on the smallest boards, or a broken-up heap
            pass

    def encode() -> None:
        out, step = line, len(tables)
        for lane in range(step):
            table, i = tables[lane], lane
            for value in data:
                out[i] = table[value]
                i += step

    return encode
