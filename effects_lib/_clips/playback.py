"""One run of a sound through a computer's speaker, and how far it has got. For hosts only."""

import contextlib
import math
import time
from typing import Any

from effects_lib.sound._file_reader import FileReader

_LEAST_LEAD_MS = 1000
_LONGEST_DELAY_SECONDS = 2  # a device that reports more has no true clock


class Playback:
    """The sound is cut or padded to the clip's length, and repeats with it.

    Samples are counted from the start of the cycle in which it began. The device has a thread
    of its own, in which it calls `_fill`.
    """

    def __init__(self, library: Any, file: FileReader, length_ms: int, start_ms: int) -> None:
        self._library, self._file, self._rate = library, file, file.sample_rate
        self._length_ms, self._told_ms = length_ms, start_ms
        self._sent = self._samples_in(start_ms)
        self._allowed = self._samples_in(min(start_ms + _LEAST_LEAD_MS, length_ms))
        self._cycle: int | None = None  # the one that the file is being read for
        # A sample, when it is heard on time.monotonic, and the end of what has been sent.
        self._mark: tuple[int, float, int] | None = None
        self._fault: ValueError | None = None
        self._stream: Any = None
        try:
            self._stream = library.OutputStream(
                samplerate=self._rate,
                channels=min(file.channel_count, 2),
                dtype="float32",
                callback=self._fill,
            )
            self._latency = self._stream.latency
            self._stream.start()
        except BaseException:
            self.close()
            raise

    def _samples_in(self, ms: int) -> int:
        return math.ceil(ms * self._rate / 1000)

    def close(self) -> None:
        if self._stream is not None:
            with contextlib.suppress(self._library.PortAudioError):
                self._stream.close()
        self._file.close()

    def step(self, is_last_cycle: bool, frame_ms: int) -> int:
        """The milliseconds that have been heard since the last call."""
        if self._fault:
            raise self._fault
        cycle_end_ms = (self._told_ms // self._length_ms + 1) * self._length_ms
        step = max(0, self._heard_ms() - self._told_ms)
        self._told_ms += step
        # It may run only so far ahead, and so falls silent if the clip is no longer drawn.
        allowed_ms = self._told_ms + _LEAST_LEAD_MS + 2 * min(frame_ms, 5000)
        allowed_ms += round(1000 * self._latency)
        if is_last_cycle:
            allowed_ms = min(allowed_ms, cycle_end_ms)
        self._allowed = self._samples_in(allowed_ms)
        return step

    def _heard_ms(self) -> int:
        if self._mark is None:
            return 0
        sample, heard_at, end = self._mark
        heard = sample + int((time.monotonic() - heard_at) * self._rate)
        return 1000 * min(heard, end) // self._rate

    def _fill(self, block: Any, count: int, times: Any, status: object) -> None:
        block.fill(0)
        first, end = self._sent, min(self._sent + count, self._allowed)
        if end <= first or self._fault:
            return
        delay = times.outputBufferDacTime - times.currentTime
        if not 0 < delay < _LONGEST_DELAY_SECONDS:  # as through PulseAudio
            delay = self._latency
        self._mark = (first, time.monotonic() + delay, end)
        try:
            while self._sent < end:
                self._sent += self._read_into(block[self._sent - first : end - first])
        except ValueError as error:
            self._fault = error

    def _read_into(self, block: Any) -> int:
        """Up to the end of a cycle. It gives the number of samples that this took."""
        cycle = 1000 * self._sent // (self._rate * self._length_ms)
        if cycle != self._cycle:
            self._cycle = cycle
            self._file.seek(self._sent - self._samples_in(cycle * self._length_ms))
        count = min(len(block), self._samples_in((cycle + 1) * self._length_ms) - self._sent)
        samples = self._file.read_channels(count)
        block[: len(samples)] = samples[:, :2]
        return count
