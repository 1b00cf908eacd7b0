"""Days of the week and dates, as people write them, in ranges and lists."""

from effects_lib._schedule.calendar import MONTHS, WEEKDAYS, day_of, is_number, short_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value

_TO = ("to", "through", "thru", "until", "till")
_FILLERS = ("of", "the", "from", "every")
_WEEKDAY_RANGES = {"weekday": (0, 4), "weekend": (5, 6), "day": (0, 6), "daily": (0, 6)}
_LEAP_YEAR = 2040
#: A date is a number with the digits YYYYMMDD, or MMDD if it comes every year.
YEAR, MONTH = 10000, 100


def _is_iso(word: str) -> bool:
    return word[4:5] == "-" and word.count("-") == 2 and is_number(word[:4])


def _ranges_in(name: str, given: "Value") -> "list[list[list[str]]]":
    """Each item of a list, as one or more ends, each of which is some words."""
    texts = given if isinstance(given, (list, tuple)) else [given]
    if not all([isinstance(text, str) for text in texts]):
        raise TypeError(f'{name} go in quotes, like "Mon to Fri" or "Dec 25", not {given!r}')
    text = ",".join(texts).lower().replace("–", "-")
    for mark in ",;&":
        text = text.replace(mark, " and ")
    ranges: list[list[list[str]]] = [[[]]]
    for piece in text.split():
        for word in [piece] if _is_iso(piece) else piece.replace("-", " to ").split():
            if len(word) == 4 and is_number(word) and ranges[1:] and ranges[-1] == [[]]:
                ranges.pop()  # the comma before a year
            if word == "and":
                ranges.append([[]])
            elif word in _TO:
                ranges[-1].append([])
            elif word not in _FILLERS:
                ranges[-1][-1].append(word.rstrip("."))
    return [ends for ends in ranges if ends != [[]]] or [[[]]]


def _number_among(names: "list[str]", word: str) -> "int | None":
    """Of the one name that begins with the word."""
    numbers = [number for number, name in enumerate(names) if name.startswith(word)]
    return numbers[0] if len(numbers) == 1 and len(word) > 1 else None


def read_days(given: object) -> int:
    """A bit for each day of the week, with Monday's the lowest."""
    mask = 0
    for ends in _ranges_in("days", given):
        days = [_weekday_ranges(given, " ".join(end).replace("/", " ").split()) for end in ends]
        if len(days) > 1:  # the two days beside each "to" join up
            days.append([(one[-1][0], other[0][1]) for one, other in zip(days, days[1:])])
        for first, last in sum(days, []):
            for step in range((last - first) % 7 + 1):
                mask |= 1 << ((first + step) % 7)
    return mask


def _weekday_ranges(given: object, words: "list[str]") -> "list[tuple[int, int]]":
    ranges = []
    for word in words or [""]:
        word = word.rstrip("s")
        number = _number_among(WEEKDAYS, word)
        if number is None and word not in _WEEKDAY_RANGES:
            raise ValueError(
                f'{given!r} is not days of the week: write them like "Mon to Fri", "Sat, Sun" or '
                + '"weekends"'
            )
        ranges.append(_WEEKDAY_RANGES[word] if number is None else (number, number))
    return ranges


def read_dates(given: object) -> "list[tuple[int, int]]":
    """The first and the last date of each range. If the last is less, it runs over New Year."""
    ranges, carried_month = [], 0
    for ends in _ranges_in("dates", given):
        if len(ends) > 2:
            raise _not_dates(given)
        first, last = _read_date(given, ends[0]), _read_date(given, ends[-1])
        is_short = not (first[1] and last[1])  # as in "Dec 24 to 26", or "Dec 24 and 31"
        first[1] = first[1] or last[1] or carried_month
        last[1] = last[1] or first[1]
        carried_month = last[1] if ends[0][0][:1].isalpha() or is_short else 0
        if not first[1] or (is_short and not 0 < first[2] <= last[2]):
            raise _not_dates(given)
        ranges.append(_as_range(given, first, last))
    return ranges


def _as_range(given: object, first: "list[int]", last: "list[int]") -> "tuple[int, int]":
    start, end = MONTH * first[1] + (first[2] or 1), MONTH * last[1] + (last[2] or 31)
    if first[0] or last[0]:
        first[0] = first[0] or last[0] - (start > end)
        last[0] = last[0] or first[0] + (start > end)
        start, end = start + YEAR * first[0], end + YEAR * last[0]
        if start > end:
            raise ValueError(f"{given!r} ends before it starts: put the earlier date first")
    for year, month, date in (first, last):
        length = day_of(year or _LEAP_YEAR, month + 1, 1) - day_of(year or _LEAP_YEAR, month, 1)
        if date > length:
            raise ValueError(f"there is no {_spelt(month, date)}: that month has {length} days")
    return start, end


def _read_date(given: object, words: "list[str]") -> "list[int]":
    """The year, the month and the date. Each is 0 if it is not given."""
    found = [0, 0, 0]
    for word in words:
        for place, number in enumerate(_read_word(given, word)):
            if number and found[place]:
                raise _not_dates(given)
            found[place] += number
    if not (found[1] or found[2]):
        raise _not_dates(given)
    return found


def _read_word(given: object, word: str) -> "tuple[int, int, int]":
    month = _number_among(MONTHS, word)
    if month is not None:
        return 0, month + 1, 0
    if word[-2:] in ("st", "nd", "rd", "th"):
        word = word[:-2]
    parts = word.replace(".", "/").replace("-", "/").split("/")
    if len(parts) > 3 or not all([is_number(part) and int(part) for part in parts]):
        raise _not_dates(given)
    numbers = [int(part) for part in parts]
    if len(numbers) == 1:
        return (numbers[0], 0, 0) if numbers[0] >= 2000 else (0, 0, numbers[0])
    if len(numbers) == 3 and numbers[0] >= 2000:
        year, month, date = numbers
    else:
        month, date = sorted(numbers[:2])
        if month != date <= 12:
            one, other = _spelt(month, date), _spelt(date, month)
            raise ValueError(f'"{word}" could be read two ways: write "{one}" or "{other}"')
        year = sum(numbers[2:])
    if month > 12 or 0 < year < 2000:
        raise _not_dates(given)
    return year, month, date


def _spelt(month: int, date: int) -> str:
    return f"{short_name(MONTHS[month - 1])} {date}"


def _not_dates(given: object) -> ValueError:
    return ValueError(
        f'{given!r} cannot be read as dates: name each month, as in "Dec 25", "Dec 1 to Jan 6" or '
        + '"Oct 31, Nov 5"'
    )
