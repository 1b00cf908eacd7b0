from effects_lib._parts.sliding import Sliding
from effects_lib.effect import Setting
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.paint import paint


class Rainbow(Sliding):
    """The whole palette, flowing along.

    :param repeats: How many times the palette fits in the length.
    """

    repeats = Setting("repeats", 1, 1, 64)
    _ink = "rainbow"

    def start(self, frame: Frame) -> None:
        super().start(frame)
        self._hues, self._hues_for = Field(self._length), 0

    def _plan(self, length: int) -> "tuple[int, int, int, int]":
        return length, length, 5000 * self.repeats, max(1, 256 // length)

    def _print(self, lap: Frame, offset: int) -> None:
        repeats, length = self.repeats, lap.width
        if repeats != self._hues_for:
            self._hues_for = repeats
            for i in range(length):
                self._hues._data[i] = (i * repeats << 8) // length & 255
        paint(lap, self._hues, self.palette._looped(), -(offset * repeats // length))
