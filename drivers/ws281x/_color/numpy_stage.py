"""The colour stage on numpy. For hosts only."""

from typing import TYPE_CHECKING

import numpy as np

from ws281x._color.full import FULL, PIXEL_STEP, FullStage, mixes
from ws281x._color.gamma import gamma_curve
from ws281x._color.wwa import WARM

if TYPE_CHECKING:
    from ws281x._color.plain import Bytes, Options, Stage


class NumpyStage(FullStage):
    def __init__(self, older: "Stage", options: "Options") -> None:
        super().__init__(older, options)
        size, bpp = len(self.out), self.bpp
        self._colors = np.frombuffer(self.colors, np.uint8)
        self._out = np.frombuffer(self.out, np.uint8)
        self._curve = np.array(gamma_curve(self.gamma), np.uint32)
        self._index = np.zeros(size, np.intp)
        self._light = np.zeros(size, np.uint32)
        self._work = np.zeros(size, np.uint32)
        self._moves = [
            (self._out[place::bpp], self._work[channel::bpp])
            for channel, place in enumerate(self.places)
        ]
        self._balanced = min(self.balance) < FULL
        self._mixes = mixes(self, options)
        if self.dither:
            self._offsets = (np.arange(size // bpp, dtype=np.uint32) * PIXEL_STEP).repeat(bpp)
            self._bias = np.zeros(size, np.uint32)

    def widen(self, rgb: "Bytes") -> None:
        if memoryview(rgb).itemsize != 1:
            raise TypeError  # show_frame explains
        pixels = self._colors.reshape(-1, 4)
        red, green, blue = given = np.frombuffer(rgb, np.uint8).reshape(len(pixels), 3).T
        grey = (red == green) & (green == blue) & (self.white == "equal")
        pixels.T[:3] = given * ~grey
        pixels[:, 3] = red * grey

    def total(self) -> int:
        self._index[...] = self._out  # summing bytes directly would allocate
        return int(np.add.reduce(self._index))

    def prepare(self, brightness: float) -> None:
        super().prepare(brightness)
        self._index[...] = self._colors
        self._curve.take(self._index, out=self._light, mode="clip")
        if self.direct:
            self._mix_wwa(self.direct)
        elif self._mixes and self.tint:
            self._mix_tinted(self.tint)
        elif self._mixes:
            self._mix_white()

    def render(self, gain: int) -> None:
        work, bpp = self._work, self.bpp
        if self._balanced:
            for c in range(bpp):
                np.multiply(self._light[c::bpp], self.channel_gain(gain, c), out=work[c::bpp])
        else:
            np.multiply(self._light, gain, out=work)
        if self.dither:  # bias = (threshold << 12) + 4095
            bias = np.add(self._offsets, self.tick, out=self._bias)
            bias &= 255
            bias <<= 12
            bias |= 4095
            work += bias
        elif self.bias:
            work += self.bias
        work >>= 20
        for target, source in self._moves:
            target[...] = source

    def _mix_white(self) -> None:
        light = self._light.reshape(-1, 4).T
        shared = np.minimum(np.minimum(light[0], light[1]), light[2]) * (self._colors[3::4] == 0)
        light[3] += shared
        if self.white == "extract":
            light[:3] -= shared

    def _mix_tinted(self, own: list[int]) -> None:
        """The module ``tinted`` has the rule."""
        levels, light = self._index.reshape(-1, 4).T, self._light.reshape(-1, 4).T
        channels = [channel for channel in range(3) if own[channel]]
        fitting = [(256 * levels[c] + 255) // own[c] for c in channels]
        parts = np.minimum(np.minimum.reduce(fitting), 256)
        is_lacking = (parts <= levels[0]) & (np.minimum.reduce(levels[channels]) == 0)
        parts[is_lacking | (levels[3] > 0)] = 1
        light[3] += self._curve[parts - 1]
        if self.white == "extract":
            for channel in channels:
                light[channel] -= self._curve[(own[channel] * parts) >> 8]

    def _mix_wwa(self, direct: bytearray) -> None:
        red, green, blue = self._index.reshape(-1, 3).T
        peak = np.maximum(np.maximum(red, green), blue)
        share = blue * blue * 256 // np.maximum(peak * peak, 1)
        light = self._curve[peak]
        cool = light * np.maximum(share - WARM, 0) // (256 - WARM)
        amber = light * np.maximum(WARM - share, 0) // WARM
        mixed = np.frombuffer(direct, np.uint8) == 0
        for channel, level in enumerate((cool, amber, light - cool - amber)):
            np.copyto(self._light[channel::3], level, casting="unsafe", where=mixed)
