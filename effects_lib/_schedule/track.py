"""Following one period through the days."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._schedule.period import Period, Span
    from effects_lib._schedule.place import Place

#: A span that holds a moment belongs to a day from this many before, to the one after.
DAYS_BACK = 2


class Track:
    """:ivar span: The one under way, or else the next, if that is known yet.
    :ivar last_span: The one that ended last.
    """

    span: "Span | None" = None
    last_span: "Span | None" = None

    def __init__(self, period: "Period", place: "Place") -> None:
        self.period, self._place = period, place
        self._next_day: int | None = None  # the first that has not been worked out

    def follow(self, now: int, today: int, last_day: int) -> None:
        """Time must not have gone backwards. No day after ``last_day`` is worked out."""
        day = today - DAYS_BACK
        if self._next_day is not None:
            day = max(day, self._next_day)
        while True:
            if self.span and self.span[1] <= now:
                self.last_span, self.span = self.span, None
            if self.span or day > last_day:
                break
            self.span = self.period._span_from(day, self._place)
            day += 1
        self._next_day = day


def first_at(tracks: "list[Track]", moment: int) -> "tuple[Period, Span] | None":
    """The first period that holds a moment near the present, with its span."""
    for track in tracks:
        for span in (track.last_span, track.span):
            if span and span[0] <= moment < span[1]:
                return track.period, span
    return None
