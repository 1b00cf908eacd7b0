"""What all effects made of effects share."""

from effects_lib._lifetime import as_effect, begin, release
from effects_lib.effect import Effect, Setting
from effects_lib.frame import Frame, _errors

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any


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
        if effect._started_on is not frame:
            raise _errors().used_twice(effect)
        if effect._follows:
            effect._follows.update(elapsed_ms)
        effect.draw(frame, elapsed_ms)
        return frame


def refuse_twice(effects: "Iterable[Effect]") -> None:
    """Checked when a scene is made, so that it does not fail an hour into a playlist."""
    seen: list[Effect] = []
    waiting = list(effects)
    while waiting:
        effect = waiting.pop()
        if any(effect is other for other in seen):
            raise _errors().used_twice(effect)
        seen.append(effect)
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
