"""CircuitPython's `rgbmatrix`, as its shared-bindings describe it, shown on a virtual strip."""

from array import array

from ws281x import VirtualStrip


class RGBMatrix(array):
    """It is its own buffer, with an RGB565 number for each LED."""

    def __new__(
        cls, *, width, bit_depth, rgb_pins, addr_pins, clock_pin, latch_pin, output_enable_pin
    ):
        assert 1 <= bit_depth <= 6 and len(rgb_pins) % 6 == 0
        height = len(rgb_pins) // 3 * 2 ** len(addr_pins)
        matrix = super().__new__(cls, "H", [0] * (width * height))
        matrix.width, matrix.height, matrix.strip = width, height, VirtualStrip(width * height)
        return matrix

    def refresh(self):
        parts = ((color // 2048 * 8, color // 32 % 64 * 4, color % 32 * 8) for color in self)
        self.strip.show_frame(bytes(level for part in parts for level in part))
