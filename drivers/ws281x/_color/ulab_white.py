"""The white emitter of RGBW strips, on ulab.

ulab compares only into new arrays. But when a subtraction of bytes, done in a word, goes below
zero, the word's high byte is 255, and that serves as the answer. As a byte, 255 is also -1.
"""

from ws281x._memory import scratch
from ws281x._ulab import bytes_of, constant, high_bytes, lanes, low_bytes, rows, words_of, zeros

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ws281x._color.plain import Bytes
    from ws281x._ulab import Array


class Widener:
    """Copies three bytes a pixel into four."""

    def __init__(self, colors: memoryview, grey_to_white: bool) -> None:
        count = len(colors) // 4
        space = scratch(7 * count)
        self._grey_to_white = grey_to_white
        self._colors, self._zeros = colors, zeros(4 * count)
        self._steps_row, self._given_row = space[: 4 * count], space[4 * count :]
        given, channels = lanes(bytes_of(self._given_row), 3), lanes(bytes_of(colors), 4)
        self._copy = (channels[:3], given, channels[3], given[0])
        step_bytes = rows(bytes_of(self._steps_row), 2)
        self._steps = (words_of(self._steps_row), step_bytes[:, ::2], given[:2], given[1:])
        self._flags = (step_bytes[0][1::2], step_bytes[1][1::2])
        self._one = constant(1)

    def widen(self, rgb: "Bytes") -> None:
        self._given_row[:] = rgb
        self._colors[:] = self._zeros
        colors, given, white, red = self._copy
        colors += given
        if self._grey_to_white:
            words, steps, red_and_green, green_and_blue = self._steps
            self._steps_row[:] = self._zeros
            steps += red_and_green
            steps -= green_and_blue
            words -= self._one
            grey, green_is_blue = self._flags  # -1 where a step was 0
            grey *= green_is_blue  # 1 where both were
            grey *= red
            white += grey
            colors -= grey


class Sharer:
    """Gives W what R, G and B share, unless a W was asked for.

    Gamma keeps levels in order, so the least level has the least light.
    """

    def __init__(self, colors: memoryview, light: "Array", extract: bool) -> None:
        count = len(colors) // 4
        space = scratch(9 * count)
        self._colors, self._extract = colors, extract
        #: After ``share``, the colours with their new W.
        self.levels = space[: 4 * count]
        self._channels = [lanes(bytes_of(self.levels), 4)[i] for i in range(4)]
        self._test_row, self._taken_row = space[4 * count : 6 * count], space[6 * count : 8 * count]
        self._least_row = space[8 * count :]
        self._word_zeros, self._byte_zeros = zeros(2 * count), zeros(count)
        row = self._test_row
        self._test = (words_of(row), low_bytes(row), high_bytes(row))
        self._least, self._taken = bytes_of(self._least_row), words_of(self._taken_row)
        self._light = (lanes(light, 4)[:3], lanes(light, 4)[3])
        self._one = constant(1)

    def share(self) -> None:
        self.levels[:] = self._colors
        red, green, blue, white = self._channels
        test, difference, below = self._test
        least = self._least
        self._least_row[:] = self._byte_zeros
        least += red
        for other in (green, blue):  # least = min(least, other)
            self._test_row[:] = self._word_zeros
            test += other
            test -= least
            difference *= below
            least -= difference
        self._test_row[:] = self._word_zeros
        test += white
        test -= self._one
        below *= below  # 1 where W is 0
        least *= below
        white += least

    def extract(self) -> None:
        """After ``share`` and gamma, take the light that W was given from R, G and B."""
        if self._extract:
            colors, white = self._light
            taken = self._taken
            self._taken_row[:] = self._word_zeros
            taken += white
            taken *= self._test[2]
            colors -= taken
