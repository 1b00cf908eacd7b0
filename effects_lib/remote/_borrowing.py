"""Showing a preset for a schedule, which gives every setting back. Loaded when first used."""

from effects_lib._saved.part import INK
from effects_lib._schedule.loans import INDEX
from effects_lib.effect import Effect
from effects_lib.remote._looks import as_command
from effects_lib.remote._obeying import obey
from effects_lib.remote._section import drawing, members_in

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._schedule.loans import Loans
    from effects_lib._types import Value
    from effects_lib.remote._lights import Lights


def show_preset(lights: "Lights", number: int, loans: "Loans") -> "list[Effect] | None":
    """It gives the effects that are then on show, or None if the sketch no longer has them."""
    try:
        command = as_command(lights, lights.presets.get(number))
        effects = _borrow_for(lights, command, loans)
        for _ in obey(lights, {"seg": command["seg"], "tt": 0}):
            pass
    except (ValueError, TypeError):
        return None
    return effects


def _borrow_for(lights: "Lights", command: "Value", loans: "Loans") -> "list[Effect]":
    effects: list[Effect] = []
    for look in command["seg"]:
        section = lights.places()[int(look["id"])]
        region, playlist = section.region, section.sequence
        index = section.names().index(str(look["fx"]))
        if region is not None and "on" in look:
            loans.borrow(region, type(region).on)
        if region is not None and "bri" in look:
            loans.borrow(region, type(region).brightness)
        if playlist is not None:
            loans.set(playlist, INDEX, index)
            loans.borrow(playlist, type(playlist).held)
        effect = section.effect(index)
        if "sx" in look:
            loans.borrow(effect, Effect.speed)
        for part in drawing(members_in(effect, True)):
            loans.borrow(part, INK)
        for knob in section.knobs(effect):
            loans.borrow(knob.effect, knob.setting)
        effects += members_in(effect)
    return effects
