"""`effects-lib preview`. The sketch runs in a process of its own, so a reload starts clean."""

import contextlib
import json
import os
import subprocess
import sys
import tempfile
import time
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any

from effects_lib._clips.header import MAGICS
from effects_lib.host.arguments import check_gif
from effects_lib.host.display import terminal
from effects_lib.host.preview import baking
from effects_lib.host.preview.buttons import read_cue
from effects_lib.host.preview.keyboard import key_by_key
from effects_lib.sound._file_reader import FileReader

_SUFFIXES = (".fseq", ".eseq", ".xsq")  # Clip says what to do about the last two
_USUAL_FPS = 40
_FOR_SHOWS = ("pixels", "layout", "points", "up", "mend", "start_channel", "pixel_order")
_FOR_SKETCHES = ("at", "day_seconds", "press")


def _stamps(sketch: Path) -> list[tuple[str, int, int]]:
    """The sketch, its settings and the modules beside it."""
    stamps = []
    for path in sorted({sketch, sketch.with_name("settings.toml"), *sketch.parent.glob("*.py")}):
        with contextlib.suppress(OSError):  # editors replace a file as they save it
            status = path.stat()
            stamps.append((path.name, status.st_mtime_ns, status.st_size))
    return stamps


@contextlib.contextmanager
def running(module: str, job: dict[str, Any], **streams: Any) -> Iterator[subprocess.Popen[bytes]]:
    """A process for one of the modules beside this one."""
    # From its own folder, so that no module in the user's can stand in for one of Python's.
    paths = [os.path.abspath(p) for p in os.environ.get("PYTHONPATH", "").split(os.pathsep) if p]
    environment = {**os.environ, "PYTHONHASHSEED": "0", "PYTHONPATH": os.pathsep.join(paths)}
    command = [sys.executable, "-m", f"{__package__}.{module}", json.dumps(job)]
    with tempfile.TemporaryDirectory() as empty:
        child = subprocess.Popen(command, env=environment, cwd=empty, **streams)
        try:
            yield child
        finally:
            child.kill()
            child.wait()


def _watch(sketch: Path, job: dict[str, Any], errors: IO[bytes] | None) -> int:
    """Run, and run again on each save. On a screen, a sketch that fails waits to be mended."""
    end = time.monotonic() + (job["seconds"] or float("inf"))
    while True:
        stamps, shown = _stamps(sketch), False
        if errors:
            errors.seek(0)
            errors.truncate()
        with running("runner", job, stderr=errors) as child:
            while _stamps(sketch) == stamps:
                status = child.poll()
                if time.monotonic() >= end or (
                    status is not None and (not errors or job["seconds"])
                ):
                    return status or 0
                if status is not None and errors and not shown:
                    errors.seek(0)
                    text, shown = errors.read().decode(errors="replace"), True
                    print(
                        f"\x1b[0m\x1b[H\x1b[J{text}\nSave {sketch.name} to try again.", flush=True
                    )
                time.sleep(0.1)
        if not errors:
            print(f"reloading {sketch.name}", flush=True)


def _watch_on_screen(sketch: Path, job: dict[str, Any]) -> int:
    with tempfile.TemporaryFile() as errors:
        try:
            with terminal.full_screen(), key_by_key():
                return _watch(sketch, job, errors)
        finally:
            errors.seek(0)
            sys.stderr.write(errors.read().decode(errors="replace"))


def _check_sound(path: str) -> None:
    try:
        FileReader(path).close()
    except ImportError as error:
        raise ValueError(str(error)) from None


def _refuse_any(options: Namespace, names: tuple[str, ...], reason: str) -> None:
    for name in names:
        if getattr(options, name):
            raise ValueError(f"--{name.replace('_', '-')} {reason}")


def _recording(options: Namespace, seconds: float) -> dict[str, Any]:
    """What a job says of --fseq."""
    if not options.fseq:
        _refuse_any(options, ("fps",), "is the rate of an --fseq: give that too")
        return {"fseq": None}
    baking.check(options.fseq, seconds, [options.sketch, options.gif])
    step_ms = round(1000 / (options.fps or _USUAL_FPS))
    frame_count = max(1, round(seconds * 1000 / step_ms))
    return {"fseq": os.path.abspath(options.fseq), "step_ms": step_ms, "fseq_frames": frame_count}


def _is_a_show(path: Path) -> bool:
    if path.suffix.lower() in _SUFFIXES or not path.is_file():
        return path.suffix.lower() in _SUFFIXES
    with path.open("rb") as file:
        start = file.read(32)
    return start[:4] in MAGICS and b"\0" in start  # a sketch may well begin with FSEQ = ...


def run(options: Namespace) -> int:
    sketch = Path(options.sketch).absolute()
    if options.sound:
        _check_sound(options.sound)
    if _is_a_show(sketch):
        _refuse_any(options, ("fseq", "fps"), "records a sketch: for a show, use `convert`")
        _refuse_any(options, _FOR_SKETCHES, "is for a sketch, and this is a show: leave it out")
        from effects_lib.host.preview import show  # which loads the player, and its real clock

        return show.run(options)
    if not sketch.is_file():
        raise ValueError(f"there is no sketch at {options.sketch}: give a .py file")
    _refuse_any(options, _FOR_SHOWS, "is for an .fseq file: a sketch says that for itself")
    if options.serpentine and not options.grid:
        raise ValueError("--serpentine describes a --grid: give that too")
    if options.day_seconds and not 0.1 <= options.day_seconds <= 86400:
        raise ValueError("--day-seconds is how long a day takes, from 0.1 to 86400: try 60")
    is_recorded = options.gif or options.fseq
    seconds = options.seconds or (5 if is_recorded else None)
    if options.gif:
        check_gif(options.gif, seconds or 0)
    on_screen = terminal.is_terminal() and not is_recorded
    job = _recording(options, seconds or 0) | {
        "sketch": str(sketch),
        "words": getattr(options, "sketch_words", []),
        "seconds": seconds,
        "gif": options.gif and os.path.abspath(options.gif),
        "grid": options.grid,
        "serpentine": options.serpentine,
        "sound": options.sound and os.path.abspath(options.sound),
        "presses": [read_cue(text, seconds) for text in options.press],
        "at": options.at,
        "day_seconds": options.day_seconds,
        "screen": on_screen,
        "virtual": bool(seconds) and not on_screen,
    }
    with tempfile.TemporaryDirectory() as scratch:
        job["scratch"] = scratch
        if job["virtual"]:
            with running("runner", job) as child:
                status = child.wait()
            if (
                options.fseq and not status
            ):  # here, where Ctrl-C is heard and can be tidied up after
                baking.bake(options.fseq, job)
            return status
        return _watch_on_screen(sketch, job) if on_screen else _watch(sketch, job, None)
