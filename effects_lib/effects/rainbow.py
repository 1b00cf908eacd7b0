from effects_lib._parts.tape import Tape
from effects_lib.effect import Effect, Setting
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.paint import paint


class Rainbow(Effect):
    """The whole palette, flowing along.

    :param repeats: How many times the palette fits in the length.
    """

    repeats = Setting("repeats", 1, 1, 64)
    _ink = "rainbow"

    def start(self, frame: Frame) -> None:
        self._tape, self._stale = Tape(frame), True
        self._hues, self._turns = Field(self._tape.length), 0

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        length = self._tape.length
        if self._stale:
            self._stale = False
            self._tape.wipe(length, max(1, 256 // length))
            if self._turns != self.repeats:
                self._turns = self.repeats
                for i in range(length):
                    self._hues._data[i] = (i * self._turns << 8) // length & 255
        self._tape.show(self, frame, self.phase(elapsed_ms, 5000 * self._turns) * length >> 8)

    def _print(self, lap: Frame, offset: int) -> None:
        paint(lap, self._hues, self.palette._looped(), -(offset * self._turns // lap.width))
