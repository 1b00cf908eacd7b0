"""What all effects made of effects share."""

from effects_lib._lifetime import as_effect, begin, release
from effects_lib.effect import Effect, Setting
from effects_lib.frame import Frame, _Plane
from effects_lib.ops.blend import _set_alpha

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any


def _used_twice(effect: Effect) -> Exception:
    name = type(effect).__name__
    return ValueError(
        f"one {name} object is used twice in this scene, but an effect keeps its own time and "
        f"picture: make a second {name}()"
    )


class Slot:
    """An effect and its own frame, which exists only while the effect is on show."""

    frame: "Any" = None
    _buffers: "Any" = ()

    def __init__(self, effect: "Any") -> None:
        self.effect = as_effect(effect)

    def open(self, width: int, height: int) -> None:
        self.close()
        self.frame = Frame(width, height)
        self._buffers = begin(self.effect, self.frame)

    def close(self) -> None:
        if self.frame:
            release(self.effect, self.frame, self._buffers)
            self.frame = None

    def draw(self, elapsed_ms: int) -> Frame:
        effect = self.effect
        frame: Frame = self.frame
        if effect._frame is not frame:
            raise _used_twice(effect)
        if effect._follows:
            effect._follows.update(elapsed_ms)
        effect.draw(frame, elapsed_ms)
        return frame


def refuse_twice(effects: "Iterable[Effect]") -> None:
    """Checked when a scene is made, so that it does not fail an hour into a playlist."""
    seen, waiting = set(), list(effects)
    while waiting:
        effect = waiting.pop()
        if id(effect) in seen:
            raise _used_twice(effect)
        seen.add(id(effect))
        if hasattr(effect, "_slots"):
            waiting.extend(slot.effect for slot in effect._slots())


class _ForAll(Setting):
    """Setting a group's colour or palette sets that of the effects in it."""

    def __get__(self, owner: "Any", _: object) -> "Any":
        return self if owner is None else getattr(owner._members()[0], self.name)

    def _store(self, owner: "Any", value: "Any") -> None:
        for effect in owner._members():
            setattr(effect, self.name, value)


class Group(Effect):
    """Its speed multiplies the speeds of the effects in it."""

    color: "Any" = _ForAll("color", None)
    palette: "Any" = _ForAll("palette", None)

    def _slots(self) -> "list[Slot]":
        raise NotImplementedError

    def _members(self) -> "list[Effect]":
        return [slot.effect for slot in self._slots()]

    def stop(self) -> None:
        for slot in self._slots():
            slot.close()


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
