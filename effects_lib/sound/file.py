"""A sound file, heard at its own pace. For hosts only."""

import os
from typing import Any

from effects_lib._checks import check_number
from effects_lib.sound._file_reader import FileReader
from effects_lib.sound._source import Source

_LONGEST_STALL_MS = 10000  # after a longer one, as when a laptop sleeps, it does not catch up


class SoundFile(Source):
    """Listens to a WAV, FLAC, Ogg, MP3 or AIFF file as if it were playing. It makes no sound.

    It has all the readings of an :class:`~effects_lib.sound.analyzer.Analyzer`, and needs
    ``pip install soundfile``. It begins with the first frame. A bad file
    raises ``ValueError``, naming the file and the cause.

    :param loop: Whether it begins again at the end.
    :param gate: Sound that is quieter than this share of full scale is silence.
    :ivar finished: Whether it has come to its end, and does not loop.
    """

    def __init__(
        self, path: "str | os.PathLike[str]", *, loop: bool = True, gate: float = 0.0002
    ) -> None:
        check_number("gate", gate, 0, 1)
        self._device = FileReader(path)
        super().__init__(self._device.sample_rate, gate=gate)
        self._loop, self._can_be_opened, self.finished = loop, False, False
        self._samples_due = 0.0

    def advance(self, ms: float) -> None:
        """Listen to the next ``ms`` of it, without reading the clock.

        Call this beside ``player.step(ms)``, in place of attaching it, to get the same frames
        on each run.
        """
        self._samples_due += check_number("ms", ms, 0, None) * self.sample_rate / 1000
        is_at_start = False
        while self._samples_due >= 1 and self._device is not None:
            try:
                samples = self._device.read(int(self._samples_due))
            except ValueError as error:
                self._complain(str(error))
                self._end()
                break
            self._samples_due -= len(samples)
            self.feed(samples)
            if not len(samples) and self._loop and not is_at_start:
                self._device.seek(0)
            elif not len(samples):
                self._end()
            is_at_start = not len(samples)
        if self._device is None:
            self._hear_nothing(int(1000 * self._samples_due / self.sample_rate))
            self._samples_due = 0.0

    def _record(self) -> None:
        self.advance(min(self._ms_passed(), _LONGEST_STALL_MS))

    def _end(self) -> None:
        self.finished = True
        self._close()

    def _release(self, device: Any) -> None:
        device.close()
