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

from effects_lib.host.arguments import check_gif
from effects_lib.host.display import terminal
from effects_lib.host.preview.buttons import read_cue
from effects_lib.host.preview.keyboard import key_by_key
from effects_lib.sound._file_reader import FileReader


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


def run(options: Namespace) -> int:
    sketch = Path(options.sketch).absolute()
    if not sketch.is_file():
        raise ValueError(f"there is no sketch at {options.sketch}: give a .py file")
    if options.serpentine and not options.grid:
        raise ValueError("--serpentine describes a --grid: give that too")
    if options.day_seconds and not 0.1 <= options.day_seconds <= 86400:
        raise ValueError("--day-seconds is how long a day takes, from 0.1 to 86400: try 60")
    seconds = options.seconds or (5 if options.gif else None)
    if options.gif:
        check_gif(options.gif, seconds or 0)
    if options.sound:
        _check_sound(options.sound)
    on_screen = terminal.is_terminal() and not options.gif
    job = {
        "sketch": str(sketch),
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
                return child.wait()
        return _watch_on_screen(sketch, job) if on_screen else _watch(sketch, job, None)
