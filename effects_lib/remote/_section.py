"""The parts of the lights that are controlled apart, and the effects that each offers."""

from effects_lib._checks import class_name
from effects_lib.compose._group import Group, is_playlist
from effects_lib.remote._knobs import knobs_of
from effects_lib.remote._scales import level_of
from effects_lib.remote._values import numbered

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value
    from effects_lib.effect import Effect
    from effects_lib.player import Player
    from effects_lib.remote._knobs import Knob


def _is_section(effect: "Effect") -> bool:
    return isinstance(effect, Group) and effect._section_key is not None


def sections_in(player: "Player", sequence: "Value") -> "list[Section]":
    """One for each named region, in the order in which the sketch lists them."""
    regions: list[Value] = []
    waiting = [player.effect]
    while waiting:
        effect = waiting.pop(0)
        if _is_section(effect):
            regions.append(effect)
        waiting = list(effect.inner_effects()) + waiting
    names = numbered([region._section_name for region in regions])
    return [Section(player, sequence, region, name) for region, name in zip(regions, names)]


def members_in(effect: "Effect", bottom_only: bool = False) -> "list[Effect]":
    """It and all that shows in it, bottom first, but for any sections."""
    found, waiting = [], [effect]
    while waiting:
        effect = waiting.pop(0)
        if _is_section(effect):
            continue
        found.append(effect)
        if isinstance(effect, Group):
            members, on_show = list(effect._member_effects()), effect._member_on_show()
            if on_show is not None:
                members = [members[on_show]]
            waiting = (members[:1] if bottom_only and effect._is_a_stack else members) + waiting
    return found


def drawing(members: "list[Effect]") -> "list[Effect]":
    return [member for member in members if not isinstance(member, Group)]


class Section:
    """A named region. With no region, it is the whole scene, less any named regions in that.

    :param sequence: The playlist to offer, if it is in here. Otherwise the longest is.
    :ivar lamp: What has its ``on`` and ``brightness``.
    """

    def __init__(
        self, player: "Player", sequence: "Value", region: "Value" = None, name: str = ""
    ) -> None:
        self._player, self.region, self.name = player, region, name
        self.lamp: Value = player if region is None else region
        playlists: list[Value] = []
        waiting = [self.lamp.effect]
        while waiting:
            effect = waiting.pop()
            if not _is_section(effect):
                playlists += [effect] * is_playlist(effect)
                waiting.extend(effect.inner_effects())
        if sequence not in playlists:
            sequence = max(playlists, key=len) if playlists else None
        self.sequence = sequence

    def names(self) -> "list[str]":
        """Of the playlist's steps, or of its one effect."""
        if self.sequence is not None:
            return numbered([str(name) for name in self.sequence.names])
        effect = self.lamp.effect
        return [class_name(type((drawing(members_in(effect)) + [effect])[0]))]

    def index(self) -> int:
        return 0 if self.sequence is None else int(self.sequence.index)

    def effect(self, index: int) -> "Effect":
        holder = self.lamp if self.sequence is None else self.sequence._member_holders()[index]
        effect: Effect = holder.effect
        return effect

    def is_cycling(self) -> bool:
        return self.sequence is not None and not self.sequence.held

    def knobs(self, effect: "Effect") -> "list[Knob]":
        return knobs_of(drawing(members_in(effect)), self._player.frame)

    def intensity(self, effect: "Effect") -> "tuple[Knob | None, int]":
        """Its first slider, and where that is from 0 to 255."""
        knob: Value
        for knob in self.knobs(effect):
            if knob.is_slider():
                value = knob.value()
                return knob, 128 if value is None else level_of(value, knob.low, knob.high)
        return None, 128

    def size(self) -> "tuple[int, int]":
        frame, region = self._player.frame, self.region
        if region is None:
            return frame.width, frame.height
        slot = region._played_by
        size: tuple[int, int] = region._inner_size(frame if slot is None else slot._canvas)
        return size
