"""What the manual says of other libraries, beside those libraries."""

import importlib
import re
import sys
import types

import numpy as np
import pytest
from adafruit_led_animation import animation, pulse_generator
from adafruit_led_animation.animation import rainbow
from adafruit_led_animation.helper import PixelMap

import effects_lib as fx
import pretend_rgbmatrix
from helpers import Numbered
from interpreters import ROOT
from snippets import snippets_of
from ws281x import VirtualStrip

GUIDE = (ROOT / "docs/migrating.rst").read_text("utf-8")
RULES = {row[0]: row[1:] for row in re.findall(r"^(\w+) +`(speed|rate) = (.*)`$", GUIDE, re.M)}
RED, COLORS = (255, 0, 0), [(255, 0, 0), (0, 255, 0), (0, 0, 255)]
STEP_MS, FRAMES = 10, 1500


def by_the_rule(name, **old):
    keyword, formula = RULES[name]
    return {keyword: eval(formula, old)}


def film(strip, draw):
    """The red of each LED in each frame."""
    return np.array([draw(n) and [color[0] for color in strip[:]] for n in range(FRAMES)])


def ours(effect, leds):
    player = fx.Player(VirtualStrip(leds), effect)
    return film(player.pixels, lambda n: player.step(STEP_MS) or True)


@pytest.fixture
def theirs(monkeypatch):
    now = [0]
    for module in (animation, pulse_generator, rainbow):
        monkeypatch.setattr(module, "monotonic_ms", lambda: now[0])

    def play(name, leds, delay, **keywords):
        module = importlib.import_module(f"adafruit_led_animation.animation.{name.lower()}")
        strip = VirtualStrip(leds)
        playing = getattr(module, name)(strip, delay, **keywords)

        def draw(frame):
            now[0] = frame * STEP_MS
            playing.animate()
            return True

        return film(strip, draw)

    return play


def rises(levels):
    """The frames at which an LED comes on."""
    return np.flatnonzero(np.diff((levels > 100).astype(int)) > 0)


def period(reds):
    """Between one LED's lightings. Every other one, as a bouncing comet passes it both ways."""
    frames = rises(reds[:, 3])[::2]
    assert len(frames) > 1
    return np.diff(frames).mean()


STEPPED = fx.Palette(COLORS, smooth=False, cyclic=True)
CASES = [
    ("Blink", 8, 0.3, {"color": RED}, {"color": RED}),
    (
        "Chase",
        30,
        0.1,
        {"color": RED, "size": 3, "spacing": 6},
        {"color": RED, "size": 3, "gap": 6},
    ),
    ("Chase", 30, 0.04, {"color": RED}, {"color": RED}),
    ("ColorCycle", 8, 0.4, {"colors": COLORS}, {"palette": STEPPED}),
    ("Comet", 30, 0.05, {"color": RED, "ring": True}, {"color": RED}),
    ("Comet", 144, 0.01, {"color": RED, "ring": True}, {"color": RED}),
    ("Comet", 60, 0.02, {"color": RED, "bounce": True}, {"color": RED, "bounce": True}),
    ("Pulse", 8, 0.02, {"color": RED, "period": 2}, {"color": RED}),
    ("Rainbow", 30, 0.02, {"period": 2}, {}),
]


@pytest.mark.parametrize(("name", "leds", "delay", "old", "new"), CASES)
def test_the_rule_gives_the_same_pace(name, leds, delay, old, new, theirs):
    effect = getattr(fx, name)(**new, **by_the_rule(name, leds=leds, delay=delay, **old))
    wanted = period(theirs(name, leds, delay, **old))
    assert period(ours(effect, leds)) == pytest.approx(wanted, rel=0.03)


def test_every_rule_is_checked():
    assert set(RULES) == {case[0] for case in CASES} | {"Sparkle"}


def test_the_rule_makes_a_rainbow_flow_the_same_way(theirs):
    def way(reds):
        return np.sign((np.gradient(reds, axis=0) * np.gradient(reds, axis=1)).sum())

    effect = fx.Rainbow(**by_the_rule("Rainbow", period=2))
    assert way(ours(effect, 30)) == way(theirs("Rainbow", 30, 0.02, period=2)) != 0


def test_the_rule_for_a_tight_chase(theirs):
    formula = re.search(r"less than 4, use `(.*?)`", GUIDE)[1]
    effect = fx.Chase(RED, size=1, gap=2, speed=eval(formula, {"size": 1, "gap": 2, "delay": 0.1}))
    wanted = period(theirs("Chase", 30, 0.1, color=RED, size=1, spacing=2))
    assert period(ours(effect, 30)) == pytest.approx(wanted, rel=0.03)


def test_the_rule_gives_as_many_sparkles():
    """LED Animation lights `num_sparkles` LEDs after each delay."""
    rule = by_the_rule("Sparkle", leds=200, delay=0.1, num_sparkles=4)
    glints = (np.diff(ours(fx.Sparkle(RED, **rule), 200), axis=0) > 0).sum()
    assert glints == pytest.approx(4 / 0.1 * FRAMES * STEP_MS / 1000, rel=0.1)


@pytest.mark.parametrize("row", [0, 1, 2])
def test_a_moved_map_lights_the_same_leds(row):
    before, after = re.findall(r"^`(PixelMap.*?)` +`(IndexMap.*)`$", GUIDE, re.M)[row]
    old, new = VirtualStrip(6), VirtualStrip(6)
    pixel_map = eval(before, {"PixelMap": PixelMap, "pixels": old})
    for x in range(len(pixel_map)):
        pixel_map[x] = (x, 0, 1)
    fx.Player(new, Numbered(), layout=eval(after, {"IndexMap": fx.IndexMap})).step(0)
    assert new[:] == old[:]


def test_the_hub75_sketch_gives_each_led_its_colour(monkeypatch):
    board = types.ModuleType("board")
    board.__getattr__ = str
    displayio = types.SimpleNamespace(release_displays=lambda: None)
    for name, module in dict(board=board, displayio=displayio, rgbmatrix=pretend_rgbmatrix).items():
        monkeypatch.setitem(sys.modules, name, module)
    sketches = [snippet.code for snippet in snippets_of(ROOT / "docs/guides/strips.rst")]
    sketch = next(code for code in sketches if "rgbmatrix" in code)
    exec(sketch.replace("\nPlayer(", "\nplayer = Player(").replace(".run()", ""), names := {})
    names["player"].effect = fx.Plasma()
    names["player"].step(500)
    drawn = np.array(names["player"].frame.rgb).reshape(2048, 3)
    assert (np.array(names["matrix"].strip[:]) == drawn // (8, 4, 8) * (8, 4, 8)).all()
