"""What commands do to the LEDs, and what a remote says of them."""

import random

import pytest

from effects_lib import (
    Effect,
    Fire,
    Grid,
    Layers,
    Palette,
    Region,
    Regions,
    Ring,
    Saved,
    Sequence,
    Setting,
    Solid,
    Space,
    Step,
    Text,
    Wave,
)
from effects_lib.host.listing import catalogue
from remote_rig import Bar, dimmed
from scenes import make
from ws281x import VirtualStrip

RED, BLACK = (255, 0, 0), (0, 0, 0)


def snapshot(lights):
    return [lights.ask(path).body for path in ("/panel", "/presets.json")], lights.sent()


def lit(lights):
    return [led for led, color in enumerate(lights.sent()) if color != BLACK]


def test_off_keeps_the_brightness_and_zero_means_off(rig):
    lights = rig()
    assert lights.tell(bri=51)["bri"] == 51 and lights.sent()[0] == (dimmed(51), 0, 0)
    for off in ({"on": False}, {"bri": 0}, {"on": "t"}, {"seg": [{"id": 0, "on": False}]}):
        state = lights.tell(**off)
        assert (state["on"], state["bri"], lights.sent(600)[0]) == (False, 51, BLACK)
        lights.tell(on=True, seg={"bri": 255})
        assert lights.sent(600)[0] == (dimmed(51), 0, 0)


def test_tt_is_the_time_of_one_change_and_transition_of_all(rig):
    lights = rig()
    assert lights.tell(bri=55, tt=20)["bri"] == 55
    lights.sent(1000)
    assert lights.sent()[0][0] == pytest.approx(dimmed(155), abs=1)
    assert lights.tell(on=False, tt=40)["transition"] == 5
    assert [lights.sent(2000)[0][0] > 0 for _ in range(3)] == [True, False, False]
    lights.sent(1)
    assert lights.player.fade_seconds == 0.5 and lights.player.brightness == 55 / 255
    assert lights.tell(on=True, transition=0)["transition"] == 0 and lights.sent()[0][0] == dimmed(
        55
    )


def test_a_chosen_effect_stays_until_the_playlist_is_let_go(rig):
    lights = rig()
    assert lights.ask("/json/effects").json == ["Solid", "My bar", "Fire", "Comet"]
    assert lights.tell(v=True)["cycle"] and not lights.tell(seg={"fx": 1})["cycle"]
    lights.sent(95000)
    assert lit(lights) == [0, 1, 2]
    lights.sent(10)
    lights.tell(cycle=True)
    assert [(lights.sent(6000), lights.scene.index)[1] for _ in range(2)] == [1, 2]
    assert lights.tell(np=True)["seg"][0]["fx"] == 3
    assert lights.tell(seg={"fx": "My bar"})["seg"][0]["fx"] == 1


def test_a_held_step_with_cycles_goes_on_playing(rig):
    lights = rig(Sequence(Solid(), Step(make("comet"), cycles=1)))
    lights.tell(seg={"fx": 1})
    lights.sent(60000)
    assert lights.scene.index == 1 and all(any(map(any, lights.sent(700))) for _ in range(9))


def test_colours_and_palettes_and_back_to_the_sketchs_own(rig):
    lights = rig()
    for color, shown in (([1, 2, 3], (1, 2, 3)), ("0A0B0C", (10, 11, 12)), ([250, 0, 9, 9], None)):
        state = lights.tell(seg=[{"col": [color, [0, 0, 0]]}])
        assert lights.sent()[0] == tuple(state["seg"][0]["col"][0]) == (shown or (255, 9, 18))
    number = lights.ask("/json/palettes").json.index("lava")
    assert lights.tell(seg={"fx": 1, "pal": number, "col": [RED]})["seg"][0]["pal"] == number
    assert lights.sent()[:3] == [Palette.named("lava")[25 * x] for x in range(3)]
    lights.tell(seg={"pal": 0})
    assert lights.sent()[:3] == [Palette.named("ice")[25 * x] for x in range(3)]
    lights.tell(seg={"fx": 0, "pal": 0})
    assert lights.sent()[0] == RED


def test_speed_reverse_and_freeze(rig):
    lights = rig(Fire())
    for level in range(256):
        assert lights.tell(seg={"sx": level})["seg"][0]["sx"] == level
    for level, speed in ((0, 1 / 8), (128, 1), (171, 2), (255, 8)):
        lights.tell(seg={"sx": level})
        assert lights.scene.speed == pytest.approx(speed, rel=0.04)
    lights.tell(seg={"sx": 171, "rev": True})
    lights.tell(seg={"sx": 128, "frz": True})
    assert (lights.scene.speed, lights.player.paused) == (-1, True)


def test_a_users_own_settings_are_read_from_the_code(rig):
    lights = rig(Bar())
    knobs = lights.ask("/panel").json["knobs"]
    assert [(knob["key"], knob["kind"], knob["value"]) for knob in knobs] == [
        ("length", "whole", 3),
        ("end", "choice", "left"),
        ("lit", "switch", True),
        ("label", "text", "bar"),
    ]
    assert lights.tell(seg={"ix": 128})["seg"][0]["ix"] == 128 and len(lit(lights)) == 6
    lights.tell(seg={"settings": {"length": 2, "end": "right"}})
    assert lit(lights) == [10, 11] and lights.ask("/json/fxdata").json == ["!,length;!;!"]


def test_a_setting_that_follows_something_is_left_to_it(rig):
    lights = rig(Bar(length=Wave(2, 9)))
    lights.tell(seg={"ix": 255}, psave=1)
    lights.tell(ps=1)
    assert lights.ask("/json/state", {"seg": {"settings": {"length": 5}}}).status == 400
    assert [len(lit(lights)), (lights.sent(2000), len(lit(lights)))[1]] == [2, 9]


def test_in_a_stack_the_bottom_takes_the_colour_and_each_part_has_its_settings(rig):
    lights = rig(Layers(Solid("red"), Bar("blue"), Bar("green", length=1)))
    lights.tell(seg={"col": [[7, 7, 7]], "settings": {"Bar 2 length": 2}})
    assert [layer.effect.color for layer in lights.scene] == [(7, 7, 7), (0, 0, 255), (0, 255, 0)]
    assert (lights.scene[1].effect.length, lights.scene[2].effect.length) == (3, 2)
    halves = rig(Regions(Region(Solid(), 0, 0, 6), Region(Solid(), 6)))
    halves.tell(seg={"col": [RED]})
    assert set(halves.sent()) == {RED}


def test_it_finds_the_playlist_in_a_scene_and_follows_a_new_scene(rig):
    lights = rig(Layers(Sequence(Fire(), Fire(), Step(Bar(), name="Fire 2")), Text("x")))
    assert lights.ask("/json/effects").json == ["Fire", "Fire 2", "Fire 2 2"]
    lights.player.effect = Solid()
    assert lights.ask("/json").json["effects"] == ["Solid"]
    short, long = Sequence(Bar()), Sequence(Fire(), Solid())
    assert rig(Layers(short, long), sequence=short).ask("/json/effects").json == ["Bar"]


@pytest.mark.parametrize("name", catalogue())
def test_every_knob_of_every_effect_turns_to_both_ends(rig, name):
    lights = rig(make(name), 48, Grid(8, 6))
    knobs = lights.ask("/panel").json["knobs"]
    assert knobs or name in ("solid", "test_pattern")
    for knob in knobs:
        ends = {"text": ["", "é" * 200], "switch": [False, True], "choice": knob["choices"]}
        for value in ends.get(knob["kind"], [knob["low"], knob["high"]]):
            lights.tell(seg={"settings": {knob["key"]: value}})
            lights.sent(40)
            assert getattr(lights.scene, knob["key"]) == value


def test_the_power_limit_holds_whatever_is_asked(rig):
    lights = rig(Solid(), strip=VirtualStrip(100, brightness=0.1, max_milliamps=500))
    more = {"maxpwr": 9000, "max_milliamps": 9000}
    lights.tell(bri=255, leds=more, seg=more, **more)
    for path in ("/json/cfg", "/settings/leds", "/json/info"):
        assert lights.ask(path, {"hw": {"led": more}}).status in (404, 405)
    assert lights.ask("/json/state", {"seg": {"settings": more}}).status == 400
    lights.sent()
    assert lights.strip.max_milliamps == 500 and 450 < lights.strip.milliamps <= 500


# Bad commands


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ({"bri": 256}, "bri must be a number from 0 to 255, not 256"),
        ({"bri": "+10"}, "bri must be a whole number"),
        ({"on": 1}, "on must be true or false"),
        ({"tt": -1}, "tt"),
        ({"ps": 9}, "no such preset"),
        ({"psave": 251}, "psave"),
        ({"psave": 1, "n": "n" * 33}, "at most 32"),
        ({"psave": 1, "n": "\ud800"}, "surrogate"),
        ({"pdel": 1.5}, "pdel"),
        ({"cycle": "yes"}, "cycle"),
        ({"fx": 4}, "effect must be a number from 0 to 3"),
        ({"fx": "Fyre"}, "Did you mean 'Fire'"),
        ({"id": 1}, "only one segment"),
        ({"pal": "nice"}, "'ice'"),
        ({"col": [[1, 2]]}, "255, 80, 0"),
        ({"col": ["GG0000"]}, "FF5000"),
        ({"col": [[1, 2, 300]]}, "300"),
        ({"sx": None}, "sx"),
        ({"settings": {"length": 12}}, "length must be a number from 1 to 11"),
        ({"settings": {"length": float("nan")}}, "length"),
        ({"settings": {"end": "top"}}, "left, right"),
        ({"settings": {"lit": "no"}}, "true or false"),
        ({"settings": {"anything": 1}}, "no setting 'anything'"),
        ({"settings": {"__class__": 1}}, "no setting"),
        ({"settings": [1]}, "settings must be"),
    ],
)
def test_a_command_with_one_fault_changes_nothing_and_says_why(rig, fault, words):
    lights = rig()
    before = snapshot(lights)
    command = {"on": False, "bri": 9, "psave": 2, "seg": {"fx": 1, "col": [RED], "sx": 3, "ix": 0}}
    is_of_segment = next(iter(fault)) in ("fx", "id", "pal", "col", "sx", "settings")
    (command["seg"] if is_of_segment else command).update(fault)
    if "ps" in fault:
        del command["psave"]
    answer = lights.ask("/json/state", command)
    assert answer.status == 400 and words in answer.json["error"]
    assert snapshot(lights) == before and lights.scene.inner_effects()[1].length == 3


def test_a_users_own_check_can_refuse_a_value(rig):
    class Even(Effect):
        size = Setting("size", 2, 0, 9, convert=lambda size: {0: 0, 2: 2, 4: 4}[size])

        def draw(self, frame, elapsed_ms):
            pass

    lights = rig(Even())
    answer = lights.ask("/json/state", {"bri": 1, "seg": {"settings": {"size": 3}}})
    assert (answer.status, lights.player.brightness) == (400, 1) and "size" in answer.json["error"]
    assert "supported" in lights.ask("/json/state", {"udpn": {"send": True}}).json["error"]


@pytest.mark.parametrize("seed", range(4))
def test_any_json_is_obeyed_or_refused_whole(rig, seed):
    chance, lights, statuses = random.Random(seed), rig(), []
    plain = [
        0,
        1,
        2,
        255,
        -1,
        10**30,
        0.5,
        1e999,
        True,
        False,
        None,
        "t",
        "",
        "Fire",
        "ff8000",
        "ice",
        "~",
    ]
    top = "on bri tt transition ps psave pdel n np cycle v nl live lor".split()
    inner = "id on bri fx pal col sx ix rev frz set settings length end label stop i step cycle dur".split()

    def value(depth):
        kind = chance.random() if depth < 3 else 0
        if kind < 0.8:
            return chance.choice(plain[:3] if kind < 0.4 else plain)
        if kind < 0.9:
            return [value(depth + 1) for _ in range(chance.randrange(5))]
        return some(inner, depth + 1)

    def some(keys, depth=0):
        return {key: value(depth) for key in chance.sample(keys, chance.randrange(3))}

    for _ in range(250):
        command = some(top) | {"seg": some(inner) if chance.random() < 0.9 else value(0)}
        before = snapshot(lights)
        statuses.append(lights.ask("/json/state", command).status)
        assert statuses[-1] == 200 or (statuses[-1] == 400 and snapshot(lights) == before), command
        lights.sent(700000)
        lights.sent(1)
    assert min(statuses.count(200), statuses.count(400)) > 40


# Presets


def test_a_preset_brings_a_look_back_and_can_be_deleted(rig):
    lights = rig()
    lights.tell(bri=100, seg={"fx": 1, "pal": "lava", "sx": 9, "settings": {"length": 7}})
    look = lights.sent()
    assert lights.tell(psave=3, n="Évening")["ps"] == 3
    assert lights.tell(on=False, bri=9, seg={"col": [RED], "ix": 0, "sx": 200})["ps"] == -1
    lights.tell(seg={"fx": 0})
    state = lights.tell(ps=3)
    assert (state["ps"], state["seg"][0]["sx"], lights.sent(999)) == (3, 9, look)
    presets, stamp = lights.ask("/presets.json").json, lights.ask("/json/info").json["fs"]["pmt"]
    assert list(presets) == ["0", "3"] and presets["3"]["n"] == "Évening"
    assert presets["3"]["seg"][0]["fx"] == 1
    assert lights.tell(pdel=3)["ps"] == -1 and lights.ask("/presets.json").json == {"0": {}}
    assert lights.ask("/json/info").json["fs"]["pmt"] != stamp


def test_there_is_a_limit_to_presets(rig):
    lights = rig()
    for number in [*range(1, 17), 4]:
        lights.tell(psave=number)
    assert "16 presets" in lights.ask("/json/state", {"psave": 17}).json["error"]


@pytest.mark.parametrize("in_a_file", [True, False])
def test_presets_and_state_outlive_a_restart_and_an_edit(rig, in_a_file, tmp_path):
    where = tmp_path / "state" if in_a_file else bytearray(b"\xff" * 1024)

    def start(scene=None):
        lights = rig(scene)
        lights.player.attach(Saved(lights.player, where))
        return lights

    lights = start()
    lights.tell(seg={"fx": "My bar", "settings": {"length": 9, "end": "right"}}, psave=1, n="Long")
    lights.tell(seg={"fx": "Fire"}, psave=2)
    for level in range(150, 200):  # until the log has had to start again
        lights.tell(bri=level, seg={"fx": 0, "col": [[0, 0, 255]]})
        for _ in range(6):
            lights.sent(1000)

    lights = start()
    assert lights.sent(60000)[0] == (0, 0, dimmed(199))
    lights.tell(ps=1)
    assert lit(lights) == list(range(3, 12))

    class Bar2(Bar):
        length = Setting("length", 3, 1, 5)

    lights = start(Sequence(Step(Bar2(), name="My bar"), Solid()))
    lights.tell(ps=1)
    assert lit(lights) == [9, 10, 11]
    assert "Fire, is no longer" in lights.ask("/json/state", {"ps": 2}).json["error"]
    assert list(lights.ask("/presets.json").json) == ["0", "1", "2"]


def test_presets_that_do_not_fit_are_reported_and_the_state_is_still_kept(rig, capsys):
    nvm, lights = bytearray(200), rig()
    lights.player.attach(Saved(lights.player, nvm))
    for number in range(1, 5):
        lights.tell(psave=number, bri=77)
    for _ in range(6):
        lights.sent(1000)
    assert "bytes of nvm" in lights.ask("/panel").json["problem"]
    again = rig()
    Saved(again.player, nvm)
    assert again.sent()[0] == (dimmed(77), 0, 0)


# The picture


def places(lights):
    data = lights.ask("/places").body
    return [
        (int.from_bytes(data[at : at + 2], "big"), int.from_bytes(data[at + 2 : at + 4], "big"))
        for at in range(0, len(data), 4)
    ]


def test_the_picture_has_each_leds_colour_and_place(rig):
    lights = rig(lambda x, y, t: (x, y, 9), 6, Grid(3, 2, serpentine=True))
    lights.sent()
    colors = lights.ask("/live").body
    assert [tuple(colors[at : at + 2]) for at in range(0, 18, 3)] == places(lights)
    top, right, bottom, left = places(rig(Solid(), 4, Ring(4)))
    assert top[1] < right[1] == left[1] < bottom[1] and left[0] < top[0] < right[0]
    low, high = places(rig(Solid(), 3, Space([(0, 0, 0), None, (1, 0, 5)])))
    assert high[0] > low[0] and low[1] - high[1] == pytest.approx(5 * (high[0] - low[0]), rel=0.02)


def test_a_large_picture_is_sent_smaller(rig):
    lights = rig(lambda x, y, t: (x, y, 9), 100 * 61, Grid(100, 61))
    lights.sent()
    lights.player.effect.draw = lambda *_: None
    colors = lights.ask("/live").body
    shown = [(colors[at] // 2, colors[at + 1] // 2) for at in range(0, len(colors), 3)]
    assert shown == places(lights) and len(shown) == 50 * 31


def test_a_segment_with_every_key_of_wleds_own_is_taken(rig):
    """Our own keys must not have the name of one of theirs."""
    theirs = "grp spc of cct set c1 c2 c3 si m12 start".split()
    switches = "sel mi o1 o2 o3 rY mY tp".split()
    segment = dict.fromkeys(theirs, 0) | dict.fromkeys(switches, False)
    assert rig().tell(seg=[segment | {"id": 0, "fx": 1}])["seg"][0]["fx"] == 1


@pytest.mark.parametrize(
    ("first", "text", "then"),
    [
        (100, "~10", 110),
        (100, "~-10", 90),
        (250, "~10", 255),
        (255, "w~10", 0),
        (250, "w~10", 255),
        (255, "~", 0),
        (0, "~-", 255),
        (5, "~-10", 0),
        (100, "~0", 100),
        (100, "42", 42),
        (100, "10~20~", 10),
        (15, "10~20~-", 14),
        (10, "10~11r", 11),
    ],
)
def test_a_number_may_be_in_wleds_shorthand(rig, first, text, then):
    lights = rig(Fire())
    lights.tell(seg={"sx": first})
    assert lights.tell(seg={"sx": text})["seg"][0]["sx"] == then


def test_shorthand_for_the_brightness_effects_palettes_and_presets(rig):
    lights = rig()
    assert [lights.tell(bri=text)["bri"] for text in ("~-55", "~10")] == [200, 210]
    chosen = [lights.tell(seg={"fx": "r"})["seg"][0]["fx"] for _ in range(9)]
    assert all(one != other for one, other in zip([0, *chosen], chosen))
    assert lights.tell(seg={"pal": "3~4~"})["seg"][0]["pal"] in (3, 4)
    for number in (1, 2, 5):
        lights.tell(seg={"fx": number % 4}, bri=number, psave=number)
    assert [lights.tell(ps="1~2~")["ps"] for _ in range(3)] == [1, 2, 1]
    assert [lights.tell(ps="~")["ps"] for _ in range(3)] == [2, 5, 1]
    for text in ("~~", "1~", "9~1~", "r~", "-", "w", "~1" * 9):
        assert lights.ask("/json/state", {"ps": text}).status == 400


def test_a_look_can_go_to_a_step_that_is_not_on_show_and_a_new_message_starts_afresh(rig):
    def signed(message):
        return rig(Sequence(Text(message), Bar(), transition="cut"), 40, Grid(8, 5))

    lights = signed("An old message")
    lights.sent(700)
    lights.tell(seg={"settings": {"text": "A new one"}})
    assert lights.sent() == signed("A new one").sent()
    state = lights.tell(seg={"step": "Bar", "settings": {"length": 7}, "col": [RED]})
    assert (state["seg"][0]["fx"], state["cycle"]) == (0, True)
    lights.sent(10000)
    assert lights.sent().count(RED) == 7


def test_a_preset_holds_its_look_and_is_marked_only_while_that_shows(rig):
    lights = rig()
    assert lights.tell(psave=1)["cycle"] and lights.tell()["ps"] == 1
    lights.sent(10001)
    assert lights.tell()["ps"] == -1
    assert lights.tell(ps=1)["ps"] == 1 and lights.sent(95000)[0] == RED
    lights.scene.current.effect.color = "blue"
    assert lights.tell()["ps"] == -1


def test_the_remote_picks_a_presets_number_and_a_stale_list_deletes_nothing(rig):
    lights = rig()
    lights.tell(psave=2, n="Two")
    assert [lights.tell(psave=True, n=name)["ps"] for name in ("A", "B", " A ")] == [1, 3, 1]
    for command in ({"pdel": 3, "n": "A"}, {"psave": True, "n": " "}, {"psave": 4, "n": ""}):
        assert lights.ask("/json/state", command).status == 400
    lights.tell(pdel=1, n="A")
    assert [one.get("n") for one in lights.ask("/presets.json").json.values()] == [None, "Two", "B"]


def test_a_preset_is_stored_before_it_is_listed_until_the_flash_needs_a_rest(rig):
    nvm, lights = bytearray(1024), rig()
    lights.player.attach(Saved(lights.player, nvm))
    for turn in range(350):
        lights.tell(psave=1, n=f"<{turn}>")
        assert f"<{turn}>".encode() in nvm
    assert not lights.ask("/panel").json["waiting"]
    lights.tell(psave=1, n="One too many")
    assert b"too many" not in nvm and lights.ask("/panel").json["waiting"]
    lights.sent(51 * 20 * 60000)
    assert b"too many" in nvm
