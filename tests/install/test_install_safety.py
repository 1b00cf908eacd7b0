"""`install` loses nothing of the user's, whatever is on the drive and whenever it is stopped."""

import errno
import functools
import itertools
import json
import math
import os
import re
import shutil
import subprocess
import sys
import zlib
from pathlib import Path
from types import SimpleNamespace

import pytest

from effects_lib.host import build
from effects_lib.host.build import compiler
from effects_lib.host.cli import main
from effects_lib.host.install import fit, transfer
from installed import SIMPLETEST, contents, install, new_drive, run_on_drive
from interpreters import ROOT

RECORD = "lib/.effects-lib.json"


@pytest.fixture(autouse=True)
def no_waiting_for_the_disk(monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)


@pytest.fixture
def few_files(monkeypatch):
    """Of the edition's files, a few of each kind, so that every instant can be tried."""
    whole, wanted = (
        build.whole,
        r"ws281x/(__init__|chips|pin|_p0|mess)|adafruit_led",
    )
    few = functools.cache(lambda modules: whole(modules, compiler.usual()))
    monkeypatch.setattr(fit, "fits", lambda *_: True)
    monkeypatch.setattr(
        build,
        "whole",
        lambda modules, *_: {
            n: d for n, d in few(frozenset(modules)).items() if re.match(wanted, n)
        },
    )


@pytest.fixture
def drive(tmp_path):
    return new_drive(tmp_path / "drive")


def put(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    return folder


def as_version_1_left_it(drive, files):
    sums = {name: zlib.crc32(data) for name, data in files.items()}
    put(drive, files | {RECORD: json.dumps({"crc32": sums}, indent=0).encode()})


def with_room(monkeypatch, drive, room):
    """Makes the drive report that it has this much room, less whatever is added from now on."""

    def used():
        block = os.statvfs(drive).f_frsize
        return sum(-(-len(data) // block) * block for data in contents(drive).values() if data)

    total, usage = used() + room, shutil.disk_usage(drive)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage._replace(free=total - used()))
    return lambda: total - used()


def stop_at(count, stop, patch):
    """Calls ``stop`` at one instant: before, after or half way through a change to the drive."""
    instants = itertools.count()

    def instant():
        if next(instants) == count:
            stop()

    def watched(real):
        def change(*arguments, **options):
            instant()
            if real is write:
                real(arguments[0], arguments[1][:20])
                instant()
            real(*arguments, **options)
            instant()

        return change

    write = transfer._write
    patch.setattr(transfer, "_write", watched(write))
    for name in ("replace", "rename", "unlink", "mkdir", "rmdir"):
        patch.setattr(Path, name, watched(getattr(Path, name)))
    return instants


def fail():
    raise OSError(errno.EIO, "Input/output error")


def interrupt():
    raise KeyboardInterrupt


USERS = {
    "code.py": b"my code",
    "code.txt": b"my older code",
    "map.csv": b"my map",
    "lib/ws281x/chips.py": b"my changed chips",
}
EARLIER = {
    "lib/ws281x/__init__.py": b"an earlier version",
    "lib/ws281x/_gone/unload.py": b"no longer exists" * 4000,
}
SKETCH = {
    "lamp.py": b"import ws281x.chips, adafruit_led_animation.color\nopen('map.csv')",
    "map.csv": b"new map",
}


@pytest.mark.skipif(not hasattr(os, "fork"), reason="a process is killed by way of fork")
@pytest.mark.filterwarnings("ignore:.*fork")
@pytest.mark.parametrize(
    ("how", "is_tight"),
    [("error", False), ("ctrl-c", True), ("kill", True), ("kill", False)],
)
def test_it_can_be_stopped_at_every_instant(how, is_tight, drive, tmp_path, monkeypatch, few_files):
    arguments = ["--sketch", str(put(tmp_path / "desk", SKETCH) / "lamp.py")]
    as_version_1_left_it(drive, EARLIER)
    before = contents(put(drive, USERS))
    if is_tight:  # there is room only once the old library has gone
        with_room(monkeypatch, drive, 20000)
    with monkeypatch.context() as patch:
        instants = stop_at(-1, None, patch)
        install(drive, *arguments)
    finished, total = contents(drive), next(instants)
    assert total > 60 and set(USERS.values()) <= set(finished.values())

    for count in range(total):
        shutil.rmtree(drive)
        put(drive, {name: data for name, data in before.items() if data})
        with monkeypatch.context() as patch:
            stops = {"error": fail, "ctrl-c": interrupt, "kill": lambda: os._exit(9)}
            stop_at(count, stops[how], patch)
            if how != "kill":
                assert main(["install", str(drive), *arguments]) in (1, 130)
                assert contents(drive) == before, count
                continue
            if not (child := os.fork()):
                try:
                    main(["install", str(drive), *arguments])
                finally:
                    os._exit(0)
            assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 9
        left = {data for name, data in contents(drive).items() if transfer.STAGING not in name}
        assert set(USERS.values()) <= left, count
        install(drive, *arguments)
        assert contents(drive) == finished, count


def test_a_drive_that_goes_away_half_way_is_not_called_undone(drive, command, monkeypatch):
    put(drive, {"code.py": b"mine"})
    real, gone = Path.replace, []

    def replace(source, target):
        if gone:
            fail()
        real(source, target)
        gone.extend([target] * (target.name == "code_old.py"))

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", replace)
        status, _, error = command("install", drive, "--sketch", SIMPLETEST)
    assert status == 1 and "install again" in error and "code.py as code_old.py" in error
    assert "undone" not in error
    install(drive, "--sketch", SIMPLETEST)
    assert contents(drive)["code_old.py"] == b"mine"
    assert contents(drive)["code.py"] == SIMPLETEST.read_bytes()


def test_an_update_needs_room_for_the_library_only_once(drive, tmp_path, monkeypatch, few_files):
    as_version_1_left_it(drive, EARLIER)
    free, write = with_room(monkeypatch, drive, 0), transfer._write
    least = []
    monkeypatch.setattr(transfer, "_write", lambda *given: (write(*given), least.append(free())))
    install(drive, "--sketch", put(tmp_path / "desk", SKETCH) / "lamp.py")
    assert min(least) >= 0 and (drive / "lib/ws281x/chips.mpy").exists()


def on_fat(drive):
    """The bytes that each file and folder takes, in blocks of 512, as Linux writes them."""

    def entries(name):
        is_short = re.fullmatch(r"[A-Z0-9_]{1,8}(\.[A-Z0-9_]{1,3})?", name)
        return 1 if is_short else 1 + math.ceil(len(name) / 13)

    def size(path):
        if path.is_file():
            return path.stat().st_size
        return 32 * (2 + sum(entries(inside.name) for inside in path.iterdir()))

    return {path: 512 * math.ceil(size(path) / 512) for path in drive.rglob("*")}


@pytest.mark.parametrize(("is_update", "spare"), [(False, 12000), (True, 24000)])
def test_the_edition_asks_for_the_room_that_it_takes_and_little_more(
    is_update, spare, drive, tmp_path, monkeypatch, command, run_on
):
    def used():
        return sum(on_fat(drive).values())

    def watched(staged, path):
        if path == drive / RECORD:  # all is staged by now
            peaks.append(sum((on_fat(drive) | folders).values()))
            staging.append(on_fat(drive)[drive / transfer.STAGING])
        replace(staged, path)

    install(fresh := new_drive(tmp_path / "fresh"))
    if is_update:
        files = {name: data for name, data in contents(fresh).items() if data and "/" in name}
        as_version_1_left_it(drive, {name: files[name][::-1] for name in files if name != RECORD})
    before, usage = contents(drive), shutil.disk_usage(drive)
    replace, peaks, staging = Path.replace, [], []
    # A FAT folder does not shrink as it empties.
    folders = {path: size for path, size in on_fat(drive).items() if path.is_dir()}
    monkeypatch.setattr(os, "statvfs", lambda _: SimpleNamespace(f_frsize=512), raising=False)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage._replace(free=size - used()))
    monkeypatch.setattr(Path, "replace", watched)
    size = sum(on_fat(fresh).values()) + spare
    install(drive)
    assert contents(drive) == contents(fresh)
    script = "from effects_lib import Field\nprint(Field(3).width)"
    assert run_on("micropython", script, run_on_drive, drive=drive) == "3\n"

    size = max(*peaks, used() + staging[0]) - 1
    shutil.rmtree(drive)
    put(drive, {name: data for name, data in before.items() if data})
    assert "too full" in command("install", drive)[2]


def test_a_full_drive_gets_only_advice_that_was_not_taken(drive, command, monkeypatch):
    with_room(monkeypatch, drive, 2048)
    assert "--sketch" in command("install", drive)[2]
    error = command("install", drive, "--sketch", SIMPLETEST)[2]
    assert "2 KB is free" in error and "--" not in error
    assert "leave --source out" in command("install", drive, "--sketch", SIMPLETEST, "--source")[2]


@pytest.mark.parametrize(
    ("users", "sketchs"),
    [
        (["map.csv"], ["map.csv", "map_old.csv"]),
        (["map.csv"], ["map.csv", "MAP_OLD.CSV"]),
        (["map.csv", "map_old.csv"], ["map.csv", "map_old.csv", "map_old_old.csv"]),
        (["art"], ["art/cat.bmp"]),
        (["cat.bmp/notes.txt"], ["cat.bmp"]),
        (["lib"], []),
        (["ws281x/mine.py", "ws281x.py", "lib/ws281x/chips/mine.py"], []),
    ],
)
def test_whatever_is_in_the_way_is_kept(users, sketchs, drive, tmp_path):
    mine, new = {name: f"my {name}".encode() for name in users}, dict.fromkeys(sketchs, b"new")
    source = f"import ws281x.chips\nnames = {sketchs}".encode()
    install(put(drive, mine), "--sketch", put(tmp_path / "desk", new | {"a.py": source}) / "a.py")
    after = contents(drive)
    assert set(mine.values()) <= set(after.values()) and new.items() <= after.items()
    assert len({name.lower() for name in after}) == len(after)
    assert not {"ws281x", "ws281x.py", "lib/ws281x/chips"} & set(after)


def test_only_the_users_own_versions_of_a_sketch_are_kept(drive, tmp_path):
    put(drive, {"code.py": b"# mine"})
    for edit in range(8):
        files = {
            "a.py": b"import b # %d\n'c.csv'" % edit,
            "b.py": b"%d" % edit,
            "c.csv": b"%d" % edit,
        }
        if edit == 5:
            put(drive, {"code.py": b"# changed on the drive"})
        install(drive, "--sketch", put(tmp_path / "desk", files) / "a.py")
    kept = {name: data for name, data in contents(drive).items() if "_old" in name}
    assert kept == {"code_old.py": b"# mine", "code_old2.py": b"# changed on the drive"}


def test_a_sketch_that_lives_on_the_drive_stays_the_users(drive):
    put(drive, {"code.py": b"import ws281x.chips, helper", "lib/helper.py": b"# the only copy"})
    install(drive, "--sketch", drive / "code.py")
    install(drive, "--sketch", SIMPLETEST)
    assert contents(drive)["code_old.py"] == b"import ws281x.chips, helper"
    assert contents(drive)["lib/helper.py"] == b"# the only copy"


def test_a_module_of_the_sketchs_that_moves_into_lib_is_not_hidden(drive, tmp_path):
    install(drive, "--sketch", put(tmp_path / "1", {"a.py": b"import b", "b.py": b""}) / "a.py")
    install(drive, "--sketch", put(tmp_path / "2", {"a.py": b"import b", "lib/b.py": b""}) / "a.py")
    assert [name for name in contents(drive) if re.search(r"\bb\.", name) and name != RECORD] == [
        "lib/b.py"
    ]


def test_what_version_1_installed_is_brought_up_to_date(drive, tmp_path):
    fresh = new_drive(tmp_path / "fresh")
    install(fresh, "--sketch", SIMPLETEST)
    names = "effects_lib/player effects_lib/_gone/tape ws281x/_messages ws281x/pin/x adafruit_ticks"
    as_version_1_left_it(drive, {f"lib/{name}.py": b"old" for name in names.split()})
    put(drive, {"code.py": SIMPLETEST.read_bytes()})
    assert "kept" not in install(drive, "--sketch", SIMPLETEST)
    assert contents(drive) | {RECORD: b""} == contents(fresh) | {RECORD: b""}


@pytest.mark.parametrize("release", ["91cc214", "95e73cd"])
@pytest.mark.parametrize(
    ("chip", "flags"), [("rp2040", ()), ("rp2040", ("--sketch",)), ("samd21", ("--sketch",))]
)
def test_a_drive_that_a_release_installed_becomes_a_fresh_one(release, chip, flags, tmp_path):
    archive = subprocess.run(["git", "archive", release], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip("this copy of the project has no history")
    subprocess.run(["tar", "x", "-C", tmp_path], input=archive.stdout, check=True)
    flags = [*flags, SIMPLETEST] if flags else []
    drive, fresh = new_drive(tmp_path / "drive", chip), new_drive(tmp_path / "fresh", chip)
    subprocess.run(
        [sys.executable, "-m", "effects_lib.host.cli", "install", drive, *flags],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path / "drivers")},
        check=True,
    )
    assert list(drive.glob("lib/effects_lib/*.py"))
    install(fresh, *flags)
    assert "kept" not in install(drive)  # with no flags, as it finds the sketch on the drive
    assert contents(drive) | {RECORD: b""} == contents(fresh) | {RECORD: b""}


def test_part_of_a_library_with_no_record_is_completed(drive, tmp_path):
    sketch = put(tmp_path / "desk", SKETCH) / "lamp.py"
    install(drive, "--sketch", sketch)
    (drive / RECORD).unlink()
    (drive / "lib/adafruit_led_animation/color.mpy").unlink()
    install(drive, "--sketch", sketch)
    assert (drive / "lib/adafruit_led_animation/color.mpy").exists()


@pytest.mark.parametrize("record", [b"", b"[]", b'{"crc32": 3}', b"\xff"])
def test_a_damaged_record_makes_every_file_the_users(record, drive):
    put(drive, {RECORD: record, "lib/ws281x/pin.py": b"mine"})
    assert "kept your lib/ws281x/pin.py" in install(drive, "--sketch", SIMPLETEST)
