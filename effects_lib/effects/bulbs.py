from effects_lib.chance import scramble
from effects_lib.effect import Effect, Setting
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.fade import fade, shade
from effects_lib.ops.levels import add, lookup
from effects_lib.toolkit.colors import swatch, swatch_count
from effects_lib.toolkit.shapes import flat_size
from effects_lib.toolkit.tuning import nudge
from effects_lib.waves import SINE

_LEAST_ROUND_SIZE = 4  # a smaller bulb cannot spare its corners


class Bulbs(Effect):
    """A still string of bulbs, which take the palette's colours in turn.

    On a matrix they hang in rows, and on a ``Space`` they follow the wire.

    A cycle is 5 seconds.

    :param size: Lit pixels in a bulb.
    :param spacing: Dark pixels between bulbs.
    :param shimmer: How far each bulb dims now and then, in its own time. At 0 they are steady.
    """

    size = Setting("size", 2, 1, 1000, slider_high=16)
    spacing = Setting("spacing", 1, 0, 1000, slider_high=16)
    shimmer = Setting("shimmer", 0, 0.0, 1.0)
    default_palette = "party"
    draws_in_3d = True
    remembers = False
    buffer_names = ("_string", "_slow", "_quick", "_light", "_plan")

    def start(self, frame: Frame) -> None:
        width, height = flat_size(frame)
        self._string, self._light = Frame(width, height), Field(width, height)
        # Where each bulb is in the two rhythms of its shimmer.
        self._slow, self._quick = Field(width, height), Field(width, height)
        self._plan: object = None

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        now, light, shimmer = self.clock_ms(elapsed_ms), self._light, self.shimmer
        if self.settings_changed():
            colors = [swatch(self, turn) for turn in range(swatch_count(self))]
            plan = (self.size, self.spacing, colors)
            if plan != self._plan:  # and not just the shimmer, which may change in every frame
                self._plan = plan
                self._hang(colors)
        frame.rgb = self._string.rgb
        if shimmer:
            # light = sin(quick + sin(slow)), so each bulb hurries and lingers at times of its own.
            lookup(light, self._slow, SINE, now * 3 // 128)
            add(light, self._quick)
            lookup(light, light, SINE, now // 8)
            fade(light, shimmer)
            nudge(light, 255 - round(shimmer * 256) * 255 // 256)
            shade(frame, light)

    def _hang(self, colors: "list[int]") -> None:
        string, size = self._string, self.size
        width, height = string.width, string.height
        slow, quick = self._slow.levels, self._quick.levels
        is_round, rim = size >= _LEAST_ROUND_SIZE and height >= size, (0, size - 1)
        # Each row starts further on in the colours, so that a bulb is unlike those near it.
        stagger = 2 if len(colors) > 3 else 1
        string.fill(0)
        for row, top in enumerate(self._starts(height)):
            for column, left in enumerate(self._starts(width)):
                color = colors[(column + stagger * row) % len(colors)]
                luck = scramble(self.seed, top * width + left)
                for y in range(min(size, height - top)):
                    for x in range(min(size, width - left)):
                        if not (is_round and x in rim and y in rim):
                            cell = (top + y) * width + left + x
                            string.put(cell, color)
                            slow[cell], quick[cell] = luck & 255, luck >> 7

    def _starts(self, cells: int) -> range:
        """Where bulbs begin: from a strip's first pixel, or whole and centred on a matrix."""
        pitch, spare = self.size + self.spacing, max(cells - self.size, 0)
        if self._string.height == 1:
            return range(0, cells, pitch)
        return range(spare % pitch // 2, spare + 1, pitch)
