"""A Clip on the boards' own interpreters, and its example."""

import os
import re
import shutil

import pytest

import interpreters
from effects_lib.host.build.usage import Usage
from fseq_files import counting, fseq, noise
from installed import install, new_drive, run_on_drive, run_on_pico

boards = pytest.mark.parametrize("runtime", interpreters.SMALL)
on_a_pico = pytest.mark.skipif(
    not os.environ.get("PICO_RUN"), reason="PICO_RUN does not name a command"
)
PLAYS = """
from effects_lib import Clip, Grid, Layers, Once, Player, Sequence, Step
from ws281x import VirtualStrip
grid = Grid(8, 4, serpentine=True)
for options in (
    {}, {"speed": -3}, {"start_channel": 8, "layout": grid}, {"pixel_order": "GRB"},
    {"pixel_order": "WRGB", "layout": Grid(3, 5, vertical=True)},
):
    scene = Sequence(Step(Layers(Once(Clip("show.fseq", **options), times=2)), cycles=1))
    player = Player(VirtualStrip(32), scene, layout=grid)
    for ms in range(0, 200, 13):
        player.step(ms)
        print("sent", sum([at * level for at, level in enumerate(player.pixels.sent)]))
for name in ("packed.fseq", "code.py", "absent.fseq", "lib", "cut.fseq"):
    try:
        Clip(name, sound=False)
    except ValueError as error:
        print("refused", error)
"""


@pytest.fixture(scope="module")
def drive(tmp_path_factory):
    install(made := new_drive(tmp_path_factory.mktemp("edition") / "drive"))
    show = fseq(noise(9, 120), ranges=[(3, 50), (60, 70)])
    (made / "show.fseq").write_bytes(show)
    (made / "cut.fseq").write_bytes(show[:99])
    (made / "packed.fseq").write_bytes(fseq(noise(9, 120), "zstd"))
    (made / "counting.fseq").write_bytes(fseq(counting(400), step=25))
    (made / "code.py").write_text(PLAYS)
    return made


def assert_as_on_a_host(printed, drive):
    expected = interpreters.run("numpy", PLAYS, cwd=drive).splitlines()
    lines = re.findall("(?:sent|refused) .*?(?=\r?$|. This copy is shrunk)", printed, re.M)
    advice = lines.pop(80)
    assert 'effects-lib convert "packed.fseq" --output plain.fseq' in advice
    assert lines == expected and len(set(lines)) > 30


@boards
def test_it_plays_and_refuses_as_on_a_host(run_on, runtime, drive):
    assert_as_on_a_host(run_on(runtime, PLAYS, run_on_drive, drive=drive), drive)


def test_shrunk(run_on, drive, tmp_path):
    copy = shutil.copytree(drive, tmp_path / "drive")
    (copy / "code.py").write_text(PLAYS.replace('"packed.fseq"', '"packed" + ".fseq"'))
    assert "shrank" in install(copy, "--shrink")
    assert_as_on_a_host(run_on("micropython", "import code", run_on_drive, drive=copy), drive)


@on_a_pico
def test_on_a_pico_with_the_stack_of_circuitpython_9(drive, tmp_path):
    copy = shutil.copytree(drive, tmp_path / "drive")
    (copy / "settings.toml").write_text("CIRCUITPY_PYSTACK_SIZE = 1536\n")
    assert_as_on_a_host(run_on_pico(copy, 20), drive)


# As CircuitPython's source has them: two buffers are read at the start, and one as each ends.
SOUNDS = """
import io, struct
from effects_lib import Clip, Player
from ws281x import VirtualStrip

class Decoder:
    sample_rate, channel_count, samples_decoded = 44100, 2, 0
    def __init__(self):
        self.file = io.BytesIO(bytes(9))
    def hear(self, ms):
        frames = min(ms * 441 // 11520 + 2, 230)
        self.samples_decoded = 2 * 1152 * frames
        self.file.seek(9 * (frames == 230))

class Wav:
    def __init__(self):
        start = b"RIFF....WAVEfmt " + struct.pack("<IHHIIHH", 16, 1, 1, 8000, 8000, 1, 8)
        self.file = io.BytesIO(start + b"LIST\\2\\0\\0\\0..data\\x80\\xbb\\0\\0" + bytes(48020))
        self.file.seek(54)
    def hear(self, ms):
        self.file.seek(54 + min(256 * (ms * 8 // 256 + 2), 48000))

for sound in (Decoder(), Wav()):
    clip = Clip("counting.fseq", sound=sound if isinstance(sound, Decoder) else sound.file)
    player, worst = Player(VirtualStrip(1), clip), 0
    def shown():
        player.step(17)
        return 25 * int.from_bytes(player.frame.rgb, "big") + 12
    waited = max([shown() for _ in range(30)])
    for _ in range(2):  # it is played twice, 2% fast and with a pause
        heard = 0
        for frame in range(380):
            heard += 0 if 100 < frame < 150 else 17 + (frame % 3 == 0)
            sound.hear(heard)
            worst = max(worst, abs(shown() - heard))
        sound.hear(6000)
        after = [shown() for _ in range(100)][-1]
    print(waited, worst, after, clip.cycles_played() // 65536)
"""


@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
def test_it_follows_an_mp3_and_a_wav_and_goes_on_after_their_end(run_on, runtime, drive):
    for line in (lines := run_on(runtime, SOUNDS, run_on_drive, drive=drive).splitlines()):
        waited, worst, after, cycles = map(int, line.split())
        assert waited == 12 and worst <= 45 and 7600 < after < 7750 and cycles == 1
    assert len(lines) == 2


def test_a_sketch_with_no_clip_loads_none_of_it(run_on, drive):
    script = """
import sys
from effects_lib import Fire, Player, Saved, Sequence
from ws281x import VirtualStrip
Player(VirtualStrip(9), Sequence(Fire())).step(0)
print(" ".join(sys.modules))
"""
    files, loaded = Usage.read().modules, run_on("micropython", script, run_on_drive, drive=drive)
    modules = " ".join(module for name in loaded.split() for module in files.get(name, [name]))
    assert "fire" in modules and "clip" not in modules


def test_the_examples_clip_is_what_its_sketch_records(command, tmp_path):
    examples, made = interpreters.ROOT / "examples", tmp_path / "made.fseq"
    command("preview", examples / "layers.py", "--fseq", made, "--seconds", "3")
    kept = examples / "recorded_show.fseq"
    assert made.read_bytes() == kept.read_bytes(), "record it again, as recorded_show.py says"
