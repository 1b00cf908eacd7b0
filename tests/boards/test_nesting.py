"""Effects inside one another. A board's stack has 2,048 bytes or 1,536, and a call takes 80."""

import inspect
import os

import pytest

from effects_lib import (
    Effect,
    Layer,
    Layers,
    Mirror,
    Player,
    Region,
    Regions,
    Reverse,
    Sequence,
    Solid,
    Wave,
)
from helpers import Numbered, render
from installed import install, new_drive, run_on_pico
from ws281x import VirtualStrip


class Probe(Effect):
    """It notes how many calls deep each of its hooks is."""

    def __init__(self):
        super().__init__()
        self.depths = {}

    def note(self, hook):
        self.depths[hook] = max(self.depths.get(hook, 0), len(inspect.stack(0)))

    def start(self, frame):
        self.note("start")

    def draw(self, frame, elapsed_ms):
        self.note("draw")

    def rewind(self, frame):
        self.note("rewind")

    def stop(self):
        self.note("stop")

    def inner_effects(self):
        self.note("walk")
        return ()


GROUPS = {
    "Mirror": Mirror,
    "Layers": lambda inner: Layers(Solid(), inner),
    "mask": lambda inner: Layers(Layer(Solid(), mask=inner)),
    "Regions": lambda inner: Regions(Region(inner)),
    "Sequence": lambda inner: Sequence(inner, Solid(), seconds=1),
    "second step": lambda inner: Sequence(Solid(), inner, seconds=None),
}


def depths_in(group, levels):
    groups = [probe := Probe()]
    for _ in range(levels):
        groups.append(group(groups[-1]))
    player = Player(VirtualStrip(8), groups[-1])
    groups[-1].color = Wave("red", "blue")
    for one in reversed(groups):
        if isinstance(one, Sequence) and one.seconds is None:
            one.next()
        player.step(10)
    groups[-1].restart()
    for ms in (10, 1500, 700):
        player.step(ms)
    player.effect = Solid()
    return probe.depths


@pytest.mark.parametrize("group", GROUPS)
def test_a_level_adds_no_call_to_any_part_of_an_effects_life(group):
    shallow, deep = depths_in(GROUPS[group], 3), depths_in(GROUPS[group], 12)
    assert {"start", "draw", "stop"} <= deep.keys() and deep == shallow


def test_a_scene_far_deeper_than_pythons_own_stack_gives_the_right_picture():
    scene = Numbered()
    for _ in range(601):
        scene = Reverse(scene)
    assert render(scene, 4)[0, :, 0].tolist() == [3, 2, 1, 0]


@pytest.mark.parametrize("words", ["pystack exhausted", "something else"])
def test_running_out_of_stack_names_the_cure(words):
    class Failing(Effect):
        def draw(self, frame, elapsed_ms):
            raise RuntimeError(words)

    with pytest.raises(RuntimeError, match="PYSTACK_SIZE" if "pystack" in words else words):
        Player(VirtualStrip(8), Failing()).step(10)


# Nine levels, in which the innermost playlist moves on, and so starts an effect, while it is drawn.
DEEP = """
import board
from effects_lib import Grid, Layers, Mirror, Once, Player, Sequence, Solid, Wave, {imports}
from ws281x import PinStrip

scene = Sequence(Solid(), {leaf}, seconds=1)
for _ in range(2):
    scene = Sequence(Once(Layers(Mirror(scene)), times=9), Solid(), seconds=3)
player = Player(PinStrip(board.GP6, 64, gamma=2), scene, layout=Grid(8, 8))
for _ in range(40):
    player.step(200)
print("played")
"""
# Those that go deepest of their own accord.
LEAVES = [
    "Plasma(palette=Wave('fire', 'ice'))",
    "Fire(direction='left')",
    "Text('Café')",
    "Ripples()",
    "Life()",
    "BouncingBalls()",
]


@pytest.mark.skipif(not os.environ.get("PICO_RUN"), reason="PICO_RUN does not name a command")
@pytest.mark.parametrize("option", ["--shrink", "--no-shrink"])
@pytest.mark.parametrize("leaf", LEAVES)
def test_nine_levels_play_on_a_pico_with_the_stack_of_circuitpython_9(leaf, option, tmp_path):
    sketch = DEEP.format(leaf=leaf, imports=leaf.partition("(")[0])
    (tmp_path / "sketch.py").write_text(sketch, "utf-8")
    drive = new_drive(tmp_path / "drive", "rp2040")
    install(drive, "--sketch", tmp_path / "sketch.py", option)
    (drive / "settings.toml").write_text("CIRCUITPY_PYSTACK_SIZE = 1536\n")
    assert "played" in run_on_pico(drive, 12)


# A sketch may well make its strip in a function. SPIStrip goes deeper than PinStrip.
STRIP_IN_A_FUNCTION = """
import board, busio
from ws281x import SPIStrip, chips

def make_strip():
    return SPIStrip(busio.SPI(board.GP2, board.GP3), 30, {options})

make_strip().fill(99)
print("shown")
"""


@pytest.mark.skipif(not os.environ.get("PICO_RUN"), reason="PICO_RUN does not name a command")
def test_each_colour_stage_is_set_up_within_the_stack_of_circuitpython_9(tmp_path):
    install(drive := new_drive(tmp_path / "drive", "rp2040"))
    (drive / "settings.toml").write_text("CIRCUITPY_PYSTACK_SIZE = 1536\n")
    for options in (
        "max_milliamps=500",
        "gamma=2, max_milliamps=500",
        "gamma=2, dither=True",
        "gamma=2.2",
        "chip=chips.WS2812B_WWA",
        "bpp=4, gamma=2, white='extract'",
        "bpp=4, gamma=2, white_kelvin=3000",
        "bpp=4, gamma=2.2, white_kelvin=3000",
        "gamma=2, power_pin=board.GP9",
    ):
        (drive / "code.py").write_text(STRIP_IN_A_FUNCTION.format(options=options))
        assert "shown" in run_on_pico(drive, 3), options
