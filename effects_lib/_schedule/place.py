"""Where the lights are: from a time on the wall or by the sun, to a moment."""

import sys

from effects_lib._checks import check_number
from effects_lib._schedule.calendar import DAY
from effects_lib._schedule.times import SUNSET

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from effects_lib._schedule.sun import Sun

_HOST = sys.implementation.name == "cpython"
if _HOST:
    from effects_lib._schedule.zone_names import own_offset_at, zone_named


def _offsets_of(zone: object) -> "Callable[[int], int]":
    if zone is None and _HOST:
        return own_offset_at
    if zone is None or zone in ("UTC", "GMT"):  # a board's clock knows of no zone
        return lambda moment: 0
    if not isinstance(zone, str):
        raise TypeError(f'zone goes in quotes, like "GMT0BST,M3.5.0/1,M10.5.0", not {zone!r}')
    from effects_lib._schedule.zone_rule import ZoneRule

    try:
        rule = ZoneRule(zone.strip())
    except ValueError:
        if _HOST:
            return zone_named(zone.strip())
        raise ValueError(
            f'{zone!r} is not a zone\'s rule, like "GMT0BST,M3.5.0/1,M10.5.0", and a board knows '
            + "no names. Run effects-lib list zones to find your rule"
        ) from None
    if zone[:4] in ("UTC+", "UTC-", "GMT+", "GMT-") and rule.offset_at(0):
        way = "behind" if zone[3] == "+" else "ahead of"
        print(f"Schedule: in a rule, {zone} is {way} UTC. If you meant otherwise, change its sign")
    return rule.offset_at


class Place:
    """:ivar offset_at: From a moment, the seconds by which the wall clock is ahead of UTC."""

    sun: "Sun | None" = None

    def __init__(self, latitude: object, longitude: object, zone: object) -> None:
        self.given = (latitude, longitude, zone)
        if (latitude is None) != (longitude is None):
            raise ValueError("latitude and longitude go together: give both")
        if latitude is not None:
            from effects_lib._schedule.sun import Sun  # which times by the clock do not need

            north = check_number("latitude", latitude, -90, 90)
            self.sun = Sun(north, check_number("longitude", longitude, -180, 180))
        self.offset_at = _offsets_of(zone)
        self.guesses_utc = zone is None and not _HOST

    def day_at(self, moment: int) -> int:
        return (moment + self.offset_at(moment)) // DAY

    def moment_of(self, day: int, time: "tuple[str | None, int]") -> "tuple[int, bool]":
        """With whether the time is by a sun that stays up all day."""
        event, seconds = time
        if event is None or self.sun is None:
            return self._moment_on_the_wall(day * DAY + seconds), False
        moment, stays_up = self.sun.crossing(day, self.offset_at(day * DAY), event == SUNSET)
        return moment + seconds, stays_up

    def _moment_on_the_wall(self, wall: int) -> int:
        """The first at which the wall clock has reached this time."""
        offset_at = self.offset_at
        before, after = offset_at(wall - DAY), offset_at(wall + DAY)
        if before == after or offset_at(wall - before) == before:
            return wall - before
        early, late = wall - after, wall - before
        if offset_at(early) == after:
            return early
        while late - early > 1:  # the clocks skip it, so find the moment at which they do
            middle = early + (late - early) // 2
            early, late = (early, middle) if offset_at(middle) == after else (middle, late)
        return late
