"""`effects-lib install`: the library and a sketch onto a board."""

import errno
import itertools
import json
import zlib
from argparse import Namespace
from pathlib import Path

from effects_lib.host import drive as drives
from effects_lib.host import library
from effects_lib.host.sketch import Sketch, read_sketch
from effects_lib.host.transfer import Plan, carry_out

# A checksum for each file that was installed. Only those that still match it are ever replaced.
RECORD = "lib/.effects-lib.json"


def _installed(drive: Path) -> set[str]:
    """Files of ours that the user has not changed."""
    try:
        sums = json.loads((drive / RECORD).read_bytes())["crc32"]
        return {
            name
            for name, crc in sums.items()
            if name.startswith("lib/") and ".." not in name
            if (drive / name).is_file() and zlib.crc32((drive / name).read_bytes()) == crc
        }
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return set()  # so everything there counts as the user's


def _top(name: str) -> str:
    return name.removeprefix("lib/").split("/")[0].split(".")[0]


def _on_drive(drive: Path, top: str) -> bool:
    return any((drive / "lib" / f"{top}{end}").exists() for end in ("", ".py", ".mpy"))


def _library(
    drive: Path, sketch: Sketch | None, ours: set[str], mpy_cross: str | None
) -> dict[str, bytes]:
    modules = list(sketch.modules) if sketch else library.everything()
    # What an earlier run left is brought up to date too, so that versions never mix.
    modules += [library.module_at(name.removeprefix("lib/")) for name in ours]
    layouts = not sketch or any(
        b"layout" in data or b"**" in data for data in sketch.files.values()
    )
    managed = set(library.OURS) | {_top(name) for name in ours}
    sources = {
        name: path
        for name, path in library.needed(modules, layouts).items()
        if _top(name) in managed or not _on_drive(drive, _top(name))  # the user's own copy stays
    }
    built = library.build(sources, mpy_cross, sketch.starred if sketch else None)
    return {f"lib/{name}": data for name, data in built.items()}


def _spare_name(drive: Path, name: str) -> str:
    stem, dot, suffix = name.rpartition(".")
    names = (f"{stem}_old{n if n > 1 else ''}{dot}{suffix}" for n in itertools.count(1))
    return next(spare for spare in names if not (drive / spare).exists())


def _plan(drive: Path, lib: dict[str, bytes], own: dict[str, bytes], ours: set[str]) -> Plan:
    plan = Plan(remove=sorted(ours - set(lib)))
    record = json.dumps({"crc32": {name: zlib.crc32(data) for name, data in lib.items()}}, indent=0)
    # code.py goes last, so that it never runs before its libraries are there.
    files = {
        **lib,
        RECORD: record.encode(),
        **dict(sorted(own.items(), key=lambda f: f[0] == "code.py")),
    }
    for name, data in files.items():
        path = drive / name
        if path.is_file() and path.read_bytes() == data:
            continue
        plan.write[name] = data
        if path.exists() and name not in ours and name != RECORD:
            plan.keep[name] = _spare_name(drive, name)
    # The board would run these in place of ours.
    hiding = [name.removesuffix(".mpy") + ".py" for name in lib if name.endswith(".mpy")]
    for name in hiding + (["code.txt"] if own else []):
        if (drive / name).exists() and name not in ours:
            plan.keep[name] = _spare_name(drive, name)
    return plan


def _describe(plan: Plan, size: int, drive: Path, dry_run: bool) -> None:
    if dry_run:
        for verb, names in (("write", plan.write), ("remove", plan.remove)):
            for name in names:
                print(f"would {verb} {name}")
    for name, spare in plan.keep.items():
        print(f"{'would keep' if dry_run else 'kept'} your {name} as {spare}")
    if not plan.write and not plan.remove:
        print(f"{drive} is up to date")
    else:
        verb = "would copy" if dry_run else "copied"
        print(f"{verb} {len(plan.write)} files ({-(-size // 1024)} KB) to {drive}")


def run(options: Namespace) -> None:
    sketch = read_sketch(options.sketch) if options.sketch else None
    drive = Path(options.drive) if options.drive else drives.find()
    drives.check(drive)
    ours = _installed(drive)
    lib = _library(drive, sketch, ours, options.mpy_cross)
    plan = _plan(drive, lib, sketch.files if sketch else {}, ours)
    size = drives.check_space(drive, [len(data) for data in plan.write.values()])
    if not options.dry_run and (plan.write or plan.remove or plan.keep):
        try:
            carry_out(drive, plan)
        except OSError as error:
            if error.errno in (errno.EROFS, errno.EACCES, errno.EPERM):
                raise drives.read_only(drive) from None
            cause = "it is full" if error.errno == errno.ENOSPC else error.strerror or error
            raise ValueError(f"copying to {drive} failed ({cause}), and was undone") from None
    _describe(plan, size, drive, options.dry_run)
    missing = sorted(top for top in (sketch.missing if sketch else ()) if not _on_drive(drive, top))
    if missing:
        print(f"the sketch also needs: circup install {' '.join(missing)}")
