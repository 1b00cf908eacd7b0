"""`adafruit_pixelmap`.

The firmware's `_pixelmap`, which the real one needs, stays absent: our own strips would take it up.
"""

from collections.abc import Callable, Sequence
from typing import Any

from effects_lib.host.preview.stand_ins.parts import add_module

Gridmap = Callable[[int, int], int]


class PixelMap:
    """Each of its cells is some of a strip's LEDs."""

    def __init__(self, strip: Any, pixel_ranges: Any, individual_pixels: bool = False) -> None:
        self._strip, self.auto_write = strip, False
        cells = pixel_ranges if individual_pixels else [range(*ends) for ends in pixel_ranges]
        self._cells = [(cell,) if isinstance(cell, int) else tuple(cell) for cell in cells]
        self.n = len(self._cells)
        if not self._cells:
            raise ValueError("a PixelMap needs at least one pixel")
        for led in (led for cell in self._cells for led in cell):
            if not 0 <= led < len(strip):
                raise IndexError(f"the map has LED {led}, and the strip ends at {len(strip) - 1}")

    def __len__(self) -> int:
        return len(self._cells)

    def __getitem__(self, index: int | slice) -> Any:
        if isinstance(index, slice):
            return tuple(self._strip[cell[0]] for cell in self._cells[index])
        return self._strip[self._cells[index][0]]

    def __setitem__(self, index: int | slice, color: Any) -> None:
        if not isinstance(index, slice):
            self._paint([self._cells[index]], [color])
        elif len(color) == len(cells := self._cells[index]):
            self._paint(cells, color)
        else:
            raise ValueError(f"that slice takes {len(cells)} colours, not {len(color)}")
        if self._strip.auto_write:
            self.show()

    def fill(self, color: Any) -> None:
        self._paint(self._cells, [color] * len(self))
        if self._strip.auto_write and self.auto_write:  # only here does the real one heed its own
            self.show()

    def show(self) -> None:
        self._strip.show()

    def _paint(self, cells: list[tuple[int, ...]], colors: Sequence[Any]) -> None:
        strip = self._strip
        was_automatic, strip.auto_write = strip.auto_write, False
        try:
            for cell, color in zip(cells, colors):
                for led in cell:
                    strip[led] = color
        finally:
            strip.auto_write = was_automatic

    def __repr__(self) -> str:
        return str(list(self[:]))

    @property
    def brightness(self) -> float:
        return float(self._strip.brightness)

    @brightness.setter
    def brightness(self, brightness: float) -> None:
        self._strip.brightness = min(max(brightness, 0.0), 1.0)

    @classmethod
    def vertical_lines(cls, pixel_object: Any, width: int, height: int, gridmap: Gridmap) -> Any:
        columns = [[gridmap(x, y) for y in range(height)] for x in range(width)]
        return cls(pixel_object, columns, individual_pixels=True)

    @classmethod
    def horizontal_lines(cls, pixel_object: Any, width: int, height: int, gridmap: Gridmap) -> Any:
        return cls.vertical_lines(pixel_object, height, width, lambda y, x: gridmap(x, y))


class PixelSubset(PixelMap):
    def __init__(self, pixel_object: Any, start: int, end: int) -> None:
        super().__init__(pixel_object, range(start, end), individual_pixels=True)


def _in_rows(width: int, alternating: bool = True) -> Gridmap:
    return lambda x, y: (y + 1) * width - 1 - x if alternating and y % 2 else y * width + x


def _in_columns(height: int, alternating: bool = True) -> Gridmap:
    return lambda x, y: _in_rows(height, alternating)(y, x)


def install() -> None:
    add_module("adafruit_pixelmap", PixelMap=PixelMap, PixelSubset=PixelSubset)
    add_module(
        "adafruit_pixelmap", horizontal_strip_gridmap=_in_rows, vertical_strip_gridmap=_in_columns
    )
