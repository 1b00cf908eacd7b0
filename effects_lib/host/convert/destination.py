"""Keeping a conversion from writing over a file of the user's."""

from argparse import Namespace
from collections.abc import Callable
from pathlib import Path


def check_destination(path: Path, options: Namespace, is_ours: Callable[[Path], bool]) -> None:
    if not path.exists():
        if not path.parent.is_dir():
            raise ValueError(f"{path} cannot be written: its folder does not exist")
    elif path.samefile(options.file):
        raise ValueError(f"{path} is the file being converted: choose another with --output")
    elif not path.is_file():
        raise ValueError(f"{path} is not a file: give a file's name with --output")
    elif path.stat().st_size and not options.force and not is_ours(path):
        raise ValueError(f"{path} exists: choose another with --output, or use --force")
