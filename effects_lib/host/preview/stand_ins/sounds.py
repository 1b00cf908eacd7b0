"""Sounds that a sketch can play. Preview needs only their lengths, and how far they have got."""

import errno
import io
import math
import os
import struct
import weakref
from collections.abc import Callable
from pathlib import Path
from typing import Any, BinaryIO

from effects_lib.host.preview.stand_ins.parts import Part, add_module
from effects_lib.host.preview.stand_ins.playing import Playing

_PCM, _EXTENSIBLE = 1, 0xFFFE
_WAV_BUFFER_BYTES = 256
# For MPEG 1, and for MPEG 2 and 2.5, by the number in a Layer III frame's header.
_MP3_KILOBITS = (
    (0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0),
    (0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0),
)
_MP3_RATES = (44100, 48000, 32000, 0)
_MP3_RATE_DIVISORS = (4, 0, 2, 1)


def _contents(file: str | BinaryIO) -> bytes:
    if isinstance(file, (str, os.PathLike)):
        with open(file, "rb") as opened:
            return opened.read()
    file.seek(0)
    data = file.read()
    if not isinstance(data, bytes):
        raise TypeError('a sound file must be opened as bytes: use open(name, "rb")')
    return data


def _name(file: str | BinaryIO) -> str:
    return Path(str(getattr(file, "name", file))).name


def _move_with(file: Any, place: Callable[[], int]) -> None:
    """From now on, the file's ``tell`` finds it where a board's reading would have left it."""
    same_file, last_place = weakref.ref(file), None  # so that it still closes once it is dropped

    def tell() -> int:
        nonlocal last_place
        file: Any = same_file()
        if (now := place()) != last_place:  # else a seek of the sketch's own stands
            last_place = file.seek(now)
        return int(type(file).tell(file))

    file.tell = tell


class Sound(Part):
    sample_rate, channel_count, bits_per_sample = 8000, 1, 16
    #: For each channel.
    sample_count = 0

    @property
    def seconds(self) -> float:
        return self.sample_count / self.sample_rate

    def begin(self, loop: bool) -> Playing:
        return Playing(self.seconds, loop)


class RawSample(Sound):
    def __init__(
        self, buffer: Any, *, channel_count: int = 1, sample_rate: int = 8000, **_: Any
    ) -> None:
        self.channel_count, self.sample_rate = channel_count, sample_rate
        self.sample_count = len(buffer) // channel_count


class WaveFile(Sound):
    """It refuses the files that a board refuses."""

    def __init__(self, file: str | BinaryIO, buffer: Any = None) -> None:
        self._file = file if hasattr(file, "tell") else None
        self._buffer_bytes = _WAV_BUFFER_BYTES if buffer is None else memoryview(buffer).nbytes // 2
        data, cure = _contents(file), "save it as a 16-bit PCM WAV"
        if len(data) < 36 or not data.startswith(b"RIFF") or data[8:16] != b"WAVEfmt ":
            raise ValueError(f"{_name(file)} is not a WAV file that a board can play: {cure}")
        size, coding, channels, rate, _, _, bits = struct.unpack_from("<IHHIIHH", data, 16)
        wanted = _EXTENSIBLE if size == 40 else _PCM
        if coding != wanted or not (1 <= channels <= 2 and 8 <= bits <= 16 and rate):
            raise ValueError(f"{_name(file)} is in a format that a board cannot play: {cure}")
        self.sample_rate, self.channel_count, self.bits_per_sample = rate, channels, bits
        at = 20 + size
        while at + 8 <= len(data):
            tag, size = struct.unpack_from("<4sI", data, at)
            at += 8
            if tag == b"data":
                self._start, self._size = at, min(size, len(data) - at)
                self.sample_count = self._size // (channels * bits // 8)
                if not isinstance(file, (str, os.PathLike)):
                    file.seek(at)
                return
            at += size
        raise OSError(errno.EIO, f"{_name(file)} is cut short: copy it again")

    def begin(self, loop: bool) -> Playing:
        playing, start, size, step = (
            super().begin(loop),
            self._start,
            self._size,
            self._buffer_bytes,
        )
        if self._file and size:
            buffers = (self.seconds * step / size, math.ceil(size / step))
            _move_with(self._file, lambda: start + min(size, step * playing.buffers_read(*buffers)))
        return playing


class MP3Decoder(Sound):
    """Its buffer is one frame of the MP3."""

    rms_level = 0.0

    def __init__(self, file: str | BinaryIO, buffer: object = None) -> None:
        self.file = file

    @property
    def file(self) -> Any:
        return self._file

    @file.setter
    def file(self, file: str | BinaryIO) -> None:
        data, at, self.sample_count = _contents(file), 0, 0
        self._file = io.BytesIO(data) if isinstance(file, (str, os.PathLike)) else file
        self._file.seek(0)
        self._size = len(data)
        self._frames_read: Callable[[], int] = lambda: 0
        if data.startswith(b"ID3"):  # a tag, whose length is in four bytes of 7 bits
            at = 10 + sum(byte << (7 * place) for place, byte in enumerate(data[9:5:-1]))
        while 0 <= (at := data.find(b"\xff", at)) < len(data) - 4:
            at += self._count_frame(data[at : at + 4]) or 1
        if not self.sample_count:
            raise RuntimeError(f"{_name(file)} is not an MP3 file")

    def _count_frame(self, header: bytes) -> int:
        """The length in bytes of the frame that starts so, or 0 if it is no frame."""
        is_layer_3 = (header[1] & 0b11100110) == 0b11100010
        divisor = _MP3_RATE_DIVISORS[(header[1] >> 3) & 3]
        kilobits = _MP3_KILOBITS[divisor != 1][header[2] >> 4]
        rate, padding = _MP3_RATES[(header[2] >> 2) & 3], (header[2] >> 1) & 1
        if not (is_layer_3 and divisor and kilobits and rate):
            return 0
        samples = 1152 if divisor == 1 else 576
        if not self.sample_count:
            self.sample_rate, self._frame_samples = rate // divisor, samples
            self.channel_count = 1 if (header[3] >> 6) == 3 else 2
        self.sample_count += samples
        return samples * kilobits * 1000 // 8 // (rate // divisor) + padding

    @property
    def samples_decoded(self) -> int:
        return self._frames_read() * self._frame_samples * self.channel_count

    def begin(self, loop: bool) -> Playing:
        """A board goes back to the start only if it has read to the end."""
        count, size = math.ceil(self.sample_count / self._frame_samples), self._size
        frame_seconds = self.seconds / count
        playing = Playing(self.seconds, loop, self._frames_read() % count * frame_seconds)
        read = self._frames_read = lambda: playing.buffers_read(frame_seconds, count)
        _move_with(self._file, lambda: size * read() // count)
        return playing

    def open(self, filepath: str) -> None:
        self.file = filepath


def install() -> None:
    add_module("audiocore", RawSample=RawSample, WaveFile=WaveFile)
    add_module("audiomp3", MP3Decoder=MP3Decoder)
