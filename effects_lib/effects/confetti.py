from effects_lib.chance import Chance
from effects_lib.effect import Effect, Setting
from effects_lib.frame import Frame
from effects_lib.toolkit.colors import dim, swatch
from effects_lib.toolkit.marks import Marks
from effects_lib.toolkit.shapes import flat_size

_SLANTS = ((1, 0), (1, 1), (0, 1), (-1, 1))


class Confetti(Effect):
    """Scraps of colour that land on one another and linger.

    A cycle is 5 seconds.

    :param rate: Scraps a second for each LED.
    """

    rate = Setting("rate", 0.04, 0.0, 8.0, slider_high=0.3)
    default_palette = "party"
    buffer_names = ("_marks",)

    def start(self, frame: Frame) -> None:
        self.rewind(frame)

    def rewind(self, frame: Frame) -> None:
        self._chance = Chance(self.seed)
        self._marks = Marks(frame, 253, self._chance, self._drop_scrap)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        self._marks.advance(self.scaled_ms(elapsed_ms), self.rate)

    def _drop_scrap(self, frame: Frame, level: int) -> None:
        width, height = flat_size(frame)
        below = self._chance.below
        x, y = below(width), below(height)
        right, down = _SLANTS[below(4)]
        for piece in range(2 + below(2)):
            if piece == 0 or height == 1:
                color = dim(swatch(self, below(840)), level)  # up to 8 colours get an equal share
            if height == 1:  # LEDs side by side would be a block, so it scatters into flecks
                frame.put(x, color)
                x = (x + 2 + below(6)) % width
            elif 0 <= x < width and y < height:
                frame.put(y * width + x, color)
                x, y = x + right, y + down
