from effects_lib._mixing import _between
from effects_lib._parts.ink import swatch, swatches
from effects_lib._parts.tape import Tape
from effects_lib.effect import Effect, Setting
from effects_lib.frame import Frame


class Chase(Effect):
    """Marching bars, as round a theatre's sign. A palette gives each bar its next colour.

    :param size: Lit pixels in a bar.
    :param gap: Dark pixels between bars.
    """

    size = Setting("size", 2, 1, 1000)
    gap = Setting("gap", 3, 0, 1000)
    _ink = 0xFFA818

    def start(self, frame: Frame) -> None:
        self._tape, self._stale = Tape(frame), True

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        tape = self._tape
        if self._stale:
            self._stale = False
            pitch = self.size + self.gap
            bars = min(swatches(self), 16384 // pitch)
            self._cycle = cycle = pitch * bars
            self._ms = max(125 * pitch, 400) * bars  # tight bars would flicker at 8 pixels a second
            tape.wipe(-(-tape.length // cycle) * cycle, 4 if tape.length <= 300 else 1)
        tape.show(self, frame, self.phase(elapsed_ms, self._ms) * self._cycle >> 8)

    def _bar(self, i: int) -> int:
        bar, along = divmod(i % self._cycle, self.size + self.gap)
        return swatch(self, bar) if along < self.size else 0

    def _print(self, lap: Frame, offset: int) -> None:
        for i in range(self._cycle):
            lap._put(i, _between(self._bar(i), self._bar(i - 1), offset, 256))
        lap._repeat(3 * self._cycle)
