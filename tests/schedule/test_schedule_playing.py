"""What a schedule does to the lights, and what it leaves alone."""

import random
from datetime import datetime, time, timedelta
from zoneinfo import ZoneInfo

import astral.sun
import pytest

from board_modules.nvm import ByteArray
from effects_lib import Layers, Period, Player, Region, Regions, Saved, Sequence, Solid, Step
from effects_lib._schedule.outlook import coming_changes
from timed_lights import LONDON, TimedLights, looks, seconds_at, written
from ws281x import VirtualStrip

DAY = 86400
EVENING = Period("18:00", "23:00", show="Red")
MORNING = Period("6:00", "7:00", show="Blue", brightness=0.25)
ROOF = (
    Period("sunset-0:15", "1:00", show="Red", dates="Dec 1 to Jan 6"),
    Period("sunset", "23:00", show="Blue"),
    Period("6:30", "sunrise", show="Own", days="Mon to Fri", brightness=0.2),
)


def roof_spans(day):
    """By astral and zoneinfo."""
    zone = ZoneInfo("Europe/London")
    sun = astral.sun.sun(astral.Observer(51.5, -0.1), day, tzinfo=zone)
    midnight = datetime.combine(day, time(), zone)
    if day.month == 12 or (day.month == 1 and day.day <= 6):
        yield ROOF[0], sun["sunset"] - timedelta(minutes=15), midnight + timedelta(hours=25)
    yield ROOF[1], sun["sunset"], midnight + timedelta(hours=23)
    if day.weekday() < 5:
        yield ROOF[2], midnight + timedelta(hours=6.5), sun["sunrise"]


def test_the_look_follows_from_the_time_alone_however_the_clock_jumps():
    chance, lights, seen = random.Random(3), TimedLights(*ROOF, **LONDON), set()
    for _ in range(1500):
        step = chance.choice((600, 9000, DAY, 200 * DAY))
        now = max(lights.now + chance.randint(-step, step), seconds_at("2025-01-01"))
        when = written(now, "Europe/London")
        spans = [span for back in (1, 0) for span in roof_spans(when.date() - timedelta(back))]
        if any(abs(edge.timestamp() - now) < 30 for span in spans for edge in span[1:]):
            continue
        holding = [period for period, start, end in spans if start <= when < end]
        expected = min(holding, key=ROOF.index, default=None)
        seen.add(expected)
        for one in (lights, TimedLights(*ROOF, **LONDON)):  # the second has had a power cut
            assert one.jump(now).schedule.current is expected, when
            assert one.shown == (expected and expected.show)
            assert one.player.brightness == (0.2 if expected is ROOF[2] else 1)
    assert len(seen) == 4


def test_second_by_second_it_does_what_the_outlook_said():
    periods = (
        Period("sunrise-6:00", "sunrise-4:00", show="Red"),
        Period("23:50", "sunrise"),
        *ROOF[::-1],
    )
    lights = TimedLights(*periods, at="2026-06-19 12:00", **LONDON).jump("2026-06-19 12:00")
    outlook = coming_changes(periods, lights.schedule._place, lights.schedule._now, 5)
    try:
        while True:
            next(outlook)
    except StopIteration as end:
        expected = [
            (at + seconds_at("2040-01-01"), n if n is None else periods[n]) for at, n in end.value
        ]
    found = lights.changes(expected[-1][0] - lights.now + 10, 10)
    assert [(at // 10 * 10, period) for at, period in found] == [
        (-(-at // 10) * 10, period) for at, period in expected
    ]


def test_days_and_dates_are_those_on_which_it_starts():
    lights = TimedLights(Period("22:00", "2:00", days="Thu", dates="Dec 31"), at="2026-12-29")
    assert [at for at, _ in lights.changes(9 * DAY, 600)] == [
        seconds_at("2026-12-31 22:00"),
        seconds_at("2027-01-01 02:00"),
    ]


def test_a_whole_day_has_no_gap():
    lights = TimedLights(Period("0:00", "0:00", show="Red"), at="2026-06-01 23:59:50").wait()
    assert {lights.wait().color for _ in range(20)} == {(255, 0, 0)}


def test_the_first_frame_is_right_and_a_start_from_the_dark_shows_no_other_step():
    for at, color in (("19:00", (255, 0, 0)), ("17:00", (0, 0, 0))):
        lights = TimedLights(EVENING, at="2026-06-01 " + at)
        lights.player.step(0)
        assert lights.color == color
    lights.now = seconds_at("2026-06-01 18:00")
    for _ in range(100):
        lights.player.step(20)
        assert lights.color[1:] == (0, 0)
    assert lights.color == (255, 0, 0)


def test_at_its_end_it_fades_out_as_it_was_and_then_gives_back_what_it_took():
    lights = TimedLights(MORNING).jump("2026-06-01 06:59:59")
    lights.now += 1
    for _ in range(100):
        lights.player.step(20)
        assert lights.color[:2] == (0, 0) and lights.color[2] <= 63
    lights.player.on = True
    for _ in range(50):
        lights.player.step(20)
        assert len(set(lights.color)) == 1
    assert lights.color == (255, 255, 255) and not lights.looks.held


def test_a_change_by_hand_holds_until_the_next_start_or_end():
    hidden = Period("19:00", "20:00", show="Blue")
    lights = TimedLights(EVENING, hidden, MORNING).jump("2026-06-01 18:30")
    lights.player.on = False
    assert lights.wait(4 * 3600, 60).shown is None
    lights.player.on = True
    lights.looks.select("Blue")
    assert lights.wait(29 * 60, 60).shown == "Blue" and lights.wait(60).shown is None
    lights.player.on = True
    assert lights.wait(6 * 3600, 60).shown == "Own" and lights.wait(3600, 60).shown == "Blue"
    lights.player.brightness = 0.5
    assert lights.wait(1800, 60).player.brightness == 0.5
    assert lights.jump("2026-06-02 18:00").color == (255, 0, 0)


def test_a_change_in_the_moment_of_going_off_is_kept():
    lights = TimedLights(MORNING).jump("2026-06-01 06:59:59")
    lights.player.fade_seconds = 10
    lights.wait(2)
    lights.player.on, lights.player.brightness = True, 0.7
    assert lights.wait(2).player.brightness == 0.7 and lights.shown == "Own"


def test_lights_left_on_go_off_if_the_clock_jumps_over_a_period_but_not_for_a_small_correction():
    lights = TimedLights(EVENING).jump("2026-06-01 12:00")
    lights.player.on = True
    for at in ("2026-06-01 13:00", "2026-06-01 11:00"):
        assert lights.jump(at).player.on
    assert not lights.jump("2026-06-01 23:30").player.on
    lights.jump("2026-06-02 18:00:01").player.on = False
    assert not lights.jump("2026-06-02 17:59:58").wait(9).player.on


def test_a_start_ends_a_sleep_timer():
    lights = TimedLights(MORNING).jump("2026-06-01 05:50")
    lights.player.on = True
    lights.player.sleep_seconds = 1200
    assert lights.wait(1800, 10).color == (0, 0, 63)


def test_a_playlist_is_held_on_its_step_and_plays_on_in_a_period_that_names_none():
    lights = TimedLights(EVENING, Period("23:00", "1:00"))
    lights.looks.seconds = 5
    lights.jump("2026-06-01 22:59")
    assert {lights.wait().shown for _ in range(59)} == {"Red"}
    assert len({lights.wait().shown for _ in range(30)}) == 4


def test_a_step_is_found_in_each_section_and_inside_another():
    inner = looks()
    outer, other = Sequence(Solid(), Step(Layers(inner), name="Box"), seconds=None), looks()
    player = Player(
        VirtualStrip(2, pixel_order="RGB"), Regions(Region(outer, width=1), Region(other, 1))
    )
    TimedLights(Period("9:00", "17:00", show="blue"), player=player).wait(2)
    assert player.pixels.sent == bytes((0, 0, 255)) * 2


def test_a_step_that_has_gone_is_said_once_and_the_lights_come_on(capsys):
    lights = TimedLights(EVENING).wait()
    lights.player.effect = Solid("green")
    assert lights.jump("2026-06-01 18:00").jump("2026-06-01 18:01").color == (0, 255, 0)
    assert capsys.readouterr().out.count("no longer a step 'Red'") == 1


def test_a_brightness_that_follows_a_knob_does_so_again_afterwards():
    lights, knob = TimedLights(MORNING, EVENING), [0.5]
    lights.player.brightness = lambda: knob[0]
    assert lights.jump("2026-06-01 06:30").player.brightness == 0.25
    knob[0] = 0.75
    assert lights.jump("2026-06-01 18:30").player.brightness == 0.75


def test_the_periods_can_be_changed_and_with_none_the_lights_are_left_alone():
    lights = TimedLights(EVENING).wait()
    lights.schedule.periods = [Period("11:00", "13:00", show="Blue")]
    assert lights.wait().shown == "Blue"
    with pytest.raises(ValueError, match="no step"):
        lights.schedule.periods = [Period("11:00", "13:00", show="Green")]
    assert lights.wait().shown == "Blue"
    lights.schedule.periods = []
    assert lights.wait().shown == "Own"


# Fades

SLOW = Period("18:00", "20:00", show="Red", fade_in_minutes=30, fade_out_minutes=10)


def test_a_fade_is_a_straight_line_and_one_that_is_joined_late_is_on_it():
    lights = TimedLights(SLOW).jump("2026-06-01 17:59")
    lights.wait(60)
    for second in range(1, 7260):
        expected = 255 * max(0, min(1, second / 1800, (7200 - second) / 600))
        assert lights.wait().color[0] == pytest.approx(expected, abs=2), second
        if second % 97 == 0:
            late = TimedLights(SLOW)
            late.now = lights.now
            late.player.step(0)
            assert late.color[0] == pytest.approx(expected, abs=2), second


def test_a_short_fade_moves_in_every_frame():
    lights = TimedLights(Period("18:00", "19:00", fade_in_minutes=0.1)).jump("2026-06-01 17:59:59")
    start, reds = lights.now, []
    for frame in range(400):
        lights.now = start + frame // 50
        lights.player.step(20)
        reds.append(lights.color[0])
    assert {after - before for before, after in zip(reds, reds[1:])} <= {0, 1, 2} and reds[
        -1
    ] == 255


@pytest.mark.parametrize("on_which", ["fade_out_minutes", "fade_in_minutes"])
def test_beside_another_period_it_glides_to_that_ones_brightness(on_which):
    first, second = ({on_which: 10} if which in on_which else {} for which in ("out", "_in_"))
    periods = Period("18:00", "22:00", **first), Period("22:00", "6:00", brightness=0.2, **second)
    lights = TimedLights(*periods).jump("2026-06-01 21:40")
    start = 600 if first else 1200
    for second in range(10, 2400, 10):
        expected = 255 * (1 - 0.8 * max(0, min(1, (second - start) / 600)))
        assert lights.wait(10, 10).color[0] == pytest.approx(expected, abs=2), second
    assert lights.jump("2026-06-02 18:30").player.brightness == 1


def test_where_both_periods_fade_they_meet_in_the_dark():
    periods = (
        Period("18:00", "22:00", fade_out_minutes=10),
        Period("22:00", "6:00", fade_in_minutes=10),
    )
    lights = TimedLights(*periods).jump("2026-06-01 21:50")
    assert [lights.wait(300, 10).color[0] for _ in range(4)] == pytest.approx(
        [127, 0, 127, 255], abs=2
    )


@pytest.mark.parametrize("change", ["brightness", "step", "off and on"])
def test_a_change_by_hand_ends_the_fade_that_is_under_way_and_no_other(change):
    lights = TimedLights(SLOW).jump("2026-06-01 18:03")
    if change == "brightness":
        lights.player.brightness = 0.999
    elif change == "step":
        lights.looks.select("Own")
    else:
        lights.player.on = False
        lights.wait().player.on = True
    assert lights.wait(2).color[0] > 250
    assert lights.wait(6718, 2).color[0] == pytest.approx(127, abs=2)


def test_lights_that_are_on_by_hand_do_not_go_dark_to_fade_in():
    lights = TimedLights(SLOW).jump("2026-06-01 17:59")
    lights.player.on = True
    assert {lights.wait().color[0] for _ in range(120)} == {255}


def test_a_sunrise_keeps_to_the_clock_each_morning_and_after_a_power_cut():
    alarm = Period("6:00", "7:00", show="Sunrise")
    alone = Player(VirtualStrip(2, pixel_order="RGB"), looks()._member_effects()[-1])
    lights = TimedLights(alarm)
    for minutes in (0, 10, 20, 40):
        alone.effect.restart()
        alone.step(minutes * 60000)
        for one in (lights.jump("2026-06-01 12:00"), TimedLights(alarm)):
            one.jump(f"2026-06-02 06:{minutes:02}")
            assert one.color == pytest.approx(tuple(alone.pixels.sent[:3]), abs=1)


# The clock


@pytest.mark.parametrize("year", [1970, 2000, 2020])
def test_a_clock_that_was_never_set_is_said_once_and_changes_nothing(year, capsys):
    lights = TimedLights(EVENING, at=f"{year}-01-01").wait(DAY, 600)
    assert lights.color == (255, 255, 255) and "not been set" in lights.schedule.problem
    assert capsys.readouterr().out.count("the clock has not been set") == 1
    assert lights.jump("2026-06-01 19:00").shown == "Red" and lights.schedule.problem is None
    assert lights.jump("2026-06-01 23:30").jump(f"{year}-01-01").color == (255, 255, 255)


def test_a_clock_that_fails_is_said_once_and_the_show_goes_on(capsys):
    lights = TimedLights(EVENING).jump("2026-06-01 19:00")
    working = lights.schedule._clock
    lights.schedule._clock = lambda: open("/no/such/chip")
    assert lights.wait(9).shown == "Red" and capsys.readouterr().out.count("cannot be read") == 1
    lights.schedule._clock = working
    assert lights.jump("2026-06-01 23:00").shown is None is lights.schedule.problem


def test_it_looks_once_a_second_and_works_out_one_day_of_one_period_at_most(ticks, monkeypatch):
    periods = [Period(f"sunset+0:{n:02}", "23:00") for n in range(8)]
    lights, looked, worked = TimedLights(*periods, **LONDON).jump("2026-06-01 23:59:30"), [], []
    start, span_from = lights.now, Period._span_from
    monkeypatch.setattr(
        Period, "_span_from", lambda *given: worked.append(len(looked)) or span_from(*given)
    )
    lights.schedule._clock = lambda: looked.append(1) or start + frame // 50
    for frame in range(50 * 60):  # noqa: B007
        lights.player.step(20)
    assert len(looked) == 60 and len(set(worked)) == len(worked)
    lights.jump(lights.now)
    assert not lights.player.on


# Saved


def with_saved(nvm, *periods, at, is_saved_first=True):
    player = Player(VirtualStrip(2, pixel_order="RGB"), looks())
    saved = is_saved_first and player.attach(Saved(player, nvm))
    lights = TimedLights(*periods, player=player, at=at)
    lights.saved = saved or player.attach(Saved(player, nvm))
    return lights.wait(2)


@pytest.mark.parametrize("is_saved_first", [True, False])
def test_it_causes_no_writes(is_saved_first):
    glide = Period("7:00", "9:00", fade_in_minutes=20, fade_out_minutes=20)
    nvm = ByteArray()
    lights = with_saved(
        nvm, SLOW, MORNING, glide, at="2026-06-01 12:00", is_saved_first=is_saved_first
    )
    lights.wait(DAY, 60)
    assert nvm.writes == 0
    lights.player.brightness = 0.8
    writes = lights.wait(20) and nvm.writes
    for _ in range(48):
        lights.wait(3600, 60).saved.save()
    assert nvm.writes == writes > 0


def test_what_is_saved_in_a_period_is_the_lights_own_look():
    nvm = ByteArray()
    lights = with_saved(nvm, MORNING, at="2026-06-01 05:00")
    lights.player.on, lights.player.brightness = True, 0.8
    lights.looks.select("Red")
    lights.wait(20).jump("2026-06-01 06:30")
    lights.looks._member_effects()[1].color = "green"
    lights.wait(20)
    after = with_saved(nvm, MORNING, at="2026-06-01 06:40")
    assert after.color == (0, 0, 63) and not after.jump("2026-06-01 08:00").player.on
    after.player.on = True
    assert after.wait(2).color == (0, 203, 0)
    after.jump("2026-06-02 06:30").saved.forget()
    assert after.wait(2).color == (255, 255, 255) and after.jump("2026-06-02 07:00").shown is None
    assert after.player.brightness == 1
