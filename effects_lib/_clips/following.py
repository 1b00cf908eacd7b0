"""Keeping time with an MP3 or a WAV that the sketch is playing."""

import struct

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value

_STILL_MS = 150  # a sound that has not moved for this long is paused, or has ended
_WAV_BUFFER_BYTES = 256  # as a WaveFile has by default
_WANTED = (
    'sound must be an MP3Decoder, or the file from open("song.wav", "rb") that the WaveFile was '
    "given"
)


def _as_ms(count: int, per_second: int) -> int:
    """1000 * count / per_second, in two steps so that the ints stay small."""
    seconds, rest = divmod(count, per_second)
    return 1000 * seconds + 1000 * rest // per_second


class _Mp3:
    def __init__(self, decoder: "Value") -> None:
        self._decoder, rate = decoder, decoder.sample_rate
        self.buffer_ms = _as_ms(1152 if rate >= 32000 else 576, rate)  # one frame of it

    def read_ms(self) -> int:
        decoder = self._decoder
        return _as_ms(decoder.samples_decoded, decoder.sample_rate * decoder.channel_count)

    def is_at_end(self) -> bool:
        """Only for a sound that is still, since this moves the file under the decoder."""
        file = self._decoder.file
        if not hasattr(file, "tell"):  # a socket
            return True
        at = file.tell()
        is_at_end = not file.read(1)
        file.seek(at)
        return is_at_end


class _Wav:
    def __init__(self, file: "Value") -> None:
        self._file, was_at = file, file.tell()
        try:
            self._find_samples()
        finally:
            file.seek(was_at)
        self.buffer_ms = _as_ms(_WAV_BUFFER_BYTES, self._bytes_a_second)

    def _find_samples(self) -> None:
        file, tag = self._file, b""
        file.seek(0)
        start = file.read(32)
        if len(start) < 32 or start[8:16] != b"WAVEfmt " or start[28:] == bytes(4):
            raise ValueError(_WANTED + ", and this file is not a WAV")
        self._bytes_a_second = struct.unpack_from("<I", start, 28)[0]
        self._end = 12
        while tag != b"data":  # each chunk is a tag, a size, and that many bytes
            file.seek(self._end)
            chunk = file.read(8)
            if len(chunk) < 8:
                raise ValueError("the WAV file is cut short: copy it again")
            tag, size = struct.unpack("<4sI", chunk)
            self._start = self._end + 8
            self._end = self._start + size
        self._end = min(self._end, file.seek(0, 2))

    def read_ms(self) -> int:
        return _as_ms(max(0, self._file.tell() - self._start), self._bytes_a_second)

    def is_at_end(self) -> bool:
        return bool(self._file.tell() >= self._end)


class Follower:
    """A board says only how far a sound has been read, and that moves a buffer at a time.

    What is heard is one to two buffers behind. Between those two, the player's clock is trusted.
    """

    def __init__(self, sound: "Value") -> None:
        self._sound: _Mp3 | _Wav
        if hasattr(sound, "samples_decoded"):
            self._sound = _Mp3(sound)
        elif hasattr(sound, "tell"):
            self._sound = _Wav(sound)
        else:
            raise TypeError(f"{_WANTED}, not {sound!r}")
        self.stop()

    def stop(self) -> None:
        self._read_ms: int | None = None
        self._heard_ms: int | None = None  # known once the sound has been seen to move
        self._still_ms, self._has_ended = 0, False

    def step_for(self, clip: "Value", ms: int) -> int:
        """How far a clip should move, now that the player has moved by ``ms``."""
        last_ms, sound = self._read_ms, self._sound
        if last_ms is not None and not ms:  # the lights are paused
            return 0
        self._read_ms = read_ms = sound.read_ms()
        ms = abs(ms)
        if last_ms is None:
            return 0
        if read_ms != last_ms:
            self._still_ms, self._has_ended = 0, False
        elif self._has_ended:  # the rest of the clip goes by the player's clock
            return ms
        elif self._still_ms < _STILL_MS:
            self._still_ms += ms
            if self._still_ms >= _STILL_MS and sound.is_at_end():
                self._heard_ms, self._has_ended = None, True
                return self._still_ms
        earliest, latest = max(0, read_ms - 2 * sound.buffer_ms), max(0, read_ms - sound.buffer_ms)
        heard_ms = self._heard_ms
        if heard_ms is not None and read_ms >= last_ms:
            self._heard_ms = max(earliest, min(heard_ms + ms, latest))
            return self._heard_ms - heard_ms
        return 0 if read_ms == last_ms else self._join(clip, latest)

    def _join(self, clip: "Value", heard_ms: int) -> int:
        """The sound has begun, or begun again. In the clip's second half, that ends a cycle."""
        self._heard_ms, length_ms = heard_ms, int(clip._header.length_ms)
        step: int = heard_ms % length_ms - clip._place_ms
        return step + length_ms if 2 * step < -length_ms else step
