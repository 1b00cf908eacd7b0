"""Time zones as a computer knows them. For hosts only."""

import datetime
import time
import zoneinfo
from collections.abc import Callable

from effects_lib._checks import suggestion
from effects_lib._schedule.calendar import DAY, DAYS_FROM_1970


def own_offset_at(moment: int) -> int:
    return time.localtime(moment + DAYS_FROM_1970 * DAY).tm_gmtoff or 0


def zone_named(name: str) -> Callable[[int], int]:
    """A function from a moment to the zone's offset."""
    try:
        zone = zoneinfo.ZoneInfo(name)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        raise ValueError(f"there is no zone {name!r}. {_advice(name)}") from None

    def offset_at(moment: int) -> int:
        local = datetime.datetime.fromtimestamp(moment + DAYS_FROM_1970 * DAY, zone)
        return round((local.utcoffset() or datetime.timedelta()).total_seconds())

    return offset_at


def _advice(name: str) -> str:
    names, town = zoneinfo.available_timezones(), "/" + name.lower().replace(" ", "_")
    found = [one for one in names if ("/" + one.lower()).endswith(town)]
    advice = f"Did you mean {min(found)!r}?" if found else suggestion(name, names)
    if advice.startswith("Did"):
        return advice
    return 'Give a name like "Europe/London", or a rule. `effects-lib list zones` shows both'
