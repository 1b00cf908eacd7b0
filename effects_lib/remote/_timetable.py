"""A Schedule as the page sees and edits it. Loaded when first used."""

import json

from effects_lib._checks import check_choice
from effects_lib._schedule.calendar import (
    DAY,
    HOUR,
    MONTHS,
    WEEKDAYS,
    date_of,
    short_name,
    weekday_of,
)
from effects_lib._schedule.outlook import coming_changes
from effects_lib._schedule.period import Period
from effects_lib._schedule.place import Place
from effects_lib._schedule.steps import step_names
from effects_lib.remote._http import as_json, json_pieces
from effects_lib.remote._scales import brightness_at
from effects_lib.remote._values import check_switch, check_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from effects_lib._schedule.loans import Loans
    from effects_lib._types import Value
    from effects_lib.remote._lights import Lights

_RECORD = "schedule"
_MOST_PERIODS, _MOST_TEXT, _CHANGES_TOLD = 16, 120, 3
_FIELDS = "start end show days dates brightness fade_in_minutes fade_out_minutes".split()
_PLACE = ("latitude", "longitude", "zone")
_KEYS = _PLACE + ("periods", "paused", "reset", "revision")


def _row_of(period: Period) -> "list[Value]":
    values = [getattr(period, field) for field in _FIELDS]
    return [", ".join(one) if isinstance(one, (list, tuple)) else one for one in values]


def _checked(name: str, value: "Value") -> "Value":
    if isinstance(value, (bool, list, dict)):
        raise ValueError(f"{name} must be text, a number or null")
    return check_text(name, value, _MOST_TEXT) if isinstance(value, str) else value


def _period_from(given: "Value") -> Period:
    if not isinstance(given, dict) or not (given.get("start") and given.get("end")):
        raise ValueError('a period needs a start and an end, like "18:00" and "23:00"')
    for field in given:
        check_choice("part of a period", field[:_MOST_TEXT], _FIELDS)
    return Period(**{key: _checked(key, given[key]) for key in given if given[key] is not None})


class Timetable:
    """What was edited is kept with a mark of what the sketch said, and yields to a new sketch."""

    def __init__(self, lights: "Lights", schedule: "Value") -> None:
        self._lights, self.schedule = lights, schedule
        self._sketch = (schedule.periods, schedule._place)
        self._saved: Value = None
        self._problem: str | None = None
        self._seen: Value = None  # the periods, when the revision last changed
        self._revision = 0
        # The changes to come, with what they were worked out from, and for which moments.
        self._coming: list[dict[str, Value]] = []
        self._coming_from: Value = None
        self._coming_span = (0, 0)
        schedule._showing.timetable = self

    def use_saved(self, saved: "Value") -> None:
        if saved is self._saved:
            return
        self._saved, record = saved, saved._read_record(_RECORD)
        try:
            if record:
                self._take_in(json.loads(str(record, "utf-8")))
        except (ValueError, TypeError, KeyError, AttributeError) as error:
            self._problem = f"the stored schedule cannot be used: {error}"
            print("Schedule: " + self._problem)

    def _marks(self) -> "list[int]":
        from effects_lib._saved.items import checksum  # which a Saved has loaded

        periods, place = self._sketch
        return [checksum(as_json(part)) for part in ([_row_of(p) for p in periods], place.given)]

    def _take_in(self, record: "Value") -> None:
        (periods, place), marks = self._sketch, self._marks()
        if record["periods"] is not None and record["marks"][0] == marks[0]:
            periods = tuple([_period_from(dict(zip(_FIELDS, row))) for row in record["periods"]])
        if record["place"] is not None and record["marks"][1] == marks[1]:
            place = Place(*record["place"])
        self.schedule._replace(periods, place, [period.show for period in periods])
        self.schedule._is_paused = record["paused"] is True

    def _is_edited(self) -> bool:
        return bool(self._sketch != (self.schedule.periods, self.schedule._place))

    def _keep(self) -> None:
        schedule, (periods, place) = self.schedule, self._sketch
        record: Value = {"marks": self._marks(), "periods": None, "place": None}
        if schedule.periods != periods:
            record["periods"] = [_row_of(period) for period in schedule.periods]
        if schedule._place is not place:
            record["place"] = schedule._place.given
        record["paused"] = schedule._is_paused
        self._saved._keep_record(_RECORD, as_json(record))

    def _preset_numbers(self) -> "dict[str, int]":
        """By name. A step of the same name comes first."""
        names, steps = self._lights.presets.names(), step_names(self._lights.player.effect)
        return {str(names[number]): number for number in names if names[number] not in steps}

    def begin(self, show: "str | None", loans: "Loans") -> "Value":
        """A period starts, which ends any freeze. If it shows a preset, give the effects in it."""
        lights = self._lights
        lights.follow_scene()
        lights.power.finish()
        lights.player.paused = False
        for section in lights.sections:
            lights.thaw(section)
        number = self._preset_numbers().get(show or "")
        if number is None:
            return None
        from effects_lib.remote._borrowing import show_preset  # which few schedules need

        return show_preset(lights, number, loans)

    def brightness_of(self, show: "str | None") -> "float | None":
        lights, number = self._lights, self._preset_numbers().get(show or "")
        if number is None:
            return None
        return brightness_at(lights.presets.get(number).get("bri", 255), lights.power.gamma())

    def revision(self) -> int:
        """A number that changes when the periods do."""
        if self.schedule.periods != self._seen:
            self._seen, self._revision = self.schedule.periods, self._revision + 1
        return self._revision

    def edit(self, given: "Value") -> None:
        """What it does not name stays as it is. A bad one changes nothing."""
        schedule = self.schedule
        if not isinstance(given, dict):
            raise ValueError('a change to the schedule is a JSON object, like {"paused": true}')
        for key in given:
            check_choice("part of a schedule", key[:_MOST_TEXT], _KEYS)
        if given.get("revision", self.revision()) != self.revision():
            raise ValueError("the schedule was changed from elsewhere meanwhile: look at it again")
        is_paused = check_switch("paused", given.get("paused", schedule._is_paused))
        periods, place = schedule.periods, schedule._place
        if check_switch("reset", given.get("reset", False)):
            periods, place = self._sketch
        excused = [period.show for period in periods] + list(self._preset_numbers())
        where = [_checked(key, given.get(key, now)) for key, now in zip(_PLACE, place.given)]
        if tuple(where) != place.given:
            place = Place(*where)
        if "periods" in given:
            periods = self._read_periods(given["periods"], periods)
        schedule._replace(periods, place, excused)
        schedule._is_paused, self._problem = is_paused, None
        if self._saved is not None:
            self._keep()

    def _read_periods(self, given: "Value", before: "tuple[Period, ...]") -> "tuple[Period, ...]":
        """One that is as it was stays the same object, so that the lights are not disturbed."""
        most = max(_MOST_PERIODS, len(self._sketch[0]))
        if not isinstance(given, list) or len(given) > most:
            raise ValueError(f"periods must be a list of up to {most}: take one away")
        periods, rows = [], [_row_of(period) for period in before]
        for one in given:
            period = _period_from(one)
            row = _row_of(period)
            periods.append(before[rows.index(row)] if row in rows else period)
        return tuple(periods)

    def description(self) -> "Iterator[bytes]":
        """A JSON object."""
        while self.schedule._looked_ticks is None:  # it has yet to take in an edit
            yield b""
        schedule, revision = self.schedule, self.revision()
        periods, place = schedule.periods, schedule._place
        found: Value = dict(zip(_PLACE, place.given))
        found["periods"] = [dict(zip(_FIELDS, _row_of(period))) for period in periods]
        found["current"] = periods.index(schedule.current) if schedule.current in periods else None
        found["revision"], found["paused"] = revision, schedule._is_paused
        found["steps"] = step_names(self._lights.player.effect)
        found["presets"] = sorted(self._preset_numbers())
        found["edited"], found["problem"] = self._is_edited(), self._problem or schedule.problem
        try:
            now = schedule._read_clock()
        except OSError:
            now = None
        found["now"], found["sun"], found["next"] = None, None, []
        if now is not None:
            found["now"], found["sun"] = _in_words(place, now), _sun_today(place, now)
            first, end = self._coming_span
            if self._coming_from != (periods, place) or not first <= now < end:
                changes = yield from coming_changes(periods, place, now, _CHANGES_TOLD)
                self._coming = [{"at": _in_words(place, at), "period": n} for at, n in changes]
                self._coming_from = (periods, place)
                self._coming_span = (now, min([now + DAY] + [at for at, _ in changes]))
            found["next"] = self._coming
        yield from json_pieces(found)


def _in_words(place: Place, moment: int) -> str:
    """Like Thu 24 Dec 16:05."""
    day, second = divmod(moment + place.offset_at(moment), DAY)
    _, month, date = date_of(day)
    weekday, month_name = short_name(WEEKDAYS[weekday_of(day)]), short_name(MONTHS[month - 1])
    return f"{weekday} {date} {month_name} {second // HOUR}:{second % HOUR // 60:02}"


def _sun_today(place: Place, now: int) -> "list[str] | None":
    """When it rises and sets. The list is empty if it does neither."""
    if place.sun is None:
        return None
    day = place.day_at(now)
    (rise, stays_up), (fall, _) = [place.moment_of(day, (one, 0)) for one in ("sunrise", "sunset")]
    if stays_up or rise >= fall:
        return []
    return [_in_words(place, moment).split()[-1] for moment in (rise, fall)]
