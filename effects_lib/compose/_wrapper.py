"""What effects that change one picture share."""

from effects_lib.compose._base import Group, Slot
from effects_lib.effect import Effect
from effects_lib.frame import Frame, _Plane
from effects_lib.ops.blend import _set_alpha

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Wrapper(Group):
    """Changes the picture of one effect."""

    def __init__(self, effect: "Any", **settings: "Any") -> None:
        self._inner = Slot(effect)
        super().__init__(**settings)

    @property
    def effect(self) -> Effect:
        """The effect inside."""
        return self._inner.effect

    def _slots(self) -> "list[Slot]":
        return [self._inner]

    def _apply(self, target: _Plane, source: _Plane) -> None:
        """Called for the colours, and again for the alpha if there is one."""
        raise NotImplementedError

    def start(self, frame: Frame) -> None:
        self._inner.open(frame.width, frame.height)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        self._show(frame, self._inner.draw(self._scaled(elapsed_ms)))

    def _show(self, frame: Frame, picture: Frame) -> None:
        if (frame.alpha is None) != (picture.alpha is None):
            _set_alpha(frame, None if frame.alpha else 0)
        self._apply(frame, picture)
        if frame.alpha:
            self._apply(frame.alpha, picture.alpha)


def copy(target: Frame, source: Frame) -> None:
    target._view[:] = source._view
    _set_alpha(target, 0 if source.alpha else None)
    if source.alpha:
        target.alpha._view[:] = source.alpha._view
