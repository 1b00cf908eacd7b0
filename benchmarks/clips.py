"""What a Clip costs: frames a second on the emulated Pico, and time and memory on a host."""

import re
import tempfile
import time
import tracemalloc
from pathlib import Path

import numpy as np

import installed
from effects_lib import Clip, Plasma, Player
from effects_lib.frame import Frame
from effects_lib.slot import Slot
from fseq_files import fseq, noise
from ws281x import VirtualStrip

# A frame lasts 5 ms, so that each one that is shown has to be read.
_SKETCH = """import board, gc, time
from effects_lib import Clip, Grid, Player
from ws281x import PinStrip
strip = PinStrip(board.GP6, {count}, brightness=0.3, gamma=2, max_milliamps=6000{strip})
grid = {grid}
player = Player(strip, Clip("show.fseq", layout={layout}{clip}), layout=grid, fps=1000)
for _ in range(9):
    player.step(5)
player.run(3.1)
gc.collect()
print("rows", player.measured_fps, gc.mem_free())
"""
_MATRIX = "Grid(32, 32, serpentine=True)"
_USUAL = {"strip": "", "grid": None, "layout": None, "clip": ""}
#: What each puts in the sketch, and its goal.
ON_A_PICO = {
    "300 LEDs": ({"count": 300}, 40),
    "300 RGBW LEDs": ({"count": 300, "strip": ", bpp=4", "clip": ', pixel_order="RGBW"'}, 0),
    "1,024 LEDs": ({"count": 1024}, 30),
    "32x32, from a video": ({"count": 1024, "grid": _MATRIX}, 30),
    "32x32, with layout on both": ({"count": 1024, "grid": _MATRIX, "layout": "grid"}, 0),
}


def on_a_pico(parts):
    """Frames a second, and bytes free, with the whole library on the drive."""
    with tempfile.TemporaryDirectory() as folder:
        installed.install(drive := installed.new_drive(Path(folder, "drive")))
        (drive / "code.py").write_text(_SKETCH.format_map(_USUAL | parts))
        (drive / "show.fseq").write_bytes(fseq(noise(100, 4 * parts["count"]), step=5))
        printed = installed.run_on_pico(drive, 12, timeout=None)
    return tuple(map(float, re.search(r"rows (\S+) (\d+)", printed).groups()))


def _show(path, packing, seconds):
    """50,000 channels of moving colour at 40 frames a second, in at most 255 blocks."""
    slot, plasma = Slot(None), Plasma()
    loop = [bytes(slot.draw(plasma, 125, 134, 25).rgb[:50000]) for _ in range(200)]
    frames = np.frombuffer(b"".join(loop) * (seconds // 5), np.uint8).reshape(-1, 50000)
    path.write_bytes(fseq(frames, packing, step=25, block=max(2, len(frames) // 255 + 1)))
    return path


def _share_of_a_core(effect, seconds):
    player = Player(VirtualStrip(16667, brightness=0.5, gamma=2), effect)
    began = time.process_time()
    for _ in range(40 * seconds):
        player.step(25)
    return (time.process_time() - began) / seconds


def _peak_bytes(path, seconds):
    Frame(16667)  # so that what all frames share is not counted
    tracemalloc.start()
    _share_of_a_core(Clip(path), seconds)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def on_a_host(packing):
    """The share of a core, with a strip's colour stage. Then the bytes for 300 s, and for 30."""
    with tempfile.TemporaryDirectory() as folder:
        short, long = (_show(Path(folder, str(n)), packing, n) for n in (30, 300))
        return _share_of_a_core(Clip(long), 60), _peak_bytes(long, 300), _peak_bytes(short, 30)


def peers_share():
    return _share_of_a_core(Plasma(), 10)
