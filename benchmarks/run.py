"""`make bench`: our figures beside a peer's, from one run. Name sections to run only those."""

import json
import platform
import sys
from pathlib import Path
from statistics import geometric_mean

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))

import footprints  # noqa: E402
import interpreters  # noqa: E402
import wires  # noqa: E402

SEVEN = ("rainbow", "comet", "chase", "pulse", "sparkle", "plasma", "fire")
missed = []


def measure(runtime, call):
    module = call.split(".")[0]
    return json.loads(
        interpreters.run(runtime, f"import pairs, {module}\npairs.report({call})", heap="500K")
    )


def line(work, ours, peer="", result="", goal="", met=True):
    print(f"  {work:46} {ours:>11} {peer:>11} {result:>8}  {goal}{'' if met else '  MISSED'}")
    if not met:
        missed.append(work)


def ratio(work, times, goal=None, result=None):
    result = result or times[1] / times[0]
    figures = [f"{us:.1f} us" for us in times] if times else ["", ""]
    line(work, *figures, f"{result:.1f}x", f"goal {goal}x" if goal else "", result >= (goal or 0))


def heading(title, runtime="numpy"):
    if not interpreters.program(runtime):
        print(
            f"\n{title}: skipped, as there is no {runtime} (for CircuitPython, set CIRCUITPYTHON)"
        )
        return False
    print(f"\n{title:48} {'ours':>11} {'peer':>11}", flush=True)
    return True


def five(runtime, call, each=None):
    pairs = measure(runtime, call)
    for name in sorted(pairs):
        ratio(name, pairs[name], each)
    return list(pairs.values())


def mean_ratio(pairs, goal):
    ratio("the five, geometric mean", (), goal, geometric_mean(b / a for a, b in pairs))


def cpython():
    heading("CPython, 1,024 pixels to SPI bytes")
    mean_ratio(five("numpy", "pairs.five(1024, True)", 20), 60)
    heading("32x32, gamma and limit; peer: Rainbow")
    for name, times in measure("numpy", "host_pairs.each_effect()").items():
        ratio(name, times, 8)
    ratio("three layers, crossfading to three more", measure("numpy", "host_pairs.crossfade()"), 5)
    for kind, (large, small) in measure("numpy", "host_pairs.scaling()").items():
        unit, scale = ("us", 1) if kind == "time" else ("KB", 1024)
        figures = (
            f"{large / scale:.0f} {unit}",
            f"{small / scale:.0f} {unit}",
            f"{large / small:.1f}x",
        )
        line(
            f"that scene's {kind}, 10,240 against 1,024",
            *figures,
            "at most 11x",
            large <= 11 * small,
        )


def circuitpython():
    if heading("CircuitPython with ulab, 256 pixels, pin", "circuitpython"):
        pairs = five("circuitpython", "pairs.five(256, False)")
        ratio("the five, summed", [sum(column) for column in zip(*pairs)], 2.5)
        for work, call, goal in (
            ("Plasma, 16x16; peer: FancyLED", "plasma", 25),
            ("a sprite on 32x8; peer: Pixel_Framebuf", "sprite", 10),
            ("SPIStrip.show; peer: neopixel_spi", "show", 10),
            ("strip[i] = for each pixel; peer: NeoPixel", "per_pixel", None),
        ):
            ratio(work, measure("circuitpython", f"pairs.{call}()"), goal)


def micropython():
    if heading("MicroPython, 256 pixels to SPI bytes", "micropython"):
        mean_ratio(five("micropython", "pairs.five(256, True)"), 5)


def memory():
    if not heading("CircuitPython's heap", "circuitpython"):
        return
    for runtime, label, most in (
        ("circuitpython", "ulab", 1024),
        ("circuitpython-loops", "loops", 256),
    ):
        for name in SEVEN:
            made = measure(runtime, f"heap.garbage(heap.player({name!r}).step)")
            work = f"garbage a frame, 16x16 to SPI, {label}: {name}"
            line(work, f"{made} B", goal=f"at most {most}", met=made <= most)
    call = "heap.garbage(heap.player('plasma', gamma=2, max_milliamps=1000).step)"
    line(
        "the same, ulab, gamma 2 and over its limit: plasma", f"{measure('circuitpython', call)} B"
    )
    grown = int(interpreters.run("circuitpython", footprints.scene_growth(100000), heap="500K"))
    line(
        "growth from frame 100 to 100,000, three layers", f"{grown} B", goal="none", met=grown <= 0
    )
    ours, peer = (
        int(interpreters.run_as_on_a_drive("circuitpython-loops", sketch)) / 1024
        for sketch in (footprints.COMET, footprints.PEER_COMET)
    )
    figures = f"{ours:.1f} KB", f"{peer:.1f} KB", f"{peer / ours:.1f}x"
    line("Comet on 30 pixels, no ulab, with imports", *figures, "at most 14 KB", ours <= 14)
    named = footprints.COMET.replace("(255, 128, 0)", "'orange'")
    line(
        "the same, with a colour's name",
        f"{int(interpreters.run_as_on_a_drive('circuitpython-loops', named)) / 1024:.1f} KB",
    )
    held = int(interpreters.run("circuitpython", footprints.SCENE_HELD, heap="100K")) / 1024
    line("three layers with text, in a 100 KB heap", f"{held:.1f} KB", goal="it runs")


def wire():
    heading("Frames a second, in real time")
    for name, rate in wires.one_bus().items():
        line(f"1,024 {name} on a blocking bus", f"{rate:.1f}", goal="goal 30", met=rate >= 30)
    together, in_turn = wires.four_buses()
    figures = f"{together:.1f}", f"{in_turn:.1f}", f"{together / in_turn:.1f}x"
    line("four such buses; peer: the four in turn", *figures, "goal 30", together >= 30)
    rate, sent, whole = wires.ddp()
    work = f"256x128 Plasma by DDP: {whole} of {sent} whole"
    line(work, f"{rate:.1f}", goal="goal 60", met=round(rate) >= 60 and whole == sent)


if __name__ == "__main__":
    sections = {f.__name__: f for f in (cpython, circuitpython, micropython, memory, wire)}
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}")
    for section in sys.argv[1:] or sections:
        sections[section]()
    print(f"\nmissed: {'; '.join(missed)}" if missed else "\nevery goal that was measured is met")
