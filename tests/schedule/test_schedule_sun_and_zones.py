"""The sun beside astral, and zones beside zoneinfo."""

import json
import os
import random
import time
from datetime import date, timedelta
from zoneinfo import ZoneInfo

import astral.sun
import pytest

from effects_lib import Period
from effects_lib._schedule.place import Place
from timed_lights import LONDON, TimedLights, seconds_at, written

FIRST, DAY = date(2040, 1, 1), 86400
START = seconds_at("2040-01-01")
RULES = {
    "Europe/London": "GMT0BST,M3.5.0/1,M10.5.0",
    "Europe/Dublin": "IST-1GMT0,M10.5.0,M3.5.0/1",
    "America/New_York": "EST5EDT",
    "America/St_Johns": "NST3:30NDT,M3.2.0,M11.1.0",
    "America/Nuuk": "<-02>2<-01>,M3.5.0/-1,M10.5.0/0",
    "America/Santiago": "<-04>4<-03>,M9.1.6/24,M4.1.6/24",
    "Asia/Jerusalem": "IST-2IDT,M3.4.4/26,M10.5.0",
    "Asia/Kathmandu": "<+0545>-5:45",
    "Australia/Lord_Howe": "<+1030>-10:30<+11>-11,M10.1.0,M4.1.0",
    "Pacific/Auckland": "NZST-12NZDT,M9.5.0,M4.1.0/3",
}


def sun_cases():
    chance = random.Random(25)
    return [
        (round(chance.uniform(-66.5, 66.5) if n % 2 else chance.choice((-1, 1)) * chance.uniform(60, 66.5), 2),
         round(chance.uniform(-180, 180), 2), chance.randrange(-5500, 7000), chance.randrange(2))
        for n in range(1500)
    ]  # fmt: skip


@pytest.mark.parametrize("runtime", ["numpy", "micropython", "circuitpython"])
def test_the_sun_is_within_two_minutes_of_astral(runtime, run_on):
    script = f"""
import json
from effects_lib._schedule.sun import Sun
cases = json.loads('{json.dumps(sun_cases())}')
print([Sun(north, east).crossing(day, int(east / 15) * 3600, sets)[0] for north, east, day, sets in cases])
"""
    errors = []
    for (north, east, day, sets), moment in zip(sun_cases(), json.loads(run_on(runtime, script))):
        observer, event = (
            astral.Observer(north, east),
            astral.sun.sunset if sets else astral.sun.sunrise,
        )
        near = []
        for more in (-1, 0, 1):  # astral goes by the date in UTC
            try:
                near.append(
                    abs(event(observer, FIRST + timedelta(day + more)).timestamp() - START - moment)
                )
            except ValueError:
                pass
        if min(-moment % DAY, moment % DAY) < 900:  # where astral takes the sun of another day
            height = astral.sun.elevation(observer, written(START + moment), with_refraction=False)
            assert height == pytest.approx(-0.79, abs=0.05)
        elif min(near, default=DAY) < DAY // 2:
            errors.append(min(near))
    assert len(errors) > 1400 and max(errors) < 120


@pytest.mark.parametrize(
    ("zone", "north", "east"),
    [
        ("Pacific/Kiritimati", 1.9, -157.4),
        ("Pacific/Auckland", -36.8, 174.8),
        ("America/Adak", 51.9, -176.6),
    ],
)
def test_by_the_date_line_the_sunset_is_that_of_the_local_day(zone, north, east):
    period = Period("sunset", "23:59", days="Mon")
    lights = TimedLights(period, at="2026-10-02", zone=zone, latitude=north, longitude=east)
    (start, _), _ = lights.changes(6 * DAY)
    expected = astral.sun.sunset(astral.Observer(north, east), date(2026, 10, 5), ZoneInfo(zone))
    assert abs(start - expected.timestamp()) < 120


@pytest.mark.parametrize("name", RULES)
def test_a_rule_agrees_with_zoneinfo(name):
    by_rule, by_name = (Place(None, None, zone).offset_at for zone in (RULES[name], name))
    last = None
    for seconds in range(seconds_at("2025-01-01"), seconds_at("2037-01-01"), 3 * DAY):
        offset = written(seconds, name).utcoffset()
        changes = last not in (None, offset)
        for at in range(seconds - 3 * DAY, seconds, 1800) if changes else (seconds,):
            for one in (at - 1, at):
                expected = written(one, name).utcoffset().total_seconds()
                assert by_rule(one - START) == by_name(one - START) == expected
        last = offset


@pytest.mark.skipif(not hasattr(time, "tzset"), reason="it is checked against the C library")
@pytest.mark.parametrize("rule", ["AAA3BBB,J60,J300/1:30", "AAA-3BBB-5,59/0,300", *RULES.values()])
def test_with_no_zone_it_is_the_computers_own(rule, monkeypatch):
    rule += ",M3.2.0,M11.1.0" * (rule == "EST5EDT")
    try:
        with monkeypatch.context() as patch:
            patch.setitem(os.environ, "TZ", rule)
            time.tzset()
            own, given = (Place(None, None, zone).offset_at for zone in (None, rule))
            moments = range(-400 * DAY, 400 * DAY, 3600)
            assert list(map(own, moments)) == list(map(given, moments))
    finally:
        time.tzset()


def test_the_rules_that_the_command_lists_are_their_zones(command):
    rows = [line.split() for line in command("list", "zones")[1].splitlines()[1:]]
    assert len(rows) > 300
    for name, rule in rows:
        for at in (seconds_at("2099-01-15"), seconds_at("2099-07-15")):
            expected = written(at, name).utcoffset().total_seconds()
            assert Place(None, None, rule).offset_at(at - START) == expected, name


def on_and_off(period, day, days=2, zone="Europe/London", **place):
    lights = TimedLights(period, at=day, **(place or LONDON))
    return [f"{written(at, zone):%d %H:%M%z}"[:11] for at, _ in lights.changes(days * DAY)]


@pytest.mark.parametrize(
    ("start", "end", "expected"),
    [
        ("1:10", "1:40", ["29 02:00+01", "29 02:30+01"]),
        ("1:30", "2:00", ["29 02:00+01", "29 02:30+01"]),
        ("1:30", "6:00", ["29 02:00+01", "29 06:00+01"]),
        ("22:00", "1:30", ["28 22:00+00", "29 02:00+01"]),
    ],
)
def test_the_hour_that_is_skipped_loses_no_period(start, end, expected):
    assert on_and_off(Period(start, end), "2026-03-28 12:00", 1) == expected


@pytest.mark.parametrize(
    ("start", "end", "expected"),
    [
        ("1:10", "1:40", ["25 01:10+01", "25 01:40+01"]),
        ("1:30", "2:00", ["25 01:30+01", "25 02:00+00"]),
        ("22:00", "1:30", ["24 22:00+01", "25 01:30+01"]),
    ],
)
def test_the_hour_that_is_repeated_starts_none_twice(start, end, expected):
    assert on_and_off(Period(start, end), "2026-10-24 12:00", 1) == expected


def hours_on(period, day, north=78.2):
    lights = TimedLights(period, at=day, latitude=north, longitude=15, zone="CET-1")
    return sum(lights.jump(lights.now + 600).player.on for _ in range(3 * 144)) / 18


@pytest.mark.parametrize(
    ("start", "end", "in_the_dark", "in_the_light"),
    [
        ("sunset", "sunrise", 24, 0),
        ("sunset-0:15", "1:00", 13.25, 0),
        ("sunrise", "sunset", 0, 24),
        ("6:30", "sunrise+1:00", 6.5, 0),
        ("sunrise", "18:00", 6, 18),
    ],
)
def test_polar_night_and_day(start, end, in_the_dark, in_the_light):
    for north, winter, summer in ((78.2, "12", "06"), (90, "12", "06"), (-80, "06", "12")):
        period = Period(start, end)
        assert hours_on(period, f"2026-{winter}-20", north) == pytest.approx(in_the_dark, abs=0.2)
        assert hours_on(period, f"2026-{summer}-20", north) == pytest.approx(in_the_light, abs=0.2)


@pytest.mark.parametrize(
    ("start", "end", "in_december", "in_june"),
    [
        # astral has the sun up from 8:56 to 15:00 in December, and from 2:44 to 21:20 in June.
        ("6:30", "sunrise", 2.4, 0),
        ("sunset", "17:00", 2, 0),
        ("sunset", "21:00", 6, 0),
        ("sunrise", "8:00", 0, 5.3),
        ("19:00", "sunset", 0, 2.3),
        ("sunset", "1:00", 10, 3.7),
        ("22:00", "sunrise", 10.9, 4.7),
        ("sunrise", "1:00", 16.1, 22.3),
    ],
)
def test_a_period_that_the_season_turns_inside_out_is_skipped(start, end, in_december, in_june):
    assert hours_on(Period(start, end), "2026-12-20", 59.3) == pytest.approx(in_december, abs=0.25)
    assert hours_on(Period(start, end), "2026-06-20", 59.3) == pytest.approx(in_june, abs=0.25)
