"""A stretch of time that comes round, and what the lights do in it."""

from effects_lib._checks import check_number
from effects_lib._schedule.calendar import DAY, HOUR, date_of, weekday_of
from effects_lib._schedule.dates import MONTH, YEAR, read_dates, read_days
from effects_lib._schedule.times import SUNRISE, SUNSET, read_time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from effects_lib._schedule.place import Place

    Time = tuple[str | None, int]
    Span = tuple[int, int]  # the moments at which it starts and ends

# The earliest and the latest time of day that each is taken to come at, in any season.
_SEASONS = {SUNRISE: (3 * HOUR, 12 * HOUR), SUNSET: (12 * HOUR, DAY)}
_EVERY_DAY = 0b1111111


def _ends_next_day(start: "Time", end: "Time") -> bool:
    """Only if the end comes before the start in every season."""
    if start[0] == end[0]:
        return end[1] <= start[1]
    earliest_start = _SEASONS[start[0]][0] if start[0] else start[1]
    latest_end = _SEASONS[end[0]][1] if end[0] else end[1]
    return latest_end <= earliest_start


class Period:
    """A time at which the lights are on. To change one, make another.

    :param start: A time like ``"6:30"``, ``"18:30"``, ``"6:30 pm"``, ``"sunset"`` or
        ``"sunrise+0:20"``.
    :param end: Likewise. One that is before the start is on the next day.
    :param show: The name of a step in the player's :class:`~effects_lib.compose.sequence.Sequence`.
    :param days: Those on which it starts, like ``"Mon to Fri"`` or ``"Sat, Sun"``.
    :param dates: Those on which it starts, like ``"Dec 1 to Jan 6"`` or ``"Oct 31, Nov 5"``.
    :param brightness: From 0 to 1. By default, the player's own.
    :param fade_in_minutes: How long it takes to come up, from its start.
    :param fade_out_minutes: How long it takes to go down, until its end.
    """

    def __init__(
        self,
        start: str,
        end: str,
        *,
        show: "str | None" = None,
        days: "str | Sequence[str] | None" = None,
        dates: "str | Sequence[str] | None" = None,
        brightness: "float | None" = None,
        fade_in_minutes: float = 0,
        fade_out_minutes: float = 0,
    ) -> None:
        self._start, self._end = read_time(start), read_time(end)
        self._days_later = int(_ends_next_day(self._start, self._end))
        self._weekdays = _EVERY_DAY if days is None else read_days(days)
        self._date_ranges = None if dates is None else read_dates(dates)
        if show is not None and not isinstance(show, str):
            raise TypeError(
                f'show is a name, like "Warm" for Step(Solid(), name="Warm"), not {show!r}'
            )
        self.start, self.end, self.show, self.days, self.dates = start, end, show, days, dates
        self.brightness = (
            None if brightness is None else check_number("brightness", brightness, 0, 1)
        )
        self.fade_in_minutes = check_number("fade_in_minutes", fade_in_minutes, 0, 1440)
        self.fade_out_minutes = check_number("fade_out_minutes", fade_out_minutes, 0, 1440)

    def __repr__(self) -> str:
        show = "" if self.show is None else f", show={self.show!r}"
        return f"Period({self.start!r}, {self.end!r}{show})"

    def _needs_the_sun(self) -> bool:
        return bool(self._start[0] or self._end[0])

    def _starts_on(self, day: int) -> bool:
        if not self._weekdays & (1 << weekday_of(day)):
            return False
        if self._date_ranges is None:
            return True
        year, month, date = date_of(day)
        for first, last in self._date_ranges:
            number = (YEAR * year if first > YEAR else 0) + MONTH * month + date
            if first <= number <= last or (last < first and not last < number < first):
                return True
        return False

    def _span_from(self, day: int, place: "Place") -> "Span | None":
        """The one that starts on this day, if it has one."""
        if not self._starts_on(day):
            return None
        start, is_light_at_start = place.moment_of(day, self._start)
        end, is_light_at_end = place.moment_of(day + self._days_later, self._end)
        if not self._needs_the_sun():
            length = self._days_later * DAY + self._end[1] - self._start[1]
            return start, end if end > start else start + length  # or summer time would lose it
        # Under the midnight sun, what waits for the dark never begins.
        if is_light_at_start and self._start[0] == SUNSET:
            return None
        if is_light_at_end and self._end[0] == SUNRISE:
            return None
        return (start, end) if start < end else None
