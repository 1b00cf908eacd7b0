from effects_lib._parts.clock import clock
from effects_lib._parts.particles import Particles
from effects_lib.effect import Setting
from effects_lib.frame import Frame
from effects_lib.waves import sine


class Juggle(Particles):
    """Dots that weave in and out of step, trailing light.

    :param count: How many.
    """

    count = Setting("count", 5, 1, 16)
    _ink = "rainbow"

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now, count = clock(self, elapsed_ms), self.count
        width, height = self._width, self._height
        spacing = max(1, min(700 // max(width, height), 60))  # ms for about a cell's travel
        frame.fill(0)
        for number in range(count):
            color = self._color_at(number * 256 // count)
            for ghost in range(10):
                when = now - ghost * spacing
                x = (4096 + sine(when * (11 + 2 * number) + number * 9000)) * (width - 1) >> 5
                y = (4096 + sine(when * (19 - number) + number * 21000)) * (height - 1) >> 5
                if ghost:
                    self._spark(frame, x, y, color, 190 - 19 * ghost)
                else:
                    self._dot(frame, x, y, color, 320)
