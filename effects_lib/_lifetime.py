"""Starting effects, stepping them, and taking their buffers back."""

import sys
from array import array

from effects_lib.effect import Effect
from effects_lib.frame import Frame, _errors, _Plane

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def as_effect(thing: "Any") -> Effect:
    if isinstance(thing, Effect):
        return thing
    if not callable(thing) or isinstance(thing, type):
        raise _errors().not_an_effect(thing)
    from effects_lib.formula import Formula

    return Formula(thing)


def _buffers(effect: Effect) -> "dict[str, Any]":
    # The smallest boards have no __dict__, and no room for a playlist either.
    return {
        name: value
        for name, value in getattr(effect, "__dict__", {}).items()
        if isinstance(value, (_Plane, bytearray, memoryview, array)) or hasattr(value, "_big")
    }


def begin(effect: Effect, frame: Frame) -> "list[str]":
    """Start an effect, and name the attributes in which it put new buffers."""
    before = _buffers(effect)
    effect._started_on = frame
    effect.start(frame)
    return [name for name, value in _buffers(effect).items() if before.get(name) is not value]


def release(effect: "Effect | None", frame: Frame, buffers: "Any" = ()) -> None:
    """Stop an effect, unless it has moved to another frame, and leave this one blank."""
    if effect is not None and effect._started_on is frame:
        effect.stop()
        effect._started_on = None
        for name in ("_made",) + tuple(buffers):
            setattr(effect, name, None)
    # Scratch space that is still in use lives on through the frames that use it.
    getattr(sys.modules.get("effects_lib.ops._work"), "_shared", {}).clear()
    frame.fill(0)
    frame.alpha = None


def replace(old: "Effect | None", new: "Any", frame: Frame) -> Effect:
    effect = as_effect(new)
    if effect is not old:
        release(old, frame)
    return effect


def whole_ms(player: "Any", ms: float) -> int:
    """A step as whole ms, with the fraction carried to the next."""
    if not hasattr(ms, "real") and not isinstance(ms, (int, float)) or not 0 <= ms < 1e15:
        raise _errors().time("ms", ms)
    ms += getattr(player, "_fraction", 0) + 0.000001
    player._fraction = ms % 1
    return int(ms)
