"""Turning each data bit into its SPI pattern."""

from ws281x._stage import has_room
from ws281x.strip import _ARRAYS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


def _tables(width: int, zero: int, one: int) -> "list[bytearray]":
    """Table i gives byte i of the ``width`` bytes that stand for a data byte."""
    tables = [bytearray(256) for _ in range(width)]
    for value in range(256):
        bits = count = lane = 0
        for shift in range(7, -1, -1):
            bits = bits << width | (one if value >> shift & 1 else zero)
            count += width
            while count >= 8:
                count -= 8
                tables[lane][value] = bits >> count
                bits &= (1 << count) - 1
                lane += 1
    return tables


def encoder(
    data: bytearray, line: memoryview, width: int, zero: int, one: int
) -> "Callable[[], None]":
    """A function that encodes what ``data`` then holds into ``line``."""
    if _ARRAYS == "ulab" and width in (4, 8) and has_room(2 * len(line)):
        from ws281x._encode_ulab import ulab_encoder

        return ulab_encoder(data, line, width, zero, one)
    tables = _tables(width, zero, one)
    if _ARRAYS == "numpy":
        from ws281x._encode_numpy import numpy_encoder

        return numpy_encoder(data, line, tables)
    if has_room(len(line) + 10000):
        try:
            from ws281x._encode_stream import stream_encoder

            return stream_encoder(data, line, tables)
        except (ImportError, MemoryError):  # no io on the smallest boards, or a broken-up heap
            pass

    def encode() -> None:
        out, step = line, width
        for lane in range(step):
            table, i = tables[lane], lane
            for value in data:
                out[i] = table[value]
                i += step

    return encode
