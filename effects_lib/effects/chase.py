from effects_lib._parts.ink import swatch, swatches
from effects_lib._parts.sliding import Sliding
from effects_lib.color import _between
from effects_lib.effect import Setting
from effects_lib.frame import Frame


class Chase(Sliding):
    """Marching bars, as round a theatre's sign. A palette gives each bar its next colour.

    :param size: Lit pixels in a bar.
    :param gap: Dark pixels between bars.
    """

    size = Setting("size", 2, 1, 1000)
    gap = Setting("gap", 3, 0, 1000)
    _ink = 0xFFA818

    def _plan(self, length: int) -> "tuple[int, int, int, int]":
        pitch = self.size + self.gap
        cycle = pitch * min(swatches(self), 16384 // pitch)
        ms = max(125 * pitch, 400) * (
            cycle // pitch
        )  # tight bars would flicker at 8 pixels a second
        return -(-length // cycle) * cycle, cycle, ms, 4 if length <= 300 else 1

    def _bar(self, i: int) -> int:
        bar, along = divmod(i % self._cycle, self.size + self.gap)
        return swatch(self, bar) if along < self.size else 0

    def _print(self, lap: Frame, offset: int) -> None:
        for i in range(self._cycle):
            lap._put(i, _between(self._bar(i), self._bar(i - 1), offset, 256))
        lap._repeat(3 * self._cycle)
