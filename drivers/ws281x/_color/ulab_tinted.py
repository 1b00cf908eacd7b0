"""A white LED that has a colour of its own, on ulab, for gamma 1 and 2. ``tinted`` has the rule."""

from array import array

from ws281x._memory import scratch
from ws281x._ulab import bytes_of, constant, high_bytes, lanes, low_bytes, rows, words_of, zeros

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ws281x._ulab import Array


def _column(words: "list[int]") -> "Array":
    return rows(words_of(array("H", words)), 3)


def _over(top: int, own: int) -> "Array":
    """``top / own`` as 65536ths, 256ths and wholes. Rounded up, it makes ``//`` exact for bytes."""
    ratio = (top * 65536 + own - 1) // own
    return _column([ratio & 255, (ratio >> 8) & 255, ratio >> 16])


class TintedSharer:
    """Takes the place of ``ulab_white.Sharer``, and compares in the same way."""

    def __init__(
        self, colors: memoryview, light: "Array", extract: bool, own: "list[int]", gamma: float
    ) -> None:
        count = len(colors) // 4
        space = scratch(14 * count)
        self._colors, self._extract = colors, extract
        #: After ``share``, the colours with their new W.
        self.levels = space[: 4 * count]
        table, test = space[4 * count : 10 * count], space[10 * count : 12 * count]
        self._table, self._table_zeros = table, zeros(6 * count)
        self._test, self._test_zeros = test, zeros(2 * count)
        self._results = space[12 * count :]
        self._test_views = (words_of(test), high_bytes(test))
        self._difference = low_bytes(test)
        self._one = constant(1)

        channels = lanes(bytes_of(self.levels), 4)
        self._words = words = rows(words_of(table), 3)
        table_bytes, results = rows(bytes_of(table), 3), rows(bytes_of(self._results), 2)
        self._high = high = table_bytes[:, 1::2]
        self._carries = ((words[1], high[0]), (words[2], high[1]))
        self._views = (channels[own.index(255)], channels[3], results[0], results[1])
        self._quotient = table_bytes[2][::2]
        self._limits = [
            (channels[c], constant(own[c]), _over(256, own[c]), _over(255, own[c]))
            for c in range(3)
            if own[c] and c != own.index(255)
        ]
        taken = channels[:3]
        factor = taken if gamma == 2 else constant(256)
        self._taking = (_column(own), taken, factor, lanes(light, 4)[:3])

    def _is_less(self, first: "Array", second: "Array") -> "Array":
        """1 or 0 for each pixel, until the next call. It leaves ``first - second`` as well."""
        test, below = self._test_views
        self._test[:] = self._test_zeros
        test += first
        test -= second
        below *= below
        return below

    def _multiply_add(self, levels: "Array", times: "Array", plus: "Array") -> None:
        self._table[:] = self._table_zeros
        words = self._words
        words += levels
        words *= times
        words += plus

    def share(self) -> None:
        self.levels[:] = self._colors
        self._results[:] = self._test_zeros
        peak, white, least, lacking = self._views
        most, difference, one = self._quotient, self._difference, self._one
        least += peak
        for level, own, times, plus in self._limits:
            self._multiply_add(level, times, plus)  # most = (256 * level + 255) // own - 1
            for words, carry in self._carries:
                words += carry
            most *= self._is_less(level, own)  # so that it wraps to 255 where there is plenty
            most -= one
            difference *= self._is_less(most, least)  # least = min(least, most)
            least += difference
            lacking += self._is_less(level, one)
        lacking *= self._is_less(least, peak)
        least *= self._is_less(lacking, one)
        least *= self._is_less(white, one)
        white += least

    def extract(self) -> None:
        """After ``share`` and gamma, take the light that W was given from R, G and B."""
        if self._extract:
            own, taken, factor, light = self._taking
            self._multiply_add(self._views[2], own, own)  # taken = own * (least + 1) // 256
            taken -= taken
            taken += self._high
            self._table[:] = self._table_zeros
            words = self._words
            words += taken
            words *= factor
            light -= words
