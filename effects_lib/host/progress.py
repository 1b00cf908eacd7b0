"""Showing that long work is going on."""

import sys
from collections.abc import Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")


def progress(items: Iterable[T], total: int, label: str) -> Iterator[T]:
    """One line on a terminal, which is cleared at the end. Logs get nothing."""
    if not sys.stderr.isatty():
        yield from items
        return
    try:
        for done, item in enumerate(items):
            print(f"\r{label} {done + 1}/{total}", end="", file=sys.stderr, flush=True)
            yield item
    finally:
        print("\r" + " " * (len(label) + 16), end="\r", file=sys.stderr, flush=True)
