"""`effects-lib install`: the library and a sketch onto a board."""

import errno
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from effects_lib.host import build
from effects_lib.host.build import compiler as compilers
from effects_lib.host.build.shrink import CannotShrink, shrink
from effects_lib.host.install import drive as drives
from effects_lib.host.install import fit, lacking, plan, record, room, shows, transfer
from effects_lib.host.install.plan import Plan
from effects_lib.host.install.record import Record
from effects_lib.host.install.sketch import Sketch, read_sketch
from effects_lib.host.modules import library
from effects_lib.host.modules.firmware import Board

_SHRUNK = (
    "the library to what this sketch uses. After an edit that uses more of it, run: "
    "effects-lib install --shrink"
)


def _has_own_copy(drive: Path, top: str, ours: Record, files: dict[str, bytes]) -> bool:
    """Whether the user put this library there. A part of what we would copy is not that."""
    if top in library.OURS or any(library.top_of(name) == top for name in ours.library):
        return False
    places = (
        f"{folder}{top}{end}" for folder in ("", "lib/") for end in (".py", ".mpy", "/**/*py")
    )
    there = (path for place in places for path in drive.glob(place) if path.is_file())
    return any(files.get(path.relative_to(drive).as_posix()) != path.read_bytes() for path in there)


def _still_used(drive: Path, ours: Record) -> set[str]:
    """Modules of Adafruit's that an earlier run left, and that a file of the user's mentions."""
    names = [name for name in ours.library if library.top_of(name) not in library.OURS]
    paths = (path for path in drive.rglob("*py") if names and path.is_file())
    users = b" ".join(p.read_bytes() for p in paths if p.relative_to(drive).as_posix() not in ours)
    used = (name for name in names if library.top_of(name).encode() in users)
    return {library.module_at(name.removeprefix("lib/")) for name in used}


def _sketch_on(drive: Path, options: Namespace) -> Sketch | None:
    """The drive's own code.py, if it uses the library. Its faults matter only to `--shrink`."""
    if options.shrink and not (drive / "code.py").is_file():
        raise ValueError(
            f"{drive} has no code.py to shrink the library for: name one with --sketch"
        )
    try:
        sketch = read_sketch(drive / "code.py", drive)
    except (OSError, ValueError):
        if options.shrink:
            raise
        return None
    is_ours = any(library.top_of(module) in library.OURS for module in sketch.modules)
    return sketch if is_ours else None


class _Copies:
    """The forms in which the library could go onto a drive."""

    def __init__(
        self, drive: Path, sketch: Sketch | None, ours: Record, options: Namespace
    ) -> None:
        self._drive, self._sketch, self._ours, self._options = drive, sketch, ours, options
        self.board: Board = drives.board_of(drive)
        self.compiler = None if options.source else options.mpy_cross or compilers.usual()

    def best_first(self) -> Iterator[tuple[dict[str, bytes], str]]:
        """The files to have under lib/, and what to say of them. Each next one is smaller."""
        sketch, options = self._sketch, self._options
        may_shrink = sketch and not options.no_shrink and (options.shrink or not options.source)
        if (
            sketch
            and may_shrink
            and (options.shrink or not fit.fits(sketch, self.board, bool(self.compiler)))
        ):
            may_shrink = False
            yield from self._shrunk(sketch)
        yield self._whole(), ""
        if sketch and may_shrink:
            yield from self._shrunk(sketch)
        if sketch:
            modules = library.needed([*sketch.modules, *_still_used(self._drive, self._ours)])
            said = "left out the modules that this sketch does not import, to fit the drive"
            yield build.plain(modules, self.compiler, sketch.starring), said

    def _whole(self) -> dict[str, bytes]:
        modules = [*library.everything(), *(self._sketch.modules if self._sketch else ())]
        # What an earlier run left is brought up to date too, so that versions never mix.
        modules += [library.module_at(name.removeprefix("lib/")) for name in self._ours.library]
        return build.whole(modules, self.compiler, self._sketch.starring if self._sketch else ())

    def _shrunk(self, sketch: Sketch) -> Iterator[tuple[dict[str, bytes], str]]:
        # Beside Wi-Fi and a Remote, a Pico W has no room for the code that draws with ulab.
        is_crowded = self.board.heap_bytes and "effects_lib.remote.server" in sketch.modules
        keeps_ulab = not is_crowded or any(b"ulab" in text for text in sketch.scripts.values())
        try:
            if sketch.compiled_users:
                raise CannotShrink(f"there is no telling what {sketch.compiled_users[0]} uses")
            copy = shrink(sketch.scripts, self.board.is_samd21, keeps_ulab)
            files = build.shrunk(copy, self.compiler, bool(is_crowded))
        except CannotShrink as reason:
            print(f"warning: the library may not fit this board. It cannot be shrunk, as {reason}")
            return
        modules = [*sketch.modules, *copy.uses, *_still_used(self._drive, self._ours)]
        others = (module for module in modules if library.top_of(module) not in library.OURS)
        files |= build.plain(library.needed(others), self.compiler)
        yield files, f"{'would shrink' if self._options.dry_run else 'shrank'} {_SHRUNK}"


def _but_the_users(drive: Path, ours: Record, built: dict[str, bytes]) -> dict[str, bytes]:
    """By their place on the drive, less the libraries of which the user has a copy."""
    files = {f"lib/{name}": data for name, data in built.items()}
    tops = {library.top_of(name) for name in files}
    users = {top for top in tops if _has_own_copy(drive, top, ours, files)}
    return {name: files[name] for name in files if library.top_of(name) not in users}


def _too_full(
    drive: Path, needed: int, free: int, own: dict[str, bytes], options: Namespace
) -> ValueError:
    cures = ["Delete something"]
    cures += ["copy only what a sketch needs with --sketch"] * (not options.sketch)
    cures += ["leave --no-shrink out"] * options.no_shrink
    cures += ["leave --source out"] * options.source
    return ValueError(
        f"{drive} is too full: this needs {-(-needed // 1024)} KB and {free // 1024} KB is free. "
        + ". ".join(filter(None, [", or ".join(cures), shows.cure_for_size(drive, own)]))
    )


def _carry_out(drive: Path, steps: Plan) -> None:
    try:
        transfer.carry_out(drive, steps)
    except transfer.NotUndone as error:
        cause = getattr(error.__cause__, "strerror", None) or "it was stopped"
        aside = [f"{name} as {spare}" for name, spare in steps.keep.items()]
        raise ValueError(
            f"copying to {drive} failed ({cause}) half way: plug the board in and install again. "
            f"None of your files is lost{'; look for ' + ', '.join(aside) if aside else ''}"
        ) from None
    except OSError as error:
        if error.errno in (errno.EROFS, errno.EACCES, errno.EPERM):
            raise drives.read_only(drive) from None
        cause = "it is full" if error.errno == errno.ENOSPC else error.strerror or error
        raise ValueError(f"copying to {drive} failed ({cause}), and was undone") from None


def _describe(steps: Plan, drive: Path, dry_run: bool) -> None:
    if dry_run:
        for verb, names in (("write", steps.write), ("remove", steps.remove)):
            for name in names:
                print(f"would {verb} {name}")
    for name, spare in steps.keep.items():
        print(f"{'would keep' if dry_run else 'kept'} your {name} as {spare}")
    if not steps.write and not steps.remove:
        print(f"{drive} is up to date")
    else:
        size = drives.room_for(drive, map(len, steps.write.values()))
        verb = "would copy" if dry_run else "copied"
        print(f"{verb} {len(steps.write)} files ({-(-size // 1024)} KB) to {drive}")


def run(options: Namespace) -> None:
    if options.shrink and options.no_shrink:
        raise ValueError("--shrink and --no-shrink are opposites: give only one")
    if options.source and options.mpy_cross:
        raise ValueError("--source is not compiled, so it needs no --mpy-cross: give only one")
    drive = Path(options.drive) if options.drive else drives.find()
    drives.check(drive)
    given = read_sketch(Path(options.sketch), drive) if options.sketch else None
    own, for_the_card = {}, []
    if given:
        shows.check(given, Path(options.sketch).parent)
        for_the_card = shows.for_the_card(given)
        own = {name: data for name, data in given.files.items() if name not in for_the_card}
    sketch, ours = given or _sketch_on(drive, options), record.read(drive)
    copies, shortfalls = _Copies(drive, sketch, ours, options), []
    for built, said in copies.best_first():  # noqa: B007
        lib = _but_the_users(drive, ours, built)
        steps, free = plan.make(drive, ours, lib, own), room.free(drive)
        if room.needed(drive, steps) > free:
            steps = plan.make(drive, ours, lib, own, make_room=True)
        if (needed := room.needed(drive, steps)) <= free:
            break
        shortfalls.append((needed, free))
    else:
        raise _too_full(drive, *min(shortfalls), own, options)
    if not options.dry_run:
        _carry_out(drive, steps)
    _describe(steps, drive, options.dry_run)
    if for_the_card:
        print(f"copy these to the SD card yourself: {', '.join(for_the_card)}")
    if said:
        print(said)
    if not copies.compiler and not options.source:
        print(
            "warning: pip has no mpy-cross for this computer, so the library is plain source, "
            "which takes more of the board's RAM. Get CircuitPython's, and name it with --mpy-cross"
        )
    if sketch:
        for warning in lacking.warnings(sketch, drive, copies.board, lib):
            print(warning)
    elif copies.board.is_samd21:
        print("warning: a SAMD21 has too little memory for the whole library: add --sketch")
