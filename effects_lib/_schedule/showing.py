"""Making the lights as a period has them, and afterwards as they were."""

from effects_lib._playing.switch import FULL
from effects_lib._schedule.loans import INDEX, Loans
from effects_lib._schedule.steps import find_step
from effects_lib.player import Player

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._schedule.fade import Fades
    from effects_lib._schedule.period import Period, Span
    from effects_lib._schedule.track import Track
    from effects_lib._types import Value


class Showing:
    """It acts only at a start or an end, and in a fade. So a change made by hand holds."""

    #: A remote's Timetable, which has presets to show.
    timetable: "Value" = None
    _fades: "Fades | None" = None
    _is_going_off = _is_between_periods = False

    def __init__(self, player: Player) -> None:
        self.player, self.loans = player, Loans()
        self._timed: list[Value] = []  # effects that keep to the time since the period began

    def prepare_for(self, period: "Period") -> None:
        """So that nothing has to be loaded in mid-show."""
        if period.fade_in_minutes or period.fade_out_minutes:
            from effects_lib._schedule.fade import Fades

            self._new_fades = Fades

    def brightness_of(self, period: "Period") -> "float | None":
        """Its own, or else its preset's."""
        if period.brightness is None and self.timetable:
            brightness: float | None = self.timetable.brightness_of(period.show)
            return brightness
        return period.brightness

    def _is_dark(self) -> bool:
        switch = self.player._switch
        return not self.player._has_shown or (switch is not None and not switch.level)

    def begin(self, period: "Period", span: "Span") -> bool:
        """Say whether what it is to show was found."""
        player, loans, is_dark = self.player, self.loans, self._is_dark()
        is_on_by_hand = self._is_between_periods and player.on
        self._end_period()
        self._is_between_periods, self._start = False, span[0]
        loans.give_back(but=Player.on)
        loans.set(player, Player.on, True)
        effects = self.timetable and self.timetable.begin(period.show, loans)
        is_found = bool(effects) or period.show is None
        if not effects:
            choices, effects = find_step(player.effect, period.show)
            is_found = is_found or bool(choices)
            for playlist, number in choices:
                loans.set(playlist, INDEX, number)
                loans.set(playlist, type(playlist).held, True)
        brightness = self.brightness_of(period)
        if brightness is not None:
            loans.set(player, Player.brightness, brightness)
        self._timed = [effect for effect in effects if hasattr(effect, "_keep_to")]
        if is_dark:
            player._slot.stop()  # so that it begins on that step, with nothing to fade from
        if period.fade_in_minutes or period.fade_out_minutes:
            self._fades = self._new_fades(self, period, span, not is_on_by_hand)
        if player._switch and not player._has_shown:
            player._switch.level = FULL  # as any sketch begins
        return is_found

    def switch_off(self) -> None:
        self._end_period()
        self.loans.set(self.player, Player.on, False)
        self.loans.note_values()
        self._is_going_off = self._is_between_periods = True

    def let_go(self) -> None:
        """Leave the lights as they would be with no schedule."""
        self._end_period()
        self._is_between_periods = False
        self.loans.give_back()

    def _end_period(self) -> None:
        if self._is_going_off:
            self._finish_going_off()
        if self._fades:
            self._fades.stop()
        for effect in self._timed:
            effect._keep_to(None)
        self._fades, self._timed = None, []
        self.player.sleep_seconds = None

    def _finish_going_off(self) -> None:
        self._is_going_off = False
        self.loans.give_back(but=Player.on, spares=True)
        if self._is_dark():
            self.player._slot.stop()

    def look(self, now: int, tracks: "list[Track]") -> None:
        """About once a second."""
        for effect in self._timed:
            effect._keep_to(now - self._start)
        if self._fades:
            self._fades.look(now, tracks)

    def move(self, now: int, later_ms: int) -> None:
        """In each frame."""
        if self._fades and self._fades.is_moving:
            self._fades.move(now, later_ms)
        if self._is_going_off and (self.player.on or self._is_dark()):
            self._finish_going_off()
