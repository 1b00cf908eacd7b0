"""A wrapper that softens."""

from effects_lib.compose._wrapper import Wrapper
from effects_lib.effect import Setting
from effects_lib.frame import _Plane
from effects_lib.ops.blur import blur


class Blur(Wrapper):
    """Softens an effect.

    :param radius: How many cells the light spreads.
    """

    radius = Setting("radius", 1, 0, 16)

    def _apply(self, target: _Plane, source: _Plane) -> None:
        target._view[:] = source._view
        for _ in range(self.radius):
            blur(target)
