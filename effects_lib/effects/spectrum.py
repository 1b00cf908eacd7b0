from effects_lib.effect import Setting, direction_setting
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.fade import shade
from effects_lib.ops.levels import add, lookup
from effects_lib.toolkit.brush import Brush
from effects_lib.toolkit.curves import curve
from effects_lib.toolkit.listening import SoundEffect
from effects_lib.toolkit.shapes import flat_size, slope
from effects_lib.toolkit.tuning import dial

_HANG_TICKS = 20
_GLOW = curve({0: 0, 40: 16, 128: 100, 230: 255, 255: 255})  # on a strip


class Spectrum(SoundEffect):
    """Bars from the bass to the treble, with peaks that hang and fall. On a strip they glow.

    A cycle is 5 seconds.

    :param sound: What it listens to. With none it plays to a built-in pattern.
    :param height: How far the bars reach.
    :param direction: The way that the bars grow.
    """

    height = Setting("height", 0.5, 0.0, 1.0)
    direction = direction_setting("up")
    default_palette = "rainbow"
    buffer_names = ("_hues", "_full", "_light", "_tops", "_depths", "_edge", "_columns", "_brush")

    def start(self, frame: Frame) -> None:
        width, rows = flat_size(frame)
        self._hues, self._full = Field(width, rows), Frame(width, rows)
        add(self._hues, slope(width, 212))
        self._brush, self._light, self._tops = Brush(self), Field(width, rows), Field(width)
        self._paints_shades = False  # one colour is drawn without the brush
        # A bar's top (0 to 127) plus a cell's depth is over 127 if the bar reaches into the cell.
        self._depths = Field(1, rows, lambda x, y: 127 - (rows - 1 - y) * 127 // rows)
        cell = min(max(127 // rows, 1), 100)
        self._edge = curve({127: 0, 127 + cell: 200, 255: 110})
        # Each bar's first band and first column. A narrow frame has fewer than 16.
        count = min(width, 16)
        self._firsts = [bar * 16 // count for bar in range(count + 1)]
        starts = [bar * width // count for bar in range(count + 1)]
        gap = 1 if width >= 48 and rows > 1 else 0
        self._columns = [range(starts[bar], starts[bar + 1] - gap) for bar in range(count)]
        self._bars, self._peaks, self._ages = [0] * count, [0] * count, [0] * count

    def rewind(self, frame: Frame) -> None:
        for bar in range(len(self._bars)):
            self._bars[bar] = self._peaks[bar] = 0

    def tick(self) -> None:
        bands = self.bands
        peaks, ages = self._peaks, self._ages
        bars, has_all = self._bars, len(peaks) == 16
        for bar in range(len(peaks)):
            level = bars[bar] = bands[bar] if has_all else self._level_of(bar)
            age = ages[bar] = ages[bar] + 1
            if age > _HANG_TICKS:
                peaks[bar] -= (age - _HANG_TICKS) // 3  # ever faster
            if level >= peaks[bar]:
                peaks[bar], ages[bar] = level, 0

    def _level_of(self, bar: int) -> int:
        """For a bar that stands for several bands. Too few pixels for a spectrum are one lamp."""
        if len(self._bars) < 6:
            return self.loudness
        level = 0
        for band in range(self._firsts[bar], self._firsts[bar + 1]):
            level = max(level, self.bands[band])
        return level

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        self.listen(elapsed_ms)
        if self.settings_changed():
            self._gain, color = dial(self.height, 64, 256, 448), self.plain_color()
            if color is None:
                self._brush.paint(self._full, self._hues)
            else:
                self._full.fill(color)
        if self._light.height > 1:
            self._stand_bars_up()
        else:
            self._light_a_strip()
        frame.rgb[:] = self._full.rgb
        shade(frame, self._light)

    def _stand_bars_up(self) -> None:
        light, tops = self._light, self._tops.levels
        bars, peaks = self._bars, self._peaks
        columns, gain = self._columns, self._gain
        for bar in range(len(bars)):
            top = bars[bar] * gain // 512
            for x in columns[bar]:
                tops[x] = top if top < 127 else 127
        light.tile(self._tops)
        add(light, self._depths)
        lookup(light, light, self._edge)
        levels = light.levels
        width, rows = light.width, light.height
        for bar in range(len(peaks)):
            peak = peaks[bar] * gain // 256
            if peak > 8:
                row_start = (rows - 1 - peak * rows // 256) * width if peak < 256 else 0
                for x in columns[bar]:
                    levels[row_start + x] = 255

    def _light_a_strip(self) -> None:
        """A peak is an afterglow."""
        levels = self._light.levels
        for bar in range(len(self._bars)):
            level = max(self._bars[bar], self._peaks[bar] // 3)
            glow = _GLOW[min(level * self._gain // 256, 255)]
            for x in self._columns[bar]:
                levels[x] = glow
