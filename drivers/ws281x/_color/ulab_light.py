"""The colour stage on ulab for all else: any gamma, dithering, shared white and WWA.

Each frame's light is worked out first, in 16 bits. Its two bytes are then each multiplied by the
two parts of the gain, and the four products are added up.
"""

from array import array

from ws281x._color.full import FRAME_STEP, PIXEL_STEP, mixes
from ws281x._color.ulab_stage import UlabStage
from ws281x._ulab import bytes_of, constant, high_bytes, lanes, low_bytes, words_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ws281x._ulab import Array

# The rows: high * coarse, high * fine, low * coarse, low * fine.
_TOP, _HIGH_FINE, _LOW_COARSE, _BOTTOM = range(4)


class LightStage(UlabStage):
    def set_up(self) -> None:
        self._light = array("H", bytes(2 * len(self.out)))
        self._light_words = words_of(self._light)
        self._levels = self.colors
        self._sharer: Any = None
        self._mix_tinted: Any = None
        if self.direct:
            from ws281x._color import wwa

            self._wwa = wwa
            self.slow_path = "WWA colours are mixed one by one: for speed, use fewer LEDs."
        elif mixes(self, self.options):
            self._set_up_white()
        if self.direct or self.gamma not in (1, 2):
            from ws281x._color.gamma import gamma_curve

            self._curve = gamma_curve(self.gamma)
            self.slow_path = self.slow_path or (
                f"gamma={self.gamma} is looked up byte by byte: gamma=2 is three times as fast."
            )
        self._level_bytes = bytes_of(self._levels)
        self._factor = self._level_bytes if self.gamma == 2 else constant(256)
        if self.dither:
            thresholds = bytearray((pixel * PIXEL_STEP) & 255 for pixel in range(self.count()))
            self._thresholds, self._frame_step = bytes_of(thresholds), constant(FRAME_STEP)
        self._set_up_rows()

    def _set_up_white(self) -> None:
        colors, light, extract = self.colors, self._light_words, self.white == "extract"
        if not self.tint:
            from ws281x._color.ulab_white import Sharer

            self._sharer = Sharer(colors, light, extract)
        elif self.gamma in (1, 2):
            from ws281x._color.ulab_tinted import TintedSharer

            self._sharer = TintedSharer(colors, light, extract, self.tint, self.gamma)
        else:  # seven look-ups a pixel leave ulab little to save
            from ws281x._color.tinted import mix_tinted

            self._mix_tinted = mix_tinted
            return
        self._levels = self._sharer.levels

    def _set_up_rows(self) -> None:
        top, high_fine, low_coarse, bottom = (self.row(i) for i in range(4))
        self._top = self.channels(_TOP)
        self._halves = (
            (top, high_fine, self._top, self.channels(_TOP, 2)),
            (low_coarse, bottom, self.channels(_LOW_COARSE), self.channels(_LOW_COARSE, 2)),
        )
        self._carries = [
            (words_of(low_coarse), high_bytes(bottom)),
            (words_of(high_fine), low_bytes(low_coarse)),
            (words_of(top), high_bytes(low_coarse)),
            (words_of(top), high_bytes(high_fine)),
        ]
        if self.dither:  # fill the two bytes under the threshold, so full light is a steady 255
            self._carries.insert(0, (words_of(high_fine), constant(255)))
            self._carries.insert(0, (words_of(bottom), constant(255)))

    def source(self, start: int) -> "tuple[Array, Array, Array]":
        """A piece's high bytes of light, its low bytes, and its bias."""
        end = start + self.piece
        light = lanes(bytes_of(self._light), 2 * self.bpp)[:, start:end]
        bias = self._thresholds[start:end] if self.dither else constant(128 if self.bias else 0)
        return light[1::2], light[::2], bias

    def prepare(self, brightness: float) -> None:
        super().prepare(brightness)
        if self.dither:
            thresholds = self._thresholds
            thresholds += self._frame_step
        if self.direct:
            self._wwa.mix(self.colors, self._curve, self._light, self.direct)
            return
        if self._mix_tinted:
            extract = self.white == "extract"
            self._mix_tinted(self.colors, self._curve, self._light, extract, self.tint)
            return
        if self._sharer:
            self._sharer.share()
        if self.gamma in (1, 2):  # light = level * 256, or level * level
            words = self._light_words
            words -= words
            words += self._level_bytes
            words *= self._factor
        else:
            light, curve, i = self._light, self._curve, 0
            for level in self._levels:
                light[i] = curve[level]
                i += 1
        if self._sharer:
            self._sharer.extract()

    def scale(self, source: "tuple[Array, Array, Array]") -> None:
        for half in (0, 1):
            coarse_row, fine_row, words, both = self._halves[half]
            coarse_row[:] = self.row_zeros
            words += source[half]
            fine_row[:] = coarse_row
            both *= self.gains
        for words, carry in self._carries:
            words += carry
        top = self._top
        top += source[2]
