"""A computer's microphone or line input. For hosts only."""

import contextlib
from collections import deque
from typing import Any

from effects_lib.sound._source import PATIENCE_MS, Source

_BLOCKS_A_SECOND = 100
_GAP_MS = 250  # a device that is this late has stopped, for now


class ComputerMicrophone(Source):
    """A computer's microphone or line input, such as a USB microphone on a Raspberry Pi.

    It has all the readings of an :class:`~effects_lib.sound.analyzer.Analyzer`, and needs
    ``pip install sounddevice``.

    :param device: Its number, or a part of its name, from the list that ``python -m sounddevice``
        prints. By default, the system's own choice.
    :param gate: Sound that is quieter than this share of full scale is silence.
    """

    def __init__(self, device: int | str | None = None, *, gate: float = 0.0005) -> None:
        if device is not None and not isinstance(device, (int, str)):
            raise TypeError(f"device is a number or a part of a name, not {device!r}")
        super().__init__(48000, gate=gate)
        self._wanted = device
        self._name = "the microphone" if device is None else f"the microphone {device!r}"
        # The device's thread adds to it. If frames stop, only the last second is kept.
        self._blocks: deque[bytes] = deque(maxlen=_BLOCKS_A_SECOND)
        try:
            import sounddevice
        except ImportError:
            self._give_up("one more package: pip install sounddevice")
        except Exception as error:  # PortAudio is missing, or it could not start
            self._give_up(f"PortAudio ({error}): on Linux, sudo apt install libportaudio2")
        else:
            self._library = sounddevice
            self._open()

    def _give_up(self, need: str) -> None:
        self._can_be_opened = False
        self._complain(f"{self._name} needs {need}")

    def _open(self) -> None:
        library = self._library
        try:
            rate = library.query_devices(self._wanted, "input")["default_samplerate"]
            rate = max(8000, min(round(rate), 192000))
            self._device = library.RawInputStream(
                samplerate=rate,
                blocksize=rate // _BLOCKS_A_SECOND,
                device=self._wanted,
                channels=1,
                dtype="int16",
                callback=lambda block, *_: self._blocks.append(bytes(block)),
            )
            self._device.start()
        except (library.PortAudioError, ValueError) as error:
            self._close()
            self._complain(
                f"{self._name} cannot be opened ({' '.join(str(error).split())}): plug it in, or "
                "give one of the devices that `python -m sounddevice` lists"
            )
            return
        if rate != self.sample_rate:
            self._tune_to(rate)

    def _release(self, device: Any) -> None:
        with contextlib.suppress(self._library.PortAudioError):
            device.close()

    def _record(self) -> None:
        ms = self._ms_passed()
        if self._blocks:
            self._waited_ms, self.problem = 0, None
            for _ in range(len(self._blocks)):
                self.feed(memoryview(self._blocks.popleft()).cast("h"))
            return
        self._waited_ms += ms
        if self._waited_ms > _GAP_MS:
            self._hear_nothing(ms)
        if self._waited_ms >= PATIENCE_MS:
            self._complain(f"{self._name} has stopped: check that it is plugged in")
            self._close()
