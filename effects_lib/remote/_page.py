"""The page for a phone, and what it is told."""

import sys

from effects_lib.remote._connection import Refusal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from effects_lib._types import Value
    from effects_lib.remote._lights import Lights
    from effects_lib.remote._wled import Wled

_PAGE = "/effects_lib/remote/_page.html"


def page() -> "Iterator[bytes]":
    """It is read a piece at a time, since a board has no room for all of it."""
    here = __file__.replace("\\", "/")
    for folder in [here[: max(here.rfind("/effects_lib/"), 0)]] + sys.path:
        try:
            return _pieces(open(folder + _PAGE, "rb"))
        except OSError:
            pass
    raise Refusal(404, "the page is missing: run effects-lib install again")


def _pieces(file: "Value") -> "Iterator[bytes]":
    """The board edition replaces this and ``_PAGE``: see host/build/tails.py."""
    with file:
        piece = file.read(256)
        while piece:
            yield piece
            piece = file.read(256)


def panel(name: str, lights: "Lights", wled: "Wled", number: int) -> "dict[str, Value]":
    """The state, and all that is needed to make the controls of the section with this id."""
    player, places, saved = lights.player, lights.places(), lights.presets.find_saved()
    number = min(number, len(places) - 1)  # another phone may have deleted it
    section, state, switch = places[number], wled.state(), player._switch
    effect, is_a_segment = section.effect(section.index()), number < len(state["seg"])
    return {
        "name": name,
        "state": state,
        "light": player.brightness * (switch.parts() / 256 if switch else 1),
        "sections": [place.name for place in places],
        "room": lights.arranger and lights.arranger.room(),
        "look": state["seg"][number]
        if is_a_segment
        else wled.segment(number, lights.effect_names()),
        "effects": section.names(),
        "step": section.index(),
        "knobs": [knob.description() for knob in section.knobs(effect)],
        "ink": lights.inks.ink(effect),
        "sender": lights.sender(),
        "painted": lights.is_painted(section),
        "presets": lights.presets.revision,
        "saved": saved is not None,
        "waiting": lights.presets.are_waiting(),
        "problem": saved and saved.problem,
    }
