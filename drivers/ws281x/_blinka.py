"""Keeping a frame in one transfer on Blinka hosts. A pause inside a frame latches the strip."""

import errno
import os
import sys
from typing import Any

BUFSIZ = "/sys/module/spidev/parameters/bufsiz"
PI_4_LIMIT = 65532
FTDI_LIMIT = 65280


def spidev(spi: Any) -> Any:
    """The PureIO device under a Blinka bus, if there is one."""
    device = getattr(getattr(spi, "_spi", None), "_spi", None)
    return device if isinstance(getattr(device, "chunk_size", None), int) else None


def kernel_limit() -> int | None:
    try:
        with open(BUFSIZ) as file:
            return int(file.read())
    except (OSError, ValueError):
        return None


def bufsiz_cure(size: int) -> str:
    option = f"spidev.bufsiz={max(65536, 1 << (size - 1).bit_length())}"
    new, old = "/boot/firmware/cmdline.txt", "/boot/cmdline.txt"
    path = old if os.path.exists(old) and not os.path.exists(new) else new
    return (
        f"Add {option} to the end of the one line in {path} (on boards other than a Raspberry "
        "Pi, to the kernel's boot options), then reboot"
    )


def _controller_limit(spi: Any) -> int | None:
    if "ftdi" in type(getattr(spi, "_spi", None)).__module__:
        return FTDI_LIMIT
    blinka = sys.modules.get("adafruit_blinka.agnostic")
    if blinka and spidev(spi):
        board = blinka.detector.board
        if str(board.id).startswith("RASPBERRY_PI") and not board.any_raspberry_pi_5_board:
            return PI_4_LIMIT
    return None


def allow(spi: Any, size: int, count: int) -> None:
    """Let a frame of ``size`` bytes through whole, or say why it cannot be."""
    frame = f"{count} LEDs need {size} bytes in one SPI transfer"
    most = _controller_limit(spi)
    if most and size > most:
        raise ValueError(
            f"{frame}, but this controller sends at most {most}: share the LEDs between "
            "several buses with MultiStrip"
        )
    device = spidev(spi)
    if device:
        limit = kernel_limit()
        if limit and size > limit:
            raise ValueError(f"{frame}, but the kernel allows {limit}. {bufsiz_cure(size)}")
        # PureIO would split the frame at 4,096 bytes, and say nothing.
        device.chunk_size = max(device.chunk_size, size)


def explain(error: OSError, size: int) -> OSError:
    if error.errno != errno.EMSGSIZE:
        return error
    return OSError(error.errno, f"the kernel refused {size} bytes at once. {bufsiz_cure(size)}")
