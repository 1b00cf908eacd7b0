"""Changing many files on a drive, all or nothing."""

import contextlib
import os
import shutil
from dataclasses import dataclass, field
from pathlib import Path

from effects_lib.host.progress import progress

STAGING = ".effects-lib-new"


@dataclass
class Plan:
    """Paths are from the root of the drive."""

    write: dict[str, bytes] = field(default_factory=dict)
    keep: dict[str, str] = field(default_factory=dict)  # a user's file, and its new name
    remove: list[str] = field(default_factory=list)  # only files that we put there


def _write(path: Path, data: bytes) -> None:
    with open(path, "wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def carry_out(drive: Path, plan: Plan) -> None:
    """Write everything to one side, and only then rename it into place. A failure is undone."""
    staging = drive / STAGING
    moves: list[tuple[Path, Path]] = []
    folders: list[Path] = []

    def move(source: Path, target: Path) -> None:
        for folder in reversed(target.parents):
            if not folder.exists():
                folder.mkdir()
                folders.append(folder)
        source.replace(target)
        moves.append((source, target))

    def clear(name: str) -> None:
        if name in plan.keep:
            move(drive / name, drive / plan.keep[name])
        elif (drive / name).exists():
            move(drive / name, staging / f"{len(moves)}.old")

    shutil.rmtree(staging, ignore_errors=True)  # from a run that was unplugged
    try:
        staging.mkdir()
        for number, data in enumerate(progress(plan.write.values(), len(plan.write), "copying")):
            _write(staging / f"{number}.new", data)
        for number, name in enumerate(plan.write):
            clear(name)
            move(staging / f"{number}.new", drive / name)
        for name in plan.remove + [name for name in plan.keep if name not in plan.write]:
            clear(name)
    except BaseException:
        for source, target in reversed(moves):
            with contextlib.suppress(OSError):
                if not source.exists():
                    target.replace(source)
        for folder in reversed(folders):
            with contextlib.suppress(OSError):
                folder.rmdir()
        raise
    finally:
        shutil.rmtree(staging, ignore_errors=True)
