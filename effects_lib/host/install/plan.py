"""Deciding what to write, move aside and remove, so that a drive has just the files wanted."""

import itertools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from effects_lib.host.install import record
from effects_lib.host.install.record import Record
from effects_lib.host.modules import library


@dataclass
class Plan:
    """Paths are from the root of the drive."""

    write: dict[str, bytes] = field(default_factory=dict)
    keep: dict[str, str] = field(default_factory=dict)  # a user's file, and its new name
    remove: list[str] = field(default_factory=list)  # only files that we put there
    emptied: list[str] = field(default_factory=list)  # folders to remove, the innermost first
    outgoing: list[str] = field(default_factory=list)  # of the library, to go first and make room
    record_during: bytes = b""
    record_after: bytes = b""

    @property
    def changes_files(self) -> bool:
        return bool(self.write or self.keep or self.remove or self.emptied)


def folders_of(names: Iterable[str]) -> set[str]:
    return {str(folder) for name in names for folder in PurePosixPath(name).parents} - {"."}


def _emptied(drive: Path, removed: list[str], wanted: Iterable[str]) -> list[str]:
    """A board would import an empty folder in place of the module of the same name."""
    folders = folders_of(removed)
    for package in library.OURS:
        top = drive / "lib" / package
        folders |= {p.relative_to(drive).as_posix() for p in (top, *top.rglob("*")) if p.is_dir()}
    emptied: list[str] = []
    for folder in sorted(folders - folders_of(wanted) - {"lib"}, reverse=True):
        inside = (f"{folder}/{path.name}" for path in (drive / folder).iterdir())
        if all(name in removed or name in emptied for name in inside):
            emptied.append(folder)
    return emptied


def _hiding(name: str, is_library: bool) -> Iterator[str]:
    """What the board would run in place of this file."""
    stem, _, suffix = name.rpartition(".")
    if name == "code.py":
        yield "code.txt"
    if suffix == "mpy":
        yield f"{stem}.py"
    if suffix in ("py", "mpy") and name.startswith("lib/"):
        top = library.top_of(name)
        yield from (f"{top}.py", f"{top}.mpy")  # the root of the drive is searched before lib
        if is_library:  # a folder named like one of the user's modules may be its data
            yield from (top, stem)


def _spare_name(drive: Path, name: str, taken: Iterable[str]) -> str:
    path, lowered = PurePosixPath(name), {other.lower() for other in taken}  # as FAT compares
    endings = (f"_old{n if n > 1 else ''}" for n in itertools.count(1))
    names = (str(path.with_stem(path.stem + ending)) for ending in endings)
    return next(n for n in names if n.lower() not in lowered and not (drive / n).exists())


def make(
    drive: Path, ours: Record, lib: dict[str, bytes], own: dict[str, bytes], make_room: bool = False
) -> Plan:
    """``lib`` has the library's files, and ``own`` the sketch's.

    With ``make_room``, the old library goes before the new one is copied.
    """
    # code.py goes last, so that it never runs before its libraries are there.
    files = {**lib, **dict(sorted(own.items(), key=lambda file: file[0] == "code.py"))}
    plan = Plan(remove=sorted(ours.library.keys() - files.keys()))
    for name, data in files.items():
        if not (drive / name).is_file() or (drive / name).read_bytes() != data:
            plan.write[name] = data

    folders = folders_of([*files, record.PLACE])
    hiding = {other for name in files for other in _hiding(name, name in lib)} - {*files, *folders}
    plan.remove += sorted(hiding & ours.sketch.keys())
    plan.emptied = _emptied(drive, plan.remove, files)
    in_the_way = [folder for folder in folders if (drive / folder).is_file()]
    in_the_way += [name for name in (*plan.write, *hiding) if (drive / name).exists()]
    for name in sorted(in_the_way):
        if name not in ours and name not in plan.emptied:
            plan.keep[name] = _spare_name(drive, name, [*files, *folders, *plan.keep.values()])
    if make_room:
        plan.outgoing = [name for name in ours.library if name in plan.write or name not in files]

    # A file of the sketch's that was there already may be the only copy, so it stays the user's.
    left = {name: crc for name, crc in ours.sketch.items() if name not in (*plan.remove, *lib)}
    copied = {name: data for name, data in own.items() if name in plan.write}
    after = Record(record.checksums(lib), left | record.checksums(copied))
    changed = record.checksums({name: lib[name] for name in lib if name in plan.write})
    plan.record_during = plan.record_after = after.encode()
    # A record takes room, so there is a second only if the last would not own all of the old files.
    staying = {name: crc for name, crc in ours.library.items() if name not in plan.outgoing}
    if staying.items() - after.library.items() or ours.sketch.items() - after.sketch.items():
        coming = Record(changed, record.checksums(copied))
        plan.record_during = Record(staying, ours.sketch).encode(coming)
    return plan
