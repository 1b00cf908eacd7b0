"""The Pico's rows, through the command that PICO_RUN names, in emulated time."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import interpreters

HERE = Path(__file__).resolve().parent
PARTS = ("32x32", "16x16", "32x8", "scenes", "peers")
EXAMPLES = ("scrolling_sign", "layers")
_BOOT_OUT = "Adafruit CircuitPython 10.2.1 on 2026-05-12; Raspberry Pi Pico with rp2040\n"
# Each example's own last line, with no limit on the rate, and an end.
_MEASURED = r"""player = \1, fps=10000)
player.run(1)
rates = []
for _ in range(4):
    player.run(1)
    rates.append(player.measured_fps)
print("row: The {name} example =", round(sum(rates) / 4, 1))"""


def run(sketch, seconds, *, whole=False, bench=""):
    """What a sketch prints. With ``whole``, all of the library is on the drive, as it is."""
    with tempfile.TemporaryDirectory() as folder:
        drive, source = Path(folder, "drive"), Path(folder, "sketch.py")
        drive.mkdir()
        (drive / "boot_out.txt").write_text(_BOOT_OUT)
        source.write_text(sketch, encoding="utf-8")
        install = [sys.executable, "-m", "effects_lib.host.cli", "install", drive]
        install += ["--mpy-cross", os.environ["MPY_CROSS"]] if os.environ.get("MPY_CROSS") else []
        install += [] if whole else ["--sketch", source]
        subprocess.run(install, check=True, stdout=subprocess.DEVNULL)
        if whole:
            shutil.copy(source, drive / "code.py")
            shutil.copy(interpreters.libraries() / "neopixel.py", drive / "lib")
            peer = "adafruit_led_animation"
            ignore = shutil.ignore_patterns("__pycache__")
            shutil.copytree(interpreters.libraries() / peer, drive / "lib" / peer, ignore=ignore)
            (drive / "settings.toml").write_text(f'BENCH = "{bench}"\n')
        printed = subprocess.check_output([os.environ["PICO_RUN"], drive, str(seconds)], text=True)
    if "Traceback" in printed or "is a cut" in printed:
        print(printed, file=sys.stderr)
    return printed


def rows(printed):
    found = re.findall(r"^row: (.*) = (.*)$", printed, re.M)
    return {name: float(value) if value[0].isdigit() else 0.0 for name, value in found}


def _part(name):
    if name not in EXAMPLES:
        return rows(run((HERE / "on_a_board.py").read_text(), 600, whole=True, bench=name))
    sketch = (HERE.parent / "examples" / f"{name}.py").read_text("utf-8").replace(".D6", ".GP6")
    return rows(run(re.sub(r"(Player\(.*)\)\.run\(\)", _MEASURED.format(name=name), sketch), 30))


def rates(parts=PARTS + EXAMPLES):
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return {name: rate for part in pool.map(_part, parts) for name, rate in part.items()}


def playlist(minutes=10):
    """Twenty of the effects that take most memory, in one Sequence."""
    sketch = (HERE / "playlist_on_a_board.py").read_text()
    return rows(run(sketch.replace("MINUTES = 10", f"MINUTES = {minutes}"), 60 * minutes + 30))
