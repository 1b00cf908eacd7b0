"""The sketch's folder as the board's drive, where "/sky.hex" and settings.toml are."""

import builtins
import functools
import io
import json
import os
import sys
import wave
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any

from effects_lib.host.preview.settings import settings
from effects_lib.host.preview.spelling import ModulesInAnyCase, exists, in_any_case
from effects_lib.sound._file_reader import FileReader

_PATHS_TAKEN = {"rename": 2, "replace": 2} | dict.fromkeys(
    "chdir listdir mkdir remove rmdir scandir stat statvfs unlink utime".split(), 1
)
# 36 ms at 32 kbit/s and 32 kHz, in mono.
_SILENT_MP3_FRAME = b"\xff\xfb\x18\xc0".ljust(144, b"\0")
_open = open


def _silence(name: str) -> io.BytesIO:
    """A second of it, as a WAV or an MP3."""
    file = io.BytesIO()
    if name.lower().endswith(".mp3"):
        file.write(_SILENT_MP3_FRAME * 28)
    else:
        with wave.open(file, "wb") as sound:
            sound.setparams((1, 2, 22050, 0, "NONE", ""))
            sound.writeframes(bytes(2 * 22050))
    file.seek(0)
    return file


class Drive:
    def __init__(self, folder: Path, scratch: str) -> None:
        #: What is written in ``scratch`` lasts until the command ends.
        self.folder, self.scratch = folder, scratch
        self._root = str(folder).rstrip(os.sep)
        self._cards: set[str] = set()
        #: The sound files that the sketch asked for in vain, in order.
        self.missing_sounds: dict[str, None] = {}
        self.on_open: Callable[[IO[Any]], None] = lambda file: None

    def place_of(self, path: Any) -> Any:
        """A path from the root is on the drive, unless more of it is found on this computer.

        So a sketch for a Raspberry Pi can still name a file in /home.
        """
        text = os.fspath(path) if isinstance(path, os.PathLike) else path
        if not isinstance(text, str):
            return path
        if text[:1] not in ("/", os.sep):
            return in_any_case(text)
        start = text
        while start.strip("/" + os.sep) and not exists(in_any_case(self._root + start)):
            if start in self._cards:
                return self.scratch + text
            if exists(start):
                return path
            start = os.path.dirname(start)
        return in_any_case(self._root + text)

    def insert_card(self, filesystem: object, mount_path: str, *, readonly: bool = False) -> None:
        """An SD card is the folder of that name beside the sketch, or else is empty."""
        start = "/" + mount_path.strip("/")
        Path(self.scratch + start).mkdir(parents=True, exist_ok=True)
        self._cards.add(start)

    def _open(self, file: Any, mode: str = "r", *more: Any, **options: Any) -> Any:
        try:
            opened = _open(self.place_of(file), mode, *more, **options)
            self.on_open(opened)
            return opened
        except FileNotFoundError:
            if mode != "rb" or not str(file).lower().endswith((".wav", ".mp3")):
                raise
        # Nothing is heard anyway, and sketches are often passed round without their sounds.
        self.missing_sounds[str(file)] = None
        return _silence(str(file))

    def _redirect(self, count: int, function: Any, /, *given: Any, **options: Any) -> Any:
        return function(*map(self.place_of, given[:count]), *given[count:], **options)

    def mount(self) -> None:
        os.chdir(self.folder)
        sys.meta_path.append(ModulesInAnyCase(self.folder))
        for name, value in settings(self.folder).items():
            os.environ[name] = value if isinstance(value, str) else json.dumps(value)
        vars(builtins)["open"] = vars(io)["open"] = self._open
        read_sound = FileReader.__init__  # which opens its file in C

        def read_sound_here(reader: FileReader, path: Any) -> None:
            read_sound(reader, self.place_of(path))

        FileReader.__init__ = read_sound_here  # type: ignore[method-assign, assignment]
        for name, count in _PATHS_TAKEN.items():
            if hasattr(os, name):
                setattr(os, name, functools.partial(self._redirect, count, getattr(os, name)))
