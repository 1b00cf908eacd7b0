"""A state that comes back changes nothing, and an older one brings back its look."""

import random

import pytest

from effects_lib import (
    Comet,
    Fire,
    Layers,
    Palette,
    Rainbow,
    Region,
    Regions,
    Saved,
    Sequence,
    Solid,
    Wave,
)
from effects_lib._color.named import names as palette_names
from effects_lib.host.listing import catalogue
from random_scenes import Director
from remote_rig import Bar

RED, BLUE, WHITE, BLACK = (255, 0, 0), (0, 0, 255), (255, 255, 255), (0, 0, 0)


def random_lights(rig, seed):
    director = Director(seed, sorted(catalogue()))
    director.meddler = lambda: 1  # the real one changes the scene whenever it is called
    scene, layout = director.player.effect, director.player.layout
    if seed % 2:
        more = [Region(director.effect(2), name=name) for name in ("A", "B")[: 1 + seed % 3 // 2]]
        scene = Layers(scene, Regions(*more))
    director.player.effect = Solid()
    lights = rig(scene, layout=layout, strip=director.strip)
    director.player = lights.player
    return lights, director


def random_command(chance, lights):
    def color():
        return [chance.choice((0, 77, 255)) for _ in range(3)]

    looks = [
        {"col": [color() for _ in range(chance.randint(1, 3))]},
        {"pal": [color() for _ in range(5)]},
        {"pal": "r"},
        {"fx": "~"},
        {"sx": chance.randrange(256), "ix": chance.randrange(256)},
        {"on": "t", "bri": chance.randrange(256)},
        {"frz": "t"},
        {"i": [color()]},
    ]
    others = [{"bri": chance.randrange(256)}, {"on": True}, {"nl": {"on": "t"}}, {"psave": 1}, {}]
    command = {"seg": chance.choice(looks), "tt": chance.choice((0, 0, 7, 900))}
    return command | chance.choice(others)


@pytest.mark.parametrize("seed", range(30))
def test_any_state_that_is_reported_changes_nothing_when_it_is_posted_back(rig, seed):
    """Twins live the same life, but for the posting back, and must show the same bytes."""
    chance, twins = random.Random(seed), [random_lights(rig, seed) for _ in range(2)]
    told, left = (lights for lights, _ in twins)
    for lights in (told, left):
        lights.player.brightness, lights.player.fade_seconds = 0.333, 0.27
    for _ in range(12):
        command, ms = random_command(chance, told), chance.choice((17, 130, 410))
        if command["seg"].get("pal") == "r":
            command["seg"]["pal"] = chance.choice(palette_names())
        for lights, director in twins:
            director.change()
            lights.sent(ms)
            lights.ask("/json/state", command)
            lights.sent(ms)
        state = told.ask("/json/state").json
        as_a_scene = [{key: one[key] for key in ("id", "on", "bri", "fx")} for one in state["seg"]]
        for entry, one in zip(as_a_scene, state["seg"]):
            entry["col"] = one["col"][:1]
        assert told.tell(**state) == told.tell(seg=as_a_scene) == state
        for _ in range(3):  # since each request plays a frame or two
            left.ask("/json/state")
        assert [told.sent(200) for _ in range(3)] == [left.sent(200) for _ in range(3)]


SCENES = {
    "fire": Fire,
    "rainbow": Rainbow,
    "own palette": lambda: Bar(palette=Palette(["red", "blue"], smooth=False)),
    "two colours apart": lambda: Regions(Region(Solid(RED), width=6), Region(Solid(BLUE), 6)),
    "a signal": lambda: Solid(color=Wave("red", "blue", seconds=2)),
}


@pytest.mark.parametrize("name", SCENES)
@pytest.mark.parametrize("chosen", [{}, {"pal": "ice"}, {"pal": ["ff0000", "00ff00"] * 2}])
def test_the_colour_that_was_reported_brings_a_palette_back(rig, name, chosen):
    """A Home Assistant scene holds that one colour, and nothing else of the palette."""
    lights, twin = rig(SCENES[name]()), rig(SCENES[name]())
    twin.tell(seg=chosen)
    before = lights.tell(seg=chosen)
    lights.tell(seg={"col": [WHITE]})
    assert all(red == green == blue for red, green, blue in lights.sent())
    assert lights.tell(seg={"col": before["seg"][0]["col"][:1]}) == before
    assert [lights.sent(300) for _ in range(4)] == [twin.sent(300) for _ in range(4)]


def test_every_palette_has_a_stand_in_of_its_own_that_no_colour_wheel_gives(rig):
    lights = rig(Solid())
    stand_ins = [lights.tell(seg={"pal": name})["seg"][0]["col"][0] for name in palette_names()]
    for number, color in enumerate(stand_ins):
        assert 0 < min(color) and max(color) < 255
        assert lights.tell(seg={"col": [color]})["seg"][0]["pal"] == 1 + number


def test_two_or_three_colours_become_the_palette(rig):
    lights = rig(Bar(length=11))
    for colors in ([RED, BLUE], [RED, BLACK, BLUE], [BLACK, WHITE]):
        reported = lights.tell(seg={"col": colors})["seg"][0]["col"]
        assert list(map(tuple, reported)) == [*colors, BLACK][:3]
        assert lights.sent()[:11] == [Palette(colors)[25 * x] for x in range(11)]
    lights.tell(seg={"col": [[], RED]})
    assert lights.sent()[10] == (250, 0, 0)
    lights.tell(seg={"col": [BLUE]})
    assert set(lights.sent()[:11]) == {BLUE}


def test_a_palette_of_ones_own_is_kept_by_presets_and_by_saved(rig):
    nvm, colors = bytearray(1024), ["ff0000", "00ff00", "0000ff", "ffffff", "000000"]
    shown = [Palette(["#" + color for color in colors])[25 * x] for x in range(3)]

    def start():
        lights = rig(Bar(palette="ice"))
        lights.player.attach(Saved(lights.player, nvm))
        return lights

    start().tell(seg={"pal": colors}, psave=1)
    lights = start()
    assert lights.sent()[:3] == shown
    lights.tell(seg={"pal": "lava"})
    lights.tell(ps=1)
    assert lights.sent()[:3] == shown


@pytest.mark.parametrize("palette", ["fire", ["red", "gold"]])
@pytest.mark.parametrize("command", [{"seg": {"pal": 0}}, {"ps": 1}])
def test_after_a_restart_the_default_is_still_the_sketchs(rig, palette, command):
    nvm = bytearray(1024)

    def start():
        lights = rig(Sequence(Fire(palette=palette), Comet()))
        return lights, lights.player.attach(Saved(lights.player, nvm))

    lights, saved = start()
    lights.tell(psave=1)
    lights.tell(seg={"pal": "ice"})
    saved.save()
    lights, _ = start()
    assert lights.scene.palette[200] == Palette.named("ice")[200]
    lights.tell(**command)
    assert list(lights.scene.palette) == list(Fire(palette=palette).palette)
