"""The SPI encoder on ulab, which has no table look-up: doubling a word carries out its bits."""

from ws281x._memory import scratch
from ws281x._repeat import Repeat
from ws281x._ulab import bytes_of, constant, high_bytes, lanes, words_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ws281x._spi.timing import Timing


def ulab_encoder(
    data: bytearray, line: memoryview, timing: "Timing", piece: int
) -> "Callable[[], None]":
    """For widths of 4 and 8. It works on ``piece`` bytes of data at once."""
    width = timing.width
    # A word for each byte of the line. Its low byte starts as the factor that moves that
    # byte's data bits to the top.
    space = scratch(2 * width * piece)
    factors = bytearray(2 * width)
    for lane in range(width):
        factors[2 * lane] = 1 << (lane * 8 // width)
    all_zeros = bytes((timing.zero * 0x11 if width == 4 else timing.zero,))
    reset_space, reset_line = Repeat(space, 2 * width), Repeat(line, 1)
    eight, difference = constant(8), constant((timing.one - timing.zero) & 255)
    pieces = []
    for start in range(0, len(data), piece):
        end = min(start + piece, len(data))
        used = space[: 2 * width * (end - start)]
        views = (words_of(used), lanes(bytes_of(used), 2 * width)[::2], high_bytes(used))
        pieces.append(
            (bytes_of(data)[start:end], views, bytes_of(line)[start * width : end * width])
        )

    def encode() -> None:
        reset_line.fill(all_zeros)
        for values, (words, low, high), out in pieces:
            reset_space.fill(factors)
            low *= values
            words += words  # high = the first bit
            if width == 4:
                high *= eight
                words += words  # high = 16 * the first bit + the second
            high *= difference
            out += high

    return encode
