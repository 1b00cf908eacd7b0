"""A player, as a remote sees it."""

from effects_lib._playing.changes import SceneWatch
from effects_lib.remote._inks import Inks
from effects_lib.remote._power import Power
from effects_lib.remote._presets import Presets
from effects_lib.remote._section import Section, sections_in
from effects_lib.slot import all_effects

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value
    from effects_lib.player import Player


class Lights:
    """:ivar whole: The scene, less any named regions.
    :ivar sections: WLED's segments: the named regions, or with none of those, the whole.
    """

    #: In `serve`, what makes and resizes sections. See host/sections.py.
    arranger: "Value" = None
    #: The minutes, the mode and the last level of WLED's sleep timer, which begin as theirs do.
    night_light = (60, 1, 0)
    #: Set when a command changes a playlist's step.
    has_chosen = False
    #: While single LEDs take the place of the whole scene, their Cover.
    cover: "Value" = None

    def __init__(self, player: "Player", sequence: "Value") -> None:
        self.player, self._sequence, self._watch = player, sequence, SceneWatch(player)
        self.inks, self.power, self.presets = Inks(player.pixels), Power(player), Presets(player)
        self._find_sections()

    def _find_sections(self) -> None:
        player = self.player
        self.whole = Section(player, self._sequence)
        self.sections = sections_in(player, self._sequence) or [self.whole]
        self._streams: Value = [
            one for one in all_effects(player.effect) if hasattr(one, "_sender")
        ]

    def follow_scene(self) -> None:
        if self._watch.has_changed():
            self._find_sections()
        if self.cover is not None and not self.cover.is_on():
            self.cover = None

    def update(self) -> None:
        self.follow_scene()
        self.power.update()

    def has_sections(self) -> bool:
        return self.sections[0].region is not None

    def places(self) -> "list[Section]":
        """The sections, and then the whole if it has a playlist that is outside them."""
        return self.sections + [self.whole] * bool(self.has_sections() and self.whole.sequence)

    def with_playlists(self) -> "list[Section]":
        """Those that `np` and `cycle` speak to."""
        if self.whole.sequence is not None:
            return [self.whole]
        return [section for section in self.sections if section.sequence is not None]

    def is_cycling(self) -> bool:
        return any([section.is_cycling() for section in self.with_playlists()])

    def effect_names(self) -> "list[str]":
        """WLED has one list for all segments."""
        names: list[str] = []
        for section in self.places():
            names += [name for name in section.names() if name not in names]
        return names

    def is_painted(self, section: Section) -> bool:
        """Whether it shows a still picture in the place of its effect."""
        region = section.region
        return self.cover is not None or (region is not None and region._switch.is_frozen)

    def is_frozen(self, section: Section) -> bool:
        return bool(self.player.paused) or self.is_painted(section)

    def sender(self) -> "str | None":
        """The address of whoever is streaming to the lights."""
        senders = [stream._sender for stream in self._streams if getattr(stream, "is_live", False)]
        return senders[0] if senders else None

    def thaw(self, section: Section) -> None:
        if self.cover is not None:
            self.cover.take_off()
            self.cover = None
        if section.region is not None:
            section.region._switch.is_frozen, section.region._switch.still = False, None
