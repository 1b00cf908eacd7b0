"""Switching, dimming and colours that take a time, and the sleep timer."""

import random

import pytest

from effects_lib import Fire, Grid, Palette, Region, Regions, Saved, Solid, Wave
from effects_lib.host.listing import catalogue
from remote_rig import dimmed
from scenes import make
from ws281x import VirtualStrip

RED, BLUE, BLACK = (255, 0, 0), (0, 0, 255), (0, 0, 0)


def reds(lights, ms, count):
    return [lights.sent(ms)[0][0] for _ in range(count)]


def test_coming_on_dimly_is_never_brighter_on_the_way(rig):
    lights = rig(Solid(RED))
    lights.tell(on=False, tt=0)
    lights.tell(on=True, bri=10, tt=50)
    seen = reds(lights, 100, 55)
    assert seen == sorted(seen) and 3 <= seen[24] <= 6 and seen[-1] == dimmed(10)


def test_home_assistants_two_commands_come_on_as_one(rig):
    lights = rig(Solid(RED))
    lights.tell(on=False, tt=0)
    lights.tell(seg=[{"id": 0, "on": True, "bri": 255}], v=True)
    assert reds(lights, 100, 4) == [0] * 4
    lights.tell(on=True, bri=10, tt=10, v=True)
    assert max(reds(lights, 100, 12)) == dimmed(10)
    lights.tell(on=False, tt=0)
    lights.tell(seg=[{"id": 0, "on": True}], v=True)  # with no second command, it still comes on
    assert lights.sent(1300)[0][0] == dimmed(10)


@pytest.mark.parametrize("gamma", [1, 2])
@pytest.mark.parametrize("is_a_section", [False, True])
def test_no_channel_passes_either_end(rig, gamma, is_a_section):
    """Each command cuts the last one short, or follows it."""
    chance = random.Random(gamma + 2 * is_a_section)
    scene = Regions(Region(Solid(RED), name="A")) if is_a_section else Solid(RED)
    lights = rig(scene, strip=VirtualStrip(1, pixel_order="RGB", gamma=gamma))

    def power():
        return {"on": chance.random() < 0.7, "bri": chance.choice((1, 10, 90, 255))}

    for _ in range(80):
        color = [chance.choice((0, 60, 255)) for _ in range(3)]
        command = power() | {"seg": {"col": [color]} | (power() if is_a_section else {})}
        first = lights.sent()[0]
        lights.tell(**command, tt=20)
        seen = [lights.sent(100)[0] for _ in range(chance.choice((7, 21)))]
        parts = [command, command["seg"]][: 1 + is_a_section]
        share = 1
        for part in parts:
            share *= part["on"] * part["bri"] / 255
        for channel, level in enumerate(color):
            last = 255 * (level / 255) ** gamma * share
            levels = [one[channel] for one in seen]
            assert max(levels) <= max(first[channel], last) + 3, (first, command, levels)
            if gamma == 1:  # with a gamma, a mix of two colours is darker than their mean
                assert min(levels) >= min(first[channel], last) - 3, (first, command, levels)
            if len(seen) == 21:
                assert levels[-1] == pytest.approx(last, abs=3)


@pytest.mark.parametrize("more", [{}, {"tt": 20}])
def test_going_off_with_a_new_brightness_does_not_flash(rig, more):
    lights = rig(Solid(RED))
    lights.tell(bri=10)
    assert lights.tell(on=False, bri=255, **more)["bri"] == 255
    assert max(reds(lights, 100, 25)) <= dimmed(10) and lights.player.brightness == 1


@pytest.mark.parametrize("gamma", [1, 2])
def test_a_brightness_switches_on_and_the_lowest_is_the_dimmest_light(rig, gamma):
    scene = Regions(Region(Solid(RED), name="A"))
    lights = rig(scene, strip=VirtualStrip(1, pixel_order="RGB", gamma=gamma))
    assert not lights.tell(bri=0)["on"] and lights.tell(bri=128)["on"]
    assert not lights.tell(bri=9, on=False)["on"]
    for level in range(1, 256):
        state = lights.tell(bri=level, seg={"bri": level})
        assert state["bri"] == state["seg"][0]["bri"] == level
    for command in ({"bri": 1, "seg": {"bri": 255}}, {"bri": 255, "seg": {"bri": 1}}):
        lights.tell(**command)
        assert lights.sent(600)[0] == (1, 0, 0)


def test_the_longest_fade_is_wleds_and_leaves_the_usual_time_alone(rig):
    lights = rig(Solid(RED))
    lights.sent()
    lights.tell(on=False, tt=65535)
    assert lights.sent(6553500 // 2)[0][0] == pytest.approx(127, abs=1)
    assert lights.player.fade_seconds == 0.5 and lights.sent(6553500 // 2)[0] == BLACK
    assert lights.ask("/json/state", {"tt": 65536}).status == 400


def test_a_colour_fades_and_is_reported_and_saved_as_where_it_will_end(rig):
    nvm, lights = bytearray(512), rig(Solid(RED))
    saved = Saved(lights.player, nvm)
    assert lights.tell(seg={"col": [BLUE]}, tt=40)["seg"][0]["col"][0] == list(BLUE)
    assert lights.sent(1000)[0] == pytest.approx((191, 0, 64), abs=1)
    saved.save()
    lights.tell(seg={"col": [[0, 255, 0]]}, tt=10)  # from wherever it has got to
    assert lights.sent(500)[0] == pytest.approx((96, 128, 32), abs=1)
    assert lights.sent(500)[0] == (0, 255, 0)
    again = rig(Solid(RED))
    Saved(again.player, nvm)
    assert again.sent()[0] == BLUE


def distance(first, second):
    return sum(abs(a - b) for one, other in zip(first, second) for a, b in zip(one, other))


# With a palette, Sparkle takes its random numbers in another order, and Wipe leaves out its black.
@pytest.mark.parametrize("name", sorted(set(catalogue()) - {"sparkle", "wipe"}))
def test_no_effect_jumps_as_it_begins_to_fade_from_a_colour_to_a_palette(rig, name):
    fading, steady, ended = (rig(make(name), 64, Grid(8, 8)) for _ in range(3))
    for lights in (fading, steady, ended):
        lights.scene.color = (255, 60, 0)
        lights.sent(700)
    fading.tell(seg={"pal": "ice"}, tt=200)
    ended.tell(seg={"pal": "ice"})
    jump = light = 0
    for _ in range(8):
        ended.sent(40)
        shown = steady.sent(40)
        jump, light = jump + distance(fading.sent(40), shown), light + sum(map(sum, shown))
    assert jump <= 0.1 * light + 8 * 64 * 3
    fading.sent(20000)
    assert list(fading.scene.palette) == list(Palette.named("ice"))


def test_a_palette_is_half_way_to_another_at_half_the_time(rig):
    lights = rig(Solid(palette="lava"))
    lights.tell(seg={"pal": "ice"}, tt=20)
    ends = zip(Palette.named("lava")[128], Palette.named("ice")[128])
    assert lights.sent(1000)[0] == pytest.approx([(a + b) / 2 for a, b in ends], abs=1)


def test_what_the_sketch_sets_during_a_fade_stands(rig):
    lights = rig(Solid(RED))
    lights.tell(bri=10, seg={"col": [BLUE]}, tt=100)
    lights.sent(1000)
    lights.player.brightness, lights.scene.color = 0.5, (0, 200, 0)
    assert lights.sent(20000)[0] == (0, 100, 0)
    assert lights.tell(on=False, tt=100)["seg"][0]["col"][0] == [0, 200, 0]
    lights.sent(5000)
    lights.player.on = True
    assert lights.sent(600)[0] == lights.sent(20000)[0] == (0, 100, 0)


def test_closing_the_remote_takes_a_fade_to_its_end(rig):
    lights = rig(Solid(RED))
    lights.tell(bri=51, seg={"col": [BLUE]}, tt=999)
    lights.remote.deinit()
    assert lights.sent()[0] == (0, 0, dimmed(51))


# The sleep timer


def test_nl_fades_out_and_keeps_the_brightness(rig):
    lights = rig(Solid(RED))
    assert lights.tell()["nl"] == {"on": False, "dur": 60, "mode": 1, "tbri": 0, "rem": -1}
    assert lights.tell(nl={"on": True, "dur": 10})["nl"]["rem"] == 600
    assert lights.sent(150000)[0][0] == pytest.approx(191, abs=1)
    assert lights.tell(**lights.tell())["nl"]["rem"] == lights.player.sleep_seconds == 450
    assert lights.sent(450000)[0] == BLACK
    state = lights.tell()
    assert (state["on"], state["bri"], state["nl"]["on"]) == (False, 255, False)


@pytest.mark.parametrize(
    ("was_on", "settings", "half_way", "last"),
    [
        (True, {"mode": 0}, 255, 0),
        (True, {"mode": 0, "tbri": 55}, 255, 55),
        (True, {"mode": 1, "tbri": 55}, 155, 55),
        (True, {"mode": 2}, 127, 0),
        (False, {"mode": 3}, 127, 255),
        (False, {"mode": 1, "tbri": 100}, 50, 100),
        (False, {"mode": 1}, 0, 0),
    ],
)
def test_the_modes_of_nl(rig, was_on, settings, half_way, last):
    lights = rig(Solid(RED))
    lights.tell(on=was_on, tt=0)
    lights.tell(nl={"on": True, "dur": 2} | settings)
    assert reds(lights, 1000, 121)[59::61] == pytest.approx([half_way, last], abs=1)


@pytest.mark.parametrize("command", [{"nl": {"on": False}}, {"on": False}, {"bri": 0, "tt": 30}])
def test_stopping_the_timer_goes_on_from_the_light_that_is_left(rig, command):
    lights = rig(Solid(RED))
    lights.player.sleep_seconds = 100
    lights.sent(75000)
    assert lights.tell()["nl"]["rem"] == 25 and not lights.tell(**command)["nl"]["on"]
    seen = reds(lights, 20, 160)
    assert seen[0] == pytest.approx(64, abs=13) and seen[-1] == 255 * ("nl" in command)
    assert seen == sorted(seen, reverse="nl" not in command)


def test_a_brightness_that_follows_a_signal_goes_on_doing_so(rig):
    lights = rig(Fire())
    lights.player.brightness = Wave(0.2, 0.8, seconds=4)
    lights.tell(on=False, tt=10, nl={"dur": 5})
    lights.sent(2000)
    lights.tell(on=True, tt=10)
    assert len({(lights.sent(500), lights.player.brightness)[1] for _ in range(8)}) > 3
