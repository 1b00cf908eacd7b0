from effects_lib._parts.axes import shape
from effects_lib.effect import Effect
from effects_lib.frame import Frame

_GHOSTS = (0xFF1010, 0xFF70C0, 0x00E0FF, 0xFF8010)


class Chomper(Effect):
    """Eats a row of dots with ghosts behind, finds the big one, and chases them back."""

    _ink = 0xFFE000

    def start(self, frame: Frame) -> None:
        self._width, self._height = shape(frame)
        self._size = max(1, min(self._height, self._width // 4, 7) - 1 | 1)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        width, size = self._width, self._size
        pitch, last = size + 1, width - size
        back = last + 6 * pitch
        steps = last + back + 1
        step = self.phase(elapsed_ms, min(steps * 130, 40000)) * steps >> 16
        x, way = (step, 1) if step <= last else (2 * last - step, -1)
        frame.fill(0)
        for dot in range(width - 1, x + size // 2 if way > 0 else width, -3):
            frame._put(self._height // 2 * width + dot, 0xFFFFFF if dot == width - 1 else 0x504030)
        for i, color in enumerate(_GHOSTS):
            self._figure(frame, x - (i + 1) * pitch - 2, color if way > 0 else 0x1020FF, 0, step)
        self._figure(frame, x, self._color_at(128), way, step)

    def _figure(self, frame: Frame, left: int, color: int, way: int, step: int) -> None:
        """A disc with a mouth facing ``way``, or for 0 a ghost."""
        half = self._size // 2
        for dy in range(-half, half + 1):
            for dx in range(max(-half, -left - half), min(half + 1, self._width - left - half)):
                inside = dx * dx + dy * dy <= half * half + half
                if way:
                    inside = inside and not (step & 2 and dx * way >= max(abs(dy), 1))
                elif dy > 0:
                    inside = dy < half or not (dx + step // 2) & 1
                eye = not way and half > 1 and dy == -1 and abs(dx) == 1
                if inside:
                    cell = (self._height // 2 + dy) * self._width + left + half + dx
                    frame._put(cell, 0xFFFFFF if eye else color)
