"""`effects-lib serve --clips`, on 127.0.0.1."""

import json
from argparse import Namespace

import numpy as np
import pytest
import soundfile

from effects_lib import Grid, Player, Region, Regions, Sequence, Solid
from effects_lib.host.clips import ClipFolder
from fseq_files import counting, fseq, noise, tag
from remote_rig import eventually
from served import ask, serving
from ws281x import VirtualStrip


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "clips").mkdir()
    return tmp_path / "clips"


def put(folder, name, *channels):
    """A show that stands still."""
    (folder / name).write_bytes(fseq(np.array([channels] * 40, np.uint8)))


def state(port):
    return json.loads(ask(port, "/json/state"))


def effects(port):
    return json.loads(ask(port, "/json/effects"))


def on_show(port):
    return [effects(port)[segment["fx"]] for segment in state(port)["seg"]]


def choose(port, name):
    ask(port, "/json/state", {"seg": {"fx": name}, "tt": 0})


def shows(port, *channels):
    eventually(lambda: tuple(ask(port, "/live")) == channels)


def test_clips_follow_the_effects_by_name_and_bad_ones_are_left_out(tmp_path, folder, capfd):
    long = "Mannheim Steamroller - A Fresh Aire Christmas - 01 - Hark! The Herald Trumpets Sing"
    for level, name in enumerate(["Carol.FSEQ", long + ".fseq", "Noël.fseq", "test_pattern.fseq"]):
        put(folder, name, 0, level, 1, 2, 10)
    put(folder, "narrow.fseq", 0)
    put(folder, "._Carol.fseq", 0, 0, 0, 0, 0)
    (folder / "cut.fseq").write_bytes(fseq(noise(4, 6))[:-1])
    with serving(tmp_path, "-n", 1) as (port,):
        before = effects(port)
    more = ("--clips", folder, "--start-channel", 2, "--pixel-order", "BGRW")
    with serving(tmp_path, "-n", 1, *more) as (port,):
        names = effects(port)[len(before) :]
        assert effects(port) == before + names
        assert names == ["Carol", f"{long[:40]}...{long[-21:]}", "Noël", "test_pattern.fseq"]
        for level, name in enumerate(names):
            choose(port, name)
            shows(port, 12, 11, 10 + level)
    cut, narrow = capfd.readouterr().err.splitlines()
    assert "cut.fseq: it is cut short" in cut and "narrow.fseq: it has channels 1 to 1" in narrow


def test_what_was_stored_means_the_same_as_clips_come_and_go(tmp_path, folder, capfd):
    sections = ("-n", 3, "--section", "A:1", "--section", "B:1", "--section", "C:1")
    with serving(tmp_path, *sections) as (port,):
        looks = [{"id": 0, "fx": "Fire"}, {"id": 1, "fx": "Comet", "sx": 9, "cycle": True}]
        ask(port, "/json/state", {"seg": looks, "psave": 1, "n": "Waltz"})
        before = state(port)["seg"]
        assert before[1]["cycle"]
    put(folder, "Fire.fseq", *range(9))
    put(folder, "Waltz.fseq", *range(10, 19))
    with serving(tmp_path, *sections, "--clips", folder) as (port,):
        assert state(port)["seg"] == before
        ask(port, "/json/state", {"seg": [{"id": 0, "fx": "Waltz"}, {"id": 2, "fx": "Waltz"}]})
        ask(port, "/json/state", {"psave": 2})
    (folder / "Fire.fseq").unlink()
    with serving(tmp_path, *sections, "--clips", folder) as (port,):
        assert on_show(port) == ["Waltz", "Comet", "Waltz"] and state(port)["seg"][1]["cycle"]
        for number, names in ((1, ["Fire", "Comet", "Rainbow"]), (2, ["Waltz", "Comet", "Waltz"])):
            ask(port, "/json/state", {"ps": number})
            assert on_show(port) == names
    with serving(tmp_path, *sections) as (port,):
        assert on_show(port) == ["Rainbow", "Comet", "Rainbow"]
    assert "a clip and a preset are both named Waltz" in capfd.readouterr().err


def test_a_schedule_shows_a_clip_on_every_section_and_outlives_it(tmp_path, folder):
    put(folder, "Waltz.fseq", *range(1, 7))
    more = ("-n", 2, "--section", "A:1", "--section", "B:1", "--clips", folder)
    halves = [("0:00", "12:00"), ("12:00", "0:00")]
    periods = [{"start": start, "end": end, "show": "Waltz"} for start, end in halves]
    with serving(tmp_path, *more) as (port,):
        ask(port, "/schedule", {"periods": periods})
        shows(port, *range(1, 7))
    (folder / "Waltz.fseq").unlink()
    with serving(tmp_path, *more) as (port,):
        assert b"Waltz" in ask(port, "/schedule") and "Waltz" not in effects(port)


def test_a_clip_moves_on_points_in_3d(tmp_path, folder):
    (tmp_path / "tree.csv").write_text("0,0,0\n1,0,1\n0,1,2\n")
    frames = noise(2, 9)
    (folder / "a.fseq").write_bytes(fseq(frames, step=250))
    with serving(tmp_path, "--points", tmp_path / "tree.csv", "--clips", folder) as (port,):
        choose(port, "a")
        for channels in frames:
            shows(port, *channels)


def test_a_file_that_vanishes_does_not_end_the_server(tmp_path, folder, capfd):
    put(folder, "Waltz.fseq", 1, 2, 3)
    with serving(tmp_path, "-n", 1, "--clips", folder) as (port,):
        (folder / "Waltz.fseq").unlink()
        choose(port, "Waltz")
        shows(port, 0, 0, 0)
    assert "Waltz.fseq: there is no such file" in capfd.readouterr().err


@pytest.mark.parametrize(
    ("words", "message"), [("--clips nowhere", "not a folder"), ("--start-channel 4", "--clips")]
)
def test_a_mistake_is_refused(command, tmp_path, words, message):
    more = ("--port", 0, "--seconds", 0.1, "--saved", tmp_path / "state")
    status, _, error = command("serve", *more, *words.split())
    assert status == 1 and message in error


# With no clock


def two_sections(folder, layout):
    """Each has half of the columns, and a playlist that begins with black."""
    clips = ClipFolder(Namespace(clips=folder, start_channel=None, pixel_order=None), layout)
    lists = [Sequence(Solid(0), *clips.new_steps(), transition=None, held=True) for _ in range(2)]
    half = layout.width // 2
    regions = [Region(one, x=half * number, width=half) for number, one in enumerate(lists)]
    strip = VirtualStrip(layout.led_count, pixel_order="RGB")
    player = Player(strip, Regions(*regions), layout=layout)
    player.attach(clips)
    return player, lists, regions


def test_each_led_keeps_its_channels_and_a_section_joins_a_show_where_it_is(folder):
    frames = noise(9, 24)
    (folder / "a.fseq").write_bytes(fseq(frames))
    player, (left, right), regions = two_sections(folder, Grid(4, 2, serpentine=True))
    player.step(0)
    right.select("a")
    player.step(0)
    player.step(50)
    assert player.pixels.sent == bytes(6) + frames[1, 6:18].tobytes() + bytes(6)
    left.select("a")
    for number in (2, 3, 4):
        player.step(50)
        assert player.pixels.sent == frames[number].tobytes()
    left.select(0)
    regions[1].x = 1
    player.step(50)
    assert list(player.pixels.sent) == list(frames[5] * np.repeat([0, 1, 1, 0] * 2, 3))
    right.select(0)
    player.step(0)
    left.select("a")
    player.step(0)
    assert player.pixels.sent[:3] == frames[0, :3].tobytes()


def test_a_playlist_that_moves_on_plays_each_clip_whole_and_passes_a_bad_one(folder):
    for name, count in (("a", 5), ("b", 2), ("c", 3)):
        (folder / f"{name}.fseq").write_bytes(fseq(counting(count) + 1))
    player, (left, _), _ = two_sections(folder, Grid(2, 1))
    (folder / "b.fseq").unlink()
    left.held = False
    left.select("a")
    seen = []
    for number in range(10):
        player.step(50 if number else 0)
        seen.append(player.pixels.sent[2])
    assert seen == [1, 2, 3, 4, 5, 1, 2, 3, 0, 0]


def test_a_file_that_goes_bad_is_told_once_and_plays_when_it_is_mended(folder, capsys):
    data = fseq(np.full((400, 9000), 7, np.uint8))
    (folder / "a.fseq").write_bytes(data)
    player, (left, _), _ = two_sections(folder, Grid(2, 1))
    left.select("a")
    for content, level in ((data, 7), (data[:100], 0), (data, 7)):
        (folder / "a.fseq").write_bytes(content)
        for _ in range(40):
            player.step(500)
        assert player.pixels.sent[0] == level
    shorter, cut = capsys.readouterr().err.splitlines()
    assert "got shorter" in shorter and "cut short" in cut


def test_only_the_last_show_to_come_on_with_a_sound_is_heard(folder, monkeypatch):
    heard = []

    class Speaker:
        def __init__(self, header, path):
            self.name = header.path[-6]

        def step_for(self, clip, ms):
            heard.append(self.name)
            return ms

        def stop(self):
            pass

    monkeypatch.setattr("effects_lib._clips.speaker.Speaker", Speaker)
    soundfile.write(folder / "song.wav", np.zeros(80), 8000)
    for name, tags in (("a", b"song.wav"), ("b", b"song.wav"), ("c", b"gone.wav")):
        (folder / f"{name}.fseq").write_bytes(fseq(noise(99, 6), tags=tag(b"mf", tags + b"\0")))
    player, lists, _ = two_sections(folder, Grid(2, 1))
    for names, wanted in (("aa", "a"), ("ab", "b"), ("ac", "a")):
        for playlist, name in zip(lists, names):
            playlist.select(name)
        player.step(10)
        heard.clear()
        player.step(10)
        assert [name for name in heard if name != "c"] == [wanted]
