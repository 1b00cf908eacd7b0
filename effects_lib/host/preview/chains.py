"""The LEDs on one wire. They outlast the strip object that lit them, as real ones do."""

import weakref
from typing import Any, NamedTuple

import numpy as np

from effects_lib.host.display import eye
from effects_lib.host.preview.stand_ins.pixels import shape_of
from ws281x.strip import Strip


class Given(NamedTuple):
    """A frame as the sketch gave it, before the colour stage."""

    colors: bytes
    bpp: int
    brightness: float
    gamma: float


class Chain:
    def __init__(self, strip: Strip) -> None:
        self.layout: Any = None
        self.frames = 0
        self.given: Given | None = None
        self.levels = np.zeros((0, strip.bpp), np.float32)
        self._milliamps = strip.milliamps
        self._since_look = 0
        self.connect(strip)

    def __len__(self) -> int:
        return len(self.levels)

    def connect(self, strip: Strip) -> None:
        """There are as many LEDs as the longest strip has had."""
        self.last_strip = weakref.ref(strip)
        self._is_wwa = "A" in strip.chip.order
        self._white_kelvin = strip.white_kelvin
        if len(strip) > len(self):
            self.layout = None
            self.levels = np.pad(self.levels, ((0, len(strip) - len(self)), (0, 0)))
        self.layout = self.layout or shape_of(strip)

    def record(self, strip: Strip, outer_brightness: float = 1) -> None:
        """``outer_brightness`` is that of the MultiStrip which is sending it."""
        brightness = outer_brightness * strip.brightness
        self.given = Given(bytes(strip._colors), strip.bpp, brightness, strip.gamma)
        places = [strip.byteorder.index(letter) for letter in "RGBW"[: strip.bpp]]
        sent = np.frombuffer(strip._out, np.uint8).reshape(len(strip), -1)[:, places]
        same_kind = self.levels.shape[1] == strip.bpp
        levels = self.levels.copy() if same_kind else np.zeros((len(self), strip.bpp), np.float32)
        self._since_look = min(self._since_look + 1, 8) if strip.dither else 1
        # An eye averages dithering.
        levels[: len(sent)] += (sent - levels[: len(sent)]) / self._since_look
        self.levels, self._milliamps = levels, strip.milliamps
        self._white_kelvin = strip.white_kelvin
        self.frames += 1

    @property
    def milliamps(self) -> float:
        """That of the last frame, unless a relay has cut the supply since."""
        gate = getattr(self.last_strip(), "_power_gate", None)
        return 0 if gate and not gate.is_powered() else self._milliamps

    def light(self) -> Any:
        self._since_look = min(self._since_look, 1)
        return eye.light(self.levels, self._is_wwa, self._white_kelvin)


class Group:
    """The chains of a MultiStrip, each with whether it is reversed."""

    def __init__(self, parts: list[tuple[Chain, bool]]) -> None:
        self.parts = parts
        self.layout: Any = None

    def __len__(self) -> int:
        return sum(len(chain) for chain, _ in self.parts)
