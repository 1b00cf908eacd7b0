"""`preview --fseq`, `preview show.fseq`, and sketches that play a Clip in preview."""

import contextlib
import os
import re
import signal
import struct
import wave

import numpy as np
import pytest
import soundfile

from effects_lib import Player
from effects_lib.effects.clip import Clip
from fseq_files import counting, fseq, noise, tag
from previewing import Terminal, frames_of, posix, run  # noqa: F401
from ws281x import MultiStrip, VirtualStrip, chips
from ws281x.multi import Reversed

# ruff: noqa: F811

BARE = "import board, neopixel, time\nsay = lambda *values: print('said', repr(values))\n"
RECORD = ("--fseq", "out.fseq")
CLIP = "from effects_lib import Player\nfrom effects_lib.effects.clip import Clip\n"


def recorded(path):
    """The step, and a row of channels for each frame, by FPP's description of the format."""
    data = path.read_bytes()
    start, channel_count, frame_count, step = struct.unpack_from("<4xH4xIIB", data)
    return step, np.frombuffer(data[start:], np.uint8).reshape(frame_count, channel_count)


def files_in(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.mark.parametrize(
    "strip",
    [
        "VirtualStrip(24, brightness=0.3, gamma=2.2, max_milliamps=90, dither=True)",
        "VirtualStrip(24, chip=chips.SK6812_RGBW, brightness=0.5)",
        "VirtualStrip(24, chip=chips.SK6812_RGBW, white='extract', gamma=2)",
        "MultiStrip(Reversed(VirtualStrip(20, brightness=0.5)), VirtualStrip(4, bpp=4), gamma=2)",
    ],
)
def test_the_line_that_it_prints_sends_the_bytes_that_the_sketch_sent(run, tmp_path, strip):
    sketch = f"""
from effects_lib import Grid, Plasma, Player
from ws281x import MultiStrip, VirtualStrip, chips
from ws281x.multi import Reversed
strip = {strip}
scene = Plasma(palette=["red", "white", "white", "blue"], speed=5)
player = Player(strip, scene, layout=Grid(6, 4, serpentine=True), fps=40)
while True:
    if player.update():
        say(*[one.sent for one in getattr(strip, "outputs", [strip])])
"""
    result = run(sketch, *RECORD, seconds=1, start=BARE)
    assert len(result.said) == len(set(result.said)) == 40
    names = {kind.__name__: kind for kind in (MultiStrip, Reversed, VirtualStrip, Player)}
    strip = eval(strip, names | {"chips": chips})
    names |= {"strip": strip, "Clip": lambda name, **more: Clip(tmp_path / name[1:], **more)}
    player = eval(re.search(r"(Player.*)\.run\(\)\n", result.stdout)[1], names)
    for number, sent in enumerate(result.said):
        player.step(25 if number else 0)
        assert tuple(one.sent for one in getattr(strip, "outputs", [strip])) == sent


@pytest.mark.parametrize(("fps", "step"), [(None, 25), ("30", 33), ("10", 100)])
def test_a_loop_with_sleeps_is_sampled_at_a_fixed_step_beside_a_gif(run, tmp_path, fps, step):
    sketch = """
pixels = neopixel.NeoPixel(board.D6, 2, brightness=0.1, auto_write=False)
for count in range(1, 6):
    pixels[1] = (count, 20, 30)
    pixels.show()
    pixels[0] = 0xFFFFFF * (count == 5)  # which is never shown
    time.sleep(0.2103 * count - time.monotonic())
"""
    more = ("--gif", "out.gif", *(("--fps", fps) if fps else ()))
    said = run(sketch, *RECORD, *more, seconds=2, start=BARE).stdout
    found, frames = recorded(tmp_path / "out.fseq")
    ends = step * np.arange(1, round(2000 / step) + 1)
    assert found == step
    assert frames.tolist() == [[0, 0, 0, min(end // 210.3 + 1, 5), 20, 30] for end in ends]
    assert sum(ms for _, ms in frames_of(tmp_path / "out.gif")) == 2000
    assert "It stopped at 1.1 s" in said and "It needs 1 KB" in said


def test_strips_go_end_to_end_with_a_status_pixel_last(run, tmp_path):
    sketch = """
neopixel.NeoPixel(board.NEOPIXEL, 1).fill((1, 2, 3))
neopixel.NeoPixel(board.D5, 2, pixel_order="GRBW").fill((4, 5, 6, 7))
time.sleep(0.5)
neopixel.NeoPixel(board.D6, 2, pixel_order="BRG").fill((8, 9, 10))
"""
    said = run(sketch, *RECORD, seconds=1, start=BARE).stdout
    frames = recorded(tmp_path / "out.fseq")[1].tolist()
    assert frames[0] == [4, 5, 6, 7] * 2 + [0] * 6 + [1, 2, 3]
    assert frames[-1] == [4, 5, 6, 7] * 2 + [8, 9, 10] * 2 + [1, 2, 3]
    wanted = [', pixel_order="RGBW"', ", start_channel=9", ", start_channel=15"]
    assert re.findall(r'Clip\("/out.fseq"(.*?)\)', said) == wanted


@pytest.mark.parametrize("strip", ["VirtualStrip(2, gamma=2)", "MultiStrip(VirtualStrip(2))"])
def test_a_brightness_that_moves_is_recorded_against_its_highest(run, tmp_path, strip):
    sketch = f"""
from ws281x import MultiStrip, VirtualStrip
strip = {strip}
strip.show()  # at full brightness, but dark
for number, level in enumerate((0.1, 0.4, 0, 0.2)):
    time.sleep(0.1 * number + 0.15 - time.monotonic())
    strip.brightness = level
    strip.fill((200, 100, 0))
"""
    said = run(sketch, *RECORD, "--fps", "10", seconds=0.5, start=BARE).stdout
    light = (recorded(tmp_path / "out.fseq")[1][:, 0] / 200) ** (2 if "gamma" in strip else 1)
    assert light * 0.4 == pytest.approx([0, 0.1, 0.4, 0, 0.2], abs=0.002)
    assert "brightness=0.4," in said


def test_the_sound_that_a_sketch_heard_is_named_in_the_file(run, tmp_path):
    soundfile.write(tmp_path / "song.wav", np.zeros(800), 8000)
    run("", *RECORD, "--sound", "song.wav")
    assert tag(b"mf", b"song.wav\0") in (tmp_path / "out.fseq").read_bytes()


def test_a_failure_leaves_the_last_recording_as_it_was(run, tmp_path):
    run("pixels.fill(1)", *RECORD)
    run("pixels.fill(2)", *RECORD)
    before = (tmp_path / "out.fseq").read_bytes()
    assert before.endswith(b"\0\0\2")
    assert "ZeroDivision" in run("time.sleep(1); 1 / 0", *RECORD, fails=True).stderr
    playing = CLIP + "Player(pixels, Clip('/out.fseq', speed=2)).run()"
    assert "the sketch uses" in run(playing, *RECORD, fails=True).stderr
    assert (tmp_path / "out.fseq").read_bytes() == before
    assert files_in(tmp_path) == ["code.py", "out.fseq"]


@posix
@pytest.mark.parametrize("stage", ["recording", "writing"])
def test_it_shows_progress_and_ctrl_c_leaves_nothing(tmp_path, stage):
    sketch = tmp_path / "code.py"
    sketch.write_text(BARE + "neopixel.NeoPixel(board.D6, 2).show()\ntime.sleep(9999)")
    with Terminal("preview", sketch, "--fseq", tmp_path / "out.fseq", "--seconds", "900") as screen:
        screen.expect(stage + " ")
        screen.process.send_signal(signal.SIGINT)
        with contextlib.suppress(OSError):  # once it has closed the terminal
            while os.read(screen.master, 65536):
                pass
        assert screen.process.wait(30) == 130
    assert files_in(tmp_path) == ["code.py"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("code.py --fseq code.py", "named twice"),
        ("code.py --fseq a.gif --gif a.gif", "named twice"),
        ("code.py --fseq show.fseq", "did not record it"),
        ("code.py --fseq notes.txt", "did not record it"),
        ("code.py --fseq no/a.fseq", "a folder that exists"),
        ("code.py --fseq a.fseq --seconds 90000", "24 hours"),
        ("code.py --fseq a.fseq --fps 3", "from 4 to 1000"),
        ("code.py --fps 30", "give that too"),
        ("code.py --start-channel 4", "--start-channel is for an .fseq"),
        ("show.fseq --fseq a.fseq", "use `convert`"),
        ("show.fseq --press D2@1", "--press is for a sketch"),
        ("show.fseq --start-channel 7", "it has channels 1 to 6"),
        ("show.fseq --pixel-order RGG", "like RGBW"),
        ("show.fseq --gif show.fseq", "not a .gif"),
        ("cut.fseq", "cut.fseq: it is cut short"),
        ("gone.fseq", "gone.fseq: there is no such file"),
    ],
)
def test_a_mistake_gets_one_line_and_changes_nothing(
    command, saved, tmp_path, monkeypatch, words, message
):
    show = fseq(noise(4, 6))
    files = {"code.py": b"FSEQ = 1", "cut.fseq": show[:-1], "notes.txt": b"a", "show.fseq": show}
    for name, data in files.items():
        saved(data, name)
    monkeypatch.chdir(tmp_path)
    status, _, error = command("preview", *words.split())
    assert status and message in error and error.count("\n") == 1
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == files


# A show with no sketch


def lit_spot(picture):
    """Where its one lit LED is, as shares of the width and the height, and its strongest colour."""
    ys, xs = np.nonzero(picture.max(axis=2) > 150)
    color = picture[ys, xs].mean(axis=0).argmax()
    return round(xs.mean() / picture.shape[1], 1), round(ys.mean() / picture.shape[0], 1), color


@pytest.mark.parametrize("shape", ["--grid 2x2 --serpentine", "--layout map.json"])
def test_a_show_is_drawn_on_its_layout(command, saved, tmp_path, monkeypatch, shape):
    frames = np.zeros((4, 2 + 4 * 3), np.uint8)
    frames[range(4), range(2, 14, 3)] = 255  # each LED in turn
    saved(fseq(frames, "zstd", step=200), "no suffix")
    saved('{"width": 2, "height": 2, "map": [0, 1, 3, 2]}', "map.json")
    monkeypatch.chdir(tmp_path)
    more = "--start-channel 3 --pixel-order grb --gif out.gif"
    assert command("preview", "no suffix", *shape.split(), *more.split())[0] == 0
    spots = [(lit_spot(picture), ms) for picture, ms in frames_of(tmp_path / "out.gif")]
    corners = [(0.3, 0.3), (0.7, 0.3), (0.7, 0.7), (0.3, 0.7)]
    assert spots == [((*corner, 1), 200) for corner in corners]


def test_with_no_layout_all_that_the_file_has_is_shown(command, saved):
    path = saved(fseq(noise(90, 3002), step=100, ranges=[(5000, 3002)]), "a.fseq")
    status, said, _ = command("preview", path)
    assert status == 0 and "0:09 long" in said and "1000 LEDs from channel 5001" in said
    assert "--grid WxH" in said and "try --gif" in said
    assert "only 1000 LEDs" in command("preview", path, "-n", 1001, "--start-channel", 5001)[1]


@posix
def test_a_show_plays_in_a_terminal(saved):
    path = saved(fseq(np.array([[255, 0, 0], [0, 0, 255]], np.uint8), step=250), "a.fseq")
    with Terminal("preview", path) as screen:
        screen.expect("2;255;20;20")
        screen.expect("2;20;20;255")
        screen.interrupt()


# A sketch that plays a Clip


@pytest.mark.parametrize("place", ["show.fseq", "sd/show.fseq"])
def test_a_clip_is_found_on_the_drive_and_keeps_to_the_clock_in_silence(run, tmp_path, place):
    frames, path = noise(40, 6), tmp_path / place
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(fseq(frames, "zstd", step=25, tags=tag(b"mf", b"C:\\song.wav\0")))
    if "sd" in place:
        soundfile.write(path.with_name("song.wav"), np.zeros(8000), 8000)
    sketch = CLIP + f"Player(neopixel.NeoPixel(board.D6, 2), Clip('/{place}'), fps=40).run()"
    said = run(sketch, *RECORD, seconds=2, start=BARE).stdout
    assert recorded(tmp_path / "out.fseq")[1].tolist() == frames.tolist() * 2
    assert "Quiet in preview: the sound of show.fseq" in said and "effects_lib:" not in said


SOUNDS = {
    "wav": "file = given = open('song.wav', 'rb'); sound = audiocore.WaveFile(file)",
    "mp3": "sound = given = audiomp3.MP3Decoder('song.mp3'); file = sound.file",
}


def with_song(folder, kind):
    """Two seconds of stereo at 32 kHz. Each frame of the MP3 has 144 bytes and 1152 samples."""
    (folder / "song.mp3").write_bytes(b"\xff\xfb\x18\x00".ljust(144, b"\0") * 56)
    with wave.open(str(folder / "song.wav"), "wb") as song:
        song.setparams((2, 2, 32000, 0, "NONE", ""))
        song.writeframes(bytes(4 * 64000))
    return f"""{BARE}import audiocore, audioio, audiomixer, audiomp3
{SOUNDS[kind]}
speaker = audioio.AudioOut(board.A0)
"""


@pytest.mark.parametrize("kind", SOUNDS)
def test_a_sound_is_read_as_a_board_reads_it(run, tmp_path, kind):
    sketch = """
neopixel.NeoPixel(board.D6, 1).show()
def after(seconds):
    time.sleep(seconds)
    say(getattr(sound, "samples_decoded", None) or file.tell(), speaker.playing)
after(0.5)
speaker.play(sound); after(0); after(0.5)
speaker.pause(); after(1)
speaker.resume(); after(0.5)
speaker.stop(); after(1)
speaker.play(sound); after(0); after(3)
say(file.tell(), file.read(1))
speaker.play(sound, loop=True); after(2.5)
"""
    said = run(sketch, seconds=20, start=with_song(tmp_path, kind)).said
    (*moves, at_end, looped), is_wav = said, kind == "wav"
    # The place of the first sample, the size of a buffer, its seconds, and how many there are.
    first, size, seconds, count = (44, 256, 0.002, 1000) if is_wav else (0, 2304, 0.036, 56)
    ahead = [2 + heard // seconds for heard in (0, 0.5, 0.5, 1, 1)]
    again = 2 if is_wav else ahead[-1] + 2  # an MP3 that was stopped goes on from there
    wanted = [0, *ahead, again, count, 2 + (2.5 - count * seconds) // seconds]
    found = [(place - first) / size for place, _ in (*moves, looped)]
    assert found == pytest.approx(wanted, abs=1 if is_wav else 0)
    assert all(one.is_integer() for one in found) and found[:2] == [0, 2]
    assert [is_on for _, is_on in moves] == [False, True, True, True, True, False, True, False]
    assert at_end == (os.path.getsize(tmp_path / f"song.{kind}"), b"")


@pytest.mark.parametrize("voice", ["speaker", "mixer"])
@pytest.mark.parametrize("kind", SOUNDS)
def test_a_clip_follows_a_sound_that_starts_late_pauses_and_loops(run, tmp_path, kind, voice):
    length_ms = 2000 if kind == "wav" else 2016
    (tmp_path / "show.fseq").write_bytes(fseq(counting(length_ms // 8), step=8))
    sketch = f"""{CLIP}
pixels, mixer = neopixel.NeoPixel(board.D6, 1), audiomixer.Mixer()
player = Player(pixels, Clip("show.fseq", sound=given))
def after(seconds):
    player.run(seconds)
    say(pixels[0][2] * 8)
speaker.play(mixer)
after(0.7)
{voice}.play(sound, loop=True); after(0.5)
speaker.pause(); after(1)
speaker.resume(); after(1); after(1)
"""
    said = run(sketch, seconds=9, start=with_song(tmp_path, kind)).said
    assert [ms for (ms,) in said] == pytest.approx([0, 500, 500, 1500, 2500 - length_ms], abs=40)
