"""`effects-lib preview show.fseq`: a recorded show, with no sketch."""

import math
import sys
import time
from argparse import Namespace
from pathlib import Path
from typing import Any

import numpy as np

from effects_lib._clips.header import Header
from effects_lib.effects.clip import Clip
from effects_lib.host.arguments import check_gif
from effects_lib.host.display import eye, terminal
from effects_lib.host.display.picture import FRAME_MS, write_gif
from effects_lib.host.progress import progress
from effects_lib.host.shapes import layout_for
from effects_lib.layouts._limits import MOST_LEDS
from effects_lib.layouts.grid import Grid
from effects_lib.player import Player
from ws281x.virtual import VirtualStrip

_USUAL_GIF_SECONDS = 30
_LONGEST_STRIP = 600  # beyond which a strip, folded as it is drawn, makes a tall picture
_NO_SHAPE = "For their shape, give --pixels N, --grid WxH, --layout FILE or --points FILE"


def _minutes(seconds: float) -> str:
    return f"{int(seconds) // 60}:{int(seconds) % 60:02}"


def _rows_for(count: int) -> Grid:
    width = count if count <= _LONGEST_STRIP else math.ceil(math.sqrt(2 * count))
    return Grid(width, math.ceil(count / width))


class _Screening:
    """The file's LEDs are in the order of the wire, so a layout says only where to draw them."""

    def __init__(self, options: Namespace, is_heard: bool) -> None:
        layout, header = layout_for(options), Header(options.sketch)
        order = options.pixel_order or "RGB"
        # A sparse file may have nothing on the first channels.
        start = options.start_channel or 1 + (0 if layout else min(header.ranges)[0])
        sound = is_heard and (options.sound or True)
        self.clip = Clip(options.sketch, start_channel=start, pixel_order=order, sound=sound)
        channel_count = max(first + count for first, count in header.ranges) - (start - 1)
        held = max(1, channel_count // len(order))
        count = layout.led_count if layout else min(held, MOST_LEDS)
        shape = layout or _rows_for(count)
        self.places = eye.spots(shape.led_count, shape)[:count]
        self.player = Player(VirtualStrip(count), self.clip, fps=30)
        self.notes = [
            f"{Path(options.sketch).name}: {_minutes(self.clip.seconds)} long, {header.frame_count}"
            f" frames of {header.step_ms} ms, {count} LEDs from channel {start}"
        ]
        if not layout:
            self.notes.append(_NO_SHAPE)
        elif held < count:
            self.notes.append(f"The file has only {held} LEDs from there on: the rest stay dark")

    def look(self) -> Any:
        return eye.seen(eye.light(np.frombuffer(self.player.frame.rgb, np.uint8).reshape(-1, 3)))

    def play(self, seconds: float) -> None:
        began = time.monotonic()
        while (now := time.monotonic() - began) < seconds:
            if self.player.update():
                place = _minutes(self.clip.cycles_played() % 65536 / 65536 * self.clip.seconds)
                notes = [*self.notes, f"{place}   Ctrl-C: quit"]
                terminal.draw(sys.stdout, self.places, self.look(), notes, now)
            time.sleep(self.player.wait_ms / 1000)

    def film(self, name: str, seconds: float) -> None:
        count, frames = max(1, round(seconds * 1000 / FRAME_MS)), []
        for number in progress(range(count), count, "playing"):
            self.player.step(FRAME_MS if number else 0)
            frames.append(self.look())
        write_gif(name, self.places, frames)


def run(options: Namespace) -> int:
    if options.gif:
        check_gif(options.gif, options.seconds or 0)
    on_screen = terminal.is_terminal() and not options.gif
    screening = _Screening(options, is_heard=on_screen)
    print("\n".join(screening.notes))
    try:
        if on_screen:
            with terminal.full_screen():
                screening.play(options.seconds or math.inf)
        elif options.gif:
            whole = screening.clip.seconds
            seconds = options.seconds or min(whole, _USUAL_GIF_SECONDS)
            screening.film(options.gif, seconds)
            is_cut = seconds < whole and not options.seconds
            print(f"wrote {options.gif}" + f", of its first {seconds:g} s (see --seconds)" * is_cut)
        else:
            print("There is no terminal to draw in: try --gif FILE")
    finally:
        screening.clip.stop()
    return 0
