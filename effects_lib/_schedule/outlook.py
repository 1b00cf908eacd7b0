"""What a schedule will do next. Loaded when first used."""

from effects_lib._schedule.times import MOST_OFFSET
from effects_lib._schedule.track import DAYS_BACK

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Generator

    from effects_lib._schedule.period import Period
    from effects_lib._schedule.place import Place

    Change = tuple[int, int | None]  # a moment, and the number of the period that is then shown

_DAYS_AHEAD = 367


def _shown_at(spans: "list[tuple[int, int, int]]", moment: int) -> "int | None":
    numbers = [number for start, end, number in spans if start <= moment < end]
    return min(numbers) if numbers else None


def coming_changes(
    periods: "tuple[Period, ...]", place: "Place", now: int, count: int
) -> "Generator[bytes, None, list[Change]]":
    """It gives up to ``count``, within a year. As that is slow, it yields nothing now and then."""
    today, settled = place.day_at(now), now
    spans: list[tuple[int, int, int]] = []
    changes: list[Change] = []
    for day in range(today - DAYS_BACK, today + _DAYS_AHEAD):
        for number, period in enumerate(periods):
            span = period._span_from(day, place)
            if span:
                spans.append((span[0], span[1], number))
            yield b""
        # No later day's span starts before this, even by a sun that rises at midnight.
        horizon = place.moment_of(day, (None, 0))[0] + MOST_OFFSET
        for moment in sorted([edge for span in spans for edge in span[:2]]):
            if settled < moment <= horizon:
                shown = _shown_at(spans, moment)
                if shown != _shown_at(spans, settled):
                    changes.append((moment, shown))
                settled = moment
        if len(changes) >= count:
            break
        spans = [span for span in spans if span[1] > settled]
    return changes[:count]
