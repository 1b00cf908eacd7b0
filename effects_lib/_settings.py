"""Reading and writing settings, beyond the plain cases that Setting itself handles.

An effect's colour and palette are two views of one slot, and a player's brightness is its strip's.
"""

from effects_lib.frame import _errors, _pack

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def read(owner: "Any", name: str) -> "Any":
    if name == "brightness":
        return owner.pixels.brightness
    if name == "color":
        color = owner._color_at(128)
        return color >> 16, color >> 8 & 255, color & 255
    from effects_lib.palette import _palette_of

    return _palette_of(owner)


def assign(owner: "Any", setting: "Any", value: "Any") -> None:
    if callable(value) or hasattr(value, "_at"):
        from effects_lib._follow import follow

        follow(owner, setting, value)
        return
    store(owner, setting, value)
    if owner._follows:
        owner._follows.drop(setting)


def checked(setting: "Any", value: "Any") -> "Any":
    if setting.low is None or value is setting.default:
        return value
    try:
        if setting.low <= value <= setting.high:
            return round(value) if type(setting.low) is int else value
    except TypeError:
        pass
    raise _errors().number(setting.name, value, setting.low, setting.high)


def store(owner: "Any", setting: "Any", value: "Any") -> None:
    name = setting.name
    if hasattr(setting, "_store"):  # a kind of setting with rules of its own
        setting._store(owner, value)
    elif setting.default is not type(setting):
        setattr(owner, setting._slot, checked(setting, value))
    elif name == "brightness":
        owner.pixels.brightness = value
    elif value is None:
        if (name == "color") == (type(owner._ink) is int):  # and not the other, which was set
            owner._ink = type(owner)._ink
    elif name == "color":
        owner._ink = _pack(value)
    else:
        from effects_lib.palette import _as_ink

        owner._ink = _as_ink(value)
    if name != "speed":  # which no effect has to redraw for
        owner._stale = True
