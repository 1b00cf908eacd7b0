"""Lights that keep time."""

import time

import adafruit_ticks

from effects_lib._schedule.calendar import DAY, DAYS_FROM_1970, day_of
from effects_lib._schedule.period import Period as Period
from effects_lib._schedule.place import Place
from effects_lib._schedule.showing import Showing
from effects_lib._schedule.steps import check_step
from effects_lib._schedule.track import Track, first_at
from effects_lib.player import Player

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from effects_lib._schedule.period import Span
    from effects_lib._types import Value

# A board's clock starts in 1970, 2000 or 2020.
_FIRST_TRUE_DAY, _LAST_TRUE_DAY = day_of(2022, 1, 1), day_of(2200, 1, 1)
_SMALL_CORRECTION = 5  # seconds. A clock that is put back by no more than this is waited for
_JUMP = 60
_NOT_SET = "the clock has not been set: set it from the network or from a clock chip"


class Schedule:
    """Switches the player on and off, and picks its step, by the time of day and the date.

    Write ``player.attach(Schedule(player, Period("sunset", "23:00"), ...))``. The first period that
    holds the present moment is shown, and with none the player is off. A change made by hand holds
    until another period, or none, is shown.

    :param periods: Each a :class:`Period`. With none at all, the lights are left alone.
    :param latitude: Degrees north, or below 0 for south. Sunrise and sunset need it.
    :param longitude: Degrees east, or below 0 for west.
    :param zone: A POSIX TZ rule like ``"GMT0BST,M3.5.0/1,M10.5.0"``, or on a computer a name like
        ``"Europe/London"``. By default, the device's own local time.
    :param clock: A function that gives the seconds since 1970, in UTC. By default, ``time.time``.
    """

    #: ``None``, or why it is not being followed. That is printed too, and the show goes on.
    problem: "str | None" = None

    _look_ms = 1000  # between looks at the clock
    _now: "int | None" = None  # at the last look, while it has charge of the lights
    _shown: "tuple[Period, Span] | None" = None
    _is_paused = False

    def __init__(
        self,
        player: Player,
        *periods: Period,
        latitude: "float | None" = None,
        longitude: "float | None" = None,
        zone: "str | None" = None,
        clock: "Callable[[], float] | None" = None,
    ) -> None:
        if not isinstance(player, Player):
            raise TypeError(f"Schedule takes the player first, not {player!r}")
        if clock is not None and not callable(clock):
            raise TypeError(f"clock must be a function, like time.time with no (), not {clock!r}")
        self._player, self._clock, self._showing = player, clock, Showing(player)
        self._place = Place(latitude, longitude, zone)
        self._turn = 0
        self.periods = periods

    @property
    def periods(self) -> "tuple[Period, ...]":
        """Set it to a list, to change them all. The change shows in the next frame."""
        return self._periods

    @periods.setter
    def periods(self, periods: "Iterable[Period]") -> None:
        self._replace(tuple(periods), self._place, ())

    @property
    def current(self) -> "Period | None":
        """The period that is being shown, or ``None``."""
        return self._shown[0] if self._shown else None

    def _replace(self, periods: "tuple[Period, ...]", place: Place, excused: "Value") -> None:
        """``excused`` has names to show that need not be those of steps."""
        for period in periods:
            if not isinstance(period, Period):
                raise TypeError(
                    f'give each period by itself, like Period("18:00", "23:00"), not {period!r}'
                )
            if period._needs_the_sun() and place.sun is None:
                raise ValueError("sunrise and sunset need the place: give latitude and longitude")
            if period.show is not None and period.show not in excused:
                check_step(self._player.effect, period.show)
            self._showing.prepare_for(period)
        if place.guesses_utc and not self._clock and any([p._needs_the_sun() for p in periods]):
            print("Schedule: the sun is right only if this clock and your times are UTC: give zone")
        self._periods, self._place = periods, place
        self._tracks: list[Track] = []
        self._looked_ticks: int | None = None

    def update(self) -> None:
        """Look at the clock, if it is a second since the last look. ``attach`` calls this."""
        player, ticks, ms = self._player, adafruit_ticks.ticks_ms(), self._look_ms
        if self._looked_ticks is not None:
            # The player's own time counts too, as step() may run ahead of the clock.
            ms = abs(adafruit_ticks.ticks_diff(ticks, self._looked_ticks))
            ms = max(ms, player._ms_played_since(self._looked_played_ms))
        if ms >= self._look_ms:
            self._looked_ticks, ms = ticks, 0
            self._looked_played_ms: int = player._played_ms
            self._look()
        if self._now is not None:
            self._showing.move(self._now, ms)

    def _read_clock(self) -> "int | None":
        """The moment, or None if the clock has not been set."""
        seconds: Value = self._clock() if self._clock else time.time()
        if not isinstance(seconds, (int, float)):
            raise TypeError(f"clock must give seconds since 1970, like time.time, not {seconds!r}")
        day, second = divmod(int(seconds), DAY)
        day -= DAYS_FROM_1970
        if day >= _LAST_TRUE_DAY:
            raise ValueError(f"clock must give seconds since 1970, and {seconds} is far too many")
        return day * DAY + second if day >= _FIRST_TRUE_DAY else None

    def _look(self) -> None:
        is_wanted = self._periods and not self._is_paused
        try:
            now = self._read_clock() if is_wanted else None
        except OSError as error:  # as from a loose wire to a clock chip
            self._report(f"the clock cannot be read ({error}): check its wires")
            return
        if now is None:
            self._report(_NOT_SET if is_wanted else None)
            if self._now is not None:
                self._now = self._shown = None
                self._tracks = []
                self._showing.let_go()
            return
        if self.problem and self.problem.startswith("the clock"):
            self.problem = None
        last = self._now
        if last is not None and 0 < last - now <= _SMALL_CORRECTION:
            now = last
        self._now, has_missed_one = now, self._follow(now, last)
        shown = first_at(self._tracks, now)
        if shown != self._shown or (shown is None and has_missed_one):
            self._show(shown)
        self._showing.look(now, self._tracks)

    def _follow(self, now: int, last: "int | None") -> bool:
        """Bring the tracks up to date, and say whether a span may have ended since the last."""
        is_afresh = last is None or now < last or not self._tracks
        if is_afresh:
            self._tracks = [Track(period, self._place) for period in self._periods]
        since = now if last is None else last
        today, has_ended = self._place.day_at(now), last is None or abs(now - since) > DAY
        self._turn = (self._turn + 1) % len(self._tracks)
        for number, track in enumerate(self._tracks):
            # They take turns to work out tomorrow, so that no one frame has all the work.
            looks_ahead = is_afresh or now - since > _JUMP or number == self._turn
            track.follow(now, today, today + looks_ahead)
            has_ended = has_ended or bool(track.last_span and track.last_span[1] > since)
        return has_ended

    def _show(self, shown: "tuple[Period, Span] | None") -> None:
        self._shown = shown
        if shown is None:
            self._showing.switch_off()
        elif self._showing.begin(shown[0], shown[1]):
            self.problem = None
        else:
            self._report(f"there is no longer a step {shown[0].show!r}: give its period another")

    def _report(self, problem: "str | None") -> None:
        if problem and problem != self.problem:
            print("Schedule: " + problem)
        self.problem = problem
