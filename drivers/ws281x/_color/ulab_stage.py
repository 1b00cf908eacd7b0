"""What the colour stages on ulab share.

ulab has no table look-up, 32-bit ints or shifts, so a stage is long multiplication in 16-bit words,
where a view of the high bytes is ``>> 8``. The gain is split to suit:
``16 * gain = 256 * coarse + fine``. A long strip is worked in pieces, to keep the scratch space
small. That space is a few rows of words, each with a piece's reds, then its greens, and so on.
"""

from array import array

from ulab import numpy as np

from ws281x._color.full import FullStage
from ws281x._memory import scratch
from ws281x._ulab import bytes_of, lanes, rows, words_of, zeros

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ws281x._color.plain import Bytes, Options, Stage
    from ws281x._ulab import Array

_MOST_BYTES_IN_A_WORD = 257  # 257 * 255 = 65535


class UlabStage(FullStage):
    """A subclass has ``source`` and ``scale``, and names the row that holds its result.

    Whoever makes one then calls ``set_up`` and ``cut_into_pieces``. From inside the constructor
    they would go too deep for a board's stack.
    """

    row_count = 4
    result_row = 0
    space: memoryview

    def __init__(self, older: "Stage", options: "Options", piece: int) -> None:
        super().__init__(older, options)
        bpp = self.bpp
        self.piece = piece
        self._row_size = 2 * piece * bpp
        self.space = scratch(self.row_count * self._row_size)
        if bpp == 4:
            from ws281x._color.ulab_white import Widener

            self._widener = Widener(self.colors, self.white == "equal")

        self._gain = -1
        self._gain_list = array("H", bytes(4 * bpp))
        #: To multiply two rows by: a column of each channel's coarse gain, then of its fine gain.
        self.gains = rows(words_of(self._gain_list), 2 * bpp)

        # A piece's bytes are summed as a table of words, which may run on into the second row.
        lines = (piece * bpp) // _MOST_BYTES_IN_A_WORD + 1
        self._sum_space = self.space[: 2 * lines * ((piece * bpp + lines - 1) // lines)]
        self._sum_zeros = zeros(len(self._sum_space))
        self._sum_table = rows(words_of(self._sum_space), lines)
        self._sum_words = words_of(self.row(0))
        self.row_zeros = zeros(self._row_size)
        self._out_zeros = zeros(piece * bpp)

    def cut_into_pieces(self) -> None:
        bpp, count, piece = self.bpp, self.count(), self.piece
        # The last piece ends with the strip, and so may overlap the one before.
        starts = [min(start, count - piece) for start in range(0, count, piece)]
        self._overlap = memoryview(self.out)[starts[-1] * bpp : (len(starts) - 1) * piece * bpp]
        result = rows(bytes_of(self.row(self.result_row)), bpp)[:, 1::2]
        self._pieces = []
        for start in starts:
            out = memoryview(self.out)[start * bpp : (start + piece) * bpp]
            flat = bytes_of(out)
            moves = self._moves(lanes(flat, bpp), result)
            self._pieces.append((self.source(start), out, flat, moves))

    def set_up(self) -> None:
        """Make the views that ``scale`` needs."""
        raise NotImplementedError

    def source(self, start: int) -> "Array":
        """What ``scale`` is given for the piece that begins at this pixel: its levels."""
        levels = self.colors[start * self.bpp : (start + self.piece) * self.bpp]
        return lanes(bytes_of(levels), self.bpp)

    def scale(self, source: "Array") -> None:
        """Leave the bytes to send in the high bytes of the result row."""
        raise NotImplementedError

    def row(self, first: int, count: int = 1) -> memoryview:
        return self.space[first * self._row_size : (first + count) * self._row_size]

    def channels(self, first: int, count: int = 1) -> "Array":
        """The words of some rows, with a line for each channel."""
        return rows(words_of(self.row(first, count)), count * self.bpp)

    def _moves(self, target: "Array", source: "Array") -> "list[tuple[Array, Array]]":
        """Pairs of views that add up to the wire order, with neighbouring channels in one."""
        places = self.places
        moves, first = [], 0
        while first < self.bpp:
            end = first + 1
            while end < self.bpp and abs(places[end] - places[end - 1]) == 1:
                end += 1
            low, high = sorted((places[first], places[end - 1]))
            lines = target[low : high + 1]
            moves.append((lines if low == places[first] else lines[::-1], source[first:end]))
            first = end
        return moves

    def widen(self, rgb: "Bytes") -> None:
        self._widener.widen(rgb)

    def set_gain(self, gain: int) -> None:
        self._gain = gain
        gains, bpp = self._gain_list, self.bpp
        for channel in range(bpp):
            scale = self.channel_gain(gain, channel)
            gains[channel] = scale // 16
            gains[bpp + channel] = (scale % 16) * 16

    def render(self, gain: int) -> None:
        if gain != self._gain:
            self.set_gain(gain)
        for source, out, _, moves in self._pieces:
            self.scale(source)
            out[:] = self._out_zeros
            for target, result in moves:
                target += result

    def total(self) -> int:
        """ulab's sum of a whole array is in floats, which are slow. Along lines it is in words."""
        total = -sum(self._overlap)
        words = self._sum_words
        for _, _, out, _ in self._pieces:
            self._sum_space[:] = self._sum_zeros
            words += out
            total += sum(np.sum(self._sum_table, axis=1))
        return total
