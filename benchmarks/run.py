"""`make bench`: our figures beside a peer's, from one run. Name sections to run only those."""

import json
import os
import platform
import sys
from pathlib import Path
from statistics import geometric_mean

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests" / "support"))

import beginner
import clips  # noqa: E402
import crowd  # noqa: E402
import footprints  # noqa: E402
import installed  # noqa: E402
import interpreters  # noqa: E402
import listening  # noqa: E402
import pico as on_a_pico  # noqa: E402
import remote_on_a_board  # noqa: E402
import wires  # noqa: E402

ROOT = interpreters.ROOT
SEVEN = ("rainbow", "comet", "chase", "pulse", "sparkle", "plasma", "fire")
PICO_GOALS = {
    "Fire on SPIStrip": 35,
    "A crossfade from Plasma to Fire": 30,
    "The scrolling_sign example": 45,
    "The layers example": 25,
}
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
    scaling("that scene's {}, 10,240 against 1,024", "host_pairs.scaling()")
    scaling("a Space's {}, 50,000 against 5,000", "host_pairs.scaling_in_3d()")


def scaling(work, call):
    for kind, (large, small) in measure("numpy", call).items():
        unit, scale = ("KB", 1024) if kind == "memory" else ("us", 1)
        figures = (
            f"{large / scale:.0f} {unit}",
            f"{small / scale:.0f} {unit}",
            f"{large / small:.1f}x",
        )
        line(work.format(kind), *figures, "at most 11x", large <= 11 * small)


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
    ours, drive = (size / 1024 for size in installed.simpletest_on_a_samd21())
    peer = int(interpreters.run_as_on_a_drive("circuitpython-loops", footprints.PEER_COMET)) / 1024
    figures = f"{ours:.1f} KB", f"{peer:.1f} KB", f"{peer / ours:.1f}x"
    line("the simpletest, shrunk for a SAMD21: heap", *figures, "at most 14 KB", ours <= 14)
    line("the same: drive", f"{drive:.1f} KB", goal="at most 40 KB", met=drive <= 40)
    held = installed.held_by("circuitpython", footprints.SCENE_HELD, "100K", "pico_w") / 1024
    line("three layers with text, shrunk, in 100 KB", f"{held:.1f} KB", goal="it runs")


def _pico_heading(title):
    if not os.environ.get("PICO_RUN"):
        print(f"\n{title}: skipped, as PICO_RUN is not set")
        return False
    return heading(title)


def _pico_goal(name):
    if name.endswith("on a tree of 500"):
        return 15 if name.startswith("Fire") else 30
    if name.endswith(", 32x32"):
        return 30 if name.startswith(("Rainbow", "Comet", "Sparkle", "Plasma")) else 15
    return 60 if name.endswith((", 16x16", ", 32x8")) else PICO_GOALS.get(name, 40)


def pico():
    if not _pico_heading("Frames a second on the emulated Pico"):
        return
    rates = on_a_pico.rates()
    for name, rate in rates.items():
        work, _, whose = name.rpartition(", ")
        if whose in ("LED Animation", "NeoPixel"):
            ours, goal = rates[f"{work}, ours"], whose == "LED Animation"
            figures = f"{ours:.1f}", f"{rate:.1f}", f"{ours / rate:.2f}x"
            line(f"{work}; peer: {whose}", *figures, "ahead" * goal, ours > rate or not goal)
        elif whose != "ours":
            line(name, f"{rate:.1f}", goal=f"goal {_pico_goal(name)}", met=rate >= _pico_goal(name))
    if "--save" in sys.argv:  # for the manual
        (ROOT / "docs" / "pico_rates.json").write_text(json.dumps(rates, indent=0) + "\n")


def beginners():
    """With the whole library on the drive. Add `long` to play Ten for ten minutes."""
    if not _pico_heading("Free memory and first light on the emulated Pico; peer: LED Animation"):
        return
    peer = beginner.on_a_pico(beginner.PEER, 16)
    for name, (seconds, least_free) in beginner.GOALS.items():
        seconds = 600 if name == "Ten" and "long" in sys.argv else seconds
        rows = beginner.on_a_pico(beginner.SKETCHES[name], seconds)
        for row, unit, goal, is_met in (
            ("usually free", "KB", f"goal {least_free}", rows["usually free"] >= least_free),
            ("least free", "KB", "", True),
            ("first light", "s", "goal 2.5", rows["first light"] <= 2.5),
            ("longest gap", "ms", "goal 150", rows["longest gap"] <= 150),
        ):
            figures = (f"{rows[row]:.1f} {unit}", f"{peer[row]:.1f} {unit}")
            line(f"{name}: {row}", *figures, goal=goal, met=is_met)
        line(f"{name}: complaints", ", ".join(sorted(set(rows["complaints"]))) or "none")
    rows = beginner.on_a_pico(beginner.ALARM, 20)
    for row, unit in (("usually free", "KB"), ("least free", "KB"), ("first light", "s")):
        line(f"The bedside lamp: {row}", f"{rows[row]:.1f} {unit}")
    line("The bedside lamp: longest gap", f"{rows['longest gap']:.1f} ms")
    size = beginner.drive_bytes() / 1000
    line("the library on the drive", f"{size:.0f} KB", goal="goal 400", met=size <= 400)


def fit():
    if _pico_heading("The heap that `install` expects a sketch to need; peer: what it holds"):
        for name, expected, held in beginner.estimates():
            line(name, f"{expected / 1000:.0f} KB", f"{held / 1000:.0f} KB")


def playlist():
    """It takes ten to twenty minutes, so it runs only when it is named."""
    if _pico_heading("Twenty effects in a Sequence on the emulated Pico"):
        figures = on_a_pico.playlist()
        line("ten minutes without dying", "yes" if figures else "no", met=bool(figures))
        for name, value in figures.items():
            is_gap = name.startswith("longest gap")
            line(name, f"{value:.0f}", goal="at most 100" * is_gap, met=not is_gap or value <= 100)


def _tempos(music):
    """For each piece: its name, its tempo, ours and aubio's."""
    return [
        (name, bpm, listening.our_tempo(samples, rate), listening.aubios_tempo(samples, rate))
        for name, bpm, samples, rate in music
    ]


def _tempos_right(work, rows):
    ours, peer = (sum(listening.is_right(row[at], row[1]) for row in rows) for at in (2, 3))
    peers = "" if rows[0][3] is None else f"{peer} of {len(rows)}"
    line(work, f"{ours} of {len(rows)}", peers, goal="as many" * bool(peers), met=ours >= peer)


def sound():
    heading("Tempo; peer: aubio (pip install aubio-ledfx)")
    songs = _tempos(listening.songs())
    for name, bpm, ours, peer in songs:
        line(f"{name}, at {bpm:.0f}", f"{ours:.1f}", "" if peer is None else f"{peer:.1f}")
    for author in ("sectoid", "muldjord"):
        if rows := [row for row in songs if row[0].startswith(author)]:
            _tempos_right(f"{author}'s songs, within 3%", rows)
        else:
            print(f"  skipped: apt install fretsonfire-songs-{author}, or set SONGS")
    _tempos_right("drum patterns, within 3%", _tempos(listening.patterns()))
    heading("The cost of listening")
    for rate in (16000, 44100, 96000):
        share = listening.share_of_real_time(rate)
        line(f"share of real time at {rate} Hz", f"{share:.1%}", goal="under 5%", met=share < 0.05)
    short, long = (listening.bytes_for_a_file(minutes) / 1024 for minutes in (0.3, 3))
    figures = f"{long:.0f} KB", f"{short:.0f} KB"
    line("a file of 180 s; peer: of 18 s", *figures, goal="no more", met=long < 1.1 * short)
    if _pico_heading("A 16x16 Spectrum and its analysis on the emulated Pico"):
        for work, source, options, goal in (
            ("every sample, from a buffer", "buffer", ("--no-shrink",), 30),
            ("the same, shrunk", "buffer", ("--shrink",), 30),
            ("a microphone that blocks", "microphone", ("--no-shrink",), 0),
        ):
            rows = listening.on_a_pico(source, options=options)
            rate, bpm = rows.get("frames a second", 0), rows.get("bpm", 0)
            line(work, f"{rate:.1f} fps", goal=f"goal {goal}" * bool(goal), met=rate >= goal)
            is_right = listening.is_right(bpm, listening.PICO_BPM)
            line("  its tempo", f"{bpm:.1f}", goal=f"goal {listening.PICO_BPM}", met=is_right)
            line("  free memory", f"{rows.get('free bytes', 0) / 1024:.0f} KB")


def shows():
    if _pico_heading("A Clip on the emulated Pico"):
        for name, (parts, goal) in clips.ON_A_PICO.items():
            rate, free = clips.on_a_pico(parts)
            line(name, f"{rate:.1f} fps", goal=f"goal {goal}" * bool(goal), met=rate >= goal)
            line("  free memory", f"{free / 1000:.0f} KB")
    heading("50,000 channels at 40 a second; peer: Plasma")
    peer = clips.peers_share()
    for packing in ("plain", "zstd", "zlib"):
        share, long, short = clips.on_a_host(packing)
        figures = f"{share:.1%}", f"{peer:.1%}", f"{peer / share:.1f}x"
        line(f"{packing}: share of a core", *figures, "under 10%", share < 0.1)
        figures = f"{long / 1000:.0f} KB", f"{short / 1000:.0f} KB"
        line(
            "  memory for 300 s; peer: for 30 s", *figures, goal="the same", met=long < 1.1 * short
        )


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


def remote():
    heading("A Remote, 16x16, in real time")
    for sections in (0, 4):
        rate, gap, requests = crowd.pace(sections)
        work = f"frames a second, {sections} sections, 20 busy clients and 5 silent"
        line(work, f"{rate:.1f}", goal="goal 60", met=round(rate) >= 60)
        line("the longest gap between frames", f"{gap:.0f} ms")
        line("requests a second", f"{requests:.0f}")
    line("growth over 10,000 requests", f"{crowd.growth()} B")
    if heading("A Remote with the edition: held, and the heap that it runs in", "circuitpython"):
        for name in ("SMALL", "PHONE_LIGHTS"):
            sketch = getattr(remote_on_a_board, name)
            held, heap_kb = remote_on_a_board.with_the_edition(sketch, range(130, 400, 10))
            line(name.lower(), f"{held / 1024:.0f} KB", f"{heap_kb} KB")
    if heading("150 LEDs, eight effects, a Remote, in 140 KB", "circuitpython"):
        first, last = remote_on_a_board.held("circuitpython", 1000, "140K")
        line("held, as installed", f"{first / 1024:.1f} KB", goal="it runs")
        line("growth over 10,000 requests", f"{last - first} B", goal="none", met=last <= first)
        heavy = remote_on_a_board.held("circuitpython", 200, "150K", is_heavy=True)[1]
        line("held with Plasma, Fire and Twinkle, in 150 KB", f"{heavy / 1024:.1f} KB")


if __name__ == "__main__":
    usual = (beginners, pico, cpython, circuitpython, micropython, memory, wire, sound, remote)
    usual += (shows,)
    sections = {f.__name__: f for f in (*usual, fit, playlist)}
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}")
    for section in [
        sections[name] for name in sys.argv[1:] if name not in ("--save", "long")
    ] or usual:
        section()
    print(f"\nmissed: {'; '.join(missed)}" if missed else "\nevery goal that was measured is met")
