"""`effects-lib convert` from a GIF or another picture to an .fseq."""

import struct
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from converting import Converter
from effects_lib.effects.clip import Clip
from effects_lib.layouts.grid import Grid
from helpers import render

COLORS = {"w": (250, 250, 250), "r": (200, 0, 0), "g": (0, 200, 0), "b": (0, 0, 200)}


@pytest.fixture
def convert(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Converter(command)


def patch(row, left=0, delay_ms=100, disposal=0):
    """One row of a GIF. A dot is clear."""
    control = struct.pack("<BHB", 4 * disposal + ("." in row), delay_ms // 10, 4)
    # With 7 bits a pixel, and too few pixels for the codes to grow, each code is a byte.
    codes = bytes([128, *map("wrgb.".index, row), 129])
    place = struct.pack("<4HB", left, 0, len(row), 1, 0)
    return b"!\xf9\4" + control + b"\0," + place + bytes([7, len(codes)]) + codes + b"\0"


def gif(width, *patches):
    """Its background colour is white, and so is what its clear pixels hide."""
    colors = bytes(sum(COLORS.values(), ())) + b"\xff" * 12
    start = b"GIF89a" + struct.pack("<2H3B", width, 1, 0x82, 0, 0) + colors
    Path("in.gif").write_bytes(start + b"".join(patches) + b";")
    return "in.gif"


def rows(made):
    letters = {color: letter for letter, color in COLORS.items()} | {(0, 0, 0): "."}
    return ["".join(letters[tuple(led)] for led in picture[0]) for picture in made.pictures]


def still(pixels):
    Image.fromarray(np.array(pixels, np.uint8)).save("in.png")
    return "in.png"


@pytest.mark.parametrize(
    "patches, expected",
    [
        ([patch("rrrr"), patch("g.g", 1), patch("b")], ["rrrr", "rgrg", "bgrg"]),
        ([patch("rrrr"), patch("gg", 1, disposal=2), patch("b")], ["rrrr", "rggr", "b..r"]),
        ([patch("rrrr"), patch("g.", 1, disposal=2), patch("b")], ["rrrr", "rgrr", "b..r"]),
        ([patch("rrrr"), patch("gg", 1, disposal=3), patch("b")], ["rrrr", "rggr", "brrr"]),
        ([patch("rr", 1, disposal=3), patch("b")], [".rr.", "b..."]),
        ([patch("r", disposal=2), patch("g", 1), patch("b", 2)], ["r...", ".g..", ".gb."]),
        ([patch("r..."), patch("ggg", 3, disposal=2), patch("b", 9)], ["r...", "r..g", "r..."]),
    ],
    ids=range(7),
)
def test_a_gif_is_put_together_as_a_browser_does(patches, expected, convert):
    assert rows(convert(gif(4, *patches), "-o out.fseq")) == expected


@pytest.mark.parametrize(
    "delays, flags, step, expected",
    [
        ((0, 10, 20), "", 20, "rrrrrgggggb"),
        ((100, 150, 50), "", 50, "rrgggb"),
        ((1000, 500, 500), "", 250, "rrrrggbb"),
        ((30, 40, 70), "", 30, "rgbbb"),
        ((100, 200, 300), "--fps 20 --start 0.2 --seconds 0.2", 50, "ggbb"),
    ],
)
def test_delays(delays, flags, step, expected, convert):
    name = gif(1, *(patch(color, delay_ms=delay) for color, delay in zip("rgb", delays)))
    made = convert(name, "-o out.fseq " + flags)
    assert (made.step, "".join(rows(made))) == (step, expected)


def test_a_gif_is_a_module_unless_an_fseq_is_asked_for(convert, command):
    assert "from my_in import sprite" in command("convert", gif(1, patch("r"), patch("g")))[1]
    assert "--output NAME.fseq" in convert.refusal("in.gif", "--fps 10")
    assert "use --fps" in convert.refusal("in.gif", "-o out.FSEQ --frames 1")
    assert "is for a show" in convert.refusal("in.gif", "-o out.fseq --channels 1-3")
    large = command("convert", gif(1, *[patch("r"), patch("g")] * 200))[1]
    assert "a lot for a board" in large and "--output NAME.fseq" in large
    assert "--output NAME.fseq" in convert.refusal(gif(1, *[patch("r")] * 2001))


def test_a_long_gif_takes_no_more_memory(convert, command):
    peaks = []
    for repeats in (1, 100, 1000):  # the first is for the imports
        name = gif(100, *[patch(color * 100) for color in "rgb"] * repeats)
        tracemalloc.start()
        command("convert", name, "-o", "out.fseq", "--size", "8x8")
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] < peaks[1] + 100000
    assert "".join(rows(convert(name, "-o out.fseq --size 1x1"))) == "rgb" * 1000


def test_a_gif_cut_anywhere_is_refused(convert):
    whole = Path(gif(2, patch("rg"), patch("b"))).read_bytes()
    for size in range(6, len(whole)):
        Path("in.gif").write_bytes(whole[:size])
        assert "in.gif: the GIF is cut short" in convert.refusal("in.gif", "-o out.fseq")
    assert "no frames" in convert.refusal(gif(2), "-o out.fseq")
    Path("in.gif").write_bytes(whole[:6] + b"\xff" * 4 + whole[10:])
    assert "megapixels" in convert.refusal("in.gif", "-o out.fseq")


@pytest.mark.parametrize("kind, more", [("WEBP", {"lossless": True}), ("PNG", {})])
def test_other_animations(kind, more, convert):
    first, *rest = (Image.new("RGB", (2, 1), COLORS[letter]) for letter in "rgb")
    first.save("in", kind, save_all=True, append_images=rest, duration=[50, 0, 150], **more)
    assert rows(convert("in", "-o out.fseq")) == ["rr", "gg", "gg", "bb", "bb", "bb"]
    Path("in").write_bytes(Path("in").read_bytes()[:-30])
    assert "in: the image is cut short" in convert.refusal("in", "-o out.fseq")


def test_the_still_before_an_animated_png_is_left_out(convert):
    first, *rest = (Image.new("RGB", (1, 1), COLORS[letter]) for letter in "rgb")
    first.save("in.png", save_all=True, append_images=rest, duration=50, default_image=True)
    assert rows(convert("in.png", "-o out.fseq")) == ["g", "b"]


@pytest.mark.parametrize("width, height", [(24, 20), (64, 32), (45, 11), (5, 3)])
def test_each_led_is_the_mean_of_its_area_on_black(width, height, convert):
    pixels = np.random.default_rng(0).integers(0, 256, (height, width, 4))
    fine = (pixels[..., :3] * pixels[..., 3:] / 255).repeat(8, axis=0).repeat(16, axis=1)
    expected = fine.reshape(8, height, 16, width, 3).mean(axis=(1, 3))
    made = convert(still(pixels), "-o out.fseq --size 16x8 --fit stretch")
    assert abs(made.pictures[0] - expected).max() <= 1.5


def test_fits(convert):
    pixels = np.random.default_rng(0).integers(1, 256, (2, 6, 3))
    name = still(pixels.repeat(7, axis=0).repeat(7, axis=1))
    inside = convert(name, "-o out.fseq --size 6x5")
    assert np.array_equal(inside.pictures[0], np.pad(pixels, ((1, 2), (0, 0), (0, 0))))
    line = inside.said.partition("play it with: ")[2]
    assert line == 'Clip("out.fseq", layout=Grid(6, 5))\n'
    assert np.array_equal(
        render(eval(line, {"Clip": Clip, "Grid": Grid}), 6, 5), inside.pictures[0]
    )
    cropped = convert(name, "-o out.fseq --size 2x2 --fit crop")
    assert np.array_equal(cropped.pictures[0], pixels[:, 2:4])
    assert convert(name, "-o out.fseq").pictures.shape == (1, 11, 32, 3)
    assert convert(name, "-o out.fseq --fit crop").pictures.shape == (1, 32, 32, 3)
