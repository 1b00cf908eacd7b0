"""Finding a board's drive, and checking that it can be written."""

import glob
import math
import os
import shutil
import string
import sys
from collections.abc import Iterable
from pathlib import Path

from effects_lib.host.modules import firmware


def _mount_points() -> list[str]:
    if sys.platform == "win32":
        return [f"{letter}:\\" for letter in string.ascii_uppercase[2:]]
    if sys.platform == "darwin":
        return glob.glob("/Volumes/*")
    folders = ("/media/*", "/media/*/*", "/run/media/*/*", "/mnt/*", "/mnt/chromeos/removable/*")
    found = [path for pattern in folders for path in glob.glob(pattern)]
    try:
        mounts = [line.split() for line in Path("/proc/mounts").read_text().splitlines()]
    except OSError:
        mounts = []
    return found + [words[1].replace("\\040", " ") for words in mounts if "vfat" in words[2:3]]


def _is_board(path: str | Path) -> bool:
    """The firmware writes boot_out.txt, whatever the drive has been renamed to."""
    return os.path.isfile(os.path.join(path, "boot_out.txt"))


def find() -> Path:
    boards = sorted({os.path.realpath(path) for path in _mount_points() if _is_board(path)})
    if not boards:
        raise ValueError(
            "no CIRCUITPY drive was found: plug the board in with a data cable, or name the "
            "drive, as in `effects-lib install /path/to/CIRCUITPY`"
        )
    if len(boards) > 1:
        raise ValueError(f"there are several boards: name one of {', '.join(boards)}")
    return Path(boards[0])


def board_of(drive: Path) -> firmware.Board:
    banner = (drive / "boot_out.txt").read_text(errors="replace") if _is_board(drive) else ""
    return firmware.read_banner(banner)


def check(drive: Path) -> None:
    if not drive.is_dir():
        raise ValueError(f"{drive} is not a drive or a folder: is the board plugged in?")
    if _is_board(drive):
        version = board_of(drive).version
        if version is not None and version < 9:
            raise ValueError(f"{drive} runs CircuitPython {version}: update it to 9 or later")
    elif drive.resolve().name.upper() != "CIRCUITPY":
        raise ValueError(
            f"{drive} is not a CircuitPython board, as it has no boot_out.txt: name the CIRCUITPY "
            "drive itself"
        )
    if not os.access(drive, os.W_OK) or not drive.stat().st_mode & 0o222:
        raise read_only(drive)


def read_only(drive: Path) -> ValueError:
    return ValueError(
        f"{drive} is read-only: reset the board, and if its boot.py calls storage.remount, "
        "start it in safe mode"
    )


def room_for(drive: Path, sizes: Iterable[int]) -> int:
    """The bytes that files of these sizes take, as each fills whole blocks."""
    block = os.statvfs(drive).f_frsize if hasattr(os, "statvfs") else _windows_block(drive)
    return sum(-(-size // block) * block for size in sizes)


def _windows_block(drive: Path) -> int:
    """Windows does not say, but a FAT drive is a whole number of them."""
    usage = shutil.disk_usage(drive)
    return 512 if usage.total < 2**21 else math.gcd(usage.total, usage.free, 4096)
