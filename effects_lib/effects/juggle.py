from effects_lib.effect import Effect, Setting
from effects_lib.frame import Frame
from effects_lib.toolkit.particles import Particles
from effects_lib.waves import SINE, sine

_LEAST_TRAIL_MS, _LONGEST_TRAIL = 100, 32  # on a strip, where the second is in LEDs


class Juggle(Effect):
    """Dots that weave in and out of step, trailing light.

    A cycle is 5 seconds.

    :param count: How many.
    """

    count = Setting("count", 5, 1, 16)
    default_palette = "rainbow"
    remembers = False
    buffer_names = ("_dots",)

    def start(self, frame: Frame) -> None:
        self._dots = Particles(frame)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now, count = self.clock_ms(elapsed_ms), self.count
        dots, spark = self._dots, self._dots.spark
        last_x, last_y = dots.width - 1, dots.height - 1
        ghost_ms = max(1, min(700 // max(dots.width, dots.height), 60))  # about a cell's travel
        frame.fill(0)
        for number in range(count):
            color = self.color_at(number * 256 // count)
            rate_x, rate_y = 11 + 2 * number, 19 - number
            phase_x, phase_y = now * rate_x + number * 9000, now * rate_y + number * 21000
            x, y = (4096 + sine(phase_x)) * last_x // 32, (4096 + sine(phase_y)) * last_y // 32
            dots.dot(x, y, color, 320)
            if not last_y:
                earlier = phase_x - max(9 * ghost_ms, _LEAST_TRAIL_MS) * rate_x
                self._draw_streak(x, (4096 + sine(earlier)) * last_x // 32, color)
                continue
            for level in range(171, 0, -19):  # the trail, for which a table of sines will do
                phase_x -= ghost_ms * rate_x
                phase_y -= ghost_ms * rate_y
                x, y = SINE[(phase_x // 256) % 256], SINE[(phase_y // 256) % 256]
                spark(x * last_x, y * last_y, color, level)

    def _draw_streak(self, head: int, end: int, color: int) -> None:
        """Every LED from a dot back to where it was, however fast it goes."""
        spark, way = self._dots.spark, 1 if end > head else -1
        length = min(abs(end - head), 256 * _LONGEST_TRAIL)
        for behind in range(-way * head % 256, length, 256):
            # It comes in as the dot leaves the LED, and fades to nothing at the end.
            spark(head + way * behind, 0, color, min(behind, 230 * (length - behind) // length))
