"""Finding a step by its name, in every playlist of a scene."""

from effects_lib._checks import suggestion
from effects_lib.compose._group import is_playlist
from effects_lib.slot import all_effects

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value
    from effects_lib.effect import Effect


def step_names(scene: "Effect") -> "list[str]":
    names: list[str] = []
    for effect in all_effects(scene):
        for name in _names_in(effect):
            if name not in names:
                names.append(name)
    return names


def _names_in(effect: "Value") -> "list[str]":
    return [str(name) for name in effect.names] if is_playlist(effect) else []


def _plain(name: str) -> str:
    return name.lower().replace("_", "")  # as Sequence.select has it


def _number_in(playlist: "Value", name: str) -> "int | None":
    """Of the step with this name, or else of the first that has such a step inside it."""
    names = _names_in(playlist)
    if name in names:
        return names.index(name)
    for number, other in enumerate(names):
        if _plain(other) == _plain(name):
            return number
    for number, effect in enumerate(playlist._member_effects()):
        if effect.inner_effects() and _plain(name) in [_plain(one) for one in step_names(effect)]:
            return number
    return None


def find_step(scene: "Effect", name: "str | None") -> "tuple[list[tuple[Value, int]], list[Value]]":
    """Each playlist that leads to it, with a step's number. And the effects then sure to show."""
    choices, effects = [], [scene]
    for effect in effects:
        if not is_playlist(effect):
            effects.extend(effect.inner_effects())
        elif name is not None:
            number = _number_in(effect, name)
            if number is not None:
                choices.append((effect, number))
                effects.append(effect._member_effects()[number])  # type: ignore[attr-defined]
    return choices, effects


def check_step(scene: "Effect", name: str) -> None:
    if not find_step(scene, name)[0]:
        names = step_names(scene)
        cure = "Give the player a Sequence, or leave show out"
        raise ValueError(f"there is no step {name!r}. {suggestion(name, names) if names else cure}")
