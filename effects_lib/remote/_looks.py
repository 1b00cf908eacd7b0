"""What the lights show, as a preset, and a preset as a command.

A preset has names where WLED has numbers, so that it outlives an edit of the sketch.
"""

from effects_lib._color.packed import unpack
from effects_lib._effect.settings import follows
from effects_lib.remote._scales import level_of_speed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value
    from effects_lib.remote._lights import Lights
    from effects_lib.remote._section import Section


def as_preset(lights: "Lights") -> "dict[str, Value]":
    """With sections, `seg` is a list, and each look in that has its section's name."""
    looks = [_look_of(lights, section) for section in lights.places()]
    level = lights.power.level(lights.player)
    return {"bri": level, "seg": looks if lights.has_sections() else looks[0]}


def _look_of(lights: "Lights", section: "Section") -> "dict[str, Value]":
    """What follows a signal is left out, so that a preset does not freeze it."""
    index, region = section.index(), section.region
    effect = section.effect(index)
    look: dict[str, Value] = {"fx": section.names()[index]}
    if region is not None:
        look["n"] = section.name
        if not follows(region, "on"):
            look["on"] = region.on
        if not follows(region, "brightness"):
            look["bri"] = lights.power.level(region)
    ink = lights.inks.ink(effect)
    if isinstance(ink, int):
        look["col"] = [unpack(ink)]
    else:
        look["pal"] = [f"{color:06x}" for color in ink] if isinstance(ink, list) else ink or 0
    if effect.speed and not follows(effect, "speed"):
        look["sx"], look["rev"] = level_of_speed(effect.speed), effect.speed < 0
    look["settings"] = {knob.key: knob.value() for knob in section.knobs(effect)}
    return look


def preset_on_show(lights: "Lights") -> int:
    """Its number, or -1 once the look has changed, whoever changed it."""
    presets = lights.presets
    if presets.shown:
        number, look = presets.shown
        if number in presets.numbers() and look == as_preset(lights):
            return number
    presets.shown = None
    return -1


def looks_in(lights: "Lights", preset: "Value") -> "list[tuple[int, Value]]":
    """Each with the id of its section. One from before there were sections goes to them all."""
    looks, names = preset["seg"], [section.name for section in lights.places()]
    if isinstance(looks, dict):
        return [(number, dict(looks)) for number in range(len(names))]
    if not lights.has_sections():  # any more
        return [(0, {key: looks[0][key] for key in looks[0] if key not in ("on", "bri")})]
    return [(names.index(look.get("n", "")), look) for look in looks if look.get("n", "") in names]


def as_command(lights: "Lights", preset: "Value") -> "dict[str, Value]":
    """Without what an edited sketch no longer has."""
    places, looks, fitting = lights.places(), looks_in(lights, preset), []
    for number, look in looks:
        section, names = places[number], places[number].names()
        if look.get("fx") in names:
            values, look["settings"] = look.get("settings", {}), {}
            for knob in section.knobs(section.effect(names.index(look["fx"]))):
                try:
                    look["settings"][knob.key] = knob.checked(values[knob.key])
                except (KeyError, ValueError):
                    pass
            if "col" in look:  # or the first of two or three colours would pass for them all
                look["col"] = look["col"][:1] + [[0, 0, 0]]
            look["id"], look["cycle"], look["frz"] = number, False, False
            fitting.append(look)
    if not looks:
        raise ValueError("this preset's sections are no longer in the sketch")
    if not fitting:
        name = looks[0][1].get("fx")
        raise ValueError(f"this preset's effect, {name}, is no longer in the sketch")
    return {"on": True, "bri": preset.get("bri", 255), "seg": fitting}
