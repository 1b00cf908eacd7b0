"""How the driver loads, and what it does on the small interpreters."""

import ast
import functools

import pytest

import interpreters
import ws281x

CASES = "import stage_cases; stage_cases.run(300)"


@functools.cache
def on_numpy():
    return interpreters.run("numpy", CASES).splitlines()


@pytest.mark.parametrize("runtime", interpreters.RUNTIMES[1:])
def test_random_strips_send_the_same_bytes(run_on, runtime):
    assert run_on(runtime, CASES).splitlines() == on_numpy()
    assert len(set(line.split()[1] for line in on_numpy())) > 280


def test_every_public_class_has_a_short_import_that_editors_see():
    folder = interpreters.ROOT / "drivers" / "ws281x"
    listed = {
        node.names[0].asname: node.module
        for node in ast.walk(ast.parse((folder / "__init__.py").read_text()))
        if isinstance(node, ast.ImportFrom)
    }
    public = {"Chip": "ws281x.chips"}
    for path in folder.glob("[a-z]*.py"):
        assert getattr(ws281x, path.stem) is ws281x.__getattr__(path.stem)
        for node in ast.parse(path.read_text()).body:
            if isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
                public[node.name] = f"ws281x.{path.stem}"
    assert listed == public
    for name, module in public.items():
        assert getattr(ws281x, name) is getattr(getattr(ws281x, module.split(".")[1]), name)
    assert not hasattr(ws281x, "Pinstrip")


@pytest.mark.parametrize("runtime", ["ulab-subset", "micropython", *interpreters.WITH_ULAB])
def test_a_strip_loads_only_what_it_uses(run_on, runtime):
    script = """
import board, sys
from ws281x import PinStrip
PinStrip(board.D6, 256, gamma=2, max_milliamps=1500).show_frame(bytes(768))
print(*[name for name in sys.modules if name.startswith("ws281x")])
from ws281x import chips
"""
    loaded = run_on(runtime, script)
    assert "ws281x.pin" in loaded
    for unused in ("spi", "wwa", "rgbw", "white", "network", "pixels", "multi", "chips", "light"):
        assert unused not in loaded
    assert not any(unused in loaded for unused in ("glow", "tinted", "supply"))


@pytest.mark.parametrize("runtime", ["numpy", "loops", "ulab-subset"])
def test_no_frame_imports(run_on, runtime):
    script = """
import board, builtins, stage_cases
from ws281x import MultiStrip, PinStrip, Reversed, SPIStrip
strips = []
for seed in range(60):
    options = stage_cases.options(stage_cases.Dice(seed), 9)
    strip = SPIStrip(board.SPI(), 9, **options) if seed % 2 else PinStrip(board.D6, 9, **options)
    strips.append(strip if seed % 3 else MultiStrip(Reversed(strip), max_milliamps=50))
real = builtins.__import__
def watched(name, scope=None, *rest):
    if scope and scope["__name__"].startswith("ws281x"):
        print(scope["__name__"], "imports", name)
    return real(name, scope, *rest)
builtins.__import__ = watched
for strip in strips:
    strip.show_frame(list(range(200, 227)))
    strip.milliamps, strip.max_fps, strip.slow_path, strip.chip, strip.n
    strip.wait()
"""
    assert run_on(runtime, script) == ""


def test_slow_paths_name_their_cause(run_on):
    script = """
import board
from ws281x import MultiStrip, SPIStrip, VirtualStrip, chips
for options in ({}, {"gamma": 2, "dither": True}, {"bpp": 4, "white": "extract"}, {"gamma": 2.5}, {"chip": chips.WS2812B_WWA}):
    print(MultiStrip(VirtualStrip(1), VirtualStrip(9, **options)).slow_path)
print(SPIStrip(board.SPI(), 9, frequency=4000000).slow_path)
"""
    lines = run_on("ulab-subset", script).splitlines()
    assert lines[:3] == ["None"] * 3
    assert all(
        word in line
        for word, line in zip(("gamma=2.5", "WWA", "5 SPI bits"), lines[3:], strict=True)
    )
    assert run_on("numpy", script).split() == ["None"] * 6
    assert all("no ulab" in line for line in run_on("loops", script).splitlines())


def test_as_memory_runs_out_a_strip_slows_by_steps_and_says_so_once(run_on):
    script = """
import gc, sys
from ws281x import VirtualStrip
sys.stderr = sys.stdout
frame, sent = bytes(i * 7 & 255 for i in range(768)), set()
for free, used in ((22000, 138000), (90000, 10000), (30000, 130000), (80000, 80000), (400000, 80000)):
    gc.mem_free, gc.mem_alloc = lambda: free, lambda: used
    strip = VirtualStrip(256, gamma=2, max_milliamps=900)
    strip.show_frame(frame)
    sent.add(strip.sent)
    print(getattr(strip._stage, "piece", "loops"), strip.slow_path)
print(len(sent))
"""
    said, *rest = run_on("ulab-subset", script).splitlines()
    assert said.startswith("Memory is short") and "fewer LEDs" in said
    assert rest == [f"loops {said}", f"loops {said}", f"64 {said}", "128 None", "256 None", "1"]
