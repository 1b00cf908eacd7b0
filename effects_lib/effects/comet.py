from effects_lib._color import dim
from effects_lib._parts.sliding import Sliding
from effects_lib.effect import Setting
from effects_lib.frame import Frame


class Comet(Sliding):
    """A bright head and a fading tail, going round. A palette runs from head to tail.

    :param tail: Length in pixels. By default, a quarter of the way.
    """

    tail = Setting("tail", None, 0, 16384)
    _ink = 0x00C8FF

    def _plan(self, length: int) -> "tuple[int, int, int, int]":
        self._pixels = max(1, max(3, length // 4) if self.tail is None else self.tail)
        lap = max(length, self._pixels + 1)
        return lap, lap, 1600 + 12 * lap, 4 if lap < 200 else 1

    def _print(self, lap: Frame, offset: int) -> None:
        lap.fill(0)
        tail, way = self._pixels, -1 if self._backwards else 1
        for i in range(-1, tail + 1):
            behind = (i << 8) + offset * way  # in 256ths of a pixel
            if behind < 0:  # the head's leading edge
                level = 256 + behind
            else:  # full for one pixel, and then falling away
                level = min(256, ((tail << 8) - behind) // max(tail - 1, 1))
                level = level * (abs(level) + 256) >> 9
            if level > 0:
                color = self._color_at(min(255, max(behind, 0) // tail))
                lap._put(-i * way % lap.width, dim(color, level))
