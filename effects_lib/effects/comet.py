from effects_lib.effect import Effect, Setting
from effects_lib.frame import Frame, _dim


class Comet(Effect):
    """A bright head and a fading tail, going round. A palette runs from head to tail.

    :param tail: Length in pixels. By default, a quarter of the way.
    """

    tail = Setting("tail", None, 0, 16000)
    _ink = 0x00C8FF
    _way = 1

    def start(self, frame: Frame) -> None:
        self._tape, self._stale = None, True
        if frame.width > 60 or frame.height > 1:  # a short strip is drawn directly, to save RAM
            from .._parts.tape import Tape

            self._tape = Tape(frame)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        if self._speed * self._way < 0:  # the tail follows
            self._way, self._stale = -self._way, True
        if self._stale:
            self._stale = False
            size = frame.width if frame.width > 1 else frame.height
            self._size = max(3, size // 4) if self.tail is None else max(1, self.tail)
            self._lap = max(size, self._size + 1)
            if self._tape:
                self._tape.wipe(self._lap, 4 if size < 200 else 1)
        offset = self.phase(elapsed_ms, 1600 + 12 * self._lap) * self._lap >> 8
        if self._tape:
            self._tape.show(self, frame, offset)
        else:
            self._print(frame, offset)

    def _print(self, frame: Frame, offset: int) -> None:
        size = self._size
        for i in range(frame.width):
            # How far behind the head, in 256ths of a pixel: the leading edge is negative.
            x = ((offset - (i << 8)) * self._way + 256) % (self._lap << 8) - 256
            level = 256 + x if x < 0 else min(256, ((size << 8) - x) // max(size - 1, 1))
            if level > 0:
                frame._put(i, _dim(self._color_at(max(x, 0) // size), level * (level + 256) >> 9))
            else:
                frame._put(i, 0)
