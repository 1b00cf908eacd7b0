"""Effects that leave marks which fade."""

from effects_lib._parts.clock import ticks
from effects_lib.chance import Chance
from effects_lib.effect import Effect
from effects_lib.frame import Frame, _Plane
from effects_lib.ops.fade import _scale

TICK_MS = 25


def fade_by(picture: _Plane, keep: int, count: int) -> None:
    """``count`` fades of ``keep / 256`` for the cost of one, so that a slow board catches up."""
    total = 65536
    for _ in range(count):
        total = total * keep >> 8
    _scale(picture, total >> 8)


class Fading(Effect):
    """Fades the picture and adds marks, in fixed steps."""

    _keep = 224  # of 256, for each step

    def _mark(self, frame: Frame, level: int) -> None:
        """Add one step's marks, at ``level`` out of 256."""
        raise NotImplementedError

    def start(self, frame: Frame) -> None:
        self._chance = Chance(self.seed)
        self._owed = 32767
        self._run(frame, 12)  # so that the first frame is not empty

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        count = ticks(self, self._scaled(elapsed_ms), TICK_MS, 64)
        if count == 2:  # singly, since one double fade rounds differently from two
            self._run(frame, 1)
            count = 1
        if count:
            self._run(frame, count)

    def _run(self, frame: Frame, count: int) -> None:
        fade_by(frame, self._keep, count)
        for age in range(count - 1, -1, -1):
            level = 256
            for _ in range(age):
                level = level * self._keep >> 8
            self._mark(frame, level)

    def _due(self, cells: int, rate: float) -> int:
        """Marks for this step, when each cell gets ``rate`` a second, at uneven moments."""
        share = max(round(rate * 1024) * cells * TICK_MS >> 5, 1000 if rate else 0)
        self._owed += share
        due = max(0, (self._owed + self._chance.below(12000)) // 32000)
        self._owed -= 32000 * due
        return due
