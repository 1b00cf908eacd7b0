"""The SPI encoder on numpy: one table look-up. For hosts only."""

from collections.abc import Callable

import numpy as np

from ws281x._spi.encode_loops import lane_tables
from ws281x._spi.timing import Timing


def numpy_encoder(data: bytearray, line: memoryview, timing: Timing) -> Callable[[], None]:
    table = np.array([list(lane) for lane in lane_tables(timing)], np.uint8).T.copy()
    values = np.frombuffer(data, np.uint8)
    index = np.zeros(len(data), np.intp)  # take() would make this anew for each frame
    out = np.frombuffer(line, np.uint8).reshape(len(data), -1)

    def encode() -> None:
        index[...] = values
        table.take(index, axis=0, out=out, mode="clip")

    return encode
