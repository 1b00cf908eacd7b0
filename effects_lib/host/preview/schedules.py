"""Telling the user what a sketch's Schedule does, and when."""

import time
from typing import Any

from effects_lib._schedule.calendar import DAY, DAYS_FROM_1970
from effects_lib.host.preview.calendar import Calendar
from effects_lib.host.preview.strips import after_init

_FROM_1970 = DAYS_FROM_1970 * DAY


def in_words(wall_time: float) -> str:
    return time.strftime("%a %d %b %Y %H:%M", time.gmtime(wall_time))


def install(calendar: Calendar) -> None:
    # Only now, since adafruit_ticks takes its clock from the stand-ins as it is imported.
    from effects_lib.schedule import Schedule

    show = Schedule._show

    def note_place(schedule: Any, *_: Any, **__: Any) -> None:
        place = schedule._place
        if place.given[2] is not None:
            calendar.note_zone(lambda seconds: place.offset_at(int(seconds) - _FROM_1970))
        elif place.sun and (calendar.is_chosen or calendar.is_virtual):
            print("Here the sun is right only if the Schedule is given its zone")
        schedule._first_shown = None

    def show_and_tell(schedule: Any, shown: Any) -> None:
        now, before, is_first = schedule._now, schedule._shown, schedule._first_shown is None
        if is_first:
            schedule._first_shown = now
        # A quick day's frames are minutes apart, so it gives the time at which this was due.
        edges = [one[1][end] for one, end in ((shown, 0), (before, 1)) if one]
        due = max([edge for edge in edges if schedule._first_shown <= edge <= now], default=now)
        what = "off" if shown is None else shown[0].show or "on"
        if is_first and shown is None and not calendar.is_chosen:
            what += ". To see another time, add --at 18:00 or --day-seconds 60"
        print(f"{in_words(due + schedule._place.offset_at(due) + _FROM_1970)}  {what}")
        show(schedule, shown)

    after_init(Schedule, note_place)
    Schedule._show = show_and_tell  # type: ignore[method-assign, assignment]
    if calendar.speed > 1:
        Schedule._look_ms = 0
