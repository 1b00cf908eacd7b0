"""Stand-ins for microphones. All hear one room, which is quiet but for a clap or a file."""

import threading
from array import array
from collections.abc import Callable
from typing import Any

import numpy as np

from effects_lib.host.preview.buttons import Button
from effects_lib.host.preview.stand_ins.parts import Part, World, add_module
from effects_lib.host.preview.stand_ins.pins import AnalogIn
from effects_lib.sound._file_reader import FileReader

_KEPT_SECONDS = 2
_CLAP_PEAK = 20000
_COMPUTER_RATE = 48000
_I2S_KEPT_SECONDS = 0.04


class Room:
    """The file begins as the sketch does, and goes round and round. Only a little is held."""

    def __init__(self, path: str | None) -> None:
        self._reader = FileReader(path) if path else None
        self._kept, self._first = np.zeros(0, np.int16), 0
        self._lock = threading.Lock()
        self._noise = np.random.default_rng(0)
        #: It makes a loud noise, once the sketch has a microphone.
        self.clap: Button | None = None

    def samples(self, start: float, count: int, rate: float) -> Any:
        """What a microphone at that rate gives, from that second on."""
        if self.clap and self.clap.read(start):
            return self._noise.integers(-_CLAP_PEAK, _CLAP_PEAK, count)
        if self._reader is None:  # even a quiet room moves the last bit of a working microphone
            return np.arange(count) % 3 - 1
        step = self._reader.sample_rate / rate
        edges = max(start, 0) * self._reader.sample_rate + step * np.arange(count + 1)
        first = int(edges[0])
        with self._lock:
            piece = self._piece(self._reader, first, int(edges[-1]) + 1)
        # Each sample is the mean of the file over its time, so that high notes do not fold down.
        sums = np.concatenate(([0], np.cumsum(piece, dtype=float)))
        means = np.diff(np.interp(edges - first, np.arange(len(sums)), sums)) / step
        return np.round(means + np.arange(count) % 3 - 1).clip(-32768, 32767).astype(int)

    def _piece(self, reader: FileReader, first: int, end: int) -> Any:
        while self._first + len(self._kept) < end:
            more = reader.read(reader.sample_rate)
            if not len(more):
                reader.seek(0)
            wanted_from = min(first, end - _KEPT_SECONDS * reader.sample_rate)
            old = max(0, min(wanted_from - self._first, len(self._kept)))
            self._kept, self._first = np.concatenate((self._kept[old:], more)), self._first + old
        return self._kept.take(np.arange(first, end) - self._first, mode="clip")


def _store(buffer: Any, samples: Any) -> int:
    """16-bit samples, at the buffer's own depth and with or without a sign, as it has."""
    target = np.asarray(memoryview(buffer))
    bits = 8 * target.itemsize
    scaled = samples * 2**bits // 65536
    target[: len(samples)] = scaled + (2 ** (bits - 1) if target.dtype.kind == "u" else 0)
    return len(samples)


class Microphone(Part):
    """Recording takes the time that it would."""

    room: Room

    def __init__(self, *_: Any, sample_rate: int = 16000, **__: Any) -> None:
        self.sample_rate = sample_rate
        self.room.clap = World.panel.event("CLAP")

    def record(self, buffer: Any, count: int) -> int:
        start = World.now()
        World.spend(count / self.sample_rate)
        return _store(buffer, self.room.samples(start, count, self.sample_rate))

    def readinto(self, buffer: Any, *, loop: bool = False) -> int:
        return self.record(buffer, len(buffer))


class _I2SIn(Microphone):
    """It goes on recording between calls, and keeps a little."""

    _read_until = 0.0

    def record(self, buffer: Any, count: int) -> int:
        now = World.now()
        start = max(self._read_until, now - _I2S_KEPT_SECONDS)
        self._read_until = start + count / self.sample_rate
        if self._read_until > now:
            World.spend(self._read_until - now)
        return _store(buffer, self.room.samples(start, count, self.sample_rate))


class _RawInputStream(Part):
    """sounddevice's, as ComputerMicrophone uses it. It calls back when the time is asked."""

    def __init__(
        self, *, samplerate: float, blocksize: int, callback: Callable[..., None], **_: Any
    ) -> None:
        self._rate, self._size, self._callback = samplerate, blocksize, callback
        self._read_until: float | None = None

    def start(self) -> None:
        self._read_until = World.now()
        Microphone.room.clap = World.panel.event("CLAP")
        World.listeners.append(self._deliver)

    def close(self) -> None:
        self._read_until = None

    def _deliver(self, now: float) -> None:
        length = self._size / self._rate
        while self._read_until is not None and self._read_until + length <= now:
            block = array("h", bytes(2 * self._size))
            _store(block, Microphone.room.samples(self._read_until, self._size, self._rate))
            self._read_until += length
            self._callback(block.tobytes(), self._size, None, None)


def install(path: str | None) -> None:
    room = Microphone.room = Room(path)
    add_module("audiobusio", PDMIn=Microphone)
    add_module("audioi2sin", I2SIn=_I2SIn)
    add_module("analogbufio", BufferedIn=Microphone)
    add_module(
        "sounddevice",
        RawInputStream=_RawInputStream,
        PortAudioError=type("PortAudioError", (Exception,), {}),
        query_devices=lambda *_: {"name": "preview", "default_samplerate": _COMPUTER_RATE},
    )
    if path:
        AnalogIn.hear = lambda now: 32768 + int(room.samples(now, 1, _COMPUTER_RATE)[0])
