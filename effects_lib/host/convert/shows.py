"""Some or all of the channels of a recorded show."""

import contextlib
import re
from argparse import Namespace
from collections.abc import Iterator

from effects_lib._clips.header import Header
from effects_lib._clips.reading import checked_header, open_reader
from effects_lib._clips.sound_name import sound_name
from effects_lib.host.convert.timing import Moment, Source, Timing

# A sparse show keeps its channel numbers if the zeros in its gaps come to no more than either.
_MOST_ZEROS = 50000
_MOST_ZEROS_SHARE = 0.1


def _held(header: Header) -> list[range]:
    """The channels that it has, from 0, in order and joined up."""
    runs: list[range] = []
    for first, count in sorted(header.ranges):
        if runs and count and first <= runs[-1].stop:
            runs[-1] = range(runs[-1].start, max(runs[-1].stop, first + count))
        elif count:
            runs.append(range(first, first + count))
    return runs


def _as_flag(run: range) -> str:
    return f"{run.start + 1}-{run.stop}"


def _asked(text: str, held: list[range]) -> range:
    match = re.fullmatch(r"(\d{1,9}) *[-–] *(\d{1,9})", text.strip())
    if not match or not 1 <= int(match[1]) <= int(match[2]):
        raise ValueError(
            "--channels takes the first and the last, counted from 1 as xLights shows them, "
            f"like 301-1200, not {text!r}"
        )
    asked = range(int(match[1]) - 1, int(match[2]))
    has_some = any(run.start < asked.stop and asked.start < run.stop for run in held)
    if not has_some or asked.stop > held[-1].stop:
        raise ValueError(
            f"it has channels {', '.join(map(_as_flag, held))}: give --channels among those, "
            f"not {_as_flag(asked)}"
        )
    return asked


def _has_few_gaps(held: list[range], frame_count: int) -> bool:
    stored = sum(map(len, held))
    zeros = held[-1].stop - stored
    return zeros * frame_count <= _MOST_ZEROS or zeros <= stored * _MOST_ZEROS_SHARE


def _new_numbers(runs: list[range]) -> Iterator[str]:
    yield "the show is sparse and its gaps were left out, so its channels have new numbers:"
    start = 1
    for run in runs:
        yield f"  what was {_as_flag(run)} is now at start_channel={start}"
        start += len(run)
    yield f"to keep the old numbers, in a larger file, add --channels 1-{runs[-1].stop}"


def _moments(header: Header, runs: list[range], start_ms: int) -> Iterator[Moment]:
    first = runs[0].start
    span = bytearray(runs[-1].stop - first)

    def channels() -> bytes:
        return b"".join(span[run.start - first : run.stop - first] for run in runs)

    with contextlib.closing(open_reader(header, first, span)) as reader:
        # The last is always given, as it says where the show ends.
        last = header.frame_count - 1
        for number in range(min(start_ms // header.step_ms, last), last + 1):
            reader.read(number)
            yield Moment((number + 1) * header.step_ms, channels)


def show_source(options: Namespace, timing: Timing) -> Source:
    header = checked_header(options.file)
    runs, keywords, notes = _held(header), "", []
    if options.channels is not None:
        runs = [_asked(options.channels, runs)]
        if runs[0].start:
            notes.append(f"channel {runs[0].start + 1} of the show is channel 1 of this file")
    elif _has_few_gaps(runs, header.frame_count):
        keywords = f", start_channel={runs[0].start + 1}" if runs[0].start else ""
        runs = [range(runs[-1].stop)]
    else:
        notes += _new_numbers(runs)
    sound = sound_name(header)
    if sound and timing.start_ms:
        notes.append(f"it no longer names its sound, {sound}, which --start puts out of time")
        sound = ""
    return Source(
        _moments(header, runs, timing.start_ms),
        sum(map(len, runs)),
        header.step_ms,
        header.length_ms,
        keywords,
        sound,
        tuple(notes),
    )
