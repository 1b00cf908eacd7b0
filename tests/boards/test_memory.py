"""Counts of bytes, which unlike times are the same on each run."""

import json
import os
import re
import tracemalloc

import pytest

import footprints
import installed
import scenes
from effects_lib.host.listing import catalogue
from helpers import player
from installed import held_by

SEVEN = ("rainbow", "comet", "chase", "pulse", "sparkle", "plasma", "fire")


@pytest.mark.parametrize(
    ("runtime", "most"),
    [("micropython", 256), ("circuitpython-loops", 256), ("circuitpython", 1024)],
)
def test_garbage_a_frame(run_on, runtime, most):
    script = f"import heap\nprint([heap.garbage(heap.player(name).step) for name in {SEVEN}])"
    assert max(json.loads(run_on(runtime, script))) <= most


@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
def test_garbage_does_not_grow_with_the_pixels(run_on, runtime):
    script = f"""
import heap, scenes
from effects_lib.compose.blur import Blur
from effects_lib.compose.layers import Layer, Layers
from effects_lib.compose.regions import Region
from effects_lib.compose.scroll import Scroll
from effects_lib.layouts.grid import Grid
from effects_lib.player import Player
from ws281x.virtual import VirtualStrip

def make(name):
    if name != "composed":
        return scenes.make(name)
    text = Layer(Region(scenes.make("text"), 1, 1), blend="screen", mask=scenes.make("comet"))
    return Layers(Blur(Scroll(scenes.make("plasma"), vy=3)), text)

for name in {[*catalogue(), "composed"]}:
    made = []
    for side in (12, 23):
        strip = VirtualStrip(side * side, bpp=4 if name == "solid" else 3, gamma=2.2)
        made.append(heap.garbage(Player(strip, make(name), layout=Grid(side, side, serpentine=True)).step, 30, 30))
    if made[1] > made[0] + 96:
        print(name, made)
"""
    assert run_on(runtime, script, heap="16M") == ""


@pytest.mark.parametrize("name", catalogue())
def test_no_effect_allocates_a_frames_worth_on_numpy(name):
    playing = player(scenes.make(name), 256, 128)
    for _ in range(20):
        playing.step(33)
    tracemalloc.start()
    for _ in range(5):
        playing.step(33)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 256 * 128 * 3 * 0.8  # numpy's casting buffers have a fixed size, under this


@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
def test_the_heap_does_not_grow(run_on, runtime):
    assert int(run_on(runtime, footprints.scene_growth(2000), heap="500K")) <= 0


@pytest.mark.parametrize(("runtime", "heap"), [("circuitpython", "100K"), ("micropython", "250K")])
def test_three_layers_with_text_fit_as_installed(run_on, runtime, heap):
    assert run_on(runtime, footprints.SCENE_HELD, held_by, heap=heap, board="pico_w") > 0


def test_only_the_effects_on_show_hold_buffers(run_on):
    script = """
import heap, scenes
from effects_lib.compose.sequence import Sequence
show = Sequence(*[scenes.make(("plasma", "fire", "ocean")[i % 3]) for i in range(42)], seconds=2)
playing, held = heap.player("solid", 32, 32), []
playing.effect = show
for _ in range(42):
    playing.step(500)
    playing.step(1500)
    held.append(heap.in_use())
print(held[-1] - held[5])
"""
    assert int(run_on("micropython", script)) < 36 * 1024  # one effect's buffers are 10 KB


def test_scrolling_takes_no_more_memory_for_a_longer_message(run_on):
    script = """
import heap
from effects_lib.effects.text import Text
playing, held = heap.player("solid", 32, 8), []
messages = ["word " * count for count in (4, 4, 2000)]
for message in messages:
    playing.effect = Text(message)
    for _ in range(50):
        playing.step(100)
    held.append(heap.in_use())
print(held[2] - held[1])
"""
    assert int(run_on("micropython", script)) < 200


@pytest.mark.skipif(not os.environ.get("PICO_RUN"), reason="PICO_RUN does not name a command")
def test_a_sketch_that_nearly_fills_the_heap_so_far_does_not_collect_all_the_time(tmp_path):
    """The heap grows only when something does not fit, and garbage always does in the end."""
    (tmp_path / "sketch.py").write_text("""
import gc
from effects_lib import Player, Solid
from ws281x import VirtualStrip

def garbage_before_a_collection():
    gc.collect()
    first = last = gc.mem_alloc()
    while gc.mem_alloc() >= last:
        last = gc.mem_alloc()
        bytearray(200)
    return last - first

strip, effect, ballast = VirtualStrip(1), Solid(), []
while (room := garbage_before_a_collection()) > 9000:  # in long strides at first, as it is slow
    ballast.append([bytearray(200) for _ in range(max(10, (room - 9000) // 400))])
print("before", garbage_before_a_collection(), gc.mem_free())
player = Player(strip, effect)
print("after", garbage_before_a_collection())
""")
    drive = installed.new_drive(tmp_path / "drive")
    installed.install(drive, "--sketch", tmp_path / "sketch.py", "--no-shrink")
    printed = installed.run_on_pico(drive, 30)
    before, free, after = map(int, re.search(r"before (\d+) (\d+)\s+after (\d+)", printed).groups())
    assert before <= 9000 and free > 30000 and after > free // 2
