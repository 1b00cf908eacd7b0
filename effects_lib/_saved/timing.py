"""When to write: soon after a person has stopped changing things, and seldom for a program."""

_QUIET_S = 3
_BUSY_S = 10  # a setting that has been changing for this long does not hold back the others
_MOST_WRITES = 250  # for one setting, without a rest
_REST_S = 3600
# The store as a whole may have this many writes in a row, and earns one more in each such time.
_MOST_IN_HAND, _EARNING_S = 300, 1200
_KEPT_FOR_RECORDS = 50  # more, so that a preset is stored at once even when those are spent


class _Change:
    """What has lately happened to one setting."""

    def __init__(self, owner: object, name: str, now_s: int) -> None:
        self.owner, self.name = owner, name
        self.began_s = self.last_s = now_s
        self.is_waiting = True
        self.writes = 0


class Timing:
    """:ivar now_s: The seconds since the start, which its owner counts."""

    _has_warned = False

    def __init__(self) -> None:
        self.now_s = 0
        self._changes: list[_Change] = []
        self._paid_until_s = 0  # the time by which the writes so far will have been earned

    def note_change(self, owner: object, name: str) -> None:
        for change in self._changes:
            if change.owner is owner and change.name == name:
                still_s = self.now_s - change.last_s
                if still_s >= _QUIET_S:
                    change.began_s = self.now_s
                if still_s >= _REST_S:
                    change.writes = 0
                change.last_s, change.is_waiting = self.now_s, True
                return
        self._changes.append(_Change(owner, name, self.now_s))

    def let_go(self, *owners: object) -> None:
        """These have left the scene. What they were waiting to have written, still is."""
        theirs = [change for change in self._changes if change.owner in owners]
        self._changes = [change for change in self._changes if change not in theirs]
        if any([change.is_waiting for change in theirs]):
            self.note_change(self, "the scene")

    def _has_a_write_in_hand(self) -> bool:
        return self._paid_until_s - self.now_s <= (_MOST_IN_HAND - 1) * _EARNING_S

    def spend_on_a_record(self) -> bool:
        """Say whether one may be written now."""
        paid_until_s = max(self._paid_until_s, self.now_s) + _EARNING_S
        if paid_until_s - self.now_s > (_MOST_IN_HAND + _KEPT_FOR_RECORDS) * _EARNING_S:
            return False
        self._paid_until_s = paid_until_s
        return True

    def _is_ready(self, change: _Change) -> bool:
        wait_s = _QUIET_S if change.writes < _MOST_WRITES else _REST_S
        return change.is_waiting and self.now_s - change.last_s >= wait_s

    def is_time_to_write(self) -> bool:
        is_time = False
        for change in self._changes:
            if self._is_ready(change):
                is_time = True
            elif change.is_waiting and change.writes < _MOST_WRITES:
                if change.last_s - change.began_s < _BUSY_S:
                    return False
        return is_time and self._has_a_write_in_hand()

    def note_save(self, has_written: bool) -> None:
        if has_written:
            self._paid_until_s = max(self._paid_until_s, self.now_s) + _EARNING_S
            if not self._has_a_write_in_hand():
                self._warn_of_the_store()
        for change in self._changes:
            if self._is_ready(change):
                change.is_waiting = False
                if has_written:
                    change.writes += 1
                    if change.writes == _MOST_WRITES:
                        _warn_of_setting(change.name)

    def _warn_of_the_store(self) -> None:
        if not self._has_warned:
            self._has_warned = True
            print("Saved: settings keep changing, so to spare the flash it writes every 20 minutes")


def _warn_of_setting(name: str) -> None:
    print(
        f"Saved: {name} keeps changing, so to spare the flash it now waits for an hour's rest. If "
        + "the sketch sets it, give it a function to follow instead"
    )
