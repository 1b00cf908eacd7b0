from effects_lib.effect import Effect, Setting
from effects_lib.frame import Frame
from effects_lib.toolkit.colors import between, dim
from effects_lib.toolkit.shapes import distances, flat_size

_BANDS = 24  # round the sun. Each steps up at its own moment, so the light as a whole never jumps
_FINE = 16  # places from one of the palette's colours to the next
_GLOW, _DAYLIGHT = 28 * _FINE, 255 * _FINE  # where the middle band starts, and where all end
_MOST_LAG = 5 * _FINE  # of each band behind the one inside it, at the start
_PARTS = 4096  # of the rise
_DRIFT_MS = 2000  # by which it may differ from a schedule's clock, which counts whole seconds


class Sunrise(Effect):
    """From a deep red glow to daylight, which then holds. With ``speed=-1`` it is a sunset.

    A cycle is the whole rise. It begins again each time it comes on, and on a schedule it keeps to
    the time since its period began.

    :param seconds: How long the rise takes.
    :param spread: How far the edges are behind the middle. With 0, all LEDs are alike.
    """

    seconds = Setting("seconds", 1800, 0.1, 86400.0, slider_high=3600)
    spread = Setting("spread", 0.25, 0.0, 1.0)
    default_palette = "waking"
    buffer_names = ("_bands", "_colors")
    _due_seconds: "int | None" = None

    @property
    def cycle_ms(self) -> int:  # type: ignore[override]
        return 100 * round(10 * float(self.seconds))

    def start(self, frame: Frame) -> None:
        width, height = flat_size(frame)
        # The sun is at the middle of the bottom edge, and no cell is as far from it as this.
        across, down = width // 2 + 1, height
        reach = max(across, down) + min(across, down) // 2
        bands_a_cell = ((_BANDS - 1) * 256 // reach) / 256  # in the steps that distances() takes
        self._bands = distances(width, height, (width - 1) / 2, height - 1, bands_a_cell)
        self.rewind(frame)

    def rewind(self, frame: Frame) -> None:
        self._colors = [-1] * _BANDS  # as they were last drawn
        self._total_ms, self._drawn_part = self.cycle_ms, -1
        self._risen_ms, self._has_moved = 0, False

    def _keep_to(self, seconds: "int | None") -> None:
        """A schedule says how long it has been on, or with None that it no longer has a say."""
        self._due_seconds = seconds

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        is_changed = self.settings_changed()
        if is_changed and self.cycle_ms != self._total_ms:  # it goes on from the same light
            share, self._total_ms = self._risen_ms / self._total_ms, self.cycle_ms
            self._risen_ms = int(share * self._total_ms)
        self._move_on(self.scaled_ms(elapsed_ms))
        unit = self._total_ms // 100000 + 1  # so that the product stays a small int
        part = _PARTS * (self._risen_ms // unit) // (self._total_ms // unit)
        if is_changed or part != self._drawn_part:
            self._draw_bands(frame, part)

    def _move_on(self, ms: int) -> None:
        is_setting = self.net_speed() < 0
        if not self._has_moved:
            self._risen_ms, self._has_moved = self._total_ms * is_setting, ms != 0
        risen_ms = self._risen_ms + ms
        if self._due_seconds is not None:
            due_ms = 1000 * round(min(self._due_seconds * abs(self.net_speed()), 86400))
            due_ms = self._total_ms - due_ms if is_setting else due_ms
            risen_ms = due_ms if abs(due_ms - risen_ms) > _DRIFT_MS else risen_ms
            self._due_seconds, self._has_moved = None, True
        self._risen_ms = max(0, min(risen_ms, self._total_ms))

    def _draw_bands(self, frame: Frame, part: int) -> None:
        lag, old, first_color = round(self.spread * _MOST_LAG), self._colors, self.color_at(0)
        # The brighter the palette begins, the more of the dimming has to be done here.
        dimming = max(first_color >> 16, (first_color >> 8) & 255, first_color & 255)
        if self.plain_color() is not None:
            dimming = 256
        new = []
        for band in range(_BANDS):
            first = _GLOW - band * lag
            place = max(0, first + (_DAYLIGHT - first) * part // _PARTS)
            index, rest = divmod(place, _FINE)
            color = between(self.color_at(index), self.color_at(index + (rest > 0)), rest, _FINE)
            new.append(dim(color, 256 - dimming * (_DAYLIGHT - place) // _DAYLIGHT))
        if new != old:
            bands = self._bands.levels
            for cell in range(len(bands)):
                band = bands[cell]
                if new[band] != old[band]:
                    frame.put(cell, new[band])
        self._colors, self._drawn_part = new, part
