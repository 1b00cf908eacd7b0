"""Running a sketch on the emulated Pico that PICO_RUN names."""

import json
import os
import re
import shutil
import tempfile
from pathlib import Path
from typing import NamedTuple

import pytest

from installed import run_on_pico
from interpreters import ROOT, SUPPORT, libraries


class Run(NamedTuple):
    lines: list  # what the sketch printed
    frames: list  # each with "start" and "end" in ns, and "hex"
    highs: dict  # how many pulses there were of each length in ns


def run(source, *, seconds=20, pin=6, modules=()):
    """The drive has the driver, the ticks, NeoPixel, and these modules from tests/support."""
    if not os.environ.get("PICO_RUN"):
        pytest.skip("PICO_RUN does not name an emulator")
    with tempfile.TemporaryDirectory() as folder:
        drive, dump = Path(folder, "drive"), Path(folder, "frames")
        ignore = shutil.ignore_patterns("__pycache__")
        shutil.copytree(ROOT / "drivers" / "ws281x", drive / "lib" / "ws281x", ignore=ignore)
        others = (libraries() / "neopixel.py", libraries() / "adafruit_ticks.py")
        for path in (*others, *(SUPPORT / name for name in modules)):
            shutil.copy(path, drive / "lib")
        (drive / "code.py").write_text(f"print('<<<')\n{source}\nprint('>>>')")
        said = run_on_pico(drive, seconds, DUMP=str(dump), PIN=str(pin))
        frames = [json.loads(line) for line in dump.read_text().splitlines()]
    printed = re.search("<<<\n(.*)>>>", said, re.S)
    assert printed, said
    highs = re.search(r"high ns (\{.*\})", said)
    counts = {int(ns): count for ns, count in json.loads(highs[1]).items()} if highs else {}
    return Run(printed[1].splitlines(), frames, counts)
