"""A Schedule through a Remote: what comes next, editing, keeping, and presets."""

import json
import random

import pytest

from board_modules.nvm import ByteArray
from effects_lib import Period, Region, Regions, Saved
from remote_rig import eventually
from served import ask, serving
from timed_lights import LONDON, TimedLights, looks

EVENING = {"start": "18:00", "end": "23:00", "show": "Red"}
SKETCHS = (
    Period("sunset", "1:00", show="Blue", dates="Dec 1 to Jan 6"),
    Period("18:00", "23:00", show="Red", days=["Sat", "Sun"]),
)


@pytest.fixture
def timed(rig):
    def make(*periods, nvm=None, scene=None, at="2026-12-04 12:00", **place):
        made = rig(scene or looks(), count=2)
        made.lights = TimedLights(*periods, player=made.player, at=at, **LONDON | place)
        made.saved = nvm and made.player.attach(Saved(made.player, nvm))
        made.lights.wait()
        return made

    return make


def edit(lights, status=200, **change):
    answer = lights.ask("/schedule", change)
    assert answer.status == status, answer.body
    return answer.json


def test_with_no_schedule_there_is_nothing_to_edit(rig):
    lights = rig()
    assert lights.ask("/schedule").json is None
    assert "attach a Schedule" in edit(lights, 400, paused=True)["error"]


def test_it_says_what_comes_next(timed):
    lights = timed(*SKETCHS)
    found = lights.ask("/schedule").json
    # astral has London's sun up from 7:48 to 15:52 that day.
    assert (found["now"], found["sun"]) == ("Fri 4 Dec 12:00", ["7:48", "15:52"])
    assert [(one["at"], one["period"]) for one in found["next"]] == [
        ("Fri 4 Dec 15:52", 0),
        ("Sat 5 Dec 1:00", None),
        ("Sat 5 Dec 15:52", 0),
    ]
    assert found["periods"][1]["days"] == "Sat, Sun" and found["current"] is None
    lights.lights.jump("2026-12-04 20:00")
    found = lights.ask("/schedule").json
    assert found["current"] == 0 and found["next"][0]["at"] == "Sat 5 Dec 1:00"
    lights.lights.jump("2027-02-01 12:00")
    assert edit(lights, periods=found["periods"][:1])["next"][0]["at"].startswith("Wed 1 Dec 15:5")
    assert edit(lights, periods=[EVENING | {"dates": "2025-01-01"}])["next"] == []
    lights.lights.jump("2000-01-01")
    found = lights.ask("/schedule").json
    assert found["now"] is None and "not been set" in found["problem"]


def test_an_edit_shows_at_once_and_outlives_a_power_cut_but_not_a_new_sketch(timed):
    nvm = ByteArray()
    lights = timed(*SKETCHS, nvm=nvm)
    period = {"start": "7 am", "end": "9:00", "show": "Blue", "brightness": 0.5}
    assert edit(lights, periods=[period], zone="America/New_York")["current"] == 0
    assert lights.sent(1000) == [(0, 0, 127)] * 2
    again = timed(*SKETCHS, nvm=nvm)
    assert again.sent(1000) == [(0, 0, 127)] * 2 and again.ask("/schedule").json["edited"]
    found = timed(SKETCHS[0], nvm=nvm).ask("/schedule").json
    assert (found["periods"][0]["start"], found["zone"]) == ("sunset", "America/New_York")
    found = timed(*SKETCHS, nvm=nvm, latitude=40).ask("/schedule").json
    assert (found["periods"][0]["start"], found["zone"]) == ("7 am", LONDON["zone"])
    assert not edit(timed(*SKETCHS, nvm=nvm), reset=True)["edited"]
    assert len(timed(*SKETCHS, nvm=nvm).ask("/schedule").json["periods"]) == 2


def test_while_it_is_paused_the_lights_are_left_alone(timed):
    nvm = ByteArray()
    edit(timed(*SKETCHS, nvm=nvm), paused=True)
    lights = timed(*SKETCHS, nvm=nvm)
    assert lights.lights.jump("2026-12-04 20:00").shown == "Own"
    edit(lights, paused=False)
    assert lights.lights.shown == "Blue"


def test_an_edit_of_one_period_leaves_a_change_by_phone_in_another(timed):
    lights = timed(*SKETCHS, at="2026-12-04 20:00")
    lights.tell(seg={"fx": "Own"})
    found = lights.ask("/schedule").json
    edit(lights, periods=[*found["periods"], EVENING], revision=found["revision"])
    assert lights.lights.wait(5).shown == "Own"
    assert "from elsewhere" in edit(lights, 400, periods=[], revision=found["revision"])["error"]


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"periods": [EVENING | {"show": "Rde"}]}, "Did you mean 'Red'"),
        ({"periods": [EVENING | {"dates": "1/6"}]}, "two ways"),
        ({"periods": [EVENING | {"day": "Mon"}]}, "'days'"),
        ({"periods": [{"start": "1:00"}]}, "a start and an end"),
        ({"periods": [EVENING] * 17}, "up to 16"),
        ({"latitude": None, "longitude": None}, "need the place"),
        ({"zone": "Mars/Olympus", "periods": []}, "no zone"),
        ({"latitude": True}, "a number"),
        ({"pause": True}, "'paused'"),
    ],
)
def test_a_bad_edit_is_named_and_changes_nothing(timed, change, said):
    nvm = ByteArray()
    lights = timed(*SKETCHS, nvm=nvm)
    before = lights.ask("/schedule").json
    assert said in edit(lights, 400, **change)["error"]
    assert lights.ask("/schedule").json == before and not nvm.writes


def test_no_edit_stops_the_show(timed, capsys):
    chance, lights = random.Random(2), timed(*SKETCHS, nvm=ByteArray())
    values = [
        None,
        True,
        -1,
        0.5,
        1e300,
        float("nan"),
        2**70,
        "",
        "é" * 200,
        "\ud800",
        "\0",
        [],
        {},
    ]
    values += ["sunset", "6:30", "Red", "Mon", "Dec", "UTC", ["Mon"]]
    fields = "start end show days dates brightness fade_in_minutes".split()
    for _ in range(300):
        change = {
            chance.choice("latitude zone paused reset revision periods".split()): chance.choice(
                values
            )
        }
        if chance.random() < 0.6:
            change = {"periods": [EVENING | {chance.choice(fields): chance.choice(values)}]}
        assert lights.ask("/schedule", change).status in (200, 400), change
        lights.lights.wait(3600, 3600)
    assert "dropped" not in capsys.readouterr().out


def test_the_route_is_guarded_like_the_others(rig):
    lights = rig(password="secret")
    TimedLights(Period("1:00", "2:00"), player=lights.player)
    assert lights.ask("/schedule").status == lights.ask("/schedule", {}).status == 401
    lights = rig()
    TimedLights(Period("1:00", "2:00"), player=lights.player)
    assert lights.ask("/schedule", {}, Origin="http://elsewhere.example").status == 403
    assert lights.ask("/schedule", b" " * 4097).status == 413


@pytest.mark.parametrize(
    "record", [b"{", b"[]", b"\xff", b'{"periods":[[1]],"marks":"ab"}', b'{"marks":1}']
)
def test_a_stored_schedule_that_cannot_be_read_leaves_the_sketchs(timed, record):
    nvm = ByteArray()
    timed(nvm=nvm).saved._keep_record("schedule", record)
    found = timed(*SKETCHS, nvm=nvm).ask("/schedule").json
    assert len(found["periods"]) == 2 and "cannot be used" in found["problem"]


def test_a_start_ends_a_freeze(timed):
    lights = timed(*SKETCHS)
    lights.tell(on=True, seg={"i": [0, 2, "00FF00"]})
    assert lights.sent(1000) == [(0, 255, 0)] * 2
    assert lights.lights.jump("2026-12-04 20:00").wait(2).color == (0, 0, 255)


@pytest.mark.parametrize("has_sections", [False, True])
def test_a_preset_is_shown_with_no_writes_and_all_is_given_back(timed, has_sections):
    def scene():
        regions = Region(looks(), width=1, name="A"), Region(looks(), 1, name="B")
        return Regions(*regions) if has_sections else looks()

    nvm = ByteArray()
    lights = timed(nvm=nvm, scene=scene())
    lights.tell(bri=128, seg={"fx": "Red", "col": [[0, 200, 0]], "sx": 9}, psave=1, n="Green")
    lights.tell(bri=255, seg={"fx": "Red", "col": [[200, 0, 200]], "sx": 128})
    lights.tell(seg={"fx": "Blue"})
    if has_sections:
        lights.tell(seg={"id": "B", "bri": 100})
    before = lights.lights.wait(9) and lights.ask("/json/state").json
    period = EVENING | {"show": "Green", "fade_in_minutes": 10}
    assert edit(lights, periods=[period])["presets"] == ["Green"]
    writes = lights.lights.wait(9) and nvm.writes
    for one in (lights, timed(nvm=nvm, scene=scene())):
        assert one.lights.jump("2026-12-04 18:05").wait(9).color == pytest.approx((0, 50, 0), abs=2)
        one.lights.jump("2026-12-04 19:00").wait(9)
        assert one.sent() == [(0, 100, 0)] * 2
        one.lights.jump("2026-12-04 23:30").wait(9).player.on = True
        assert one.ask("/json/state").json == before and nvm.writes == writes
    lights.tell(pdel=1)
    assert lights.lights.jump("2026-12-05 19:00").color == (0, 0, 255)
    assert "no longer a step 'Green'" in lights.ask("/schedule").json["problem"]


def test_serve_keeps_a_schedule_through_kill_9(tmp_path):
    always = {"start": "0:00", "end": "0:00", "show": "Mine"}
    with serving(tmp_path, "-n", 2, ending="kill") as (port,):
        ask(
            port,
            "/json/state",
            {"seg": {"fx": "Solid", "col": [[1, 2, 3]]}, "psave": 1, "n": "Mine"},
        )
        ask(port, "/json/state", {"seg": {"fx": "Fire"}})
        ask(port, "/schedule", {"periods": [always], "latitude": 51.5, "longitude": 0})
    with serving(tmp_path, "-n", 2) as (port,):
        eventually(lambda: ask(port, "/live") == bytes((1, 2, 3)) * 2)
        assert json.loads(ask(port, "/schedule"))["latitude"] == 51.5
