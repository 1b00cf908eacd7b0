"""Days and moments, as numbers.

A *day* is counted from 1 January 2040, and a *moment* is the seconds since that day began in UTC.
So from 2006 to 2074 a moment is a small int, which seconds since 1970 are not.
"""

HOUR, DAY = 3600, 86400
DAYS_FROM_1970 = 25567
MONTHS = (
    "january february march april may june july august september october november december"
).split()
WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday".split()

_FIRST_YEAR = 2040
_FIRST_WEEKDAY = 6
_DAYS_BEFORE_MONTH = (0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365)


def _leap_days_until(year: int) -> int:
    return year // 4 - year // 100 + year // 400


def day_of(year: int, month: int, date: int) -> int:
    """Month 13 is the next January."""
    leap_days = _leap_days_until(year if month > 2 else year - 1)
    leap_days -= _leap_days_until(_FIRST_YEAR - 1)
    return 365 * (year - _FIRST_YEAR) + leap_days + _DAYS_BEFORE_MONTH[month - 1] + date - 1


def year_of(day: int) -> int:
    year = _FIRST_YEAR + (4 * day) // 1461 + 1  # never too early
    while day_of(year, 1, 1) > day:
        year -= 1
    return year


def date_of(day: int) -> "tuple[int, int, int]":
    """The year, the month and the date."""
    year = year_of(day)
    month = (day - day_of(year, 1, 1)) // 31 + 1  # or else the one after
    if day_of(year, month + 1, 1) <= day:
        month += 1
    return year, month, day - day_of(year, month, 1) + 1


def weekday_of(day: int) -> int:
    """Monday is 0."""
    return (day + _FIRST_WEEKDAY) % 7


def short_name(name: str) -> str:
    """Such as Dec or Mon."""
    return name[0].upper() + name[1:3]


def is_number(text: str) -> bool:
    return 0 < len(text) <= 4 and not text.strip("0123456789")
