"""Choosing an encoder: a function that turns each bit of ``data`` into its pattern in ``line``."""

from ws281x._arrays import ARRAYS, NO_ULAB

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ws281x._spi.timing import Timing


def fastest_encoder(
    data: bytearray, line: memoryview, timing: "Timing"
) -> "tuple[Callable[[], None], str | None]":
    """The encoder, and a sentence if it is a slow one."""
    if ARRAYS == "numpy":
        from ws281x._spi.encode_numpy import numpy_encoder

        return numpy_encoder(data, line, timing), None
    from ws281x._memory import piece_size, tell_short

    slow: str | None = NO_ULAB
    if ARRAYS and timing.width in (4, 8):
        piece, short = piece_size(len(data), 1, 2 * timing.width)
        slow = tell_short() if short else None
        if piece:
            from ws281x._spi.encode_ulab import ulab_encoder

            return ulab_encoder(data, line, timing, piece), slow
    elif ARRAYS:
        slow = f"Patterns of {timing.width} SPI bits are made byte by byte: PinStrip is faster."
    from ws281x._spi.encode_loops import loop_encoder

    return loop_encoder(data, line, timing), slow
