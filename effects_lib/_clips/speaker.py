"""Playing a clip's sound on a computer, and keeping time with it. For hosts only."""

import os
import time
from typing import Any

from effects_lib._clips.header import Header
from effects_lib._clips.playback import Playback
from effects_lib._clips.sound_name import find_beside, sound_name
from effects_lib.sound._file_reader import FileReader

_PAUSE_SECONDS = 0.1  # lights that stand still for this long are paused
_PATIENCE_MS = 5000  # with a device that has stopped


class Speaker:
    """The sound plays while the clip moves forwards at its natural pace.

    :param path: The sound's file, which is refused if it is bad. With None, it is the one that
        the header names, and a bad one gets a message.
    """

    def __init__(self, header: Header, path: "str | os.PathLike[str] | None") -> None:
        self._playback: Playback | None = None
        self._failed_cycle: int | None = None  # it tries again in the next
        self._moved_at, self._stalled_ms = 0.0, 0
        self._has_complained = False
        self._path = path
        if path is not None:
            FileReader(path).close()
        elif name := sound_name(header):
            self._path = find_beside(header, name)
            if self._path is None:
                self._complain(
                    f'the sound of {header.path}, "{name}", is missing: put it beside it'
                )
        self._library: Any = self._path and self._load_library()

    def _load_library(self) -> Any:
        try:
            import sounddevice
        except ImportError:
            self._complain(f"{self._path} needs two packages: pip install sounddevice soundfile")
        except Exception as error:  # PortAudio is missing, or it could not start
            self._complain(
                f"{self._path} needs PortAudio ({error}): on Linux, sudo apt install libportaudio2"
            )
        else:
            return sounddevice
        return None

    def _complain(self, problem: str) -> None:
        if not self._has_complained:
            print(f"effects_lib: {problem}. The show goes on without sound.")
        self._has_complained = True

    def stop(self) -> None:
        self._failed_cycle = None
        self._close()

    def _close(self) -> None:
        playback, self._playback = self._playback, None
        if playback:
            playback.close()

    def step_for(self, clip: Any, ms: int) -> int:
        """How far a clip should move, now that the player has moved by ``ms``."""
        if not self._library or self._failed_cycle == clip._cycles or clip.net_speed() != 1:
            self._close()
            return ms
        if ms <= 0:
            if time.monotonic() - self._moved_at > _PAUSE_SECONDS:
                self._close()
            return 0
        self._moved_at = time.monotonic()
        try:
            return self._follow(clip, ms)
        except (ImportError, ValueError) as error:  # of the file
            self._complain(str(error))
        except self._library.PortAudioError as error:
            self._complain(
                f"{self._path} cannot be played ({' '.join(str(error).split())}): plug in a "
                + "speaker, and see that `python -m sounddevice` lists it"
            )
        self._close()
        self._failed_cycle = clip._cycles
        return ms

    def _follow(self, clip: Any, ms: int) -> int:
        if self._playback is None:
            file, self._stalled_ms = FileReader(self._path or ""), 0
            self._playback = Playback(self._library, file, clip._header.length_ms, clip._place_ms)
        step = self._playback.step(is_last_cycle=clip.cycles_left() == 1, frame_ms=ms)
        self._stalled_ms = 0 if step else self._stalled_ms + min(ms, 1000)
        if self._stalled_ms >= _PATIENCE_MS:
            raise self._library.PortAudioError("the device has stopped")
        return step
