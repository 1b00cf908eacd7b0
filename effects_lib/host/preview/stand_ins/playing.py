"""One playing of a sound: how much has been heard, and how much a board would have read."""

import math

from effects_lib.host.preview.stand_ins.parts import World

_BUFFERS_AHEAD = 2  # an output fills both of its buffers before it starts


class Playing:
    """Its times are seconds into the sound, and go on rising as that repeats."""

    def __init__(self, length: float, loop: bool, start: float = 0) -> None:
        self._length, self._began = length, World.now() - start
        self._end = math.inf if loop else length
        self._held_at: float | None = None
        self._is_stopped = False
        self.loops = loop

    def _heard(self) -> float:
        return World.now() - self._began if self._held_at is None else self._held_at

    def is_on(self) -> bool:
        return self._heard() < self._end and not self._is_stopped

    def set_loop(self, loop: bool) -> None:
        if self.is_on() and loop != self.loops:
            self.loops, self._end = loop, math.inf if loop else self._length
            if not loop and 0 < self._length < math.inf:  # it finishes this time round
                self._end *= self._heard() // self._length + 1

    def pause(self) -> None:
        self._held_at = self._heard()

    def resume(self) -> None:
        if self._held_at is not None and not self._is_stopped:
            self._began, self._held_at = World.now() - self._held_at, None

    def stop(self) -> None:
        self.pause()
        self._is_stopped = True

    def buffers_read(self, buffer_seconds: float, count: int) -> int:
        """Of the ``count`` in the sound. One that loops goes back as soon as it reads the last."""
        heard = self._heard()
        if heard >= self._end or not self._length:
            return count
        read = int(heard % self._length / buffer_seconds) + _BUFFERS_AHEAD
        return read % count if self.loops else min(read, count)
