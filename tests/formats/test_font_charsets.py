"""A font's glyphs are found by the character set that it names."""

import runpy
import subprocess

import pytest

from effects_lib.formats._code_pages import cyrillic_code
from effects_lib.formats.fonts import load_font
from installed import install, new_drive, run_on_drive
from sample_files import SAVED, TEE, bdf

TEE_COLUMNS = bytes([255, 0, 0, 255, 255, 255, 255, 0, 0, 0, 0, 0])
# The numbers are from each set's published chart.
SETS = [
    ("microsoft", "cp1251", "Ж", 0xC6),
    ("Windows", "1251", "ё", 0xB8),
    ("KOI8", "R", "Ж", 0xF6),
    ("koi8", "u", "ї", 0xA7),
    ("KOI8", "1", "Ж", 0xF6),
    ("ISO8859", "5", "Ж", 0xB6),
    ("ISO8859", "2", "ł", 0xB3),
    ("ISO8859", "15", "€", 0xA4),
    ("IBM", "CP437", "é", 0x82),
    ("JISX0201.1976", "0", "ｱ", 0xB1),
    ("JISX0208.1983", "0", "あ", 0x2422),
    ("GB2312.1980", "0", "啊", 0x3021),
    ("ISO10646", "1", "Ж", 0x416),
    ("KOI8", "R", "Ж", 0x416),  # wrongly labelled
    ("FontSpecific", "0", "é", 0xE9),
    ("ISO646.1991", "IRV", "T", 0x54),
]


def font_text(registry, encoding, code):
    names = f'STARTPROPERTIES 4\nCHARSET_REGISTRY "{registry}"\nCHARSET_ENCODING "{encoding}"\n'
    return bdf({chr(code): (TEE, 0)}, 3, 0).replace("STARTPROPERTIES 2\n", names)


@pytest.mark.parametrize(("registry", "encoding", "char", "code"), SETS)
def test_a_letter_is_found(registry, encoding, char, code, saved, command, tool, tmp_path):
    text = font_text(registry, encoding, code)
    assert load_font(saved(SAVED["utf-16"](text)))._glyph(char) == TEE_COLUMNS
    path = saved(text)
    flags = ["--characters", char] if code > 255 else []
    assert command("convert", path, "-o", tmp_path / "a.py", *flags)[0] == 0
    assert runpy.run_path(str(tmp_path / "a.py"))["font"]._has(char)
    packed = saved(subprocess.check_output([tool("bdftopcf"), path]))
    assert load_font(packed)._glyph(char) == TEE_COLUMNS


def test_a_latin_letter_does_not_show_the_glyph_that_has_its_number(saved):
    assert not load_font(saved(font_text("microsoft", "cp1251", 0xC6)))._has("Æ")


@pytest.mark.parametrize("charset", ["CP1251", "KOI8-R", "KOI8-U"])
def test_a_boards_pages_agree_with_pythons_codecs(charset):
    for char in map(chr, range(128, 0x2200)):
        code = cyrillic_code(char, charset)
        if code or char in "ЁёЖЯяЪю°©":
            assert bytes([code]) == char.encode(charset), char


@pytest.mark.parametrize("flag", ["--shrink", "--no-shrink"])
def test_a_board_reads_cyrillic_and_says_how_to_get_the_rest(flag, run_on, saved, tmp_path):
    saved(font_text("KOI8", "R", 0xF6), "koi.bdf")
    saved(font_text("ISO8859", "2", 0xB3), "polish.bdf")
    sketch = """
from effects_lib import Player, Grid, Text
from effects_lib.formats.fonts import load_font
from ws281x.virtual import VirtualStrip
for font, text in ((load_font("koi.bdf"), "Ж"), (load_font("polish.bdf"), "łą")):
    strip = VirtualStrip(12)
    Player(strip, Text(text, font=font, scroll=False, align="left"), layout=Grid(4, 3)).step(0)
    print([led for led in range(12) if any(strip[led])])
"""
    drive = new_drive(tmp_path / "drive")
    install(drive, "--sketch", saved(sketch, "sketch.py"), flag)
    # This runtime has neither of the firmware's two modules.
    saved(FIRMWARE, "drive/displayio.py")
    saved(FIRMWARE, "drive/fontio.py")
    lines = run_on("circuitpython", "import code", run_on_drive, drive=drive).splitlines()
    assert lines[0] == "[0, 1, 2, 5, 9]" and len(lines) == 3 and "convert" in lines[1]


FIRMWARE = """
from collections import namedtuple
Glyph = namedtuple("Glyph", "bitmap tile_index width height dx dy shift_x shift_y")
class Bitmap:
    def __init__(self, width, height, colors):
        self.width, self.cells = width, bytearray(width * height)
    def __setitem__(self, at, value):
        self.cells[at] = value
    def __getitem__(self, at):
        return self.cells[at[1] * self.width + at[0]]
"""
