"""Changing many files on a drive, so that it can be stopped at any instant.

Each step is one rename or removal, and the user's files are only ever renamed. The record names
both the old files and the new before any is changed, so the next run knows which are ours however
far this one got. An error or Ctrl-C undoes the steps, last first.
"""

import contextlib
import os
import shutil
from collections.abc import Callable
from pathlib import Path

from effects_lib.host.install import record
from effects_lib.host.install.plan import Plan, folders_of
from effects_lib.host.progress import progress

STAGING = ".effects-lib-new"


class NotUndone(Exception):
    """The drive failed again while it was being put back. Its cause is the first failure."""


def _write(path: Path, data: bytes) -> None:
    with open(path, "wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _contents(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None


class _Steps:
    """A step's undoing is noted before it is taken, and does nothing if it then was not."""

    def __init__(self, drive: Path) -> None:
        self.drive, self.staging = drive, drive / STAGING
        self._undoings: list[Callable[[], object]] = []

    def clear_staging(self) -> None:
        shutil.rmtree(self.staging, ignore_errors=True)

    def stage(self, label: object, data: bytes) -> Path:
        path = self.staging / f"{label}.new".upper()  # which FAT lists in half the room
        self.staging.mkdir(exist_ok=True)
        _write(path, data)
        return path

    def _note(self, path: Path) -> None:
        before = _contents(path)

        def put_back() -> None:
            if before is None and path.is_file():
                path.unlink()
            elif before is not None and _contents(path) != before:
                self.stage("undo", before).replace(path)

        self._undoings.append(put_back)

    def place(self, staged: Path, name: str) -> None:
        for folder in sorted(folders_of([name])):
            self._make_folder(self.drive / folder)
        self._note(self.drive / name)
        staged.replace(self.drive / name)

    def remove(self, name: str) -> None:
        self._note(self.drive / name)
        (self.drive / name).unlink(missing_ok=True)

    def move_aside(self, name: str, spare: str) -> None:
        source, target = self.drive / name, self.drive / spare
        self._undoings.append(lambda: source.exists() or target.replace(source))
        source.replace(target)

    def _make_folder(self, path: Path) -> None:
        if not path.is_dir():
            self._undoings.append(lambda: path.rmdir() if path.is_dir() else None)
            path.mkdir()

    def remove_folder(self, name: str) -> None:
        self._undoings.append(lambda: (self.drive / name).mkdir(exist_ok=True))
        (self.drive / name).rmdir()

    def undo(self) -> None:
        self.clear_staging()  # to make room
        for undoing in reversed(self._undoings):
            undoing()


def _flush(drive: Path, plan: Plan) -> None:
    """Renames can wait in the computer's cache, and the board may be unplugged at once."""
    for folder in (*folders_of([*plan.write, record.PLACE]), "."):
        with contextlib.suppress(OSError):  # Windows cannot open a folder, and has no such cache
            descriptor = os.open(drive / folder, os.O_RDONLY)
            try:
                os.fsync(descriptor)
            finally:
                os.close(descriptor)


def _take_steps(steps: _Steps, plan: Plan) -> None:
    for name in plan.outgoing:
        steps.remove(name)
    # The slow part changes nothing that the board runs.
    writes = progress(enumerate(plan.write.values()), len(plan.write), "copying")
    staged = [steps.stage(number, data) for number, data in writes]
    during = steps.stage("during", plan.record_during)

    if "lib" in plan.keep:
        steps.move_aside("lib", plan.keep["lib"])
    steps.place(during, record.PLACE)
    for name in plan.remove:
        steps.remove(name)
    for name in plan.emptied:
        steps.remove_folder(name)
    for name in plan.keep:
        if name not in plan.write and name != "lib":
            steps.move_aside(name, plan.keep[name])
    for path, name in zip(staged, plan.write):
        if name in plan.keep:
            steps.move_aside(name, plan.keep[name])
        steps.place(path, name)
    if plan.record_after != plan.record_during:
        steps.place(steps.stage("after", plan.record_after), record.PLACE)


def carry_out(drive: Path, plan: Plan) -> None:
    steps = _Steps(drive)
    steps.clear_staging()  # from a run that was cut short
    if not plan.changes_files and _contents(drive / record.PLACE) == plan.record_after:
        return
    try:
        _take_steps(steps, plan)
    except BaseException as failure:
        try:
            steps.undo()
        except OSError:
            raise NotUndone from failure
        raise
    finally:
        steps.clear_staging()
        _flush(drive, plan)
