"""A command in WLED's JSON, checked from end to end before any of it is carried out.

A value that is the same as the one we would report is no change. That keeps whatever the report
has rounded, such as a speed, and whatever a setting follows.
"""

from effects_lib._checks import check_choice
from effects_lib.remote._scales import level_of_speed, speed_at, value_at
from effects_lib.remote._values import (
    MOST_NAME,
    check_name,
    check_switch,
    read_level,
    read_one_of,
    read_switch,
    read_whole,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value
    from effects_lib.remote._lights import Lights
    from effects_lib.remote._section import Section

_HONOURED = "on bri tt transition nl ps psave pdel np cycle seg".split()
_HARMLESS = "v time lv live".split()
_MOST_TT, _MOST_TRANSITION = 65535, 36000  # in tenths of a second


def _read_power(given: "Value", on: bool, level: int) -> "tuple[bool | None, int | None]":
    """Whether it is to be on, and its level. As in WLED, 0 is off and keeps the level."""
    new_level = read_level("bri", given["bri"], level * on) if "bri" in given else None
    is_on = None if new_level is None else new_level > 0
    if "on" in given:
        is_on = read_switch("on", given["on"], on) and new_level != 0
    return is_on, new_level or None


class Change:
    """What is to change in one section. Each attribute is None if the command does not say."""

    on: "bool | None" = None
    level: "int | None" = None
    frozen: "bool | None" = None
    index: "int | None" = None  # of the effect
    held: "bool | None" = None
    speed: "float | None" = None
    runs: "Value" = None  # of single LEDs

    def __init__(self, lights: "Lights", section: "Section", given: "Value") -> None:
        self.section, lamp = section, section.lamp
        if section.region is None and given.get("bri") == 255:
            given = {key: given[key] for key in given if key != "bri"}  # which is what we report
        self.on, self.level = _read_power(given, lamp.on, lights.power.level(lamp))
        if "frz" in given:
            self.frozen = read_switch("frz", given["frz"], lights.is_frozen(section))
        index = self._read_choice(given, lights.effect_names())
        self.effect = section.effect(index)
        self.ink = lights.inks.asked_for(self.effect, given)
        # A client that sends back the effect and the colour that it was told has chosen nothing.
        if self.index == section.index() and "col" in given and self.ink is None:
            self.index = None
        self.says_cycle = "cycle" in given
        if self.says_cycle:
            self.held = not check_switch("cycle", given["cycle"])
        elif self.index is not None:
            self.held = True
        self._read_speed(given)
        self._read_knobs(given)
        if "i" in given:
            from effects_lib.remote._single_leds import read_runs  # which few clients need

            self.runs = read_runs(lights, section, given["i"])

    def _read_choice(self, given: "Value", every: "list[str]") -> int:
        """It gives the number of the step whose look is to change."""
        section, names = self.section, self.section.names()
        if "fx" in given:
            now, numbers = every.index(names[section.index()]), sorted(map(every.index, names))
            name = every[read_one_of("effect", given["fx"], every, now, numbers)]
            if name not in names:
                raise ValueError(f"{section.name} has no {name}: add it to that section's Sequence")
            self.index = names.index(name)
        if "step" in given:
            check_choice("step", str(given["step"])[: 8 * MOST_NAME], names)
            return names.index(given["step"])
        return section.index() if self.index is None else self.index

    def _read_speed(self, given: "Value") -> None:
        now = self.effect.speed
        speed, level = abs(now), level_of_speed(now)
        new_level = read_level("sx", given.get("sx", level), level)
        if new_level != level:
            speed = speed_at(new_level)
        if read_switch("rev", given.get("rev", now < 0), now < 0):
            speed = -speed
        if speed != now:
            self.speed = speed

    def _read_knobs(self, given: "Value") -> None:
        #: Each knob that is to turn, with its new value.
        self.turns: list[tuple[Value, Value]] = []
        if "ix" in given:
            knob: Value
            knob, now = self.section.intensity(self.effect)
            level = read_level("ix", given["ix"], now)
            if knob and level != now:
                self.turns.append((knob, knob.checked(value_at(level, knob.low, knob.high))))
        values = given.get("settings", {})
        if not isinstance(values, dict):
            raise ValueError('settings must be like {"height": 0.8}')
        knobs = {knob.key: knob for knob in self.section.knobs(self.effect)} if values else {}
        for key in values:
            check_choice("setting", str(key)[: 2 * MOST_NAME], knobs)
            self.turns.append((knobs[key], knobs[key].checked(values[key])))


def entries_in(lights: "Lights", given: "Value") -> "list[tuple[Section, Value]]":
    """Each section that a command may change, with what its `seg` says to that one."""
    keys = [key for key in given if key not in _HARMLESS]
    if keys and "live" not in given and not any([key in _HONOURED for key in keys]):
        raise ValueError("nothing in this command is supported: use " + ", ".join(_HONOURED))
    found = _addressed(lights, given.get("seg", []))
    if given.get("lor"):  # Hyperion asks for one of WLED's effects, to show which lights we are
        for _, entry in found:
            entry.pop("fx", None)
    if "np" in given or "cycle" in given:
        sections = [section for section, _ in found]
        found += [(section, {}) for section in lights.with_playlists() if section not in sections]
    return found


def _addressed(lights: "Lights", given: "Value") -> "list[tuple[Section, Value]]":
    entries = given if isinstance(given, list) else [given]
    if not all([isinstance(entry, dict) for entry in entries]):
        raise ValueError('seg must be like {"fx": 2}, or a list of those')
    if entries is not given and "id" not in given and lights.has_sections():
        return [(lights.whole, given)] if "i" in given else _for_all(lights, given)
    places = lights.places()
    found: list[tuple[Section, Value]] = []
    for position, entry in enumerate(entries):
        if entry != {"stop": 0}:  # WLED's own presets end with empty segments like that
            names = [section.name for section in places]
            which = entry.get("id", position)
            if len(places) == 1 and which not in (0, names[0]):
                raise ValueError("there is only one segment, whose id is 0")
            section = places[read_one_of("section", which, names, 0, ())]
            if section in [other for other, _ in found]:
                raise ValueError("seg speaks to one segment twice")
            found.append((section, entry))
    return found


def _for_all(lights: "Lights", entry: "Value") -> "list[tuple[Section, Value]]":
    """An effect goes to those that have it."""
    wanted, every = entry.get("fx"), lights.effect_names()
    if type(wanted) is int and 0 <= wanted < len(every):
        wanted = every[wanted]
    having = [section for section in lights.sections if wanted in section.names()]
    return [(section, entry) for section in having or lights.sections]


class Command:
    """Each attribute is None if the command does not say."""

    fade_ms: "int | None" = None  # for this command alone
    usual_fade_ms: "int | None" = None
    night_light: "tuple[int, int, int] | None" = None  # its minutes, its mode and its last level
    sleeps: "bool | None" = None
    to_save: "int | None" = None
    to_delete: "int | None" = None

    def __init__(self, lights: "Lights", given: "Value", changes: "list[Change]") -> None:
        self.changes = changes
        self._read_power(lights, given)
        self._read_playlists(lights, given)
        if "nl" in given:
            from effects_lib.remote._night_light import read_night_light

            self.night_light, self.sleeps = read_night_light(lights, given["nl"])
        if "psave" in given:
            self.to_save, self.name = lights.presets.place_for(given["psave"], given.get("n"))
        if "pdel" in given:
            self.to_delete = read_whole("pdel", given["pdel"], 1, 250)
            if "n" in given and "psave" not in given:
                lights.presets.check_name(self.to_delete, check_name(given["n"]))

    def _read_power(self, lights: "Lights", given: "Value") -> None:
        player = lights.player
        self.on, self.level = _read_power(given, player.on, lights.power.level(player))
        #: Home Assistant switches the segment on, and only then sends the brightness and the time.
        self.has_sequel = self.on is None and "v" in given and "tt" not in given
        for change in self.changes:
            if change.section.region is None:  # its power is the player's
                self.on = change.on if self.on is None else self.on
                self.level = self.level or change.level
        if "tt" in given:
            self.fade_ms = 100 * read_whole("tt", given["tt"], 0, _MOST_TT)
        now = round(10 * player.fade_seconds)
        if given.get("transition", now) != now:
            tenths = read_whole("transition", given["transition"], 0, _MOST_TRANSITION)
            self.usual_fade_ms = 100 * tenths

    def _read_playlists(self, lights: "Lights", given: "Value") -> None:
        goes_on = check_switch("np", given.get("np", False))
        cycles = check_switch("cycle", given["cycle"]) if "cycle" in given else None
        segments_say = any([change.says_cycle for change in self.changes])
        if segments_say and cycles == lights.is_cycling():
            cycles = None
        for change in self.changes:
            section = change.section
            if section not in lights.with_playlists():
                continue
            if goes_on and change.index is None:
                change.index = (section.index() + 1) % len(section.sequence)
            if cycles is not None:
                change.held = not cycles
