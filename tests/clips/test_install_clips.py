"""`install --sketch`, with a sketch that plays a Clip."""

import shutil

import pytest

from fseq_files import fseq, noise
from installed import contents

SHOW = fseq(noise(1000, 900))


@pytest.fixture
def drive(tmp_path):
    (tmp_path / "drive").mkdir()
    (tmp_path / "drive" / "boot_out.txt").write_text("Adafruit CircuitPython 9.2.1 on 2024-11-20")
    return tmp_path / "drive"


@pytest.fixture
def install(command, drive, tmp_path):
    def install_with(files):
        for name, data in files.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_bytes(data)
        lines = ["from effects_lib.effects.clip import Clip", *(f"'/{name}'" for name in files)]
        (tmp_path / "main.py").write_text("\n".join(lines))
        return command("install", drive, "--source", "--sketch", tmp_path / "main.py")

    return install_with


def test_a_show_is_copied_but_those_for_an_sd_card_are_only_named(install, drive):
    status, said, _ = install({"shows/a.fseq": SHOW, "sd/b.fseq": SHOW, "sd/b.mp3": b"song"})
    assert status == 0 and (drive / "shows" / "a.fseq").read_bytes() == SHOW
    assert "SD card yourself: sd/b.fseq, sd/b.mp3" in said and not (drive / "sd").exists()


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.fseq", fseq(noise(9, 6), "zstd"), "effects-lib convert"),
        ("sd/a.FSEQ", fseq(noise(9, 6), "zlib"), "effects-lib convert"),
        ("a.fseq", SHOW[:-1], "cut short"),
    ],
    ids=["zstd", "zlib", "cut"],
)
def test_one_that_a_board_cannot_play_is_refused_first(install, drive, name, data, message):
    before = contents(drive)
    status, _, error = install({name: data})
    assert status == 1 and message in error and name[-6:] in error and contents(drive) == before


@pytest.mark.parametrize("has_old", [False, True])
def test_one_that_is_too_large_is_named_with_its_cures(install, drive, monkeypatch, has_old):
    if has_old:
        (drive / "a.fseq").write_bytes(b"old")
    before, usage = contents(drive), shutil.disk_usage(drive)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage._replace(free=800 * 1024))
    status, _, error = install({"a.fseq": SHOW})
    assert status == 1 and contents(drive) == before
    assert "a.fseq takes 879 KB" in error and "--seconds" in error and "/sd/a.fseq" in error
    assert ("delete the a.fseq" in error) == has_old
