"""Keeping a frame in one transfer under Blinka. For hosts only.

A pause inside a frame latches the strip.
"""

import errno
import os
import sys
from typing import Any

BUFSIZ = "/sys/module/spidev/parameters/bufsiz"
PI_4_LIMIT = 65532
FTDI_LIMIT = 65280
_SHARE = "share the LEDs between several buses with MultiStrip"
# USB adapters cut a write into transfers. By the name of Blinka's package for each: the most bytes
# in one, and the cure.
_ADAPTERS = {
    "ftdi_mpsse": (FTDI_LIMIT, _SHARE),
    "nova": (1024, "use fewer LEDs, or an FT232H"),
    "nxp_lpc4330": (255, "use an FT232H"),
    "rp2040_u2if": (61, "use PinStrip, which U2IF sends whole"),
}


def _back_end(spi: Any) -> Any:
    """Blinka's own driver for the controller."""
    return getattr(spi, "_spi", None)


def spidev(spi: Any) -> Any:
    """The PureIO device under a Blinka bus, if there is one."""
    device = _back_end(_back_end(spi))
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


def _controller_limit(spi: Any) -> tuple[int, str] | None:
    for package in type(_back_end(spi)).__module__.split("."):
        if package in _ADAPTERS:
            return _ADAPTERS[package]
    blinka = sys.modules.get("adafruit_blinka.agnostic")
    if blinka and spidev(spi):
        board = blinka.detector.board
        if str(board.id).startswith("RASPBERRY_PI") and not board.any_raspberry_pi_5_board:
            return PI_4_LIMIT, _SHARE
    return None


def allow(spi: Any, size: int, count: int) -> None:
    """Let a frame of ``size`` bytes through whole, or say why it cannot be."""
    frame = f"{count} LEDs need {size} bytes in one SPI transfer"
    most, cure = _controller_limit(spi) or (size, "")
    if size > most:
        raise ValueError(f"{frame}, but this controller sends at most {most}: {cure}")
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
