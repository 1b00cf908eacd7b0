"""`effects-lib serve`: every effect, with the page for a phone, and no code."""

import contextlib
import io
import os
import signal
import sys
from argparse import Namespace
from pathlib import Path
from typing import Any

from effects_lib.compose.layers import Layers
from effects_lib.compose.sequence import Sequence
from effects_lib.effect import Effect
from effects_lib.host.clips import ClipFolder
from effects_lib.host.listing import catalogue
from effects_lib.host.outputs import strip_for
from effects_lib.host.sections import Arranger, in_a_row
from effects_lib.host.shapes import layout_for
from effects_lib.layouts.grid import Grid
from effects_lib.layouts.space import Space
from effects_lib.player import Player
from effects_lib.remote.server import Remote
from effects_lib.remote.stream import Stream
from effects_lib.saved import Saved
from effects_lib.schedule import Schedule

# WLED's apps know an effect by its number, so each new one is added to the end of _LAST.
_FIRST = ("rainbow", "solid")
_LAST = ("test_pattern", "sunrise", "bulbs", "color_waves", "kaleidoscope", "soap_film")


def _layout(options: Namespace) -> Any:
    if layout := layout_for(options):
        return layout
    if options.bus:
        return Grid(sum(count for _, count in options.bus), 1)
    if options.spi or options.ddp:
        raise ValueError("say what LEDs there are, with --pixels 60 or --grid 16x16")
    return Grid(16, 16)


def _playlist(layout: Any, clips: ClipFolder) -> Sequence:
    kinds = catalogue()
    del kinds["sprites"]  # which has nothing to show without a sketch
    if layout.height < 5 and not isinstance(layout, Space):
        del kinds["text"]
    names = [*_FIRST, *(name for name in kinds if name not in _FIRST + _LAST), *_LAST]
    effects = [kinds[name](*["Hello!"] * (name == "text")) for name in names]
    playlist = Sequence(*effects, *clips.new_steps(), seconds=20)
    playlist.held = True
    return playlist


def _password(path: str | None) -> str | None:
    """From a file, since other users can read a command's arguments."""
    if path is None:
        return None
    try:
        password = Path(path).read_text("utf-8-sig").strip()
    except UnicodeError:
        password = ""
    if not password or "\n" in password:
        raise ValueError(f"{path} must hold one line of UTF-8 text, which is the password")
    return password


def _state_file(options: Namespace, port: int) -> str:
    if options.saved:
        return str(options.saved)
    home = os.environ.get("XDG_STATE_HOME") or os.environ.get("LOCALAPPDATA")
    folder = Path(home or Path.home() / ".local" / "state", "effects-lib")
    with contextlib.suppress(OSError):  # Saved will say so, and the show goes on
        folder.mkdir(parents=True, exist_ok=True)
    return str(folder / f"serve-{port}.saved")


def _end_tidily_on_signals(stack: contextlib.ExitStack) -> None:
    """So that it saves, and ends dark, when it is stopped or its terminal is closed."""
    for name in ("SIGTERM", "SIGHUP"):
        number = getattr(signal, name, None)  # Windows has no SIGHUP
        if number and signal.getsignal(number) != signal.SIG_IGN:  # which nohup asks for
            stack.callback(signal.signal, number, signal.signal(number, lambda *_: sys.exit(0)))


def run(options: Namespace) -> None:
    layout, password = _layout(options), _password(options.password_file)
    if options.trust and password is None:
        raise ValueError("--trust lets an address in without the password: give --password-file")
    if options.stream_rgbw and options.stream is None:
        raise ValueError("--stream-rgbw describes a --stream: give that too")
    if options.section and isinstance(layout, Space):
        raise ValueError(
            "sections are for a strip or a flat shape: leave --section or --points out"
        )
    clips = ClipFolder(options, layout)
    with contextlib.ExitStack() as stack:
        _end_tidily_on_signals(stack)
        strip = stack.enter_context(strip_for(options, layout.led_count))
        stack.callback(clips.close)
        scene: Effect = _playlist(layout, clips)
        if options.stream is not None:
            stream = Stream(host=options.host, port=options.stream, rgbw=options.stream_rgbw)
            scene = Layers(scene, stack.enter_context(stream))
        player = Player(strip, scene, layout=layout, fps=min(60, strip.max_fps))
        sections = in_a_row(options.section, player.frame)
        remote = Remote(
            player,
            host=options.host,
            port=options.port,
            name=options.name,
            password=password,
            trusted=options.trust,
            hostnames=options.hostname,
            announce=options.announce,
        )
        player.attach(stack.enter_context(remote))
        player.attach(clips)
        player.attach(Schedule(player))  # whose periods come from the page
        state_file = _state_file(options, remote.port)
        address = "this computer's address" if options.host == "0.0.0.0" else options.host
        print(f"Playing on {len(strip)} LEDs. Open http://{address}:{remote.port}/ in a browser.")
        if options.stream is not None:
            print(f"DDP is taken on port {stream.port}.")
        if options.clips:
            print(f"Clips from {options.clips}: {len(clips)}, listed after the effects.")
        print(f"Changes are kept in {state_file}. Ctrl-C ends it.")
        with contextlib.redirect_stdout(io.StringIO()):  # there is no sketch for them to override
            saved = player.attach(Saved(player, state_file))
            if not isinstance(layout, Space):  # whose effects would lose their depth in a region
                holder = scene[0] if isinstance(scene, Layers) else player
                remote._lights.arranger = Arranger(
                    holder, player.frame, lambda: _playlist(layout, clips), saved, sections
                )
        clips.warn_of_namesakes(remote._lights.presets)
        stack.callback(saved.save)
        stack.callback(remote.deinit)  # before that, as it takes any fade to its end
        if saved.problem:
            print(f"Saved: changes are not being kept, as {saved.problem}")
        sys.stdout.flush()
        player.run(options.seconds)
