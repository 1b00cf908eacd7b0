"""A player and all that is in its scene, as parts. Their changes go to bytes and come back."""

from effects_lib._checks import class_name
from effects_lib._saved.items import checksum, encode, item, items_in, text_item, two_bytes
from effects_lib._saved.part import Part, own_value, settings_to_keep
from effects_lib._saved.paths import NEWCOMER, match, name_of_step
from effects_lib._saved.playlist import Playlist
from effects_lib.compose._group import Group, Holder, is_playlist
from effects_lib.effect import Effect

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._effect.settings import Setting
    from effects_lib._saved.timing import Timing
    from effects_lib._types import Value
    from effects_lib.player import Player

_ON_SHOW = (b"o", b"")
_MOST_ABSENT = 8  # entries of newcomers that are not in the scene now


class Scene:
    """The sketch's first parts stay for good. A newcomer that leaves is kept only as its entry."""

    def __init__(self, player: "Player") -> None:
        self._player = player
        self._settings: dict[type, list[Setting]] = {}
        self.parts = [self._new_part(player, None, "Player")]
        self._unclaimed: list[bytes] = []  # stored entries, whose newcomers have yet to come
        self._departed: list[bytes] = []
        self.parts += self._walk("")

    def _new_part(self, owner: "Value", outer: "Part | None", path: str) -> Part:
        kind = type(owner)
        if kind not in self._settings:
            self._settings[kind] = settings_to_keep(owner)
        part = Part(owner, self._settings[kind], outer, path)
        if isinstance(owner, Effect):
            part.add_to_mark(bytes(class_name(kind), "utf-8"))
        if isinstance(owner, Group) and owner._section_key:
            part.section_key = bytes(owner._section_key, "utf-8")
        while outer is not None:
            if outer.section_key:  # two sections may have the very same effects
                part.add_to_mark(outer.section_key)
            outer = outer.outer
        if is_playlist(owner):
            part.playlist = Playlist(owner)
        return part

    def _walk(self, prefix: str) -> "list[Part]":
        """A part for all that is in the scene now, each before those that are inside it."""
        known = {id(part.owner): part for part in self.parts}
        found: list[Part] = []
        seen, fresh = set(), set()
        # Each with the part that it is in, and the names of the steps that it is in.
        waiting: list[tuple[Value, Part | None, str]] = [(self._player.effect, None, "")]
        while waiting:
            owner, outer, folder = waiting.pop()
            playlist = outer and outer.playlist
            if id(owner) in seen and not isinstance(owner, Holder):  # a step may be listed twice
                continue
            seen.add(id(owner))
            if playlist:
                name, folder = "", f"{folder}{name_of_step(owner)}/"
            else:
                name = "Layer" if isinstance(owner, Holder) else class_name(type(owner))
            scene, part = owner._saved_part
            part = known.get(id(owner)) or (part if scene is self else None)
            if part is None:
                part = self._new_part(owner, outer, prefix + folder + name)
                fresh.add(id(part))
                if prefix:  # so that it is known if it leaves and comes back, and is freed if not
                    owner._saved_part, part.is_newcomer = (self, part), True
            if playlist and len(playlist.steps) < len(playlist.sequence):
                playlist.steps.append(part)
            part.outer = outer
            found.append(part)
            waiting += [(inner, part, folder) for inner in reversed(_inside(owner))]
        for part in reversed(found):
            if part.section_key and id(part) in fresh:  # it is the same one, wherever it is moved
                part.mark = checksum(part.section_key)
            if part.outer is not None and id(part.outer) in fresh:
                if not hasattr(part.owner, "_comes_and_goes"):  # as a step for a file does
                    part.outer.add_to_mark(two_bytes(part.mark))
        return found

    def follow(self, timing: "Timing") -> "list[str]":
        """Catch up with the scene as it is now, and name what that has restored."""
        before = self.parts
        newcomers = [part for part in self._walk(NEWCOMER) if part.is_newcomer]
        for part in before:
            if part.is_newcomer and part not in newcomers:
                part.look(timing)
                part.last_entry = self._entry(part)
                self._departed.insert(0, part.last_entry)
                timing.let_go(part, part.playlist)
        joined = [part for part in newcomers if part not in before]
        stale = [b""] + [part.last_entry for part in joined]
        self._departed = [entry for entry in self._departed if entry not in stale][:_MOST_ABSENT]
        self.parts = [part for part in before if not part.is_newcomer] + newcomers
        return self._restore([part for part in joined if part.last_entry is None], self._unclaimed)

    def look(self, timing: "Timing | None") -> None:
        for part in self.parts:
            part.look(timing)

    def changes(self) -> bytes:
        """An item for each part that is not as the sketch said."""
        entries = [self._entry(part) for part in self.parts]
        entries += (self._departed + self._unclaimed)[:_MOST_ABSENT]
        return b"".join([item(b"e", entry) for entry in entries if entry])

    def _entry(self, part: Part) -> bytes:
        values = [item(b"v", said + text_item(name) + now) for name, said, now in part.changes()]
        playlist = part.outer and part.outer.playlist
        if playlist and playlist.step_to_keep() is part:
            values.append(item(*_ON_SHOW))
        if not values:
            return b""
        if part.owner is self._player and self._is_left_dark():
            values.append(item(b"c", bytes(sorted(self._cast()))))
        twins = [other for other in self.parts if other.path == part.path]
        which = two_bytes(twins.index(part)) + two_bytes(len(twins)) + two_bytes(part.mark)
        return which + text_item(part.path) + b"".join(values)

    def _is_left_dark(self) -> bool:
        player = self._player
        is_on = own_value(player, "on", player.on)
        return not (is_on and own_value(player, "brightness", player.brightness))

    def _cast(self) -> "set[int]":
        """A byte for each class of effect that the sketch began with."""
        owners = [part.owner for part in self.parts if not part.is_newcomer]
        drawers = [one for one in owners if isinstance(one, Effect) and not isinstance(one, Group)]
        return {checksum(bytes(class_name(type(one)), "utf-8")) % 256 for one in drawers}

    def _is_another_sketch(self, items: "list[tuple[bytes, bytes]]") -> bool:
        """Whether it was left dark by one that has no more than half of its effects in common."""
        for kind, body in items:
            if kind == b"c":
                cast = self._cast()
                shared = len([one for one in body if one in cast])
                return 0 < len(cast) + len(body) - shared >= 2 * shared
        return False

    def restore(self, changes: bytes) -> "list[str]":
        """Name what is then not as the sketch said."""
        entries = [body for kind, body in items_in(changes) if kind == b"e" and items_in(body[6:])]
        self._departed = []
        return self._restore(self.parts, entries)

    def _restore(self, parts: "list[Part]", entries: "list[bytes]") -> "list[str]":
        matched, on_show, names = match(parts, entries), [], []
        for part in parts:
            items = items_in(matched.get(id(part), b"")[6:])
            values = _values_in(items)
            if self._is_another_sketch(items):  # a new sketch that stays dark seems broken
                values.pop(b"on", None)
                if values.get(b"brightness") == (b"n", encode(0.0)):
                    del values[b"brightness"]
            if _ON_SHOW in items:
                on_show.append(part)
                names.append("the step " + part.path[:-1])
            names += [f"{class_name(type(part.owner))}.{name}" for name in part.restore(values)]
        moved = [part.playlist.restore(on_show) for part in parts if part.playlist]
        if any(moved) and not self._player._has_shown:
            self._player._slot.stop()  # so that it begins on those steps, with nothing to fade from
        for part in parts:
            part.look(None)
        head = bytes(NEWCOMER, "utf-8")
        left = [entry for entry in entries if entry not in matched.values()]
        self._unclaimed = [entry for entry in left if items_in(entry[6:])[0][1][:1] == head]
        return names


def _inside(owner: "Value") -> "list[Value]":
    if isinstance(owner, Holder):
        return [owner.effect]
    holders = owner._member_holders() if isinstance(owner, Group) else ()
    return list(holders) + list(owner.inner_effects())


def _values_in(items: "list[tuple[bytes, bytes]]") -> "dict[bytes, tuple[bytes, bytes]]":
    """By a setting's name, the kind that the sketch said, and the item of its value."""
    values = {}
    for kind, body in items:
        name_and_value = items_in(body[1:]) if kind == b"v" else []
        if len(name_and_value) >= 2:
            values[name_and_value[0][1]] = (body[:1], item(*name_and_value[1]))
    return values
