"""The colour stage on ulab for gamma 1: ``(level * gain + bias) >> 12``."""

from ws281x._color.ulab_stage import UlabStage
from ws281x._ulab import constant, high_bytes, words_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ws281x._ulab import Array


class LinearStage(UlabStage):
    row_count = 2

    def set_up(self) -> None:
        self._upper_row, self._lower_row = self.row(0), self.row(1)
        self._upper, self._both = self.channels(0), self.channels(0, 2)
        self._flat_upper, self._carry = words_of(self._upper_row), high_bytes(self._lower_row)
        self._half = constant(128)
        # Brightness alone has no fine part, and a row of its coarse part saves most of the steps.
        self._coarse_row = bytearray(len(self._upper_row)) if self.as_pixelbuf else bytearray()
        self._coarse = words_of(self._coarse_row) if self.as_pixelbuf else None
        self._first_gain = self.gains[0]

    def set_gain(self, gain: int) -> None:
        super().set_gain(gain)
        self._only_coarse = self.as_pixelbuf and gain % 16 == 0
        if self._only_coarse:
            self._coarse_row[:] = self.row_zeros
            coarse = self._coarse
            coarse += self._first_gain

    def scale(self, levels: "Array") -> None:
        upper = self._upper
        if self._only_coarse:
            self._upper_row[:] = self._coarse_row
            upper *= levels
            return
        self._upper_row[:] = self.row_zeros
        upper += levels
        self._lower_row[:] = self._upper_row
        both, flat_upper = self._both, self._flat_upper
        both *= self.gains  # upper = level * coarse, and lower = level * fine
        flat_upper += self._carry
        if self.bias:
            flat_upper += self._half
