"""`preview --fseq`: from the tape of a sketch to a file that a Clip, or FPP, plays."""

import itertools
import os
from pathlib import Path
from typing import Any

import numpy as np

from effects_lib._clips.header import MOST_HOURS
from effects_lib.host import fseq
from effects_lib.host.preview import tape
from effects_lib.host.preview.chains import Given
from effects_lib.host.preview.tape import Track
from effects_lib.host.progress import progress


def check(name: str, seconds: float, others: list[str | None]) -> None:
    """Before the work, not after it. ``others`` are the files that the command also names."""
    path = Path(name)
    if (path.exists() and not path.is_file()) or not path.parent.is_dir():
        raise ValueError(f"{name} cannot be written: give a file in a folder that exists")
    if any(os.path.realpath(other) == os.path.realpath(name) for other in others if other):
        raise ValueError(f"{name} is named twice: give --fseq a name of its own, like show.fseq")
    if path.is_file() and path.stat().st_size and not fseq.is_ours(path):
        raise ValueError(f"{name} exists, and effects-lib did not record it: choose another name")
    if not os.access(path.parent, os.W_OK):
        raise ValueError(f"{name} cannot be written, as its folder is read-only: choose another")
    if seconds > MOST_HOURS * 3600:
        raise ValueError(f"a recording can be up to {MOST_HOURS} hours long: give fewer --seconds")


def _channels(track: Track, given: Given | None, depth: int) -> Any:
    leds = np.zeros((track.led_count, depth), np.uint8)
    if given and given.brightness:
        colors = np.frombuffer(given.colors, np.uint8).reshape(-1, given.bpp)[:, :depth]
        if given.brightness < track.highest:
            # A strip dims after its gamma, and these levels have yet to go through that.
            colors = np.rint(colors * (given.brightness / track.highest) ** (1 / given.gamma))
        leds[: len(colors), : colors.shape[1]] = colors
    return leds[::-1] if track.is_reversed else leds


def _depth(strip: list[Track]) -> int:
    """The channels of an LED. They are alike throughout a MultiStrip, so that one Clip plays it."""
    return max(track.bpp for track in strip)


def _led_count(strip: list[Track]) -> int:
    return sum(track.led_count for track in strip)


def _how_to_play(name: str, strip: list[Track], first: int) -> str:
    options = f", start_channel={first + 1}" * bool(first)
    options += ', pixel_order="RGBW"' * (_depth(strip) == 4)
    line = f'Player(strip, Clip("/{name}"{options})).run()'
    highest = max(track.highest for track in strip)
    if any(track.lowest != track.highest for track in strip):
        line += f"  # with brightness={highest:.3g}, the highest that the sketch set"
    return line


def _in_words(size: int) -> str:
    return f"{-(-size // 1024)} KB" if size < 10 << 20 else f"{size / (1 << 20):.0f} MB"


def bake(name: str, job: dict[str, Any]) -> None:
    path, step_ms, count = Path(name), job["step_ms"], job["fseq_frames"]
    # A board's status pixel goes last, so that the strip that matters starts at channel 1.
    strips = sorted(tape.strips_on(job["scratch"]), key=lambda strip: _led_count(strip) == 1)
    sizes = [_led_count(strip) * _depth(strip) for strip in strips]
    tracks = [(track, _depth(strip)) for strip in strips for track in strip]
    with fseq.writing(path, sum(sizes), step_ms, Path(job["sound"] or "").name) as add:
        for frame in progress(tape.frames_on(job["scratch"]), count, "writing"):
            add(b"".join(_channels(one, frame.get(one.key), bpp).tobytes() for one, bpp in tracks))
    print(
        f"wrote {name}: {count} frames of {step_ms} ms, {sum(sizes)} channels. "
        f"It needs {_in_words(path.stat().st_size)} of a drive."
    )
    print("Play it with no layout, and with the brightness, gamma and power limit of the strip:")
    for strip, first, size in zip(strips, itertools.accumulate([0, *sizes]), sizes):
        if len(strips) > 1:
            leds = f"{_led_count(strip)} LED{'s' * (_led_count(strip) > 1)}"
            print(f"    # {leds}, on channels {first + 1} to {first + size}")
        print("    " + _how_to_play(path.name, strip, first))
