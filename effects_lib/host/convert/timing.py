"""From a source's own times to frames at an even step. All times are in milliseconds."""

import math
import re
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

MOST_STEP_MS = 255  # the file has one byte for it


class Moment(NamedTuple):
    """A frame of the source. Call ``channels`` before taking the next, or never, to skip it."""

    end_ms: float
    channels: Callable[[], bytes]


class Source(NamedTuple):
    """What an `.fseq` is made from."""

    moments: Iterable[Moment]  # those before the start may be left out
    channel_count: int
    step_ms: float  # of its usual frame
    length_ms: float  # an estimate, or 0 if there is none
    clip_keywords: str = ""  # that Clip needs to play the result
    sound_name: str = ""
    notes: tuple[str, ...] = ()


class Timing(NamedTuple):
    """What --start, --seconds and --fps ask for."""

    start_ms: int
    length_ms: float | None
    step_ms: int | None

    def step_for(self, source: Source) -> int:
        parts = math.ceil(source.step_ms / MOST_STEP_MS)
        return self.step_ms or max(1, round(source.step_ms / parts))

    def estimate(self, source: Source) -> int:
        """The number of frames, or 0 if it is not known."""
        left = source.length_ms - self.start_ms if source.length_ms else self.length_ms or 0
        return max(0, round(min(left, self.length_ms or left) / self.step_for(source)))


def timing_of(options: Namespace) -> Timing:
    length_ms = options.seconds and min(options.seconds, 1e9) * 1000
    return Timing(_start_ms(options.start), length_ms, _step_ms(options.fps))


def _start_ms(text: str | None) -> int:
    if text is None:
        return 0
    if not re.fullmatch(r"\d{1,6}(:[0-5]\d){0,2}(\.\d+)?|\.\d+", text.strip()):
        raise ValueError(f"--start takes seconds or minutes:seconds, like 90 or 1:30, not {text!r}")
    parts = reversed(text.split(":"))
    return round(1000 * sum(float(part) * 60**place for place, part in enumerate(parts)))


def _step_ms(fps: float | None) -> int | None:
    if fps is None:
        return None
    if not 1000 / (MOST_STEP_MS + 0.5) < fps <= 1000:
        raise ValueError(
            f"a frame of an .fseq lasts 1 to {MOST_STEP_MS} ms: give --fps from 4 to 1000, "
            f"not {fps:g}"
        )
    return round(1000 / fps)


def as_time(ms: float) -> str:
    """As --start takes it."""
    minutes, rest = divmod(round(ms), 60000)
    seconds = f"{rest / 1000:06.3f}".rstrip("0").rstrip(".")
    return f"{minutes}:{seconds}" if minutes else f"{rest / 1000:g} s"


def even_frames(source: Source, timing: Timing) -> Iterator[bytes]:
    """Each is picked by its own time, so a step that was rounded causes no drift."""
    step_ms = timing.step_for(source)
    most = max(1, round(timing.length_ms / step_ms)) if timing.length_ms else math.inf
    # Looking half a frame on finds the nearest one, even where the source's times are rounded.
    first_ms = timing.start_ms + min(step_ms, source.step_ms) / 2
    count, last = 0, None
    for last in source.moments:
        frame = b""
        while first_ms + count * step_ms < last.end_ms:
            frame = frame or last.channels()
            yield frame
            count += 1
            if count == most:
                return
    if last is None:
        raise ValueError("it has no frames that can be read")
    if not count:
        if timing.start_ms >= last.end_ms:
            raise ValueError(f"it ends at {as_time(last.end_ms)}: give an earlier --start")
        yield last.channels()
