"""A schedule on a board's interpreters, and on the emulated Pico."""

import os
import re
import shutil

import pytest

import beginner
import interpreters
from effects_lib.host.build import usage
from installed import install, new_drive, run_on_drive, run_on_pico

on_a_pico = pytest.mark.skipif(
    not os.environ.get("PICO_RUN"), reason="PICO_RUN does not name a command"
)
# Over the end of summer time in Sydney, with every kind of time and fade.
DAYS = """
from effects_lib import Period, Player, Schedule, Sequence, Solid, Sunrise
from ws281x import VirtualStrip
looks = Sequence(Solid("blue"), Sunrise(seconds=7200), seconds=None)
player, now = Player(VirtualStrip(3), looks), [1806600000 + 420]
player.attach(Schedule(
    player,
    Period("2:10 am", "2:50", show="solid", days="Fri to Mon", brightness=0.5),
    Period("sunrise-1h", "9:00", show="Sunrise", dates="Mar 30 to 3 April, 2027-04-05"),
    Period("sunset", "23:00", fade_in_minutes=45, fade_out_minutes=45),
    latitude=-33.9, longitude=151.2, zone="AEST-10AEDT,M10.1.0,M4.1.0/3", clock=lambda: now[0],
))
for _ in range(500):
    now[0] += 900
    player.step(1000)
    print(player.on, looks.index, *[level // 4 for level in player.pixels.sent[:3]])
"""


@pytest.fixture(scope="module")
def edition(tmp_path_factory):
    install(made := new_drive(tmp_path_factory.mktemp("edition") / "drive"))
    return made


def assert_alike(printed):
    """A second's difference in the sun can move a level."""
    expected = [line.split() for line in interpreters.run("numpy", DAYS).splitlines()]
    found = [line.split() for line in printed.splitlines() if line.startswith(("True", "False"))]
    assert len({tuple(line) for line in expected}) > 20
    for ours, theirs in zip(found, expected, strict=True):
        assert ours[:2] == theirs[:2]
        assert list(map(int, ours[2:])) == pytest.approx(list(map(int, theirs[2:])), abs=1)


@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
@pytest.mark.parametrize("flag", ["--no-shrink", "--shrink"])
def test_it_plays_as_on_a_computer(runtime, flag, edition, tmp_path, run_on):
    drive = shutil.copytree(edition, tmp_path / "drive")
    (drive / "code.py").write_text(DAYS)
    assert ("shrank" in install(drive, flag)) == (flag == "--shrink")
    assert_alike(run_on(runtime, "import code", run_on_drive, drive=drive))


@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
def test_a_board_says_what_it_needs_of_a_zone(runtime, edition, run_on):
    script = """
from effects_lib import Period, Player, Schedule, Solid
from ws281x import VirtualStrip
player = Player(VirtualStrip(1), Solid())
Schedule(player, Period("sunset", "23:00"), latitude=1, longitude=2)
for mistake in (lambda: Schedule(player, zone="Europe/London"), lambda: Period("1:00", "2:00", dates="1/6")):
    try:
        mistake()
    except ValueError as error:
        print(error)
"""
    printed = run_on(runtime, script, run_on_drive, drive=edition)
    assert re.fullmatch(r'.*give zone\n.*effects-lib list zones.*\n.*"Jan 6" or "Jun 1"\n', printed)


def test_a_sketch_with_no_schedule_loads_none_of_it(edition, run_on):
    script = f"""{beginner.SKETCHES["Lamp"].replace("GP6", "D6")}
import sys
player.on = False
player.step(1000)
print(" ".join(sys.modules))
"""
    files = usage.Usage.read().modules
    loaded = run_on("micropython", script, run_on_drive, drive=edition).split()
    modules = " ".join(module for name in loaded for module in files.get(name, [name]))
    assert "_saved.scene" in modules and not re.search("schedule|sunrise|_supply|tinted", modules)


def on_pico(edition, tmp_path, code, seconds):
    drive = shutil.copytree(edition, tmp_path / "drive")
    (drive / "code.py").write_text(code)
    (drive / "settings.toml").write_text("CIRCUITPY_PYSTACK_SIZE = 1536\n")
    return run_on_pico(drive, seconds)


@on_a_pico
def test_it_plays_as_on_a_computer_on_a_pico(edition, tmp_path):
    assert_alike(on_pico(edition, tmp_path, DAYS, 20))


@on_a_pico
def test_the_bedside_lamp_wakes_on_a_pico_with_room_to_spare_and_no_writes(edition, tmp_path):
    code = f"""{beginner.ALARM}
import gc, microcontroller
nvm = microcontroller.nvm[:64]
for when in ((2026, 12, 24, 6, 29), (2026, 12, 24, 6, 45), (2026, 12, 24, 7, 30), (2026, 12, 26, 6, 45)):
    rtc.RTC().datetime = time.struct_time(when + (0, 0, -1, -1))
    end = time.monotonic() + 5
    while time.monotonic() < end:
        player.update()
    gc.collect()
    print("seen", player.on, looks.current.name, gc.mem_free() > 30000, microcontroller.nvm[:64] == nvm)
"""
    seen = re.findall("seen (.*) True True", on_pico(edition, tmp_path, code, 28))
    assert seen == ["False Solid", "True Sunrise", "False Solid", "False Solid"]
