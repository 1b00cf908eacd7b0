"""Small moving things. Each is a formula of its age, so nothing adds up, and time can reverse."""

from effects_lib._parts.axes import shape
from effects_lib._parts.clock import BITS, clock
from effects_lib.chance import _scramble
from effects_lib.effect import Effect
from effects_lib.frame import Frame


def _light(data: bytearray, i: int, color: int, level: int) -> None:
    red = data[i] + ((color >> 16) * level >> 8)
    green = data[i + 1] + ((color >> 8 & 255) * level >> 8)
    blue = data[i + 2] + ((color & 255) * level >> 8)
    data[i] = red if red < 255 else 255
    data[i + 1] = green if green < 255 else 255
    data[i + 2] = blue if blue < 255 else 255


class Particles(Effect):
    """Places are in 256ths of a cell. A single column counts as a row, where y is ignored."""

    _life_bits = 11  # a life is 2**11 ms

    def _population(self, width: int, height: int) -> int:
        raise NotImplementedError

    def _particle(self, frame: Frame, number: int, age: int, luck: int) -> None:
        """Draw one. ``age`` runs from 0 to 1023, and ``luck`` is 15 new bits for each life."""
        raise NotImplementedError

    def start(self, frame: Frame) -> None:
        self._width, self._height = shape(frame)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        frame.fill(0)
        self._each(frame, clock(self, elapsed_ms))

    def _each(self, frame: Frame, now: int) -> None:
        bits, count = self._life_bits, self._population(self._width, self._height)
        for number in range(count):
            time = now + ((2 * number + 1) << bits - 1) // count
            life = time >> bits & (1 << BITS - bits) - 1
            luck = _scramble(self.seed + life * 4099, number)
            self._particle(frame, number, time >> bits - 10 & 1023, luck)

    def _dot(self, frame: Frame, x: int, y: int, color: int, level: int, size: int = 1) -> None:
        """Add a square of light, shared between the cells that it lies across."""
        width, height = self._width, self._height
        data = frame._data
        left, right = x >> 8, (x >> 8) + size
        top = y >> 8 if height > 1 else 0
        bottom = top + size if height > 1 else 0
        x &= 255
        y = y & 255 if height > 1 else 0
        for row in range(top if top > 0 else 0, bottom + 1 if bottom < height else height):
            share = level * (256 - y if row == top else y if row == bottom else 256) >> 8
            for column in range(left if left > 0 else 0, right + 1 if right < width else width):
                part = share * (256 - x if column == left else x if column == right else 256) >> 8
                if part:
                    _light(data, 3 * (row * width + column), color, part)

    def _spark(self, frame: Frame, x: int, y: int, color: int, level: int) -> None:
        """Add light to the nearest cell: crisper than a dot, and a quarter of the work."""
        x, y = (x + 128) >> 8, (y + 128) >> 8 if self._height > 1 else 0
        if 0 <= x < self._width and 0 <= y < self._height:
            _light(frame._data, 3 * (y * self._width + x), color, level)
