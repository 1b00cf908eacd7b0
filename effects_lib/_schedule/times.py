"""Times of day, as people write them."""

from effects_lib._schedule.calendar import DAY, HOUR, is_number

SUNRISE, SUNSET = "sunrise", "sunset"
MOST_OFFSET = 6 * HOUR
_UNITS = {"m": 60, "min": 60, "minute": 60, "h": HOUR, "hr": HOUR, "hour": HOUR}


def seconds_in(text: str) -> "int | None":
    """Of hours, hours:minutes or hours:minutes:seconds. Or None, if it is none of those."""
    parts, seconds = text.split(":"), 0
    if len(parts) > 3 or not all([is_number(part) for part in parts]):
        return None
    for part, unit in zip(parts, (HOUR, 60, 1)):
        if unit != HOUR and (len(part) != 2 or int(part) > 59):
            return None
        seconds += int(part) * unit
    return seconds


def read_time(given: object) -> "tuple[str | None, int]":
    """SUNRISE, SUNSET or None for midnight, and the seconds after that."""
    if not isinstance(given, str):
        raise TypeError(f'a time goes in quotes, like "6:30" or "sunset", not {given!r}')
    text = "".join(given.lower().split()).replace("−", "-").replace("–", "-")
    for event in (SUNRISE, SUNSET):
        if text.startswith(event):
            return event, _read_offset(given, event, text[len(event) :])
    seconds = _read_clock({"noon": "12:00", "midnight": "0:00"}.get(text, text))
    if seconds is None:
        raise ValueError(
            f'{given!r} is not a time: write it like "6:30", "18:30", "6:30 pm", "sunset" or '
            + '"sunrise+0:20"'
        )
    return None, seconds


def _read_clock(text: str) -> "int | None":
    text = text.replace(".m.", "m").replace(".m", "m").replace(".", ":")
    if text[-2:] not in ("am", "pm"):
        seconds = seconds_in(text) if ":" in text else None
        return seconds if seconds is not None and seconds <= DAY else None
    seconds = seconds_in(text[:-2])
    if seconds is None or not HOUR <= seconds < 13 * HOUR:
        return None
    return seconds % (12 * HOUR) + (12 * HOUR if text[-2:] == "pm" else 0)


def _read_offset(given: str, event: str, text: str) -> int:
    if not text:
        return 0
    unit = text[1:].lstrip("0123456789")
    number, unit = text[1 : len(text) - len(unit)], unit.rstrip("s")
    if unit in _UNITS and is_number(number):
        seconds: int | None = int(number) * _UNITS[unit]
    else:
        seconds = seconds_in(text[1:]) if ":" in text else None
    if text[0] not in "+-" or seconds is None or seconds > MOST_OFFSET:
        raise ValueError(
            f"{given!r} is not a time: give hours and minutes, up to 6:00, like "
            + f'"{event}+0:20" or "{event}-1:00"'
        )
    return -seconds if text[0] == "-" else seconds
