"""`effects-lib convert`: whether a file becomes a module or an `.fseq`, and the flags for each."""

import contextlib
import signal
import sys
import threading
from argparse import Namespace
from collections.abc import Iterator

from effects_lib.host.convert.clips import clip_kind, make_clip
from effects_lib.host.convert.modules import LAYOUT_FLAGS, make_module

_TIME_FLAGS = ("start", "seconds", "fps")
_MODULE_FLAGS = ("kind", "sheet", "characters", "undo_gamma", *LAYOUT_FLAGS)


def _refusals(kind: str | None) -> Iterator[tuple[str, str]]:
    """The flags that are of no use, each with what to say. No kind stands for a module."""
    if kind != "show":
        yield "channels", "is for a show (an .fseq), and this is not one: leave it out"
    if kind is None:
        for flag in _TIME_FLAGS:
            yield flag, "is for making an .fseq: leave it out, or for a GIF add --output NAME.fseq"
        return
    becomes = f"this {kind} becomes an .fseq"
    yield "frames", f"is for a sprite, and {becomes}: use --fps or --seconds"
    for flag in _MODULE_FLAGS:
        yield flag, f"is for making a module, and {becomes}: leave it out"
    if kind == "show":
        for flag in ("size", "fit"):
            yield flag, "is for pictures, and a show has only channels: pick some with --channels"


def _check_flags(kind: str | None, options: Namespace) -> None:
    for flag, why in _refusals(kind):
        value = getattr(options, flag)
        if value is not None and value is not False and (flag, value) != ("fit", "inside"):
            raise ValueError(f"{options.file}: --{flag.replace('_', '-')} {why}")


@contextlib.contextmanager
def _tidy_when_ended() -> Iterator[None]:
    """A kill, or a terminal that is closed, then removes the unfinished file as Ctrl-C does."""
    with contextlib.ExitStack() as restoring:
        if threading.current_thread() is threading.main_thread():
            for name in ("SIGTERM", "SIGHUP"):
                number = getattr(signal, name, None)
                if number and signal.getsignal(number) == signal.SIG_DFL:  # not so under nohup
                    signal.signal(number, lambda caught, _: sys.exit(128 + caught))
                    restoring.callback(signal.signal, number, signal.SIG_DFL)
        yield


def run(options: Namespace) -> None:
    kind = clip_kind(options)
    _check_flags(kind, options)
    with _tidy_when_ended():
        if kind:
            make_clip(kind, options)
        else:
            make_module(options)
