from effects_lib.effect import Effect
from effects_lib.frame import Frame


class TestPattern(Effect):
    """Shows whether a layout is right.

    Red is the top left corner, green the top right, and blue the bottom left. A yellow diagonal
    starts from the red corner, and a white dot reads across each row, from the top.
    """

    __test__ = False  # not for pytest to collect

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        width, height = frame.width, frame.height
        cells = width * height
        frame.fill(0)
        for x in range(width):
            frame._put(x, 0x004000)
        for y in range(height):
            frame._put(y * width, 0x000060)
        for i in range(min(width, height)):
            frame._put(i * width + i, 0x806000)
        frame._put(cells - width, 0x0000FF)
        if width > 1:
            frame._put(width - 1, 0x00FF00)
        frame._put(0, 0xFF0000)
        # The dot rests out of sight for a moment before each pass.
        steps = cells + 4
        dot = (self.phase(elapsed_ms, min(steps * 120, 240000)) >> 2) * steps >> 14
        if dot >= 4:
            frame._put(dot - 4, self._color_at(128))
