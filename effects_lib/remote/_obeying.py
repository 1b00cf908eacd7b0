"""Carrying out a command."""

import gc

from effects_lib.remote._command import Change, Command, entries_in
from effects_lib.remote._inks import put_ink
from effects_lib.remote._looks import as_command, as_preset, preset_on_show
from effects_lib.remote._port import IS_A_HOST
from effects_lib.remote._power import STEADY
from effects_lib.remote._section import drawing, members_in
from effects_lib.remote._values import read_shorthand

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value
    from effects_lib.remote._connection import Work
    from effects_lib.remote._lights import Lights

_SEQUEL_MS = 700  # the longest to wait for the second half of what Home Assistant has to say


def obey(lights: "Lights", given: "Value") -> "Work":
    """A bad command raises ValueError, and changes nothing.

    It is all done in one go. It is a generator since those take none of a board's small stack.
    """
    if not isinstance(given, dict):
        raise ValueError('a command is a JSON object, like {"on": true}')
    lights.follow_scene()
    shown = 0
    if given.get("ps", -1) != -1 and "psave" not in given:
        number = read_shorthand(given["ps"], preset_on_show(lights), lights.presets.numbers())
        recalled = as_command(lights, lights.presets.get(number))
        shown = 0 if "seg" in given else number  # as that takes the place of the preset's
        recalled.update(given)
        given = recalled
    changes = []
    for section, entry in entries_in(lights, given):  # a comprehension would take some too
        changes.append(Change(lights, section, entry))
    command = Command(lights, given, changes)

    if not IS_A_HOST:  # or what it leaves behind would lie among garbage, all over the heap
        gc.collect()
    if command.on and not lights.player.on:  # as in WLED
        for section in lights.sections:
            lights.thaw(section)
    around = _set_power(lights, command)
    for change in changes:
        _set_freezing(lights, change)
    for change in changes:
        _set_look(lights, change, command.fade_ms, around)
    if command.to_save:
        lights.presets.put(command.to_save, command.name, as_preset(lights))
    if command.to_delete:
        lights.presets.delete(command.to_delete)
    if command.to_save or shown:
        lights.presets.shown = (command.to_save or shown, as_preset(lights))
    yield True


def _set_power(lights: "Lights", command: Command) -> "tuple[float, float]":
    """It gives the player's light before and after."""
    player = lights.player
    if command.usual_fade_ms is not None:
        player.fade_seconds = command.usual_fade_ms / 1000
    if command.on is False or command.sleeps is False:
        player.sleep_seconds = None
    wait_ms = _SEQUEL_MS if command.has_sequel and command.on and not player.on else 0
    ends = lights.power.switch(player, command.on, command.level, command.fade_ms, STEADY, wait_ms)
    lights.night_light = command.night_light or lights.night_light
    if command.sleeps:
        from effects_lib.remote._night_light import start_night_light

        start_night_light(lights)
    return ends


def _set_freezing(lights: "Lights", change: Change) -> None:
    section, player = change.section, lights.player
    if change.frozen is False or (change.index is not None and change.frozen is None):
        lights.thaw(section)
    if change.frozen is False:
        player.paused = False
    elif change.frozen and not lights.is_frozen(section):
        if section.region is None:
            player.paused = True
        else:
            section.region._switch.is_frozen = True
    if change.runs is not None:
        from effects_lib.remote._single_leds import set_leds

        set_leds(lights, section, change.runs)


def _set_look(
    lights: "Lights", change: Change, ms: "int | None", around: "tuple[float, float]"
) -> None:
    section, effect = change.section, change.effect
    if section.region is not None:
        before, after = lights.power.switch(section.region, change.on, change.level, ms, around)
        around = (around[0] * before, around[1] * after)
    if section.sequence is not None:
        if change.index not in (None, section.index()):
            section.sequence.select(change.index)
            lights.has_chosen = True
        if change.held not in (None, section.sequence.held):
            section.sequence.held = change.held
    if change.ink is not None:
        for part, ink in lights.inks.prepare(effect, change.ink):
            _set_ink(lights, part, ink, ms, around)
    elif ms and around != STEADY:  # a colour that is on its way must keep in step with the light
        for part in drawing(members_in(effect, True)):
            if part._coming_ink is not None:
                _set_ink(lights, part, part._coming_ink, ms, around)
    if change.speed is not None:
        effect.speed = float(change.speed)
    for knob, value in change.turns:
        knob.setting.__set__(knob.effect, value)


def _set_ink(
    lights: "Lights", part: "Value", ink: "Value", ms: "int | None", around: "Value"
) -> None:
    if ms and part._played_by is not None:  # one that is not on show has nothing to fade from
        from effects_lib.remote._ink_fade import InkFade  # which few clients need

        lights.power.begin(part, InkFade(lights.player, part, ink, ms, around))
    else:
        lights.power.fades.pop(id(part), None)
        part._coming_ink = None
        put_ink(part, ink)
