"""The date and the time of day that a previewed sketch sees, however it asks.

It is a board's calendar, which knows of no zone: UTC and local time read the same.
"""

import asyncio
import calendar
import datetime
import os
import time
from collections.abc import Callable
from typing import Any

_DAY = 86400
_FIXED_NOON = 1735732800  # so that each recording is the same
_LEAST_WAIT = 1  # second. A shorter sleep paces an animation, and is left as it is


class Calendar:
    """:ivar is_chosen: Whether the user said when to start, or how fast to go."""

    def __init__(self, clock: Any, job: dict[str, Any]) -> None:
        self._clock, self._is_installed = clock, False
        at, day_seconds = job.get("at"), job.get("day_seconds")
        self.is_chosen, self.speed = bool(at or day_seconds), _DAY / (day_seconds or _DAY)
        self.is_virtual = job.get("virtual", True)
        if self.is_virtual:
            self._start: float = at or _FIXED_NOON
        else:
            self._start = at or (calendar.timegm(time.localtime()) if day_seconds else time.time())
        self._wall_start = self._start
        self._zone_offset_at: Callable[[float], int] | None = None
        self._set_ahead = 0.0  # by which the sketch has set its clock off the true time

    def _elapsed(self) -> float:
        return float(self.speed * self._clock.glance() / 1e9)

    def true_time(self) -> float:
        """What a time server would say."""
        return self._start + self._elapsed()

    def _time(self) -> float:
        return self.true_time() + self._set_ahead

    def set_to(self, when: Any) -> None:
        """The second starts afresh."""
        self._set_ahead = calendar.timegm((*when[:6], 0, 0, 0)) - self.true_time()
        self.install()

    def note_zone(self, offset_at: Callable[[float], int]) -> None:
        """The sketch has said where it is, and the time that was chosen is the time there."""
        if self.is_chosen and self._zone_offset_at is None:
            self._zone_offset_at, wall = offset_at, self._wall_start
            self._start = wall - offset_at(wall - offset_at(wall))

    def wall_time(self) -> float:
        """Where the lights are. To ask takes none of the sketch's time."""
        now = float(self._start + self.speed * self._clock.now() + self._set_ahead)
        return now + (self._zone_offset_at(now) if self._zone_offset_at else 0)

    def install(self) -> None:
        if self._is_installed:
            return
        self._is_installed = True
        os.environ["TZ"] = "UTC0"
        getattr(time, "tzset", lambda: None)()  # Windows has none
        gmtime, strftime, asctime = time.gmtime, time.strftime, time.asctime

        def parts(at: float | None = None) -> time.struct_time:
            return gmtime(self._time() if at is None else at)

        vars(time).update(
            time=self._time,
            time_ns=lambda: round(self._time() * 1e6) * 1000,
            gmtime=parts,
            localtime=parts,
            mktime=lambda when: calendar.timegm(tuple(when)),  # a board's is a whole number
            strftime=lambda form, when=None: strftime(form, when or parts()),
            asctime=lambda when=None: asctime(when or parts()),
            ctime=lambda at=None: asctime(parts(at)),
        )
        vars(datetime)["datetime"] = _DateTime
        if self.speed != 1:
            self._speed_up()

    def _speed_up(self) -> None:
        """Only the ticks keep their pace, and with them the effects, the buttons and the page."""
        sleep, async_sleep, clock = time.sleep, asyncio.sleep, self._clock

        def shortened(seconds: float) -> float:
            return seconds / self.speed if seconds >= _LEAST_WAIT else seconds

        vars(time).update(
            monotonic=self._elapsed,
            monotonic_ns=lambda: round(self._elapsed() * 1e9),
            perf_counter=self._elapsed,
            sleep=lambda seconds: sleep(shortened(seconds)),
        )
        vars(asyncio)["sleep"] = lambda delay, result=None: async_sleep(shortened(delay), result)
        asyncio.BaseEventLoop.time = lambda loop: clock.glance() / 1e9  # type: ignore[method-assign, assignment]


class _AnyDateTime(type):
    def __instancecheck__(cls, thing: object) -> bool:
        return isinstance(thing, cls.__mro__[1]) if cls is _DateTime else cls in type(thing).__mro__


class _DateTime(datetime.datetime, metaclass=_AnyDateTime):
    """The built-in one asks the system, and not the time module."""

    @classmethod
    def now(cls, tz: datetime.tzinfo | None = None) -> Any:
        return cls.fromtimestamp(time.time(), tz) if tz else cls.utcnow()

    @classmethod
    def utcnow(cls) -> Any:
        return cls.fromtimestamp(time.time(), datetime.timezone.utc).replace(tzinfo=None)
