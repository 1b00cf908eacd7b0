"""The colour stage on ulab for gamma 2: ``(level * level * gain + bias) >> 20``.

``level * 16 * gain`` has three bytes. Each is multiplied by the level again, and carried upwards.
"""

from ws281x._color.ulab_stage import UlabStage
from ws281x._ulab import bytes_of, constant, high_bytes, lanes, low_bytes, rows, words_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ws281x._ulab import Array

_UPPER, _LOWER, _TOP, _BOTTOM = range(4)  # the rows. The lower one is later the middle.


class SquareStage(UlabStage):
    result_row = _TOP

    def set_up(self) -> None:
        upper, lower, top, bottom = self._rows = [self.row(i) for i in range(4)]
        self._levels = self.channels(_TOP)
        self._first = (self.channels(_UPPER, 2), words_of(upper), high_bytes(lower))
        self._second = (
            words_of(bottom),
            low_bytes(lower),
            rows(words_of(self.row(_LOWER, 2)), 2),
            lanes(bytes_of(upper), 2),
        )
        self._carries = (
            (words_of(lower), high_bytes(bottom)),
            (words_of(top), high_bytes(lower)),
            (words_of(top), constant(128)),
        )

    def scale(self, levels: "Array") -> None:
        upper_row, lower_row, top_row, bottom_row = self._rows
        top_row[:] = self.row_zeros
        words = self._levels
        words += levels
        upper_row[:] = lower_row[:] = bottom_row[:] = top_row

        upper_and_lower, upper, carry = self._first
        upper_and_lower *= self.gains
        upper += carry  # the three bytes are now upper's two, and lower's low one

        bottom, lowest_byte, middle_and_top, upper_bytes = self._second
        bottom *= lowest_byte
        lower_row[:] = top_row
        middle_and_top *= upper_bytes
        for words, carry in self._carries:
            words += carry
