"""A wrapper that moves a picture along."""

from effects_lib._parts.motion import travel
from effects_lib.compose._wrapper import Wrapper
from effects_lib.effect import Setting
from effects_lib.frame import Frame, _Plane
from effects_lib.ops.move import slide


class Scroll(Wrapper):
    """Slides an effect, wrapping round at the edges.

    :param vx: Cells a second to the right, or along a single column.
    :param vy: Cells a second downwards.
    """

    vx = Setting("vx", 8, -1000.0, 1000.0)
    vy = Setting("vy", 0, -1000.0, 1000.0)
    _x = _y = _rest_x = _rest_y = 0

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        ms = self._scaled(elapsed_ms)
        down = self.vy or (self.vx if frame.width == 1 else 0)
        self._x, self._rest_x = travel(self._x, self._rest_x, self.vx, ms, frame.width)
        self._y, self._rest_y = travel(self._y, self._rest_y, down, ms, frame.height)
        self._show(frame, self._inner.draw(ms))

    def _apply(self, target: _Plane, source: _Plane) -> None:
        slide(target, source, self._x, self._y)
