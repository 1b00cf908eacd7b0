"""A wrapper that lets light linger."""

from effects_lib._parts.clock import ticks
from effects_lib._parts.fading import TICK_MS, fade_by
from effects_lib.compose._wrapper import Wrapper
from effects_lib.effect import Setting
from effects_lib.frame import Frame, _Plane
from effects_lib.ops._blend import combine


class Trails(Wrapper):
    """Whatever an effect lights fades away slowly.

    :param seconds: About how long a trail takes to fade to a twentieth.
    """

    seconds = Setting("seconds", 0.8, 0.0, 6.0)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        ms = self._scaled(elapsed_ms)
        self._fades = ticks(self, ms, TICK_MS, 256)
        self._show(frame, self._inner.draw(ms))

    def _apply(self, target: _Plane, source: _Plane) -> None:
        span = round(self.seconds * 1000)
        if self._fades or not span:
            # keep ** steps is about e ** -3
            keep = 256 * max(2 * span - 3 * TICK_MS, 0) // (2 * span + 3 * TICK_MS)
            fade_by(target, keep, self._fades or 1)
        combine(target, target, source, "lighten")
