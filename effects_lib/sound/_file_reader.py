"""Reading a sound file a piece at a time, and saying why one is bad. For hosts only."""

import os
import re
from pathlib import Path
from typing import Any

import numpy as np

_KINDS = "WAV, FLAC, Ogg, MP3 or AIFF"
_CONVERT = f"convert it to {_KINDS}"
_CUT_SHORT = "is cut short: copy or download it again"
# What a file that cannot be opened is, by a mark near its start: where, the mark, and the cause.
_MARKS = (
    (0, b"MThd", f"is a MIDI file, which has notes and no sound: {_CONVERT}"),
    (4, b"ftyp", f"is an MP4 or M4A file: {_CONVERT}"),
    (0, b"\x1aE\xdf\xa3", f"is a WebM or Matroska file: {_CONVERT}"),
    (0, b"0&\xb2u", f"is a Windows Media file: {_CONVERT}"),
    (0, b"PK\x03\x04", "is a zip archive: unpack it first"),
    (0, b"\x1f\x8b", "is compressed with gzip: unpack it first"),
    (0, b"#EXTM3U", "is a playlist: give one of the files that it lists"),
    (0, b"version https://git-lfs", "is a Git LFS pointer: run git lfs pull"),
    (8, b"AVI ", f"is a video: {_CONVERT}"),
)
_PICTURES = (b"\x89PNG", b"GIF8", b"\xff\xd8\xff", b"BM")
_OURS = (b"RIFF", b"riff", b"RF64", b"fLaC", b"OggS", b"ID3", b"FORM", b"caff")
_MP3_FRAMES = (b"\xff\xfb", b"\xff\xfa", b"\xff\xf3", b"\xff\xf2", b"\xff\xe3")
# A recorder that writes to a pipe cannot know the length, and puts a huge one in its place.
_UNKNOWN_LENGTH = 0x7FFF0000
_MOST_AT_ONCE = 16384


def _why_not(path: Path, error: Exception) -> str:
    with path.open("rb") as file:
        start = file.read(64)
    if not start:
        return "is empty"
    for at, mark, cause in _MARKS:
        if start.startswith(mark, at):
            return cause
    if start.startswith(_PICTURES) or start.startswith(b"WEBP", 8):
        return f"is a picture: give a {_KINDS} file"
    if start.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
        return "is a web page: download the sound itself"
    if start.startswith(_OURS + _MP3_FRAMES):
        detail = getattr(error, "error_string", str(error)).rstrip(".")
        return f"is cut short, damaged or in a rare coding ({detail}): copy it again, or convert it"
    return f"is not a sound file: give a {_KINDS} file"


class FileReader:
    """Gives a file's sound a piece at a time. A bad file raises ``ValueError``."""

    def __init__(self, path: "str | os.PathLike[str]") -> None:
        try:
            import soundfile
        except (ImportError, OSError) as error:
            raise ImportError("sound files need one more package: pip install soundfile") from error
        self._name, self._fault = os.fspath(path), soundfile.SoundFileError
        place = Path(path)
        if not place.is_file():
            fault = "is a folder" if place.is_dir() else "does not exist"
            raise ValueError(f"{self._name} {fault}: give the path of a {_KINDS} file")
        try:
            try:
                self._file: Any = soundfile.SoundFile(self._name)
            except (self._fault, TypeError) as error:  # the second is for a name that ends in .raw
                raise ValueError(f"{self._name} {_why_not(place, error)}") from None
        except OSError as error:
            raise ValueError(f"{self._name} cannot be read: {error.strerror}") from None
        self.sample_rate: int = self._file.samplerate
        self.channel_count: int = self._file.channels
        self._is_past_the_end = False
        if cause := self._what_is_wrong():
            self.close()
            raise ValueError(f"{self._name} {cause}")

    def _what_is_wrong(self) -> str | None:
        file = self._file
        # libsndfile makes do with a short file, and says so only in its log.
        sizes = re.findall(
            r"(?:data|SSND|riff|Data Size) *: (\d+) \(should be (\d+)\)", file.extra_info
        )
        if any(int(real) + 8 < int(said) < _UNKNOWN_LENGTH for said, real in sizes):
            return _CUT_SHORT
        if "lacks an end-of-stream" in file.extra_info:
            return _CUT_SHORT
        if not file.frames:
            return "has no sound in it"
        if not 8000 <= file.samplerate <= 192000:
            return f"has {file.samplerate} samples a second: convert it to 8,000 to 192,000"
        if file.frames < 2**62 and not self._reaches_its_end():
            return _CUT_SHORT
        return None

    def _reaches_its_end(self) -> bool:
        file = self._file
        # An MP3's length may be only an estimate.
        margin = file.frames // 50 if file.format == "MP3" else 0
        try:
            file.seek(file.frames - margin - 1)
            return bool(len(file.read(1))) and file.seek(0) == 0
        except self._fault:
            return False

    def read(self, count: int) -> Any:
        """As one channel of 16 bits: up to that many samples, and none at the end."""
        wave = self.read_channels(min(count, _MOST_AT_ONCE)).mean(axis=1)
        return np.round(wave * 32767).astype(np.int16)

    def read_channels(self, count: int) -> Any:
        """A row for each sample, with a level from -1 to 1 for each channel."""
        try:
            rows = self._file.read(0 if self._is_past_the_end else count, "float32", always_2d=True)
        except self._fault as error:
            raise ValueError(f"{self._name} is damaged ({error}): copy it again") from None
        return np.clip(np.nan_to_num(rows), -1, 1)

    def seek(self, sample: int) -> None:
        try:
            self._is_past_the_end = self._file.seek(sample) != sample
        except self._fault:
            self._is_past_the_end = True

    def close(self) -> None:
        self._file.close()
