"""`preview --at` and `--day-seconds`, and the two examples that keep time."""

import subprocess
from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

import astral.sun
import pytest

from interpreters import ROOT
from previewing import COMMAND, Terminal, posix, run  # noqa: F401
from timed_lights import seconds_at

EVERY_WAY = """
import calendar, datetime, rtc, adafruit_ds3231, adafruit_ntp
from datetime import timezone

def ask():
    ntp, chip = adafruit_ntp.NTP(None), adafruit_ds3231.DS3231(board.I2C())
    parts = [time.localtime(), time.gmtime(), rtc.RTC().datetime, ntp.datetime, chip.datetime]
    parts += [time.strptime(time.ctime()), time.strptime(time.strftime("%c"), "%c")]
    parts += [one.timetuple() for one in (datetime.datetime.now(), datetime.datetime.now(timezone.utc))]
    seconds = [time.time(), time.time_ns() / 1e9, ntp.utc_ns / 1e9, time.mktime(time.localtime())]
    seconds += [datetime.datetime.now().timestamp(), *map(calendar.timegm, parts)]
    say(min(seconds), max(seconds), time.monotonic(), str(datetime.date.today()))
    assert isinstance(datetime.datetime.min, datetime.datetime)
"""


@pytest.mark.parametrize(
    ("options", "start", "wait"),
    [
        ((), "2025-01-01 12:00", 2),
        (("--at", "2031-12-31 11:59:59 pm"), "2031-12-31 23:59:59", 2),
        (("--at", "2026-03-01", "--day-seconds", "60"), "2026-03-01 00:00", 3600),
    ],
)
def test_every_way_of_asking_the_time_agrees(run, monkeypatch, options, start, wait):  # noqa: F811
    monkeypatch.setenv("TZ", "XYZ+7")
    said = run(f"{EVERY_WAY}\nask()\ntime.sleep({wait})\nask()", *options).said
    slack = 1.1 + wait / 500  # since asking takes a moment
    for (least, most, monotonic, day), waited in zip(said, (0, wait), strict=True):
        expected = seconds_at(start) + monotonic
        assert expected - slack < least <= most < expected + slack
        assert day == str((datetime.fromisoformat(start) + timedelta(seconds=monotonic)).date())
        assert waited <= monotonic < waited + 3 * slack + wait / 100


def test_in_a_quick_day_effects_keep_their_pace_and_tasks_wake_on_time(run):  # noqa: F811
    sketch = """
    import asyncio
    from effects_lib import Blink, Player
    from ws281x import PinStrip
    player = Player(PinStrip(board.D5, 1), Blink())

    async def main():
        await asyncio.sleep(3600)
        say(time.localtime().tm_hour)
        while time.localtime().tm_hour < 6:
            player.update()
            await asyncio.sleep(player.wait_ms / 1000)
        say(player.effect.laps())

    asyncio.run(main())
    """
    assert run(sketch, "--at", "0:00", "--day-seconds", "22", seconds=6).said == [1, 4]


@pytest.mark.parametrize(
    "setting",
    [
        "rtc.RTC().datetime = adafruit_ntp.NTP(None).datetime",
        "rtc.set_time_source(adafruit_ds3231.DS3231(board.I2C()))",
    ],
)
def test_the_time_that_is_chosen_is_that_of_the_schedules_zone(run, setting):  # noqa: F811
    sketch = f"""
    import rtc, adafruit_ntp, adafruit_ds3231
    from effects_lib import Period, Player, Schedule, Solid
    {setting}
    player = Player(pixels, Solid())
    player.attach(Schedule(player, Period("16:00", "17:00"), zone="EST5EDT"))
    say(time.localtime().tm_hour)
    player.run()
    """
    result = run(sketch, "--at", "2026-07-04 16:30")
    assert result.said == [20] and "Sat 04 Jul 2026 16:30  on" in result.stdout


@pytest.mark.parametrize(
    "options",
    ["--at tomorrow", "--at 2026-02-30", "--at sunset", "--at 1999-01-01", "--day-seconds 0.01"],
)
def test_a_bad_time_is_refused_with_an_example(command, options):
    status, _, error = command("preview", ROOT / "examples/roof_line.py", *options.split())
    assert status and ("2026-12-24 16:00" in error or "try 60" in error)


@posix
def test_on_a_screen_it_shows_the_time_as_it_runs():
    sketch = str(ROOT / "examples/bedside_lamp.py")
    with Terminal("preview", sketch, "--at", "2026-07-02 6:00", "--day-seconds", "60") as screen:
        screen.expect("bedside_lamp.py: Thu 02 Jul 2026 06:")
        screen.expect("07:30  off")
        screen.interrupt()


def log_of(name, *options):
    """What it says that the schedule did."""
    sketch = ROOT / "examples" / f"{name}.py"
    assert len(sketch.read_text("utf-8").splitlines()) < 30
    printed = subprocess.run(
        [*COMMAND, "preview", sketch, *options], capture_output=True, text=True, check=True
    )
    lines = [line.split("  ") for line in printed.stdout.splitlines() if "  " in line]
    return [(datetime.strptime(at, "%a %d %b %Y %H:%M"), what) for at, what in lines]


def test_the_roof_line_through_a_year():
    log = log_of(
        "roof_line", "--at", "2027-01-01 12:00", "--day-seconds", "0.6", "--seconds", "219"
    )
    evenings = {at.date(): (at, what) for at, what in log if at.hour > 14 and what != "off"}
    mornings = {at.date() for at, what in log if at.hour < 12 and what != "off"}
    assert len(evenings) == 365
    for day, (at, what) in evenings.items():
        sun = astral.sun.sun(astral.Observer(51.5, -0.1), day, tzinfo=ZoneInfo("Europe/London"))
        is_christmas, is_halloween = (
            not date(2027, 1, 6) < day < date(2027, 12, 1),
            (day.month, day.day // 25) == (10, 1),
        )
        assert what == ("Christmas" if is_christmas else "Halloween" if is_halloween else "Warm")
        early = sun["sunset"].replace(tzinfo=None) - at - timedelta(minutes=15 * is_christmas)
        assert abs(early.total_seconds()) < 120
        if day.weekday() > 4 or sun["sunrise"].hour < 6:
            assert day not in mornings
        elif f"{sun['sunrise']:%H:%M}" > "07:30" and day > date(2027, 1, 1):
            assert day in mornings


def test_the_bedside_lamp_through_a_weekend():
    log = log_of(
        "bedside_lamp", "--at", "2026-03-26 22:00", "--day-seconds", "4", "--seconds", "16"
    )
    assert [f"{at:%a %H:%M} {what}" for at, what in log] == [
        "Thu 22:00 off",
        "Fri 06:30 Sunrise",
        "Fri 07:30 off",
        "Mon 06:30 Sunrise",  # in summer time
        "Mon 07:30 off",
    ]
