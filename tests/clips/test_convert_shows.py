"""`effects-lib convert` on recorded shows, and the care that it takes of files."""

import errno
import os
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

from converting import Converter, read_plain
from effects_lib._clips.header import Header
from effects_lib._clips.reading import too_packed_for_a_board
from effects_lib.effects.clip import Clip
from fseq_files import PACKERS, counting, fseq, noise, tag
from helpers import render

SHOW = noise(40, 30)


@pytest.fixture
def convert(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Converter(command)


def save(frames=SHOW, packing="zstd", **more):
    Path("show.fseq").write_bytes(fseq(frames, packing, **more))
    return "show.fseq"


@pytest.mark.parametrize("packing, version", [*((name, 2) for name in PACKERS), ("plain", 1)])
def test_a_whole_show_keeps_its_bytes_and_its_step(packing, version, convert):
    made = convert(save(SHOW, packing, version=version, step=25))
    assert made.step == 25 and np.array_equal(made.frames, SHOW)
    assert made.said == (
        "wrote show-plain.fseq: 40 frame(s) of 30 channels, 40 a second (25 ms each), lasting 1 s\n"
        "it needs 2 KB of drive, and fits a Pico, which has about 500 KB free\n"
        'play it with: Clip("show-plain.fseq")\n'
    )


def test_the_command_that_a_board_gives_works(convert, command):
    Path(save()).rename("My show.fseq")
    told = str(too_packed_for_a_board(Header("My show.fseq"))).partition("run: effects-lib ")[2]
    assert command(*shlex.split(told))[0] == 0
    assert np.array_equal(read_plain("plain.fseq").frames, SHOW)


@pytest.mark.parametrize("packing", ["plain", "zlib"])
@pytest.mark.parametrize(
    "flags, expected",
    [
        ("--channels 4-10", SHOW[:, 3:10]),
        ("--channels 30-30", SHOW[:, 29:]),
        ("--start 0.5 --seconds 1 --channels 1-3", SHOW[10:30, :3]),
        ("--start 0:01.5 --seconds 1e300", SHOW[30:]),
        ("--start 1.99", SHOW[39:]),
        ("--seconds 0.001", SHOW[:1]),
        ("--fps 10", SHOW[::2]),
        ("--fps 40", SHOW.repeat(2, axis=0)),
    ],
)
def test_a_part_of_a_show(flags, expected, packing, convert):
    assert np.array_equal(convert(save(SHOW, packing), flags).frames, expected)


def test_a_rate_that_is_no_whole_step_does_not_drift(convert):
    name = save(counting(4 * 3700), step=250, block=500)
    made = convert(name, "--fps 30")
    shown_ms = 250 * (made.frames.astype(int) @ [65536, 256, 1])
    middle_ms = 33 * np.arange(len(shown_ms)) + 16.5
    assert made.step == 33 and len(shown_ms) == round(3700000 / 33)
    assert ((shown_ms <= middle_ms) & (middle_ms < shown_ms + 250)).all()
    assert list(convert(name, "--start 1:01:02").frames[0]) == list(counting(4 * 3662 + 1)[-1])


def test_small_gaps_are_filled_so_that_numbers_stay(convert):
    made = convert(save(ranges=[(60, 20), (9, 10)]))
    expected = np.zeros((40, 80), np.uint8)
    expected[:, 60:], expected[:, 9:19] = SHOW[:, :20], SHOW[:, 20:]
    assert np.array_equal(made.frames, expected)
    line = made.said.partition("play it with: ")[2]
    assert render(eval(line, {"Clip": Clip}), 3).ravel().tolist() == SHOW[0, 20:29].tolist()
    assert np.array_equal(convert("show.fseq", "--channels 16-65").frames, expected[:, 15:65])


def test_gaps_that_are_a_small_share_are_filled_too(convert):
    made = convert(save(np.ones((600, 1000), np.uint8), ranges=[(99, 1000)]))
    assert made.frames.shape == (600, 1099) and made.said.endswith("start_channel=100)\n")


def test_large_gaps_are_left_out_and_the_new_numbers_told(convert):
    made = convert(save(ranges=[(90000, 12), (3000, 10), (3010, 8)]))
    assert np.array_equal(made.frames, np.hstack([SHOW[:, 12:], SHOW[:, :12]]))
    assert "what was 3001-3018 is now at start_channel=1\n" in made.said
    assert "what was 90001-90012 is now at start_channel=19\n" in made.said
    assert "--channels 1-90012" in made.said
    assert np.array_equal(
        convert("show.fseq", "--channels 1-90012").frames[:, 90000:], SHOW[:, :12]
    )
    assert "3001-3018, 90001-90012" in convert.refusal("show.fseq", "--channels 1-3000")


def test_the_sound_is_named_only_while_it_is_in_time(convert):
    name = save(tags=tag(b"mf", "C:\\Shows\\Noël.mp3\0".encode()))
    for flags in ("", "--start 0 --seconds 1 --fps 10 --channels 4-6"):
        made = convert(name, flags)
        assert "mfNoël.mp3\0".encode() in made.head and "sound" not in made.said
    made = convert(name, "--start 1")
    assert b"mp3" not in made.head and "no longer names its sound, Noël.mp3" in made.said


def test_what_a_pico_cannot_hold_comes_with_a_cure_that_works(convert):
    said = convert(save(np.zeros((700, 3000), np.uint8))).said
    assert "needs 2.0 MB" in said and "SD card" in said and "(--seconds 8 would fit)" in said
    assert "fits a Pico" in convert("show.fseq", "--seconds 8").said
    assert "SD card" in convert("show.fseq", "--seconds 9").said


@pytest.mark.parametrize(
    "flags, cause",
    [
        *((f"--channels {bad}", "like 301-1200") for bad in ("0-5", "9-3", "7", "1,000-2,000")),
        ("--channels 4-31", "it has channels 1-30"),
        ("--start 2", "show.fseq: it ends at 2 s: give an earlier --start"),
        *((f"--start={bad}", "like 90 or 1:30") for bad in ("-1", "1:75", "1,5", "nan", "")),
        *((f"--fps {bad}", "from 4 to 1000") for bad in ("0", "3.9", "1001", "nan", "inf")),
        ("--size 8x8", "pick some with --channels"),
        ("--fit crop", "pick some with --channels"),
        ("--frames 3", "use --fps or --seconds"),
        ("--kind sprite", "--kind is for making a module"),
        ("--serpentine", "leave it out"),
        ("-o show.py", "becomes an .fseq"),
        ("-o show.fseq --force", "is the file being converted"),
        ("-o no/such.fseq", "its folder does not exist"),
    ],
)
def test_flags_that_cannot_be_followed(flags, cause, convert):
    assert cause in convert.refusal(save(), flags)


@pytest.mark.parametrize(
    "content, cause",
    [
        (fseq(SHOW, "zstd")[:-9], "cut short"),
        (fseq(SHOW)[:-1], "cut short"),
        (b"", "empty"),
        (b"version https://git-lfs.github.com/spec/v1\n", "git lfs pull"),
        (b"ESEQ" + bytes(40), ".eseq"),
    ],
    ids=range(5),
)
def test_a_bad_show_is_refused_by_name(content, cause, convert):
    Path("bad.fseq").write_bytes(content)
    error = convert.refusal("bad.fseq")
    assert error.count("bad.fseq") == 1 and cause in error


def test_the_kind_goes_by_content(convert):
    Path(save()).rename("show.gif")
    assert np.array_equal(convert("show.gif").frames, SHOW)
    Path("sky.hex").write_text("ff0000\n00ff00\n")
    assert "give --output NAME.py" in convert.refusal("sky.hex", "-o sky.fseq")
    for flag in ("--fps 0", "--start 0", "--seconds 1", "--channels 1-3"):
        assert "leave it out" in convert.refusal("sky.hex", flag)


def test_only_our_own_files_are_replaced_unasked(convert):
    name = save()
    for theirs in (b"notes", fseq(SHOW, tags=tag(b"sp", b"xLights\0"))):
        Path("out.fseq").write_bytes(theirs)
        assert "--force" in convert.refusal(name, "-o out.fseq")
    convert(name, "-o out.fseq --force")
    assert len(convert(name, "-o out.fseq --seconds 1").frames) == 20
    assert "wrote out-plain.fseq" in convert("out.fseq").said
    os.link("out.fseq", "same.fseq")
    assert "being converted" in convert.refusal("out.fseq", "-o same.fseq")
    os.mkdir("folder.fseq")
    assert "not a file" in convert.refusal(name, "-o folder.fseq --force")


def test_a_fault_half_way_keeps_the_older_file(convert, monkeypatch):
    convert(save())
    monkeypatch.setattr("effects_lib._clips.packed._MOST_CHECKED_BYTES", 0)
    assert "more than its frames need" in convert.refusal(save(surplus=b"more"))


def test_a_full_drive_keeps_the_older_file(convert, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    convert(save())
    monkeypatch.setattr(os, "fsync", full)
    error = convert.refusal("show.fseq", "--fps 1000")
    assert "show-plain.fseq: the drive is too full, as it needs 59 KB: make room" in error


@pytest.mark.skipif(sys.platform == "win32", reason="it has no such signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_being_ended_keeps_the_older_file(name, convert):
    convert(save(counting(200000), "plain", step=250), "--seconds 1")
    older, number = Path("show-plain.fseq").read_bytes(), getattr(signal, name)
    usual = "signal.signal(1, signal.SIG_DFL); signal.signal(2, signal.default_int_handler)"
    script = f"import signal, sys; {usual}; from effects_lib.host.cli import main; sys.exit(main())"
    arguments = [sys.executable, "-c", script, "convert", "show.fseq", "--fps", "1000"]
    with subprocess.Popen(arguments, stderr=subprocess.PIPE) as running:
        while len(os.listdir()) < 3 and running.poll() is None:
            time.sleep(0.01)
        running.send_signal(number)
        assert (running.communicate()[1], running.returncode) == (b"", 128 + number)
    assert sorted(os.listdir()) == ["show-plain.fseq", "show.fseq"]
    assert Path("show-plain.fseq").read_bytes() == older


def test_progress_is_shown_on_a_terminal_and_then_cleared(convert, command, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    lines = command("convert", save(counting(9000)), "--start", "50")[2].split("\r")
    assert (lines[1], lines[-3].strip()) == ("converting 1/8000", "converting 8000/8000")
    assert lines[-2].isspace() and len(lines) < 200
    monkeypatch.setattr("effects_lib.host.fseq.MOST_HOURS", 0.01)
    assert command("convert", "show.fseq")[2].split("\r")[-1].startswith("effects-lib: show-plain")
