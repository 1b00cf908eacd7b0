"""A Text that is given a list: words of different colours, and sprites among them."""

import os

import numpy as np
import pytest

from board_modules.nvm import ByteArray
from effects_lib.compose.sequence import Sequence
from effects_lib.effect import Effect
from effects_lib.effects.rainbow import Rainbow
from effects_lib.effects.solid import Solid
from effects_lib.effects.text import Text
from effects_lib.field import Field
from effects_lib.font import Font
from effects_lib.layouts.grid import Grid
from effects_lib.saved import Saved
from effects_lib.sprite import Sprite
from effects_lib.toolkit.lettering import Lettering, TextSetting
from helpers import player, render, step
from installed import install, new_drive, run_on_drive, run_on_pico
from remote_rig import Rig

RED, GREEN, BLUE, WHITE = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)
COLORS = {"r": RED, "g": GREEN, "b": BLUE, "w": WHITE, ".": (0, 0, 0)}
FONT = Font(2, {"a": "#. ..", "b": "##. .#.", " ": "."})


def art(*pictures, **options):
    return Sprite.from_strings(*pictures, colors={key: COLORS[key] for key in "rgb"}, **options)


def letters(pixels):
    keys = {color: key for key, color in COLORS.items()}
    return " ".join("".join(keys[tuple(pixel)] for pixel in row) for row in pixels)


def written(message, width, height=2, align="left"):
    return letters(render(Text(message, font=FONT, align=align, scroll=False), width, height))


def still(message, height=8, **settings):
    return render(Text(message, align="left", scroll=False, **settings), 99, height)


def test_pieces_follow_one_another_and_are_aligned_as_one():
    message = ["a", ("b", "red"), art("gb .g"), ("a", BLUE)]
    assert written(message, 12) == "w.rr.gb.b... ...r..g....."
    assert written(message, 12, align="center") == ".w.rr.gb.b.. ....r..g...."
    assert written(message, 12, align="right") == "..w.rr.gb.b. .....r..g..."


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        (("a", "red"), "r.... ....."),
        (("a", RED), "r.... ....."),
        ((("a", "red"), "a"), "r.w.. ....."),
        (("a", ("a", "red")), "w.r.. ....."),
        (("a", art("g g")), "w.g.. ..g.."),
        ([art("g g")], "g.... g...."),
        ([("a", None), ("", "red"), " ", ("a", [0, 0, 255])], "w..b. ....."),
        ([], "..... ....."),
    ],
)
def test_each_way_of_writing_a_message_and_what_is_read_back(message, expected):
    assert written(message, 5) == written(Text(message).text, 5) == expected


def test_a_list_with_no_colours_is_plain_text():
    assert Text(["I like ", "red"]).text == "I like red"
    assert Text(["Score ", 12, (0.5, None)]).text == "Score 120.5"


@pytest.mark.parametrize("height", [8, 5])
@pytest.mark.parametrize("words", ["It is 21°", "12 34 ", "“e\u0301…” ❤\ufe0f ☃?", " 1:1 1"])
@pytest.mark.parametrize("font", [None, Font(1, {"1": "#.", "2": "###.", ":": "#.", " ": "..."})])
def test_colours_move_no_letter(words, height, font):
    plain = still(words, height, font=font)
    for cut in range(len(words) + 1):
        if words[cut : cut + 1] != "\u0301":
            message = [(words[:cut], "red"), (words[cut:], "blue")]
            shown = still(message, height, font=font)
            assert (shown[..., 0] + shown[..., 2] == plain[..., 0]).all()
            assert shown[..., 0].sum() == still(words[:cut], height, font=font)[..., 0].sum()
            centred = render(Text(message, font=font), 99, height).any(axis=2)
            assert (centred == render(Text(words, font=font), 99, height).any(axis=2)).all()


def test_a_colon_of_another_colour_blinks_without_moving_the_digits():
    lit, unlit = (still(["12", (mark, "red"), "30"]) for mark in ": ")
    assert (lit[..., 2] == unlit[..., 2]).all() and lit[..., 0].sum() > unlit[..., 0].sum()


@pytest.mark.parametrize("ink", [{"palette": "rainbow"}, {"fill": Rainbow(speed=0)}])
def test_pieces_with_no_colour_take_the_texts_own_ink(ink):
    is_red = (still(["ab", ("cd", "red"), "ef"]) == RED).all(axis=2)
    expected = still("abcdef", **ink)
    expected[is_red] = RED
    assert is_red.any() and (still(["ab", ("cd", "red"), "ef"], **ink) == expected).all()


@pytest.mark.parametrize(
    ("rows", "tall", "top"),
    [(8, 7, 0), (8, 8, 0), (8, 5, 1), (7, 7, 0), (6, 5, 1), (5, 3, 1), (16, 7, 4), (9, 9, 0)],
)
def test_a_sprite_is_level_with_the_capitals_and_in_view(rows, tall, top):
    column = still([art(["r"] * tall)], rows)[:, 0, 0]
    assert np.flatnonzero(column).tolist() == list(range(top, top + tall))


def test_a_sprite_that_is_too_tall_shows_its_middle():
    assert written([art("r g b r")], 1) == "g b"


@pytest.mark.parametrize("opacity", [1, 0.5])
def test_a_sprite_keeps_its_transparency(opacity):
    sprite = Sprite.from_bytes(3, 1, bytes((200, 0, 0, 255, 0, 200, 0, 128, 9, 9, 9, 0)))
    playing = player(Text([sprite, ("a", "blue")], font=FONT, opacity=opacity), 6, 1)
    for _ in range(2):
        colors = np.array([(200, 0, 0), (0, 100, 0), (0, 0, 0), (0, 0, 0), BLUE, (0, 0, 0)])
        assert abs(step(playing, 0)[0] - colors * opacity).max() <= 1
        alpha = np.array(playing.frame.alpha.levels)
        assert abs(alpha - np.array([255, 128, 0, 0, 255, 0]) * opacity).max() <= 1
        playing.effect.color = "red"  # which has it drawn again


@pytest.mark.parametrize("speed", [1, -1])
def test_pieces_scroll_together_and_round_again(speed):
    message = [art("rg. .bb"), "Wide ", ("thin", "red"), art(["rgb" * 5] * 9), ("!", "blue")]
    whole = still(message)
    used = np.flatnonzero(whole.any(axis=(0, 2))).max() + 1
    lap = np.hstack([np.zeros((8, 12, 3), int), whole[:, :used]])
    playing = player(Text(message, speed=speed), 12, 8)
    for tenths in range(1, 120):
        gone = 5 + 18 * tenths * speed // 10  # 18 columns a second
        assert (step(playing, 100) == np.roll(lap, -gone, axis=1)[:, :12]).all()


def test_sprites_play_at_the_texts_speed_while_a_function_changes_the_words():
    sprite, words = art("r r", "g g", "b b", delay_ms=(100, 200, 100)), ["a"]
    text = Text(lambda: [sprite, words[0]], font=FONT, align="left", speed=2)
    playing = player(text, 5, 2)
    assert "".join(letters(step(playing, 25))[0] for _ in range(10)) == "rggggbbrrg"
    words[0] = "b"
    assert letters(step(playing, 25)) == "g.ww. g..w."
    words[0] = "a"
    text.restart()
    assert letters(step(playing, 0)) == "r.w.. r...."


def test_a_function_may_change_one_list_in_place_and_is_not_redrawn_otherwise():
    color = [255, 0, 0]
    message = [("a", color)]
    playing = player(Text(lambda: message, font=FONT), 2, 2)
    playing.step(10)
    playing.frame.rgb[:3] = bytes(GREEN)
    assert letters(step(playing, 10)) == "g. .."
    color.reverse()
    assert letters(step(playing, 10)) == "b. .."


@pytest.mark.parametrize(
    ("message", "expected"),
    [("ab", "b.bb. ...b."), ([("a", "red"), "a", art("g g")], "r.b.g ....g")],
)
def test_an_effect_of_ones_own_can_show_any_message(message, expected):
    told = []

    class Label(Effect):
        text = TextSetting(told.append)

        def draw(self, frame, elapsed_ms):
            line, mask = Lettering(self.text, FONT), Field(frame.width, frame.height)
            line.draw(mask, 0, 0)
            frame.fill(BLUE)
            line.paint(frame, mask, 0, 0, 0)

    label = Label(text=message)
    assert letters(render(label, 5, 2)) == expected and told == [label]


def test_a_new_list_scrolls_from_its_beginning_and_the_same_one_goes_on():
    text, message = Text("Plain words"), [("Red", "red"), art("g"), " words"]
    playing = player(text, 8, 8)
    playing.step(900)
    text.text = message
    assert (step(playing, 0) == render(Text(message), 8, 8)).all()
    playing.step(500)
    text.text = list(message)
    assert (step(playing, 0) == render(Text(message), 8, 8, 500)).all()
    text.text = "Plain words"
    assert (step(playing, 700) == render(Text("Plain words"), 8, 8, 700)).all()


def test_a_message_that_is_emptied_off_show_leaves_no_sprite():
    text = Text([art("r")])
    playing = player(Sequence(text, Solid("blue"), seconds=1, transition="cut"), 5, 5)
    assert step(playing, 0).any() and (step(playing, 1500) == BLUE).all()
    text.text = ""
    assert not step(playing, 1000).any()


@pytest.mark.parametrize(
    ("message", "words"),
    [
        (["a", None], "a pair like .*not None"),
        ([["hot", "red"]], r"not \['hot', 'red'\]"),
        ([("a", "red", "b")], r"not \('a', 'red', 'b'\)"),
        ([(art("r"), "red")], "a pair like"),
        (art("r"), "a list of words and sprites"),
        ([("hot", "rde")], "no colour 'rde'"),
        (("Hello", "world"), "no colour 'world'"),
        ([("a", 300.5)], "not a colour"),
        (b"bytes", "string.*bytes"),
    ],
)
def test_a_bad_message_is_refused_each_time_and_changes_nothing(message, words):
    text = Text([("a", "red")], font=FONT)
    for _ in range(2):
        with pytest.raises((TypeError, ValueError), match=words):
            text.text = message
    assert letters(render(text, 2, 2)) == "r. .."


@pytest.mark.parametrize("said", ["b", [art("g g")]])
@pytest.mark.parametrize(
    ("later", "kept"), [("a", "w...."), (["a", ("a", "red")], "w.r.."), ([art("b b")], None)]
)
def test_saved_keeps_words_and_colours_but_no_sprite(clock, said, later, kept):
    def boot():
        playing = player(Text(said, font=FONT, align="left"), 5, 2)
        playing.attach(Saved(playing, nvm))
        return playing

    nvm = ByteArray()
    playing = boot()
    playing.effect.text = later
    for _ in range(100):
        playing.step(100)
    assert letters(step(boot(), 0))[:5] == (kept or written(said, 5)[:5])


def test_forget_brings_back_a_message_with_a_sprite():
    playing = player(Text([("a", "red"), art("g g")], font=FONT, align="left"), 8, 2)
    saved, first = playing.attach(Saved(playing, ByteArray())), step(playing, 0)
    playing.effect.text = "b"
    assert (step(playing, 0) != first).any()
    saved.forget()
    assert (step(playing, 0) == first).all()


def test_the_remote_leaves_the_pieces_alone_until_something_is_typed():
    lights = Rig(Text([("a", "red"), art("g g")], font=FONT, align="left"), 8, Grid(4, 2))
    try:
        knobs = lights.ask("/panel").json["knobs"]
        assert [knob["value"] for knob in knobs if knob["kind"] == "text"] == [None]
        lights.tell(psave=1)
        lights.tell(ps=1)
        assert lights.sent(2000)[:3] == [RED, (0, 0, 0), GREEN]
        lights.tell(seg={"settings": {"text": "a"}})
        assert lights.sent(2000)[:3] == [WHITE, (0, 0, 0), (0, 0, 0)]
    finally:
        lights.close()


SUN = 'Sprite.from_strings("y.y .r. y.y", ".y. yry .y.", colors={"y": "yellow", "r": "red"})'
SIGN = f"""
from effects_lib import Grid, Player, Rainbow, Sprite, Text
from ws281x import VirtualStrip
sun = {SUN}
text = Text("Plain at first")
player = Player(VirtualStrip(256), text, layout=Grid(32, 8))
for frame in range(60):
    if frame == 5:
        text.text = ["It is ", ("21°", "red"), sun, ("☂", (0, 9, 200)), 7]
    if frame == 30:
        text.fill, text.opacity = Rainbow(), 0.5
    player.step(90)
    print(sum([at * level for at, level in enumerate(player.frame.rgb)]))
"""


@pytest.mark.parametrize(
    ("option", "runtime"), [("--no-shrink", "circuitpython"), ("--shrink", "circuitpython-loops")]
)
def test_an_installed_copy_draws_the_same(run_on, tmp_path, option, runtime):
    (tmp_path / "sign.py").write_text(SIGN, "utf-8")
    drive = new_drive(tmp_path / "drive", "samd21" if option == "--shrink" else "rp2040")
    install(drive, "--sketch", tmp_path / "sign.py", option)
    printed = run_on(runtime, "import code", lambda *given: run_on_drive(*given, drive))
    assert printed == run_on("numpy", SIGN)


def test_plain_text_loads_none_of_this_and_colours_load_no_sprites(run_on):
    script = """
import sys
from effects_lib.effects.text import Text
for message in ("21°", 5, [("hot", "red")]):
    Text(message)
    print("effects_lib.toolkit._pieces" in sys.modules, "effects_lib.sprite" in sys.modules)
"""
    assert run_on("micropython", script).splitlines() == ["False False"] * 2 + ["True False"]


@pytest.mark.skipif(not os.environ.get("PICO_RUN"), reason="PICO_RUN does not name a command")
def test_a_pico_makes_60_frames_a_second(tmp_path):
    drive = new_drive(tmp_path / "drive")
    install(drive)
    sketch = f"""import board
from effects_lib import Grid, Player, Sprite, Text
from ws281x import PinStrip
sun = {SUN}
text = Text(lambda: ["It is ", ("21°", "red"), sun, (" and ", "blue"), ("dry", "green"), sun])
strip = PinStrip(board.GP6, 256, brightness=0.3, gamma=2, max_milliamps=1500)
player = Player(strip, text, layout=Grid(32, 8, serpentine=True, vertical=True), fps=1000)
for _ in range(5):
    player.run(1)
    print("rate", player.measured_fps)
"""
    (drive / "code.py").write_text(sketch, "utf-8")
    (drive / "settings.toml").write_text("CIRCUITPY_PYSTACK_SIZE = 1536\n")
    lines = run_on_pico(drive, 10).splitlines()
    rates = [float(line.split()[1]) for line in lines if line.startswith("rate ")]
    assert len(rates) == 5 and min(rates[1:]) >= 60
