"""LEDs anywhere: a tree, a costume."""

from effects_lib._checks import check_choice, check_whole
from effects_lib.layouts.layout import Layout, cell_table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_AXES = ("xy", "xz", "yx", "yz", "zx", "zy")
_FINE = 16384  # places are rounded to this many steps, so that every runtime picks the same cells
_NEARBY = ((0, 0), (1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1))


class Points(Layout):
    """A position for each LED, in any units, with y downward. Each shows the nearest cell.

    LEDs that want the same cell take free ones beside it. Those at the very same place, or with
    no free cell beside them, share it, and ``index`` names the first.

    :param points: ``(x, y)`` or ``(x, y, z)`` for each LED, in the order of the chain.
    :param width: Cells across. By default the points' own grid if they lie on one, and
        otherwise about four cells an LED.
    :param height: Cells down. By default it keeps the shape.
    :param axes: The two axes of 3D points that run across and down, like ``"xz"``. By default
        ``"xy"``, or the two that a flat piece lies in.
    """

    def __init__(
        self,
        points: "Sequence[Sequence[float]]",
        *,
        width: "int | None" = None,
        height: "int | None" = None,
        axes: "str | None" = None,
    ) -> None:
        across, down = _project(points, axes)
        for name, cells in (("width", width), ("height", height)):
            if cells is not None:
                check_whole(name, cells, 1)
        span_x, span_y, count = max(across), max(down), len(across)
        if width and not height:
            height = 1 + _nearest(span_y * (width - 1), span_x or _FINE)
        elif height and not width:
            width = 1 + _nearest(span_x * (height - 1), span_y or _FINE)
        elif not width or not height:
            width, height = _natural_size(across, down)
        super().__init__(width or 1, height or 1)
        self.led_count = count
        self._across, self._down = across, down
        self._leds = cell_table(self.width * self.height, count)
        self._extra = []
        wanted = [
            (
                _nearest(x * (self.width - 1), span_x or 1),
                _nearest(y * (self.height - 1), span_y or 1),
            )
            for x, y in zip(across, down)
        ]
        # Every LED that can have its own cell gets it before any is moved aside.
        for led in [led for led in range(count) if not self._claim(led, wanted[led], 1)]:
            if not self._claim(led, wanted[led], len(_NEARBY)):
                self._extra.append((led, wanted[led][1] * self.width + wanted[led][0]))

    def _claim(self, led: int, wanted: "tuple[int, int]", tries: int) -> bool:
        for dx, dy in _NEARBY[:tries]:
            x, y = wanted[0] + dx, wanted[1] + dy
            if 0 <= x < self.width and 0 <= y < self.height:
                cell = y * self.width + x
                other = self._leds[cell]
                if other < 0:
                    self._leds[cell] = led
                    return True
                if (
                    self._across[other] == self._across[led]
                    and self._down[other] == self._down[led]
                ):
                    self._extra.append((led, cell))
                    return True
        return False

    def _led(self, x: int, y: int) -> "int | None":
        led = self._leds[y * self.width + x]
        return None if led < 0 else led

    def shared_cells(self) -> "list[tuple[int, int]]":
        """:meta private:"""
        return self._extra

    def spots(self) -> "list[tuple[int, int]]":
        """:meta private:"""
        return list(zip(self._across, self._down))


def _nearest(top: int, bottom: int) -> int:
    return (top + bottom // 2) // bottom


def _project(points: "Sequence[Sequence[float]]", axes: "str | None") -> "list[Sequence[int]]":
    """The places across and down, from 0, with the longer side _FINE long."""
    if not isinstance(points, (list, tuple)) or not points:
        raise ValueError("Points takes a list with (x, y) or (x, y, z) for each LED")
    for led, point in enumerate(points):
        if not (
            isinstance(point, (list, tuple))
            and len(point) in (2, 3)
            and all(type(v) is int or isinstance(v, float) for v in point)
            and all(-1e15 < v < 1e15 for v in point)
        ):
            raise ValueError(
                f"LED {led} is at {repr(point)[:60]}: give (x, y) or (x, y, z) numbers"
            )
    columns = [[point[i] if i < len(point) else 0 for point in points] for i in range(3)]
    spans = [max(column) - min(column) for column in columns]
    if axes is None:
        flat = min(spans[0], spans[1]) * 100 < spans[2]
        axes = "xy" if not flat else "xz" if spans[1] <= spans[0] else "yz"
    check_choice("pair of axes", axes, _AXES)
    chosen = ["xyz".index(axis) for axis in axes]
    longest = max(spans[i] for i in chosen) or 1
    result: list[Sequence[int]] = []
    for i in chosen:
        places, low = cell_table(len(points), _FINE), min(columns[i])
        for led, value in enumerate(columns[i]):
            places[led] = int((value - low) / longest * _FINE + 0.5)
        result.append(places)
    return result


def _lattice(places: "Sequence[int]") -> int:
    """How many evenly spaced lines the places lie on, or 0."""
    values = sorted(set(places))
    if len(values) == 1:
        return 1
    gap = min(values[i] - values[i - 1] for i in range(1, len(values)))
    for steps in (len(values) - 1, _nearest(values[-1], gap)):
        if all((v * steps + values[-1] // 8) % values[-1] <= values[-1] // 4 for v in values):
            return int(steps) + 1
    return 0


def _natural_size(across: "Sequence[int]", down: "Sequence[int]") -> "tuple[int, int]":
    count, width, height = len(across), _lattice(across), _lattice(down)
    if 0 < width * height <= max(8 * count, 256):
        return width, height
    span_x, span_y = max(across), max(down)
    steps = 1  # along the longer side
    while True:
        width, height = 1 + _nearest(span_x * steps, _FINE), 1 + _nearest(span_y * steps, _FINE)
        if width * height >= 4 * count or steps >= _FINE:
            return width, height
        steps += 1
