"""Showing that long work is going on."""

import sys
import time
from collections.abc import Generator, Iterable
from typing import TypeVar

T = TypeVar("T")

_REDRAW_SECONDS = 0.1
_PATIENCE_SECONDS = 2  # before which the time that is left is a poor guess


def _line(label: str, number: int, total: int, spent: float) -> str:
    if number > total:
        return f"{label} {number}"
    line = f"{label} {number}/{total}"
    if spent >= _PATIENCE_SECONDS:
        minutes, seconds = divmod(round(spent * (total - number) / number), 60)
        line += f", {minutes}:{seconds:02} left"
    return line


def progress(items: Iterable[T], total: int, label: str) -> Generator[T, None, None]:
    """One line on a terminal, which is cleared at the end. Logs get nothing.

    :param total: It may be an estimate, or 0 if it is not known.
    """
    if not sys.stderr.isatty():
        yield from items
        return
    began, due, width = time.monotonic(), 0.0, 0
    try:
        for number, item in enumerate(items, 1):
            spent = time.monotonic() - began
            if spent >= due or number == total:
                line = _line(label, number, total, spent)
                due, width = spent + _REDRAW_SECONDS, max(width, len(line))
                print("\r" + line.ljust(width), end="", file=sys.stderr, flush=True)
            yield item
    finally:
        # With room for the ^C that a terminal echoes.
        print("\r" + " " * (width + 2), end="\r", file=sys.stderr, flush=True)
