"""The letters of the built-in fonts, and text as people type it."""

import random
import string
import unicodedata

import numpy as np
import pytest

from effects_lib.field import Field
from effects_lib.font import Font
from effects_lib.fonts.eight_rows import FONT as EIGHT_ROWS
from effects_lib.fonts.five_rows import FONT as FIVE_ROWS
from effects_lib.toolkit.lettering import Lettering
from installed import contents, install, new_drive, run_on_drive

BUILT_IN = pytest.mark.parametrize("font", [EIGHT_ROWS, FIVE_ROWS], ids=["8", "5"])
LATIN = {
    "Polish": "ąćęłńóśźż",
    "Czech": "áčďéěíňóřšťúůýž",
    "Slovak": "áäčďéíĺľňóôŕšťúýž",
    "Hungarian": "áéíóöőúüű",
    "Romanian": "ăâîșțşţ",
    "Croatian and Slovene": "čćđšž",
    "Turkish": "çğöşü",
    "Latvian": "āčēģīķļņšūž",
    "Lithuanian": "ąčęėįšųūž",
    "Estonian": "äõöüšž",
}
CYRILLIC = "абвгдеёжзийклмнопрстуфхцчшщъыьэюяґєіїўђјљњћџѓѕќѐѝ"
SIGNS = "µ²³±¼½¾©←↑→↓↖↗↘↙♥★☀☁🌧☂❄⚡☾"


def drawn(text, font):
    line = Lettering(text, font)
    mask = Field(line.width + 1, font.height)
    line.draw(mask, 0, 0)
    assert line.text == text
    return bytes(mask.levels)


def own_font(chars):
    """Each glyph is a column of its own pattern."""
    patterns = (f"{number + 1:012b}" for number in range(len(chars)))
    art = (" ".join(pattern).replace("0", ".").replace("1", "#") for pattern in patterns)
    return Font(12, dict(zip(chars, art)))


@BUILT_IN
@pytest.mark.parametrize("language", LATIN)
def test_each_letter_of_an_alphabet_is_its_own(font, language):
    small = string.ascii_lowercase + LATIN[language]
    letters = small.upper() + "İ☃" + (small + "ı" if font is EIGHT_ROWS else "")
    assert len({drawn(letter, font) for letter in letters}) == len(letters)
    if font is FIVE_ROWS:
        assert drawn(small + "ı", font) == drawn(small.upper() + "I", font)


def test_each_cyrillic_letter_is_its_own_and_some_are_as_in_latin():
    letters = CYRILLIC + CYRILLIC.upper() + "3☃"
    assert len({drawn(letter, EIGHT_ROWS) for letter in letters}) == len(letters)
    assert drawn("АВЕКМНОРСТХЅІЈаеорсухѕіј", EIGHT_ROWS) == drawn(
        "ABEKMHOPCTXSIJaeopcyxsij", EIGHT_ROWS
    )


@BUILT_IN
def test_each_sign_is_its_own_and_has_a_gap_after_it(font):
    chars = SIGNS + string.ascii_uppercase + string.digits + string.punctuation + "°☃"
    assert len({drawn(char, font) for char in chars}) == len(chars)
    for sign in SIGNS:
        assert not any(font._glyph(sign)[-font.height :]), sign


@BUILT_IN
def test_opposite_arrows_are_mirror_images(font):
    def ink(char):
        rows = np.frombuffer(drawn(char, font), np.uint8).reshape(font.height, -1)
        return rows[rows.any(axis=1)][:, :-1]

    for left, right in ("←→", "↖↗", "↙↘"):
        assert (ink(left) == np.fliplr(ink(right))).all()
        assert ink(left)[:, :2].sum() > ink(left)[:, -2:].sum()  # the head is the heavy end
    for up, down in ("↑↓", "↖↙"):
        assert (ink(up) == np.flipud(ink(down))).all()
        assert ink(up)[:2].sum() > ink(up)[-2:].sum()


@BUILT_IN
def test_other_spellings_of_a_sign_are_drawn_as_it_is(font):
    assert drawn("\N{GREEK SMALL LETTER MU}", font) == drawn("\N{MICRO SIGN}", font)
    assert drawn("❤♡⭐🌞☔🌙⬅⬆➡⬇", font) == drawn("♥♥★☀☂☾←↑→↓", font)
    for selector in "\N{VARIATION SELECTOR-15}\N{VARIATION SELECTOR-16}":
        assert drawn(selector.join(SIGNS + "❤!"), font) == drawn(SIGNS + "♥!", font)


def test_a_glyph_of_over_five_columns_has_all_its_ink():
    rows = "#..##. #.#..# #.#..# ###..# #.#..# #.#..# #..##. ......".split()
    assert drawn("Ю", EIGHT_ROWS) == bytes(255 * (c == "#") for row in rows for c in row + ".")


@pytest.mark.parametrize("font", [EIGHT_ROWS, FIVE_ROWS, own_font(string.printable)])
@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("“It’s” „so‟ ‚a‘ «b» 5′ 6″", '"It\'s" "so" \'a\' "b" 5\' 6"'),
        ("a–b—c‑d‐e −5", "a-b-c-d-e -5"),
        ("wait…", "wait..."),
        ("a\xa0b\u2009c\u202fd\u3000e\u2003f\tg", "a b c d e f g"),
        ("\ufeffa\u200bb\xadc\u200e!\ufe0f", "abc!"),
        ("\u0301q\u0301x\u0323\u0302", "qx"),
        ("ﬁ 2×2 №", "fi 2x2 No"),
    ],
)
def test_typed_forms_are_drawn_plainly(font, typed, plain):
    assert drawn(typed, font) == drawn(plain, font)


def test_a_font_that_has_a_typed_form_keeps_it():
    font = own_font("'’.…-–q\u0301")
    assert (
        len({drawn(text, font) for text in ("'", "’", "...", "…", "-", "–", "q", "q\u0301")}) == 8
    )


def test_accents_are_joined_as_unicode_says():
    codes = [*range(0xC0, 0x180), *range(0x218, 0x21C), *range(0x386, 0x3CF), *range(0x400, 0x460)]
    letters = [chr(code) for code in [*codes, *range(0x1EA0, 0x1EFA)] if chr(code).isalpha()]
    apart = {letter: unicodedata.normalize("NFD", letter) for letter in letters}
    plain_letters = sorted({parts[0] for parts in apart.values()})
    with_all, with_plain = own_font(sorted({*letters, *plain_letters})), own_font(plain_letters)
    for letter, parts in apart.items():
        for font in (with_all, with_plain, EIGHT_ROWS, FIVE_ROWS):
            assert drawn(parts, font) == drawn(letter, font), letter
        assert drawn(parts, with_all) == with_all._glyph(letter).replace(b"\0", b"\0\0").replace(
            b"\xff", b"\xff\0"
        )
        assert drawn(letter, with_plain) == drawn(parts[0], with_plain)


@BUILT_IN
def test_any_text_can_be_drawn(font):
    chance = random.Random(1)
    for _ in range(300):
        codes = [chance.randrange(chance.choice([128, 0x500, 0x2200, 0x110000])) for _ in range(8)]
        assert set(drawn("".join(map(chr, codes)), font)) <= {0, 255}


UNEVEN = Font(1, {"1": "#.", "2": "###.", "4": "##.", ":": "#.", " ": "...", "a": "#."})


@pytest.mark.parametrize("font", [EIGHT_ROWS, FIVE_ROWS, UNEVEN])
def test_a_clock_does_not_shift(font):
    digits = [digit for digit in string.digits if font._has(digit)]
    times = [f"{d}{d}{mark}{d}{mark}{d}{d}" for d in digits for mark in ": "]
    assert len({Lettering(time, font).width for time in times}) == 1
    lit, unlit = drawn("12:41", font), drawn("12 41", font)
    gone = [before - after for before, after in zip(lit, unlit, strict=True)]
    assert min(gone) == 0 and sum(gone) == sum(font._glyph(":"))
    assert Lettering("\u20072:41", EIGHT_ROWS).width == Lettering("12:41", EIGHT_ROWS).width


def test_other_spaces_and_digits_are_as_the_font_has_them():
    assert Lettering("1 a 21 ", UNEVEN).width == 2 + 3 + 2 + 3 + 4 + 2 + 3
    assert Lettering("1 1", Font(1, {"1": "#.", " ": "..."})).width == 7


SIGN = """
import gc
from effects_lib import Grid, Player, Text
from ws281x import VirtualStrip
text = Text("HELLO", align="left")
players = [Player(VirtualStrip(64 * rows), sign, layout=Grid(64, rows))
           for rows, sign in ((8, text), (5, Text(lambda: text.text, align="left")))]
for codes in {messages}:
    text.text = "".join([chr(code) for code in codes])
    for player in players:
        player.step(0)
        print(sum([at * level for at, level in enumerate(player.frame.rgb)]))
"""


@pytest.mark.parametrize("chip", ["rp2040", "samd21"])
def test_letters_that_arrive_as_it_runs_are_drawn_by_an_installed_copy(run_on, tmp_path, chip):
    messages = ["Zażółć", "Čeština ű", "Щастя", "“e\u0301” – и\u0306…", "12 34", "ế☃", "µ½🌧❤"]
    sketch = SIGN.format(messages=[[ord(char) for char in message] for message in messages])
    (tmp_path / "sign.py").write_text(sketch)
    drive = new_drive(tmp_path / "drive", chip)
    options = ["--no-shrink"] * (chip == "rp2040")
    assert ("shrank" in install(drive, "--sketch", tmp_path / "sign.py", *options)) != bool(options)
    runtime = "circuitpython" if options else "circuitpython-loops"
    assert run_on(runtime, "import code", run_on_a(drive)) == run_on("numpy", sketch)
    if not options:  # where all the code is loaded at once, the letters are not in it
        # Of a table, and of the code too. Without its quotes, the word may be reused as a name.
        for part in ("Щ".encode(), "☁".encode(), b"'ogonek'"):
            holding = [name for name, data in contents(drive).items() if part in (data or b"")]
            assert holding and all(name.endswith(".txt") for name in holding)


def run_on_a(drive):
    return lambda runtime, source: run_on_drive(runtime, source, drive)


def test_tables_are_loaded_only_for_text_that_needs_them_and_before_it_is_drawn(run_on):
    script = """
import sys
from effects_lib.fonts.eight_rows import FONT
from effects_lib.toolkit.lettering import Lettering, get_ready_for
for text in ("12:34 plain", "Щит й", "°", "č", "…", "e\u0301", "½🌧"):
    before = set(sys.modules)
    get_ready_for(text)
    ready = set(sys.modules)
    Lettering(text, FONT)
    assert set(sys.modules) == ready
    print(*sorted(name.split(".")[-1] for name in ready - before))
"""
    assert run_on("micropython", script).splitlines() == [
        "",
        "_beyond_ascii _cyrillic _tables _unicode",
        "_latin_eight _latin_five",
        "_accents",
        "_typed",
        "_rare_accents",
        "_signs",
    ]
