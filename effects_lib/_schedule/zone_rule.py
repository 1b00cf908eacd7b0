"""A time zone from a POSIX TZ rule, such as GMT0BST,M3.5.0/1,M10.5.0."""

from effects_lib._schedule.calendar import DAY, HOUR, day_of, is_number, weekday_of, year_of
from effects_lib._schedule.times import seconds_in

_USUAL_CHANGES = ["M3.2.0", "M11.1.0"]  # America's, which a rule with no dates is taken to mean
_OFFSET_MARKS = "+-0123456789:"


def _signed(text: str, most_hours: int) -> int:
    seconds = seconds_in(text[1:] if text[:1] in ("+", "-") else text)
    if seconds is None or seconds > most_hours * HOUR:
        raise ValueError
    return -seconds if text[0] == "-" else seconds


def _without_name(text: str) -> str:
    """A name is three letters or more, or is in angle brackets."""
    if text.startswith("<"):
        length = text.index(">") + 1
    else:
        length = [letter.isalpha() for letter in text + " "].index(False)
    if length < 3:
        raise ValueError
    return text[length:]


class _Change:
    """The start or the end of summer time."""

    def __init__(self, text: str) -> None:
        date, time = text.split("/") if "/" in text else (text, "2")
        self._seconds = _signed(time, 167)
        self._kind = date[0] if date[:1] in ("M", "J") else ""
        parts = date[len(self._kind) :].split(".")
        limits = {"M": ((1, 12), (1, 5), (0, 6)), "J": ((1, 365),), "": ((0, 365),)}[self._kind]
        if len(parts) != len(limits):
            raise ValueError
        for part, (low, high) in zip(parts, limits):
            if not is_number(part) or not low <= int(part) <= high:
                raise ValueError
        self._numbers = [int(part) for part in parts]

    def wall_time_in(self, year: int) -> int:
        number = self._numbers[0]
        if self._kind == "M":  # a month, a week of it where 5 is the last, and a day from Sunday
            month, week, weekday = self._numbers
            day = day_of(year, month, 1)
            day += (weekday - 1 - weekday_of(day)) % 7 + 7 * (week - 1)
            if day >= day_of(year, month + 1, 1):
                day -= 7
        elif self._kind == "J":  # from 1, never counting 29 February
            day = day_of(year, 1, number) if number < 60 else day_of(year, 3, number - 59)
        else:
            day = day_of(year, 1, number + 1)
        return day * DAY + self._seconds


class ZoneRule:
    """Text that is no rule raises ValueError. A rule counts hours west, and we count east."""

    def __init__(self, text: str) -> None:
        parts = text.split(",")
        numbers_on = _without_name(parts[0])
        summer = numbers_on.lstrip(_OFFSET_MARKS)
        self._winter = -_signed(numbers_on[: len(numbers_on) - len(summer)], 24)
        self._changes = []
        self._year = (0, 0)  # the moments for which the two changes have been worked out
        if len(parts) not in ((1, 3) if summer else (1,)):
            raise ValueError
        if summer:
            number = _without_name(summer)
            self._summer = -_signed(number, 24) if number else self._winter + HOUR
            self._changes = [_Change(part) for part in parts[1:] or _USUAL_CHANGES]

    def offset_at(self, moment: int) -> int:
        if not self._changes:
            return self._winter
        if not self._year[0] <= moment + self._winter < self._year[1]:
            year = year_of((moment + self._winter) // DAY)
            self._year = (DAY * day_of(year, 1, 1), DAY * day_of(year + 1, 1, 1))
            self._start = self._changes[0].wall_time_in(year) - self._winter
            self._end = self._changes[1].wall_time_in(year) - self._summer
        if self._start < self._end:
            is_summer = self._start <= moment < self._end
        else:  # in the south
            is_summer = not self._end <= moment < self._start
        return self._summer if is_summer else self._winter
