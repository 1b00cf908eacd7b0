"""How one effect gives way to the next."""

from effects_lib._easing import easing_curve, milliseconds, progress
from effects_lib.chance import _scramble
from effects_lib.compose._wrapper import copy
from effects_lib.field import Field
from effects_lib.frame import Frame, _errors, _Plane
from effects_lib.ops._arrays import spare, work
from effects_lib.ops._blend import mix
from effects_lib.ops.blend import _set_alpha

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_KINDS = ("crossfade", "wipe", "push", "dissolve", "through-black", "cut")
_WAYS = {"right": (1, 0), "left": (-1, 0), "down": (0, 1), "up": (0, -1)}
_STEP = bytes(255 if i >= 144 else max(i - 128, 0) * 16 for i in range(256))  # a soft threshold


class Transition:
    """A way to change over. Where one is wanted, the name of its kind will do.

    :param kind: ``"crossfade"``, ``"wipe"``, ``"push"``, ``"dissolve"``, ``"through-black"`` or
        ``"cut"``.
    :param seconds: How long it takes.
    :param easing: As for :class:`~effects_lib.signals.Ramp`.
    :param direction: Of a wipe or a push: ``"right"``, ``"left"``, ``"down"`` or ``"up"``.
    """

    def __init__(
        self,
        kind: str = "crossfade",
        seconds: float = 1,
        *,
        easing: "Any" = "in-out",
        direction: str = "right",
    ) -> None:
        if kind not in _KINDS:
            raise _errors().unknown("transition", kind, _KINDS)
        if direction not in list(_WAYS):
            raise _errors().unknown("direction", direction, _WAYS)
        self._kind, self._way = kind, _WAYS[direction]
        self._ms = 0 if kind == "cut" else milliseconds("seconds", seconds)
        self._curve = easing_curve(easing)

    def _draw(self, frame: Frame, old: Frame, new: Frame, ms: int, total_ms: int) -> None:
        part = self._curve(progress(ms, total_ms))
        if self._kind == "through-black":
            from effects_lib.ops.fade import fade

            copy(frame, old if part < 2048 else new)
            for plane in (frame, frame.alpha):
                if plane:
                    fade(plane, abs(2048 - part) / 2048)
            return
        _set_alpha(frame, 255 if old.alpha or new.alpha else None)
        self._apply(frame, old, new, part)
        if frame.alpha:
            solid = spare(frame, "solid", Field)
            solid.fill(255)
            self._apply(frame.alpha, old.alpha or solid, new.alpha or solid, part)

    def _apply(self, out: _Plane, old: _Plane, new: _Plane, part: int) -> None:
        out._view[:] = old._view
        dx, dy = self._way
        if (out.width if dx else out.height) == 1:  # a strip has only one way to go
            dx, dy = dy, dx
        if self._kind == "crossfade":
            mix(out, new, (part + 8) >> 4)
        elif self._kind == "push":
            from effects_lib.ops.move import _copy

            x, y = (part * out.width + 2048 >> 12) * dx, (part * out.height + 2048 >> 12) * dy
            _copy(out, old, x, y)
            _copy(out, new, x - dx * out.width, y - dy * out.height)
        else:
            from effects_lib.ops.levels import lookup

            share = spare(out, "share", Field)
            lookup(share, self._order(out, dx, dy), _STEP, 17 + (part * 127 + 2048 >> 12))
            mix(out, new, share)

    def _order(self, out: _Plane, dx: int, dy: int) -> Field:
        """How early each cell changes, from 0 to 111."""
        parts, width = work(out).parts, out.width
        name = "dissolve" if self._kind == "dissolve" else (dx, dy)
        if name not in parts:
            parts[name] = Field(width, out.height)
            levels, length = parts[name]._data, width if dx else out.height
            for cell in range(len(levels)):
                if name == "dissolve":
                    levels[cell] = _scramble(0, cell) * 112 >> 15
                else:
                    along = cell % width if dx else cell // width
                    along = along if dx + dy < 0 else length - 1 - along
                    levels[cell] = (2 * along + 1) * 56 // length
        order: Field = parts[name]
        return order
