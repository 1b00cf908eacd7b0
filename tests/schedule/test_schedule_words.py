"""Times, days and dates as people write them, and the mistakes that are refused."""

import random
from datetime import date, timedelta

import pytest

from effects_lib import Period, Player, Schedule, Solid
from effects_lib._schedule import calendar
from effects_lib._schedule.times import read_time
from timed_lights import TimedLights
from ws281x import VirtualStrip

FIRST = date(2040, 1, 1)


def test_the_calendar_is_pythons():
    for day in range(-26000, 59000, 13):
        when = FIRST + timedelta(day)
        assert calendar.date_of(day) == (when.year, when.month, when.day)
        assert calendar.day_of(when.year, when.month, when.day) == day
        assert calendar.weekday_of(day) == when.weekday()


@pytest.mark.parametrize(
    ("texts", "event", "minutes"),
    [
        ("6:30|06:30|6:30 am|6:30AM|6.30| 6:30 a.m. |6:30:00", None, 390),
        ("18:30|6:30 pm|6:30pm|6.30 P.M.", None, 1110),
        ("0:00|12 am|12:00 am|midnight", None, 0),
        ("12:00|12pm|Noon", None, 720),
        ("24:00", None, 1440),
        ("sunset|Sunset|sunset+0:00", "sunset", 0),
        ("sunrise+0:20|sunrise + 20 min|sunrise+20 minutes|sunrise+20m", "sunrise", 20),
        ("sunset-1:00|sunset − 1 hour|sunset-1h|sunset–60 mins", "sunset", -60),
    ],
)
def test_times(texts, event, minutes):
    assert {read_time(text) for text in texts.split("|")} == {(event, 60 * minutes)}


@pytest.mark.parametrize(
    "text",
    "|6|630|6:3|6:60|24:01|25:00|13 pm|0:30 am|18:30 pm|dusk|sunset+|sunset-15|sunset 0:20|sunset+7:00|-1:00|6:30:00:00|６:30".split(
        "|"
    ),
)
def test_a_bad_time_is_refused_with_one_to_copy(text):
    with pytest.raises(ValueError, match=r'is not a time: .* like "'):
        Period(text, "9:00")


def starts_in(year, **words):
    period = Period("9:00", "10:00", **words)
    days = [date(year, 1, 1) + timedelta(n) for n in range(366)]
    return [day for day in days if day.year == year and period._starts_on((day - FIRST).days)]


@pytest.mark.parametrize(
    ("days", "numbers"),
    [
        *[(one, "01234") for one in ("Mon to Fri", "mon-fri", "Monday through Friday", "weekdays")],
        *[(one, "56") for one in ("Sat, Sun", "weekends", "Sat and Sun", "Sat/Sun", "sat sun")],
        (["Sat", "Sun"], "56"),
        ("Fri to Mon", "4560"),
        ("Tues, Thurs & Sundays", "136"),
        ("Mon, Wed–Fri", "0234"),
        ("Mon Wed to Fri Sun", "02346"),
        ("every day", "0123456"),
    ],
)
def test_days(days, numbers):
    assert {day.weekday() for day in starts_in(2027, days=days)} == set(map(int, numbers))


@pytest.mark.parametrize(
    ("texts", "holds"),
    [
        ("Dec 25|25 Dec|December 25th|the 25th of December|25/12|12/25|25.12.|dec. 25", lambda m, d: (m, d) == (12, 25)),
        ("Dec 1 to Jan 6|1 Dec - 6 Jan|from December 1 until January 6", lambda m, d: m == 12 or (m == 1 and d <= 6)),
        ("Dec 24-26|24–26 Dec|Dec 24, 25 and 26|24/12 to 26/12", lambda m, d: m == 12 and 24 <= d <= 26),
        ("Oct 31, 24-26 Dec|31 Oct; Dec 24 to Dec 26", lambda m, d: (m, d) == (10, 31) or (m == 12 and 24 <= d <= 26)),
        ("Nov to Feb|Nov, Dec, Jan, Feb", lambda m, d: m >= 11 or m <= 2),
        ("Feb 29", lambda m, d: (m, d) == (2, 29)),
        ("5/5|May 5", lambda m, d: m == d == 5),
        ("Dec 26 to Dec 24", lambda m, d: (m, d) != (12, 25)),
    ],
)  # fmt: skip
def test_dates(texts, holds):
    for year in (2027, 2028):
        expected = [day for day in starts_in(year) if holds(day.month, day.day)]
        for text in texts.split("|"):
            assert starts_in(year, dates=text) == expected, text


@pytest.mark.parametrize(
    "text", ["2026-12-31 to 2027-01-02", "Dec 31, 2026 to Jan 2, 2027", "31 Dec to 2 Jan 2027"]
)
def test_a_date_with_a_year_comes_once(text):
    found = [day for year in range(2025, 2029) for day in starts_in(year, dates=text)]
    assert found == [date(2026, 12, 31) + timedelta(n) for n in range(3)]


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ({"dates": "1/6"}, 'two ways: write "Jan 6" or "Jun 1"'),
        ({"dates": "24/12 to 6.1.2027"}, '"Jan 6" or "Jun 1"'),
        ({"dates": "Feb 30"}, "no Feb 30"),
        ({"dates": "2027-02-29"}, "no Feb 29"),
        ({"dates": "2027-03-02 to 2027-03-01"}, "ends before it starts"),
        *[
            ({"dates": text}, 'name each month, as in "Dec 25"')
            for text in "|25|1-6|12-01|Dec 26-24|Christmas|Dec 1 to|Dec 1 2|13/13|Ju 4|25/12/26|Dec 0|1 Nov, 24, 25 Dec".split("|")
        ],
        *[({"days": text}, '"Mon to Fri"') for text in ("", "Mon to", "T", "Funday", "1-5", 1, [0])],
        ({"brightness": 50}, "from 0 to 1"),
        ({"fade_in_minutes": "0:20"}, "fade_in_minutes"),
        ({"show": Solid()}, "show is a name"),
    ],
)  # fmt: skip
def test_a_bad_period_says_the_cure(words, said):
    with pytest.raises((ValueError, TypeError), match=said):
        Period("9:00", "10:00", **words)


def test_no_text_gives_anything_but_a_period_or_a_clear_refusal():
    chance, made = random.Random(1), 0
    pieces = (
        "Dec jan 1 6 25 31 2027 2027-01-02 to - , and / . : 00 30 pm sunset + Mon sat th é".split()
    )
    for _ in range(6000):
        text = "".join(
            chance.choice(pieces) + " " * chance.randrange(2) for _ in range(chance.randrange(5))
        )
        words = {"start": "9:00", "end": "10:00", chance.choice(("start", "days", "dates")): text}
        try:
            Period(**words)._starts_on(0)
            made += 1
        except ValueError as error:
            assert ": " in str(error) and "invalid literal" not in str(error), text
    assert made > 100


@pytest.mark.parametrize(
    ("period", "place", "said"),
    [
        (Period("9:00", "10:00", show="Rde"), {}, "no step 'Rde'. Did you mean 'Red'"),
        (Period("sunset", "23:00"), {}, "give latitude and longitude"),
        (None, {"latitude": 51}, "give both"),
        (None, {"latitude": 151, "longitude": 0}, "latitude must be a number from -90 to 90"),
        (None, {"zone": "Europe/Londno"}, "Did you mean 'Europe/London'"),
        (None, {"zone": "new york"}, "Did you mean 'America/New_York'"),
        (None, {"zone": "GMT0BST,M13.5.0,M10.5.0"}, "effects-lib list zones"),
        (None, {"zone": "../x"}, "there is no zone"),
        (None, {"zone": 1}, "in quotes"),
        ([Period("9:00", "10:00")], {}, "each period by itself"),
    ],
)
def test_a_bad_schedule_is_refused_when_it_is_made(period, place, said):
    with pytest.raises((ValueError, TypeError), match=said):
        TimedLights(*[period] * bool(period), **place)


def test_a_step_needs_a_playlist_and_a_clock_must_be_a_function():
    player = Player(VirtualStrip(1), Solid())
    with pytest.raises(ValueError, match="Give the player a Sequence"):
        Schedule(player, Period("9:00", "10:00", show="Solid"))
    with pytest.raises(TypeError, match=r"time.time with no \(\)"):
        Schedule(player, clock=5.0)
    with pytest.raises(TypeError, match="the player first"):
        Schedule(Period("9:00", "10:00"))


def test_a_rule_whose_sign_is_easily_mistaken_is_explained(capsys):
    TimedLights(zone="UTC+2")
    assert "UTC+2 is behind UTC" in capsys.readouterr().out
