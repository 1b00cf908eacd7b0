from effects_lib._parts.axes import shape
from effects_lib._parts.fading import Fading
from effects_lib._parts.ink import swatch
from effects_lib.effect import Setting
from effects_lib.frame import Frame, _dim


class Confetti(Fading):
    """Scraps of colour that land on one another and linger.

    :param rate: Scraps a second for each LED.
    """

    rate = Setting("rate", 0.04, 0.0, 8.0)
    _ink = "party"
    _keep = 253

    def _mark(self, frame: Frame, level: int) -> None:
        width, height = shape(frame)
        below = self._chance.below
        for _ in range(self._due(width * height, self.rate)):
            color = _dim(swatch(self, below(840)), level)
            x, y = below(width), below(height)
            way = below(4)
            for _ in range(2 + below(2)):
                if 0 <= x < width and y < height:
                    frame._put(y * width + x, color)
                x += (1, 1, 0, -1)[way] if height > 1 else 1
                y += way > 0 and height > 1
