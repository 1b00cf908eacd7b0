"""Settings: attributes that are checked, are live, and can follow a signal or a function."""

from effects_lib._checks import check_choice, check_number, class_name, plain_number, suggestion

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from effects_lib._types import Value


class HasSettings:
    """The base of effects, layers, steps, actors and the player.

    The defaults are class attributes, so that a subclass need not call __init__.
    """

    _setting_links: "tuple[_Link, ...]" = ()
    _settings_differ = True
    _saved_part: "tuple[Value, Value]" = (None, None)  # see _saved/scene.py
    _own_values: "Value" = None  # see _schedule/loans.py
    _class_values: "tuple[tuple[Setting, Value], ...]" = ()  # see class_values.py


class Setting:
    """Declares a setting in an effect's class: ``size = Setting("size", 3, 1, 100)``.

    It becomes a keyword, and an attribute that is checked and can be set while the effect plays.
    With no limits, any value is taken.

    :param low: The least number that it takes. If this is an int, values are rounded.
    :param high: The greatest.
    :param slider_high: Where a slider for it should end, if ``high`` is far more than is usual.
    :param choices: The only values that it takes, such as a few names.
    :param convert: A function that is given each new value, and returns what to keep or raises
        an error.
    :param follows: Whether it follows a signal or a function. Turn this off for a setting whose
        value may itself be a function.
    """

    _declared_count = 0
    # Most settings have none of these, and each attribute of an object takes a board 8 bytes.
    low: "float | None" = None
    high: "float | None" = None
    choices: "tuple[Value, ...] | None" = None
    _read: "Callable[[Value], Value] | None" = None
    _slider_high: "float | None" = None
    _convert: "Callable[[Value], Value] | None" = None
    _write: "Callable[[Value, Value], None] | None" = None
    _follows = True

    def __init__(
        self,
        name: str,
        default: "Value",
        low: "float | None" = None,
        high: "float | None" = None,
        *,
        slider_high: "float | None" = None,
        choices: "tuple[Value, ...] | None" = None,
        convert: "Callable[[Value], Value] | None" = None,
        follows: bool = True,
    ) -> None:
        self.name = name
        self.default = default
        if low is not None or high is not None:
            self.low, self.high = low, high
        if slider_high:
            self._slider_high = slider_high
        if choices:
            self.choices = choices
        if convert:
            self._convert = convert
        if not follows:
            self._follows = False
        # The answer is not needed. Asking makes a board keep this text as a name, which takes
        # less room and is far quicker to look up.
        hasattr(self, "_value_of_" + name)
        self._attribute = "_value_of_" + name
        # A board does not keep a class's attributes in order, so settings number themselves.
        self._number = Setting._declared_count = Setting._declared_count + 1

    @property
    def slider_high(self) -> "float | None":
        """Where a slider for it should end."""
        return self._slider_high or self.high

    def _kept_by(
        self, read: "Callable[[Value], Value] | None", write: "Callable[[Value, Value], None]"
    ) -> "Setting":
        """As with a property, two functions of the owner take the place of a plain attribute."""
        self._read, self._write = read, write
        return self

    def __get__(self, owner: "HasSettings | None", _: object = None) -> "Value":
        if owner is None:
            return self
        if self._read:
            return self._read(owner)
        return getattr(owner, self._attribute, self.default)

    def __set__(self, owner: HasSettings, value: "Value") -> None:
        """Called when the attribute is assigned, and not for each value that it then follows."""
        new_links: tuple[_Link, ...] = ()
        if self._follows and (callable(value) or hasattr(value, "_follower")):
            new_links = (_Link(self, owner, value),)
        else:
            self._store(owner, value)
        # Only now, so that a bad value leaves the setting as it was.
        if owner._setting_links:
            stop_following(owner, self.name)
        if new_links:
            owner._setting_links += new_links

    def _checked(self, value: "Value") -> "Value":
        """A plain value as it would be kept. A bad one raises an error."""
        if self._convert:
            value = self._convert(value)
        if self.choices:
            check_choice(self.name, value, self.choices)
        if (self.low is not None or self.high is not None) and value is not self.default:
            value = check_number(self.name, value, self.low, self.high)
            if type(self.low) is int:
                value = round(value)
        return value

    def _store(self, owner: HasSettings, value: "Value") -> None:
        """Check and keep a plain value, without ending what the setting follows."""
        value = self._checked(value)
        if self._write:
            self._write(owner, value)
        else:
            setattr(owner, self._attribute, value)
        if self.name != "speed":  # which no picture has to be made again for
            owner._settings_differ = True


class _Link:
    """Ties one owner's setting to the signal or the function that it follows."""

    def __init__(self, setting: Setting, owner: HasSettings, source: "Value") -> None:
        self.setting, self._owner, self._source = setting, owner, source
        self._last: Value = None
        if callable(source):
            self._next_value = lambda elapsed_ms: source()
            self.update(0)
        else:
            self.restart()

    def restart(self) -> None:
        """A signal goes back to its beginning. A function has none."""
        if not callable(self._source):
            self._next_value = self._source._follower(self.setting.name)
            self.update(0)

    def update(self, elapsed_ms: int) -> None:
        setting, value = self.setting, plain_number(self._next_value(elapsed_ms))
        if isinstance(value, (int, float)):  # a knob that overshoots should not stop the show
            if setting.low is not None:
                value = max(setting.low, value)
            if setting.high is not None:
                value = min(setting.high, value)
        # Other kinds of value, such as a palette, may have changed inside.
        if not isinstance(value, (int, float, str, tuple)) or value != self._last:
            setting._store(self._owner, value)
            self._last = value


def follow_signals(owner: HasSettings, elapsed_ms: int) -> None:
    """Move on all that an owner's settings follow. Signals never run backwards."""
    for link in owner._setting_links:
        link.update(abs(elapsed_ms))


def follows(owner: HasSettings, name: str) -> bool:
    """Whether a setting follows a signal or a function."""
    for link in owner._setting_links:  # a loop, since any() would make garbage
        if link.setting.name == name:
            return True
    return False


def stop_following(owner: HasSettings, name: str) -> None:
    ended = ("color", "palette") if name in ("color", "palette") else (name,)
    links = owner._setting_links
    owner._setting_links = tuple([link for link in links if link.setting.name not in ended])


def restart_signals(owner: HasSettings) -> None:
    for link in owner._setting_links:
        link.restart()


def set_keywords(owner: HasSettings, keywords: "dict[str, Value]") -> None:
    for name in keywords:
        if name not in ("speed", "seed") and not isinstance(getattr(type(owner), name, 0), Setting):
            names = [setting.name for setting in settings_of(type(owner))]
            raise TypeError(
                f"{class_name(type(owner))} has no setting {name!r}. {suggestion(name, names)}"
            )
        setattr(owner, name, keywords[name])


def settings_of(kind: type) -> "list[Setting]":
    """In the order in which they were declared, so a base class's come first."""
    found = [getattr(kind, name) for name in dir(kind) if not name.startswith("_")]
    settings = [value for value in found if isinstance(value, Setting)]
    return sorted(settings, key=lambda setting: setting._number)


def own_settings_of(kind: type) -> "list[Setting]":
    """Without those that many effects share. The first is the one for an intensity slider."""
    shared = ("color", "palette", "speed", "seed", "sound")
    return [setting for setting in settings_of(kind) if setting.name not in shared]
