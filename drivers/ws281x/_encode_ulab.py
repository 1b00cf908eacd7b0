"""The SPI encoder on ulab, which has no table look-up: doubling a word carries out its bits."""

from ulab import numpy as np

from ws281x._lanes import lanes
from ws281x._repeat import Repeat

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


def ulab_encoder(
    data: bytearray, line: "Any", width: int, zero: int, one: int
) -> "Callable[[], None]":
    # A word for each byte of the line. Its low byte starts as the factor that moves that
    # byte's data bits to the top.
    scratch = bytearray(2 * len(line))
    factors = bytes(0 if i & 1 else 1 << (i * 4 // width) for i in range(2 * width))
    zeros = bytes((zero * 17 if width == 4 else zero,))
    reset_scratch, reset_line = Repeat(scratch, 2 * width), Repeat(line, 1)
    views = (
        np.frombuffer(scratch, dtype=np.uint16),
        lanes(scratch, np.uint8, 2 * width)[::2],
        np.frombuffer(scratch, dtype=np.uint8)[1::2],
        np.frombuffer(line, dtype=np.uint8),
    )
    values = np.frombuffer(data, dtype=np.uint8)
    eight = np.array([8], dtype=np.uint8)
    difference = np.array([(one - zero) & 255], dtype=np.uint8)

    def encode() -> None:
        words, low, high, out = views
        reset_scratch.fill(factors)
        low *= values
        words += words  # high = the first bit
        if width == 4:
            high *= eight
            words += words  # high = 16 * the first bit + the second
        high *= difference
        reset_line.fill(zeros)
        out += high

    return encode
