"""A period's fade in or out."""

from effects_lib._effect.settings import follows
from effects_lib._playing.easing import WHOLE, part_of, progress
from effects_lib._schedule.track import first_at
from effects_lib.player import Player

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._schedule.period import Period, Span
    from effects_lib._schedule.track import Track
    from effects_lib._types import Value

_IN, _OUT = "in", "out"


class Fades:
    """From and to the dark, the picture is dimmed. Beside another period, the brightness moves.

    A change made by hand ends the fade that is under way.
    """

    _way: "str | None" = None  # of the fade that the time is in
    is_moving = False

    def __init__(self, showing: "Value", period: "Period", span: "Span", fades_in: bool) -> None:
        self._player, self._loans = showing.player, showing.loans
        self._brightness_of, self._period, self._span = showing.brightness_of, period, span
        self._switch = self._player._the_switch()
        self._in_ms = 1000 * round(60 * period.fade_in_minutes) * fades_in
        self._out_ms = 1000 * round(60 * period.fade_out_minutes)

    def _parts_at(self, now: int, later_ms: int) -> "tuple[int, int]":
        """How far in it has come, and how far from out it is."""
        start, end = self._span
        rise = progress(1000 * (now - start) + later_ms, self._in_ms)
        return rise, progress(1000 * (end - now) - later_ms, self._out_ms)

    def look(self, now: int, tracks: "list[Track]") -> None:
        rise, fall = self._parts_at(now, 0)
        way = None if rise == fall == WHOLE else _IN if rise < fall else _OUT
        if way != self._way:
            if self.is_moving:
                self.move(now, 0, WHOLE)
            self._way, self.is_moving = way, way is not None
            if way:
                self._begin(first_at(tracks, self._span[1] if way == _OUT else self._span[0] - 1))
            elif self._brightness_of(self._period) is None:
                self._loans.give_back((Player.brightness,), spares=True)

    def _begin(self, neighbour: "tuple[Period, Span] | None") -> None:
        player = self._player
        self._loans.note_values()
        self._near = self._noted = player.brightness
        self._part, self._far = -1, None  # which is the brightness at the edge, if it is lit there
        if neighbour:
            other, span = neighbour
            if self._way == _IN:
                is_dark = other.fade_out_minutes and span[1] == self._span[0]
            else:
                is_dark = other.fade_in_minutes and span[0] == self._span[1]
            if not is_dark:
                own = (player._own_values or {}).get("brightness", player.brightness)
                theirs = self._brightness_of(other)
                self._far = own if theirs is None else theirs

    def move(self, now: int, later_ms: int, part: "int | None" = None) -> None:
        player = self._player
        is_dimmed = player.brightness != self._noted and not follows(player, "brightness")
        if is_dimmed or self._loans.were_changed_by_hand():
            self.stop()
            return
        if part is None:
            rise, fall = self._parts_at(now, later_ms)
            part = min(rise, fall)
        if self._far is None:
            self._switch.period_share = part
        elif part != self._part and self._far != self._near:
            brightness = self._near + (self._far - self._near) * (WHOLE - part) / WHOLE
            self._loans.set(player, Player.brightness, brightness)
            self._part, self._noted = part, player.brightness

    def stop(self) -> None:
        """The switch takes over from the light that there is, so that nothing jumps."""
        switch, self.is_moving = self._switch, False
        switch.level, switch.period_share = part_of(switch.level, switch.period_share), WHOLE
