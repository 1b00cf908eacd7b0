"""Named regions as sections, and single LEDs."""

import json

import pytest

from effects_lib import Grid, Layers, Region, Regions, Saved, Sequence, Solid, Space, Step, Text
from remote_rig import Bar, dimmed

RED, GREEN, BLUE, WHITE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255,) * 3, (0, 0, 0)


def looks(*more):
    return Sequence(Solid(RED), *more, seconds=None, transition="cut")


def house(names=("Roof", "Porch")):
    regions = [Region(looks(Bar(GREEN)), 4 * at, width=4, name=n) for at, n in enumerate(names)]
    return Regions(*regions, Region(Solid(BLUE), 4 * len(names), width=1))


def test_each_named_region_is_a_segment_with_a_look_of_its_own(rig):
    lights = rig(house())
    found = lights.ask("/json").json
    spans = [(one["id"], one["n"], one["start"], one["stop"]) for one in found["state"]["seg"]]
    assert spans == [(0, "Roof", 0, 4), (1, "Porch", 4, 8)]
    assert found["info"]["leds"]["seglc"] == [1, 1] and found["effects"] == ["Solid", "Bar"]
    lights.tell(seg={"id": 1, "fx": "Bar", "col": [WHITE], "settings": {"length": 2}})
    assert lights.sent()[:9] == [RED] * 4 + [WHITE] * 2 + [BLACK] * 2 + [BLUE]
    lights.tell(seg=[{"bri": 51}, {"on": False}])
    assert lights.sent(600)[:9] == [(dimmed(51), 0, 0)] * 4 + [BLACK] * 4 + [BLUE]
    state = lights.tell(seg={"id": "Porch", "bri": 255})
    assert lights.sent(600)[4] == WHITE and (state["on"], state["bri"]) == (True, 255)


def test_with_no_id_it_speaks_to_all_and_an_effect_goes_to_those_that_have_it(rig):
    lights = rig(
        Regions(Region(looks(), width=4, name="A"), Region(looks(Bar(GREEN)), 4, name="B"))
    )
    lights.tell(seg={"col": [BLUE]})
    assert set(lights.sent()) == {BLUE}
    assert [one["fx"] for one in lights.tell(seg={"fx": 1})["seg"]] == [0, 1]
    assert [one["fx"] for one in lights.tell(np=True)["seg"]] == [0, 0]
    assert [one["cycle"] for one in lights.tell(cycle=False)["seg"]] == [False, False]


@pytest.mark.parametrize(
    ("segments", "words"),
    [
        ([{"id": 0, "fx": "Bar"}], "A has no Bar: add it"),
        ([{"id": 2}], "from 0 to 1"),
        ([{"id": "Bee"}], "no section 'Bee'"),
        ([{"id": 1}], "twice"),
        ([{"id": 0, "step": "Bar"}], "no step 'Bar'"),
        ([{"id": 0, "i": [4, "ffffff"]}], "from 0 to 3"),
        ([{"id": 0, "i": [0, 10**9, "ffffff"]}], "from 0 to 4"),
        ([{"id": 0, "i": [1]}], "end with a colour"),
        ([{"id": 0, "i": [1, 2, 3, "ffffff"]}], "a colour in i"),
        ([{"id": 0, "pal": ["ffffff"] * 17}], "2 to 16"),
        ([{"id": 0, "col": [RED] * 4}], "three"),
    ],
)
def test_a_fault_in_one_segment_changes_none(rig, segments, words):
    lights = rig(Regions(Region(looks(), width=4, name="A"), Region(looks(Bar()), 4, name="B")))
    before = lights.tell(), lights.sent()
    answer = lights.ask("/json/state", {"seg": [{"id": 1, "on": False, "fx": 1}, *segments]})
    assert answer.status == 400 and words in answer.json["error"]
    assert (lights.tell(), lights.sent(900)) == before


def test_on_a_matrix_a_section_has_rows_too(rig):
    lights = rig(Regions(Region(Solid(), 1, 1, 2, name="A")), 12, Grid(4, 3))
    segment = lights.tell(seg=[{"i": [1, "0000ff", "00ff00"]}])["seg"][0]
    assert [segment[key] for key in "start stop startY stopY len".split()] == [1, 3, 1, 3, 4]
    assert [(at, one) for at, one in enumerate(lights.sent()) if any(one)] == [
        (6, BLUE),
        (9, GREEN),
    ]


def test_a_playlist_outside_the_sections_can_still_be_driven(rig):
    behind = looks(Step(Solid(BLUE), name="Blue"))
    lights = rig(Layers(behind, Region(Solid(GREEN), 10, name="Sign")))
    assert len(lights.tell(np=True)["seg"]) == 1 and lights.sent() == [BLUE] * 10 + [GREEN] * 2
    assert lights.ask("/panel/1").json["effects"] == ["Solid", "Blue"]
    lights.tell(seg={"id": "", "col": [WHITE]}, psave=1)
    lights.tell(np=True, seg={"on": False})
    assert lights.sent(600) == [RED] * 12  # what is under a section shows when that is off
    lights.tell(ps=1)
    assert lights.sent(600) == [WHITE] * 10 + [GREEN] * 2


@pytest.mark.parametrize("names", [("Roof", "Porch"), ("New", "Roof", "Porch")])
def test_presets_and_saved_keep_sections_by_name(rig, names):
    nvm = bytearray(2048)

    def start(scene):
        lights = rig(scene, 13)
        return lights, lights.player.attach(Saved(lights.player, nvm))

    lights, saved = start(house())
    lights.tell(seg=[{"on": False}, {"fx": "Bar", "settings": {"length": 1}}], psave=1)
    lights.tell(seg=[{"on": True, "bri": 51}, {"fx": "Solid", "col": [BLUE]}])
    lights.sent(600)
    saved.save()
    lights, _ = start(house(names))
    roof, porch = (4 * names.index(name) for name in ("Roof", "Porch"))
    leds = lights.sent()
    assert (leds[roof], leds[porch]) == ((dimmed(51), 0, 0), BLUE)
    assert lights.tell(ps=1)["ps"] == 1
    leds = lights.sent(600)
    assert (leds[roof], *leds[porch : porch + 2]) == (BLACK, GREEN, BLACK)
    assert "New" not in names or leds[0] == RED
    assert {one["id"] for one in lights.ask("/presets.json").json["1"]["seg"]} == {
        roof // 4,
        porch // 4,
    }


def test_naming_the_regions_loses_nothing_that_was_stored(rig):
    nvm, lights = bytearray(1024), rig(house((None, None)))
    saved = lights.player.attach(Saved(lights.player, nvm))
    lights.tell(seg={"fx": "Bar"}, psave=1)
    lights.tell(seg={"fx": "Solid", "col": [WHITE]})
    saved.save()
    shown, lights = lights.sent(), rig(house())
    lights.player.attach(Saved(lights.player, nvm))
    assert lights.sent() == shown and WHITE in shown
    assert [one["fx"] for one in lights.tell(ps=1)["seg"]] == [1, 1]


def test_a_state_with_many_sections_can_be_sent_back_and_no_more(rig):
    lights = rig(Regions(*(Region(Solid(), at, width=1, name="é" * 32) for at in range(12))))
    state = lights.tell()
    assert len(json.dumps(state)) > 2048 and lights.tell(**state) == state
    assert lights.ask("/json/state", b" " * (2048 + 12 * 512 + 1)).status == 413


# Single LEDs


@pytest.mark.parametrize("end", [{"seg": {"frz": False}}, {"seg": {"fx": 0}}, {"on": "t"}])
def test_single_leds_take_the_place_of_the_effect_until_they_are_let_go(rig, end):
    lights = rig(Text("I", scroll=False), 40, Grid(8, 5, serpentine=True))
    own = lights.sent()
    assert lights.tell(seg={"i": ["ff0000", BLUE, 9, 11, "00ff00", WHITE]})["seg"][0]["frz"]
    lights.tell(seg={"i": [0, BLACK]})
    lit = {at: color for at, color in enumerate(lights.sent(9000)) if any(color)}
    assert lit == {1: BLUE, 14: GREEN, 13: GREEN, 12: WHITE}  # the second row runs backwards
    if "on" in end:
        lights.tell(**end)
    assert not lights.tell(**end)["seg"][0]["frz"] and lights.sent(600) == own


def test_on_a_space_they_are_counted_along_the_wire_with_those_that_have_no_place(rig):
    lights = rig(Solid(RED), 3, Space([(0, 0, 1), None, (0, 0, 0)]))
    for led in range(3):
        lights.tell(seg={"i": [0, 3, BLACK, led, WHITE]})
        assert lights.sent() == [WHITE if one == led else BLACK for one in range(3)]


def test_freezing_one_section_leaves_the_others_playing(rig):
    def clock(x, y, seconds):
        return (round(10 * seconds), 0, 0)

    lights = rig(Regions(Region(clock, width=6, name="A"), Region(clock, 6, name="B")))
    lights.sent(1000)
    assert [one["frz"] for one in lights.tell(seg=[{"frz": True}])["seg"]] == [True, False]
    assert lights.sent(1000)[::6] == [(10, 0, 0), (20, 0, 0)]
    lights.tell(seg=[{"i": [BLUE]}])
    assert lights.sent()[:2] == [BLUE, (10, 0, 0)]


def test_a_sketch_dims_and_switches_a_region_and_its_effects_picture_is_unharmed(rig):
    sign = Region(Text("I", color=RED, scroll=False), brightness=0.5)  # which draws only once
    lights = rig(Layers(Solid(BLUE), sign), 40, Grid(8, 5))
    assert set(lights.sent()) == set(lights.sent(99)) == {(127, 0, 0), BLUE}
    sign.on = False
    assert set(lights.sent()) == {BLUE}
    sign.on, sign.brightness = True, 1
    assert set(lights.sent()) == {RED, BLUE}
    with pytest.raises(ValueError, match='like "Porch"'):
        sign.name = " "
