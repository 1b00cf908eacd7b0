"""The colour stage on ulab, for gamma 1 and 2. ulab has no table look-up for the other curves.

It has no 32-bit ints or shifts either, so this is long multiplication in 16-bit words, where a
view of the high bytes is ``>> 8``. Only ``+=`` and ``*=`` between views work without a copy.
"""

from ulab import numpy as np

from ws281x._lanes import lanes
from ws281x._repeat import Repeat
from ws281x._stage import Stage

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class UlabStage(Stage):
    def __init__(self, strip: "Any", options: "tuple[Any, ...]") -> None:
        super().__init__(strip, options)
        size, bpp = len(self.out), self.bpp
        self._levels = np.frombuffer(self.colors, dtype=np.uint8)
        self._half = np.array([128], dtype=np.uint16)
        self._zeros = bytes(size)
        self._gain = -1
        # Two words a byte: level * low byte of the gain, and level * the rest of it.
        self._gains = bytearray(4 * bpp * -(-len(strip) // 4))  # a quarter, to be doubled twice
        self._pattern = bytearray(4 * bpp)
        self._spread = Repeat(self._gains, 4 * bpp)
        result = bytearray(4 * size)
        self._product = Repeat(result, len(self._gains))
        self._words = lanes(result, np.uint16, 2)
        self._bytes = lanes(result, np.uint8, 4)
        self._upper, self._carry = self._words[1], self._bytes[1]
        if self.gamma == 2:  # each byte of that product, times the level again
            result = bytearray(8 * size)
            self._clear = Repeat(result, 8)
            self._square = words = lanes(result, np.uint16, 4)
            high = lanes(result, np.uint8, 8)
            self._chain = ((words[2], high[1]), (words[3], high[5]), (words[3], self._half))
        step = len(result) // size
        self._moves = self._reorder(lanes(result, np.uint8, step * bpp)[step - 1 :: step])

    def _reorder(self, source: "Any") -> "list[Any]":
        """Pairs of views that add up to the wire order, with neighbouring channels in one."""
        target, places = lanes(self.out, np.uint8, self.bpp), self.places
        moves, first = [], 0
        while first < self.bpp:
            end = first + 1
            while end < self.bpp and abs(places[end] - places[end - 1]) == 1:
                end += 1
            low, high = sorted((places[first], places[end - 1]))
            rows = target[low : high + 1]
            moves.append((rows if low == places[first] else rows[::-1], source[first:end]))
            first = end
        return moves

    def _set_gain(self, gain: int) -> None:
        self._gain, self._fine = gain, 0
        pattern = self._pattern
        for channel in range(self.bpp):
            scale = self.channel_gain(gain, channel)
            pattern[4 * channel] = (scale & 15) << 4
            pattern[4 * channel + 2] = scale >> 4 & 255
            pattern[4 * channel + 3] = scale >> 12
            self._fine |= scale & 15
        self._spread.fill(pattern)

    def render(self, gain: int) -> None:
        if gain != self._gain:
            self._set_gain(gain)
        self._product.fill(self._gains)
        upper = self._upper
        if self._fine:
            self._words *= self._levels
            upper += self._carry
        else:
            upper *= self._levels
        if self.curve:
            self._clear.fill(b"\0\0\0\0\0\0\0\0")
            self._square += self._bytes
            self._square *= self._levels
            for word, carry in self._chain:
                word += carry
        elif self.bias:
            upper += self._half
        self.out[:] = self._zeros
        for target, source in self._moves:
            target += source
