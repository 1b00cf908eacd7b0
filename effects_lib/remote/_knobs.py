"""An effect's own settings, as a remote offers them."""

from effects_lib._checks import check_choice, check_number, class_name
from effects_lib._effect.settings import follows, own_settings_of
from effects_lib.remote._values import check_switch, check_text, numbered

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value
    from effects_lib.effect import Effect, Setting
    from effects_lib.frame import Frame

_MOST_KNOBS, _MOST_LETTERS = 16, 200
_PLAIN = (str, int, float)
_settings: "dict[type, list[Setting]]" = {}  # of each class, since they are slow to find


class Knob:
    """One of an effect's own settings, as a slider, a list, a switch or a line of text."""

    def __init__(self, key: str, effect: "Effect", setting: "Setting", longest: int) -> None:
        self.key, self.effect, self.setting = key, effect, setting
        self.low, self.high, default = setting.low, setting.slider_high, setting.default
        if self.low is not None and self.high is None:
            self.high = max(self.low + 10, 4 * (default or 0))
        elif self.high and default is None and type(self.low) is int:  # a length in pixels
            self.high = min(self.high, max(longest, self.low + 1))
        self.kind = None  # one with no limits is not offered, as a bad value could end the show
        if setting.choices:
            is_plain = all([isinstance(choice, _PLAIN) for choice in setting.choices])
            self.kind = "choice" if is_plain else None
        elif self.low is not None and self.low != self.high:
            self.kind = "whole" if type(self.low) is int else "number"
        elif isinstance(default, (bool, str)):
            self.kind = "text" if isinstance(default, str) else "switch"

    def value(self) -> "Value":
        value = self.setting.__get__(self.effect)
        return value if isinstance(value, _PLAIN) else None

    def is_slider(self) -> bool:
        return self.kind in ("whole", "number")

    def checked(self, value: "Value") -> "Value":
        setting = self.setting
        if value is None and setting.default is None:
            return None
        if self.kind == "text":
            check_text(self.key, value, _MOST_LETTERS)
        elif self.kind == "switch":
            check_switch(self.key, value)
        elif setting.choices:
            check_choice(self.key, value, setting.choices)
            value = setting.choices[setting.choices.index(value)]  # 1.0 would pass for 1
        else:
            check_number(self.key, value, self.low, setting.high or self.high)
        try:
            setting._checked(value)
        except Exception as error:  # a user's own check may raise anything
            raise ValueError(f"{self.key}: {error}") from None
        return value

    def description(self) -> "dict[str, Value]":
        return {
            "key": self.key,
            "kind": self.kind,
            "low": self.low,
            "high": self.high,
            "choices": self.setting.choices,
            "auto": self.setting.default is None,
            "value": self.value(),
        }


def knobs_of(parts: "list[Effect]", frame: "Frame") -> "list[Knob]":
    """Those that follow a signal or a function belong to the sketch, and are left out."""
    knobs: list[Knob] = []
    for part, label in zip(parts, numbered([class_name(type(part)) for part in parts])):
        kind = type(part)
        if kind not in _settings:
            _settings[kind] = own_settings_of(kind)
        for setting in _settings[kind]:
            key = setting.name if len(parts) == 1 else f"{label} {setting.name}"
            knob = Knob(key, part, setting, max(frame.width, frame.height))
            if knob.kind and not follows(part, setting.name):
                knobs.append(knob)
    return knobs[:_MOST_KNOBS]
