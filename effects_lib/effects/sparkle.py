from effects_lib._parts.fading import Fading
from effects_lib.effect import Setting
from effects_lib.frame import Frame, _dim


class Sparkle(Fading):
    """Glints that flash and die away.

    :param rate: Glints a second for each LED.
    """

    rate = Setting("rate", 0.3, 0.0, 8.0)
    _keep = 222

    def _mark(self, frame: Frame, level: int) -> None:
        cells, below = frame.width * frame.height, self._chance.below
        for _ in range(self._due(cells, self.rate)):
            color = self._ink if type(self._ink) is int else self._color_at(below(256))
            frame._put(below(cells), color if level == 256 else _dim(color, level))
