"""What holds for the whole catalogue, and then what is particular to each."""

import colorsys

import numpy as np
import pytest

from effects_lib import Player, Region, Rings
from effects_lib._effect.settings import settings_of
from effects_lib.host.listing import catalogue, own_settings
from effects_lib.palette import Palette
from helpers import picture, player, render, step
from scenes import SIZES, make
from snippets import names_made_on
from ws281x import VirtualStrip

EFFECTS = catalogue()
STILL = {"bulbs", "solid"}
ONE_WAY = {"sparkle", "confetti", "life", "level_meter"}  # these remember, so cannot run backwards
ONE_WAY |= {
    "bursts",
    "gravity_meter",
    "outflow",
    "spectrum",
    "throb",
    "waterfall",
}  # as sound can't
UNCOLOURED = {"sprites", "chomper", "test_pattern", "fireworks"}  # these have colours of their own
DAY = 86400000
every = pytest.mark.parametrize("name", EFFECTS)
shapes = pytest.mark.parametrize("size", [(60, 1), (16, 16)])


def film(playing, count, ms):
    return np.array([step(playing, ms) for _ in range(count)])


@every
def test_every_setting_is_documented(name):
    documented = {written.split("=")[0] for written, _ in own_settings(EFFECTS[name])}
    assert {s.name for s in settings_of(EFFECTS[name])} - documented == {
        "color",
        "palette",
        "seed",
        "speed",
    }


@every
@pytest.mark.parametrize("size", SIZES)
def test_it_runs_and_lights_at_any_size(name, size):
    playing = player(make(name), *size)
    for ms in (0, 3600000, 0):
        playing.step(ms)
    assert any(step(playing, 97).any() for _ in range(300))


@every
@shapes
def test_it_moves_and_holds_at_speed_0(name, size):
    playing = player(make(name), *size)
    assert (np.diff(film(playing, 30, 110), axis=0).any()) != (name in STILL)
    before = picture(playing.frame)
    playing.effect.speed = 0
    assert (film(playing, 3, 400) == before).all()


@every
@shapes
def test_its_pace_does_not_depend_on_the_frame_rate(name, size):
    slow, quick, doubled = (player(make(name, speed=speed), *size) for speed in (1, 1, 2))
    for _ in range(40):
        expected = step(slow, 50)
        for _ in range(6):
            quick.step(1000 / 120)
        assert (step(doubled, 25) == expected).all()
        if name == "level_meter":  # its marker catches the peaks that a frame falls on
            assert np.abs(picture(quick.frame) - expected).mean() < 20
        else:
            assert (picture(quick.frame) == expected).all()


@pytest.mark.parametrize("name", sorted(EFFECTS.keys() - ONE_WAY - {"comet"}))
def test_a_negative_speed_retraces_its_steps(name):
    playing = player(make(name), 16, 16)
    forwards = film(playing, 5, 130)
    playing.effect.speed = -1
    assert (film(playing, 4, 130) == forwards[-2::-1]).all()


def largest_int(value, seen):
    if isinstance(value, int):
        return abs(value)
    if id(value) in seen or type(value).__module__ == "numpy":
        return 0
    seen.add(id(value))
    parts = value if isinstance(value, (list, tuple)) else getattr(value, "__dict__", {}).values()
    return max((largest_int(part, seen) for part in parts), default=0)


@pytest.mark.parametrize("name", sorted(EFFECTS.keys() - {"sunrise"}))  # which holds
def test_after_30_days_it_moves_as_it_did_at_first(name):
    playing = player(make(name), 16, 16)

    def motion():
        return np.abs(np.diff(film(playing, 500, 40), axis=0)).mean()

    first = motion()
    for _ in range(30 * 24):
        playing.step(DAY // 24 + 7)
    assert motion() == pytest.approx(first, rel=0.5)
    assert largest_int(playing.effect, set()) < 2**30


@pytest.mark.parametrize("name", sorted(EFFECTS.keys() - ONE_WAY - {"sprites", "text"}))
@shapes
def test_nothing_jumps_when_its_clock_wraps(name, size):
    playing = player(make(name), *size)
    playing.step(2**22 - 6000)
    changes = np.abs(np.diff(film(playing, 750, 16), axis=0)).mean(axis=(1, 2, 3))
    assert changes[372:377].max() <= 1.5 * np.delete(changes, range(372, 377)).max() + 1


@pytest.mark.parametrize("name", sorted(EFFECTS.keys() - {"sprites", "text"}))
@pytest.mark.parametrize("size", [(1, 1), (7, 1), (60, 1), (16, 16)])
def test_no_default_strobes(name, size):
    """As WCAG counts: a flash is a pair of opposite changes of a tenth of full luminance."""
    light = (
        (film(player(make(name), *size), 720, 16) / 255) ** 2.2 @ (0.2126, 0.7152, 0.0722)
    ).mean(axis=(1, 2))
    turns, extreme, way = [], light[0], 0
    for frame, level in enumerate(light):
        if abs(level - extreme) >= 0.1 and (level - extreme) * way <= 0:
            way = np.sign(level - extreme)
            turns.append(frame)
            extreme = level
        elif (level - extreme) * way > 0:
            extreme = level
    assert all((later - earlier) * 16 >= 1000 for earlier, later in zip(turns, turns[7:]))


@pytest.mark.parametrize("name", sorted(EFFECTS.keys() - UNCOLOURED))
def test_colour_and_palette_are_live(name):
    playing = player(make(name, color="red"), 16, 16)
    film(playing, 9, 100)
    for setting, value, channel in (
        ("color", "blue", 2),
        ("palette", Palette([0x008000, 0x00FF00]), 1),
    ):
        setattr(playing.effect, setting, value)
        film(playing, 30, 300)  # marks that were already made have to fade
        lit = film(playing, 30, 70).max(axis=(0, 1, 2)) > 0
        assert lit.tolist() == [i == channel for i in range(3)]


@every
def test_a_change_of_colour_keeps_the_phase(name):
    changed, steady = (player(make(name, color="red"), 16, 16) for _ in "ab")
    for playing in (changed, steady):
        playing.step(700)
    changed.effect.color = "blue"
    changed.step(0)
    changed.effect.color = "red"
    assert (step(changed, 40) == step(steady, 40)).all()


@every
def test_the_ends_of_each_settings_range_work(name):
    for setting in settings_of(EFFECTS[name]):
        for value in (setting.low, setting.high) if setting.low is not None else ():
            for size in ((7, 1), (9, 5)):
                playing = player(make(name, **{setting.name: value}), *size)
                assert film(playing, 2, 50).shape == (2, size[1], size[0], 3)
                assert getattr(playing.effect, setting.name) == value


@pytest.mark.parametrize("name", ["sparkle", "fire", "twinkle", "life", "fireworks", "plasma"])
def test_the_seed_decides(name):
    first, again, other = (render(make(name, seed=seed), 16, 16, 900) for seed in (1, 1, 2**40 + 5))
    assert (first == again).all() and (first != other).any()


@pytest.mark.parametrize("length", [40, 100, 300])
@pytest.mark.parametrize("way", [1, -1])
def test_a_comets_tail_trails_its_head(length, way):
    playing = player(make("comet", color=(255, 0, 0), tail=6, speed=way), length)
    earlier, later = step(playing, 700)[0, ::way, 0], step(playing, 200)[0, ::way, 0]
    lit = later[later > 0]
    assert later.argmax() > earlier.argmax() and len(lit) in (6, 7)
    assert lit.max() == 255 and lit[-2] == 255 and (np.diff(lit[:5]) > 0).all()


def test_a_rainbow_is_the_whole_wheel_once():
    hues = [colorsys.rgb_to_hsv(*pixel)[0] for pixel in render(make("rainbow"), 64)[0]]
    assert np.abs(np.array(hues) - np.arange(64) / 64).max() < 0.01


def test_chase_takes_a_palettes_colours_in_turn():
    row = render(make("chase", palette=["red", "blue"], size=2, gap=1), 7)[0].tolist()
    red, blue, off = [255, 0, 0], [0, 0, 255], [0, 0, 0]
    assert row == [red, red, off, blue, blue, off, red]


def test_a_level_meter_shows_its_level_and_its_peak_sinks():
    playing = player(make("level_meter", level=0.8, color="red"), 10)
    assert (step(playing, 0)[0, :, 0] > 0).sum() == 8
    playing.effect.level = 0.2
    assert np.flatnonzero(step(playing, 10)[0, :, 0]).tolist() == [0, 1, 7]
    assert np.flatnonzero(step(playing, 4000)[0, :, 0]).tolist() == [0, 1]


def test_on_a_single_column_things_stand_up_and_fall_down():
    meter = render(Region(make("level_meter", level=0.25), width=1), 4, 8)[:, 0]
    assert meter.any(axis=1).tolist() == [False] * 6 + [True] * 2
    for name in ("bouncing_balls", "fireworks", "snow", "fire"):
        column, strip = (film(player(make(name), *size), 80, 100) for size in ((1, 40), (40, 1)))
        if name == "fire":
            assert column[:, 20:].sum() > 2 * column[:, :20].sum()
        else:  # on a strip, pixel 0 is the floor
            assert (column[:, ::-1, 0] == strip[:, 0]).all()


@pytest.mark.parametrize("name", sorted(EFFECTS.keys() - {"sprites", "text", "chomper"}))
@pytest.mark.parametrize("counts", [(24, 12), (24, 16, 12, 8, 1)])
def test_it_reaches_most_of_a_polar_lamp(name, counts):
    strip = VirtualStrip(sum(counts))
    playing, lit = Player(strip, make(name), layout=Rings(counts, polar=True)), set()
    for _ in range(400):
        playing.step(97)
        lit |= {led for led, color in enumerate(strip) if max(color) > 20}
    assert len(lit) >= sum(counts) // 3 if name != "candle" else len(lit) == sum(counts)


def test_life_follows_conways_rule():
    playing = player(make("life", color="white"), 24, 20)
    for _ in range(10):
        alive = step(playing, 0).max(axis=2) > 150
        around = sum(
            np.roll(alive, (y, x), (0, 1)) for y in (-1, 0, 1) for x in (-1, 0, 1) if x or y
        )
        assert (
            (step(playing, 175).max(axis=2) > 150) == ((around == 3) | alive & (around == 2))
        ).all()


def test_the_manuals_wrapper_works():
    sketch = names_made_on("guides/effects.rst")
    assert (
        render(sketch["Negative"](make("fire")), 5, 4, 90) == 255 - render(make("fire"), 5, 4, 90)
    ).all()


def test_the_test_pattern_marks_three_corners():
    shown = render(make("test_pattern"), 6, 4).tolist()
    assert (shown[0][0], shown[0][5], shown[3][0]) == ([255, 0, 0], [0, 255, 0], [0, 0, 255])


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"color": "ornage"}, "'ornage'.*'orange'"),
        ({"palette": "sunst"}, "'sunst'.*'sunset'"),
        ({"color": (256, 0, 0)}, r"\(256, 0, 0\).*0 to 255"),
        ({"color": 0x1000000}, "0xRRGGBB"),
        ({"color": "#12345"}, "#rrggbb"),
        ({"palette": (255, 0, 0)}, "color="),
        ({"speed": "fast"}, "speed.*-100.*'fast'"),
        ({"tail": -1}, "tail.*0 to.*-1"),
        ({"tale": 3}, "'tale'.*'tail'"),
        ({"seed": 1.5}, "seed.*1.5"),
    ],
)
def test_bad_settings(settings, words):
    with pytest.raises((ValueError, TypeError), match=words):
        make("comet", **settings)


def test_a_bad_live_setting_leaves_the_old_one():
    comet = make("comet", tail=4)
    with pytest.raises(ValueError, match="tail"):
        comet.tail = "long"
    assert comet.tail == 4
