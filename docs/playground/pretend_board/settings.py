"""The settings of the effects on show, as controls. The remote's page picks the same ones."""

from effects_lib._color import named
from effects_lib._effect.settings import follows, own_settings_of
from effects_lib.effect import Effect
from effects_lib.effects.text import Text
from effects_lib.remote._knobs import Knob
from effects_lib.remote._section import drawing, members_in, sections_in
from effects_lib.toolkit.listening import SoundEffect
from pretend_board import page

_MOST_EFFECTS = 12
_USUAL_SPEED = 4
_SHARED_BY_EFFECT = {"Stream": (), "Clip": ("speed",)}  # these show pictures made elsewhere
_own_settings = {}  # by class, since finding them is slow
_offered = {}  # effects, by id
_last_told = []


def _shared_controls(effect):
    if not follows(effect, "color") and not follows(effect, "palette"):
        ink = effect._ink_in_use()
        color = f"#{ink:06x}" if isinstance(ink, int) else None
        name = ink if isinstance(ink, str) else None
        yield {"key": "color", "kind": "color", "value": color}
        yield {"key": "palette", "kind": "choice", "choices": named.names(), "value": name}
    if not follows(effect, "speed"):
        low, high = -_USUAL_SPEED, _USUAL_SPEED
        yield {"key": "speed", "kind": "number", "low": low, "high": high, "value": effect.speed}


def _first_argument(kind):
    """The setting that a plain value is for, if it comes first with no keyword."""
    if kind.__init__ is Text.__init__:
        return "text"
    return "color" if kind.__init__ in (Effect.__init__, SoundEffect.__init__) else None


def _described(effect, frame):
    kind = type(effect)
    if kind not in _own_settings:
        _own_settings[kind] = own_settings_of(kind)
    longest = max(frame.width, frame.height)
    knobs = [Knob(setting.name, effect, setting, longest) for setting in _own_settings[kind]]
    own = [knob.description() for knob in knobs if knob.kind and not follows(effect, knob.key)]
    shared = list(_shared_controls(effect))
    is_ours = kind.__module__ != "__main__"
    if is_ours and kind.__name__ in _SHARED_BY_EFFECT:
        shared = [one for one in shared if one["key"] in _SHARED_BY_EFFECT[kind.__name__]]
    first = _first_argument(kind)
    return {
        "id": id(effect),
        "name": kind.__name__,
        "takesKeywords": is_ours or first is not None,
        "firstArgument": first,
        "controls": own + shared,
    }


def tell_changes(player):
    global _offered, _last_told
    scenes = [player.effect] + [section.region.effect for section in sections_in(player, None)]
    effects = [one for scene in scenes for one in drawing(members_in(scene))][:_MOST_EFFECTS]
    _offered = {id(effect): effect for effect in effects}
    described = [_described(effect, player.frame) for effect in effects]
    described = [one for one in described if one["controls"]]
    if described != _last_told:
        _last_told = described
        page.tell("settings", effects=described)


def change(effect_id, name, value):
    global _last_told
    if effect_id in _offered:  # a playlist may have moved on
        try:
            setattr(_offered[effect_id], name, value)
        except Exception as error:  # a user's own check may raise anything
            print(f"{name} cannot be {value!r}: {error}")
            _last_told = []
            kept = getattr(_offered[effect_id], name)
            if kept is None or isinstance(kept, (bool, int, float, str)):
                page.tell("refused", value=value, kept=kept)
