"""What a sketch gave to its strips at each step, kept in a scratch file until it has finished.

Only then is it known what strips there are, and how bright each gets.
"""

import pickle
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from effects_lib.host.preview.chains import Chain, Given, Group
from effects_lib.host.progress import progress

_FRAMES, _CONTENTS = "tape.frames", "tape.contents"


class Track(NamedTuple):
    """One chain, over the whole tape. Its brightnesses are those that it had while it was lit."""

    key: int
    led_count: int
    bpp: int
    is_reversed: bool
    lowest: float
    highest: float


class Tape:
    def __init__(self, scratch: str, frame_count: int) -> None:
        self._scratch, self.frames_left = scratch, frame_count
        self._file = Path(scratch, _FRAMES).open("wb")
        self._ranges: dict[Chain, tuple[float, float]] = {}
        self._progress = progress(range(frame_count), frame_count, "recording")

    def add(self, chains: list[Chain]) -> None:
        if not self.frames_left:
            return
        self.frames_left -= 1
        frame = {chain: chain.given for chain in chains if chain.given}
        for chain, given in frame.items():
            if given.brightness and any(given.colors):
                levels = (given.brightness, *self._ranges.get(chain, ()))
                self._ranges[chain] = min(levels), max(levels)
        pickle.dump({id(chain): given for chain, given in frame.items()}, self._file)
        next(self._progress)
        if sys.stderr.isatty():  # so that what the sketch prints goes over it
            print(end="\r", file=sys.stderr, flush=True)

    def close(self, strips: list[Chain | Group]) -> None:
        """The LEDs keep their last colours for any time that is left."""
        parts = [one.parts if isinstance(one, Group) else [(one, False)] for one in strips]
        while self.frames_left:
            self.add([chain for strip in parts for chain, _ in strip])
        next(self._progress, None)
        self._file.close()
        contents = [[self._track(*part) for part in strip] for strip in parts]
        Path(self._scratch, _CONTENTS).write_bytes(pickle.dumps(contents))

    def _track(self, chain: Chain, is_reversed: bool) -> Track:
        lowest, highest = self._ranges.get(chain, (0.0, 0.0))
        return Track(id(chain), len(chain), chain.levels.shape[1], is_reversed, lowest, highest)


def strips_on(scratch: str) -> list[list[Track]]:
    """A MultiStrip has a track for each output."""
    return list(pickle.loads(Path(scratch, _CONTENTS).read_bytes()))


def frames_on(scratch: str) -> Iterator[dict[int, Given]]:
    """Each by its tracks' keys. A chain that had yet to be shown is left out."""
    with Path(scratch, _FRAMES).open("rb") as file:
        while file.peek(1):
            yield pickle.load(file)
