"""The SPI encoder on numpy: one table look-up."""

from collections.abc import Callable

import numpy as np


def numpy_encoder(data: bytearray, line: memoryview, tables: list[bytearray]) -> Callable[[], None]:
    table = np.array([list(lane) for lane in tables], np.uint8).T.copy()
    values = np.frombuffer(data, np.uint8)
    index = np.zeros(len(data), np.intp)  # take() would make this anew for each frame
    out = np.frombuffer(line, np.uint8).reshape(len(data), -1)

    def encode() -> None:
        index[...] = values
        table.take(index, axis=0, out=out, mode="clip")

    return encode
