"""Speed for effects that are one picture sliding along."""

from effects_lib.frame import Frame

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Tape:
    """Has an effect draw its lap once, and copies a window of that for each frame.

    The effect's ``_print(lap, offset)`` draws it, moved on by ``offset`` 256ths of a pixel. There
    is a lap for each of a few such fractions, so that slow motion is smooth.
    """

    _big = True  # freed with the effect's other buffers
    _shape = (0, 0)

    def __init__(self, frame: Frame) -> None:
        #: The pixels in a row, or in a single column.
        self.length = frame.width if frame.width > 1 else frame.height

    def wipe(self, pixels: int, fractions: int) -> None:
        """Forget what was drawn. A lap has ``length`` pixels or more."""
        if (pixels, fractions) != self._shape:
            self._shape = (pixels, fractions)
            self._lap = Frame(pixels)
            self._laps = memoryview(bytearray(3 * pixels * fractions))
        self._printed = bytearray(fractions)

    def show(self, effect: "Any", frame: Frame, place: int) -> None:
        """Fill the frame with the lap, moved on by ``place`` 256ths of a pixel."""
        laps, printed = self._laps, self._printed
        size = 3 * self._shape[0]
        fraction = (place & 255) * len(printed) >> 8
        start = fraction * size
        if not printed[fraction]:
            printed[fraction] = 1
            effect._print(self._lap, (fraction << 8) // len(printed))
            laps[start : start + size] = self._lap._data
        view, line = frame._view, 3 * self.length
        moved = 3 * (place >> 8)
        split = moved if moved < line else line
        view[split:line] = laps[start : start + line - split]
        start += size - moved
        view[:split] = laps[start : start + split]
        if line < len(view):
            frame._repeat(line)
