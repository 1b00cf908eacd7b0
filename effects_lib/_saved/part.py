"""One thing in a scene that has settings: what the sketch said of each, and what it is now."""

from effects_lib._effect.changed_ink import note_sketch_ink, settled_ink
from effects_lib._effect.settings import Setting, follows, settings_of
from effects_lib._saved.items import checksum, decode, encode, items_in, kind_of
from effects_lib.compose._group import Group, is_playlist
from effects_lib.effect import Effect
from effects_lib.palette import Palette

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._saved.timing import Timing
    from effects_lib._types import Value

_FOLLOWED = object()  # in the place of a value that comes from a signal or a function
_SCALARS = (int, float, str)


def _write_ink(effect: Effect, ink: "Value") -> None:
    note_sketch_ink(effect)
    (Effect.color if isinstance(ink, int) else Effect.palette)._store(effect, ink)


#: An effect's ``color`` and ``palette`` are two views of this. Reading those would make garbage.
INK = Setting("color", None)._kept_by(settled_ink, _write_ink)


def _of_transition(setting: Setting) -> Setting:
    """A setting of a sequence's transition, as one of the sequence's own."""
    return Setting("transition_" + setting.name, setting.default)._kept_by(
        lambda sequence: setting.__get__(sequence.transition),
        lambda sequence, value: setting._store(sequence.transition, value),
    )


def settings_to_keep(owner: "Value") -> "list[Setting]":
    """A group's colour is that of its members, and a step is known by its name."""
    left_out = ("color", "palette") if isinstance(owner, Group) else ()
    kept = []
    for setting in settings_of(type(owner)):
        if setting is Effect.color:
            kept.append(INK)
        elif setting is not Effect.palette and setting.name not in left_out:
            if isinstance(owner, Effect) or setting.name != "name":
                kept.append(setting)
    if is_playlist(owner):
        kept += [_of_transition(setting) for setting in settings_of(type(owner.transition))]
    return sorted(kept, key=lambda setting: setting.name)


def own_value(owner: "Value", name: str, value: "Value") -> "Value":
    """While a schedule has borrowed a setting, what counts is the value that it will give back."""
    return owner._own_values.get(name, value) if owner._own_values else value


def _is_same(first: object, second: object) -> bool:
    """Quick, and it runs no code of a user's. Two lists or palettes may be equal all the same."""
    if first is second:
        return True
    return isinstance(first, _SCALARS) and isinstance(second, _SCALARS) and first == second


class Part:
    """The player, an effect, a layer or a step.

    :param outer: The part that it is in.
    :param path: What it is known by from one run to the next. Others may have the same.
    :ivar mark: A checksum of what the sketch said of it, which tells it from those others.
    """

    playlist: "Value" = None  # its Playlist, if it is one
    section_key: "bytes | None" = None  # if it is a section
    is_newcomer = False  # whether it has joined the scene since the Saved was made
    last_entry: "bytes | None" = None  # of a newcomer, when it last left

    def __init__(
        self, owner: "Value", settings: "list[Setting]", outer: "Part | None", path: str
    ) -> None:
        self.owner, self.settings, self.outer, self.path = owner, settings, outer, path
        self._said = [
            _FOLLOWED if self._follows(one) else own_value(owner, one.name, one.__get__(owner))
            for one in settings
        ]
        self._seen = self._said  # until something changes
        self.mark = 0
        for setting, value in zip(settings, self._said):
            if not _is_same(value, setting.default):
                plain = value._swatches if isinstance(value, Palette) else value
                self.add_to_mark(bytes(setting.name, "utf-8") + (encode(plain) or b""))

    def add_to_mark(self, data: bytes) -> None:
        self.mark = (self.mark + checksum(data)) & 0xFFFF

    def _follows(self, setting: Setting) -> bool:
        if setting is not INK:
            is_of_transition = setting.name.startswith("transition_")
            return follows(self.owner, setting.name) or (
                is_of_transition and follows(self.owner, "transition")
            )
        part: Part | None = self
        while part is not None:  # a group sets its members' colours
            if follows(part.owner, "color") or follows(part.owner, "palette"):
                return True
            part = part.outer
        return False

    def look(self, timing: "Timing | None") -> None:
        """Note each setting that differs from the last look."""
        owner, number = self.owner, 0
        for setting in self.settings:
            value, seen = setting.__get__(owner), self._seen[number]
            if owner._own_values:
                value = own_value(owner, setting.name, value)
            if value is not seen and seen is not _FOLLOWED:
                if not _is_same(value, seen) and not self._follows(setting):
                    if self._seen is self._said:
                        self._seen = list(self._said)
                    self._seen[number] = value
                    if timing:
                        timing.note_change(self, setting.name)
            number += 1
        if self.playlist:
            self.playlist.look(timing)

    def changes(self) -> "list[tuple[str, bytes, bytes]]":
        """Of each setting that is not as the sketch said: its name, the kind said, its item."""
        found = []
        for setting, said, seen in zip(self.settings, self._said, self._seen):
            value = None if _is_same(said, seen) else encode(seen)
            if value and value != encode(said):
                found.append((setting.name, kind_of(said), value))
        return found

    def restore(self, saved: "dict[bytes, tuple[bytes, bytes]]") -> "list[str]":
        """Give each setting its saved value if that still fits, and else the sketch's.

        It names those that the saved value has changed.

        :param saved: By a setting's name, the kind that the sketch said then, and the value's item.
        """
        changed = []
        if self.owner._own_values:
            self.owner._own_values = None
        for setting, said in zip(self.settings, self._said):
            if said is _FOLLOWED or self._follows(setting):
                continue
            name = bytes(setting.name, "utf-8")
            if name in saved:
                kind_said, value = saved[name]
                if _may_fit(setting, kind_said, said) and self._put(setting, value, said):
                    if value != encode(said):
                        changed.append(setting.name)
                    continue
            now = setting.__get__(self.owner)
            if not _is_same(now, said) and kind_of(now) != b"?":  # a new font, say, is left alone
                if isinstance(said, tuple) and not encode(said):  # a message with a sprite
                    setting._store(self.owner, said)
                else:
                    self._put(setting, encode(said) or b"", said)
        return changed

    def _put(self, setting: Setting, data: bytes, said: "Value") -> bool:
        """Say whether the setting took the value in this item."""
        try:
            value = _value_in(data)
            if _is_same(value, setting.__get__(self.owner)):
                return True
            if isinstance(value, (int, float, str)) and self._converts(setting, value, said):
                Setting(setting.name, None)._store(self.owner, value)
            else:
                setting._store(self.owner, value)
        except Exception:  # a user's own check may raise anything
            return False
        return True

    def _converts(self, setting: Setting, value: "Value", said: "Value") -> bool:
        """Whether what it keeps is not what it takes, as when seconds become milliseconds."""
        if self._takes_as_it_is(setting, value) or not isinstance(said, _SCALARS):
            return False
        return not self._takes_as_it_is(setting, _value_in(encode(said) or b""))

    def _takes_as_it_is(self, setting: Setting, value: "Value") -> bool:
        try:
            setting._store(self.owner, value)
        except Exception:
            return False
        return _is_same(setting.__get__(self.owner), value)


def _value_in(data: bytes) -> "Value":
    return decode(*items_in(data)[0])


def _may_fit(setting: Setting, kind_said: bytes, said: "Value") -> bool:
    """A setting with no limits might take text where an edited sketch now wants a number."""
    if setting is INK or setting.choices or setting.low is not None or setting.high is not None:
        return True
    return kind_said == kind_of(said) or kind_said == b"z" or said is None
