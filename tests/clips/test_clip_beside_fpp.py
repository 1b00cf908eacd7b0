"""FPP's own reader and writer, as a judge. Version 1 is a header and then every frame whole."""

import os
import struct
import subprocess
from pathlib import Path

import pytest

from effects_lib import Clip
from fseq_files import fseq, noise
from helpers import player
from interpreters import ROOT

FSEQUTILS, SAMPLES = os.environ.get("FSEQUTILS"), os.environ.get("FSEQ_SAMPLES")
pytestmark = pytest.mark.skipif(not FSEQUTILS, reason="FSEQUTILS does not name a program")


def rewritten(path, result, options):
    command = [FSEQUTILS, *options.split(), "-o", result, path]
    said = subprocess.run(command, check=True, capture_output=True, timeout=120).stderr
    # It asks each file for more channels than any has, and then remarks on that.
    return result, [line for line in said.splitlines() if b"outside read ranges" not in line]


def assert_agreement(path, tmp_path):
    whole, _ = rewritten(path, tmp_path / "whole.fseq", "-f 1")
    with whole.open("rb") as file:
        start, channel_count, frame_count, step_ms = struct.unpack("<4xH4xIIB", file.read(19))
        clip = Clip(path, sound=False)
        playing = player(clip, -(-channel_count // 3))
        assert clip.seconds == frame_count * step_ms / 1000
        file.seek(start)
        for number in range(frame_count):
            playing.step(step_ms * (number > 0))
            assert playing.frame.rgb == file.read(channel_count) + bytes(-channel_count % 3), number
    whole.unlink()


@pytest.mark.parametrize(
    "path", sorted(Path(SAMPLES).rglob("*.fseq")) if SAMPLES else [], ids=lambda path: path.name
)
def test_real_shows(path, tmp_path):
    assert_agreement(path, tmp_path)


@pytest.mark.parametrize("ranges", ["", "-r 5-101 -r 700+200"])
@pytest.mark.parametrize("packing", ["none", "zstd", "zlib"])
def test_what_it_writes(packing, ranges, saved, tmp_path):
    source = saved(fseq(noise(900, 1000) // 32, "zstd"))  # it makes zlib only out of zstd
    made, _ = rewritten(source, tmp_path / "made.fseq", f"-f 2.2 -c {packing} {ranges}")
    assert_agreement(made, tmp_path)


def test_what_we_write(command, saved, tmp_path):
    frames, ours = noise(50, 100), tmp_path / "ours.fseq"
    assert command("convert", saved(fseq(frames, "zlib")), "--output", ours)[0] == 0
    whole, complaints = rewritten(ours, tmp_path / "whole.fseq", "-f 1")
    assert whole.read_bytes().endswith(frames.tobytes()) and not complaints
    assert_agreement(ROOT / "examples" / "recorded_show.fseq", tmp_path)
