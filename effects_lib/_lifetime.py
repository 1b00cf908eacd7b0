"""Starting effects, stepping them, and taking their buffers back."""

from array import array

from effects_lib.effect import Effect
from effects_lib.frame import Frame, _errors, _Plane

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def as_effect(thing: "Any") -> Effect:
    if isinstance(thing, Effect):
        return thing
    if isinstance(thing, type):
        raise TypeError(f"{thing.__name__} is a class: make an effect with {thing.__name__}()")
    if callable(thing):
        from effects_lib.formula import Formula

        return Formula(thing)
    if isinstance(thing, (list, tuple)):
        raise TypeError("give the effects one by one, not as a list: write *effects")
    raise TypeError(f"{thing!r} is not an effect, or a function of x, y and seconds")


def _buffers(effect: Effect) -> "dict[str, Any]":
    found = {}
    for name in dir(effect):
        if not hasattr(type(effect), name):
            value = getattr(effect, name)
            if isinstance(value, (_Plane, bytearray, memoryview, array)) or hasattr(value, "_big"):
                found[name] = value
    return found


def begin(effect: Effect, frame: Frame) -> "list[str]":
    """Start an effect, and name the attributes in which it put new buffers."""
    before = _buffers(effect)
    effect._frame = frame
    effect.start(frame)
    return [name for name, value in _buffers(effect).items() if before.get(name) is not value]


def release(effect: "Effect | None", frame: Frame, buffers: "Any" = ()) -> None:
    """Stop an effect, unless it has moved to another frame, and leave this one blank."""
    if effect is not None and effect._frame is frame:
        effect.stop()
        effect._frame = None
        for name in ("_made",) + tuple(buffers):
            setattr(effect, name, None)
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
