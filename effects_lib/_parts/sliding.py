"""Effects that are one picture sliding along."""

from effects_lib.effect import Effect
from effects_lib.frame import Frame


class Sliding(Effect):
    """Draws a lap once, and copies a window of it for each frame.

    There is a lap for each fraction of a pixel, so that slow motion is smooth.
    """

    _lap: Frame
    _backwards = False

    def _plan(self, length: int) -> "tuple[int, int, int, int]":
        """Pixels in a lap (``length`` or more), pixels and ms in a cycle, and fractions a pixel."""
        raise NotImplementedError

    def _print(self, lap: Frame, offset: int) -> None:
        """Draw the lap, moved on by ``offset`` 256ths of a pixel."""
        raise NotImplementedError

    def start(self, frame: Frame) -> None:
        self._length = frame.width if frame.width > 1 else frame.height
        self._prepare(0)

    def _prepare(self, had: int) -> None:
        pixels, self._cycle, self._ms, count = self._plan(self._length)
        if pixels * count != had or pixels != self._lap.width:
            self._lap = Frame(pixels)
            self._tape = memoryview(bytearray(3 * pixels * count))
        self._printed = bytearray(count)
        self._stale = False

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        if self._speed and (self._speed < 0) != self._backwards:
            self._backwards, self._stale = self._speed < 0, True
        if self._stale:
            self._prepare(len(self._tape) // 3)
        place = self.phase(elapsed_ms, self._ms) * self._cycle >> 8
        tape, printed, size = self._tape, self._printed, len(self._lap._data)
        fraction = (place & 255) * len(printed) >> 8
        start = fraction * size
        if not printed[fraction]:
            printed[fraction] = 1
            self._print(self._lap, (fraction << 8) // len(printed))
            tape[start : start + size] = self._lap._data
        line = 3 * self._length
        moved = 3 * (place >> 8)
        split = min(moved, line)
        frame._view[:split] = tape[start + size - moved : start + size - moved + split]
        frame._view[split:line] = tape[start : start + line - split]
        if line < len(frame._data):
            frame._repeat(line)
