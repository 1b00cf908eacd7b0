"""What a beginner has: the whole library on the drive, and one of these four saved as code.py."""

import re
import statistics
import tempfile
from pathlib import Path

import installed
from effects_lib.host.install import fit
from effects_lib.host.install.sketch import read_sketch

_HEAP_BYTES = 162944  # free as code.py starts
_MATRIX = """import board
from effects_lib import {names}
from ws281x import PinStrip

strip = PinStrip(board.GP6, 256, brightness=0.3, gamma=2, max_milliamps=1500)
player = Player(strip, {scene}, layout=Grid(16, 16, serpentine=True))
"""
_FIVE = "Fire(), Plasma(), Rainbow(), Comet(), Twinkle()"
_TEN = _FIVE + ', Aurora(), Fireworks(), Metaballs(), Ocean(), Text("Hello")'
_LAMP = """import board
from effects_lib import Candle, Ocean, Player, Rainbow, Saved, Sequence, Solid
from ws281x import PinStrip

strip = PinStrip(board.GP6, 60, brightness=0.3, gamma=2, max_milliamps=1500)
player = Player(strip, Sequence(Candle(), Solid("warmwhite"), Ocean(), Rainbow(), seconds=3))
player.attach(Saved(player))
"""
# The bedside_lamp example, with its clock set to just before the alarm.
_ALARM = """import rtc, time
rtc.RTC().datetime = time.struct_time((2026, 12, 24, 6, 29, 52, 0, -1, -1))
"""


def _on_a_matrix(scene):
    names = sorted({"Grid", "Player", *re.findall(r"(\w+)\(", scene)})
    return _MATRIX.format(names=", ".join(names), scene=scene)


#: Each ends when it has made its ``player``.
SKETCHES = {
    "Fire": _on_a_matrix("Fire()"),
    "Five": _on_a_matrix(f"Sequence({_FIVE}, seconds=3)"),
    "Lamp": _LAMP,
    "Ten": _on_a_matrix(f"Sequence({_TEN}, seconds=3)"),
}
_BEDSIDE = installed.SIMPLETEST.with_name("bedside_lamp.py").read_text("utf-8")
ALARM = _ALARM + _BEDSIDE.partition("while True")[0].replace("board.D", "board.GP")
#: The seconds in which each plays all its steps twice, and the KB that should be free.
GOALS = {"Fire": (5, 70), "Five": (31, 45), "Lamp": (25, 55), "Ten": (61, 22)}

PEER = """import board, neopixel
from adafruit_led_animation.animation.chase import Chase
from adafruit_led_animation.animation.comet import Comet
from adafruit_led_animation.animation.pulse import Pulse
from adafruit_led_animation.animation.rainbow import Rainbow
from adafruit_led_animation.animation.sparkle import Sparkle
from adafruit_led_animation.sequence import AnimationSequence

pixels = neopixel.NeoPixel(board.GP6, 256, brightness=0.3, auto_write=False)
others = [kind(pixels, 0.016, 0xFF8000) for kind in (Chase, Comet, Pulse, Sparkle)]
class player:
    update = AnimationSequence(Rainbow(pixels, 0.016), *others, advance_interval=3).animate
"""

# Memory is counted once a second, so a third of the counts fall in a crossfade. The frame that
# counting delays is not taken for a gap.
_WATCHED = """import gc, time
began = time.monotonic()
{sketch}
def watch():
    while not player.update():
        pass
    start = last = time.monotonic()
    print("row: first light =", start - began)
    gap, counted = 0, 0.5
    while last - start < {seconds}:
        if player.update():
            now = time.monotonic()
            gap, last = max(gap, now - last), now
            if now - start > counted:
                gc.collect()
                print("free", gc.mem_free())
                last, counted = time.monotonic(), counted + 1
    print("row: longest gap =", 1000 * gap)
watch()
"""


def on_a_pico(sketch, seconds):
    """Seconds to first light, KB free, the longest gap in ms, and what it complained of."""
    with tempfile.TemporaryDirectory() as folder:
        drive = installed.new_drive(Path(folder, "drive"))
        (drive / "code.py").write_text(_WATCHED.format(sketch=sketch, seconds=seconds), "utf-8")
        # The peer is compiled too.
        installed.install(drive, *("--sketch", drive / "code.py") * (sketch is PEER), "--no-shrink")
        printed = installed.run_on_pico(drive, seconds + 15, timeout=None)
    rows = {name: float(value) for name, value in re.findall(r"^row: (.*) = (.*)$", printed, re.M)}
    free = [int(count) / 1000 for count in re.findall(r"^free (\d+)", printed, re.M)] or [0]
    rows |= {"usually free": statistics.median(free), "least free": min(free)}
    return rows | {"complaints": re.findall(r"Memory is short|is a cut|\w+Error.*", printed)}


def drive_bytes():
    """Of the files in lib, in whole blocks of 512."""
    with tempfile.TemporaryDirectory() as folder:
        installed.install(drive := installed.new_drive(Path(folder, "drive")))
        sizes = (path.stat().st_size for path in drive.glob("lib/**/*") if path.is_file())
        return sum(-(-size // 512) * 512 for size in sizes)


def estimates():
    """For each of some sketches: its name, the bytes that `install` expects, and those it holds."""
    sketches = dict(SKETCHES)
    for name in ("Fire", "Five"):
        sketches[f"{name}, 32x32"] = (
            SKETCHES[name].replace("256", "1024").replace("16, 16", "32, 32")
        )
    for name in ("scrolling_sign", "layers", "tree", "own_effect", "ws2812c_badge"):
        code = (
            (installed.SIMPLETEST.parent / f"{name}.py").read_text("utf-8").replace(".D6", ".GP6")
        )
        sketches[name] = re.sub(r"(Player\(.*)\.run\(\)", r"player = \1", code)
    for name, code in sketches.items():
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "a.py").write_text(f"{code}player.run()", "utf-8")
            expected = fit.bytes_needed(read_sketch(Path(folder, "a.py"), Path(folder)))
        yield name, expected, _HEAP_BYTES - 1000 * on_a_pico(code, 2)["usually free"]
