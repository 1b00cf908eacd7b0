"""Filling a buffer with a pattern, in a few copies and with no garbage."""


class _Slices:
    """A board cannot call slice(), and CircuitPython 9 makes garbage of each one written out."""

    def __getitem__(self, key: slice) -> slice:
        return key


_ALL = _Slices()[:]


class Repeat:
    """Each copy doubles what is already filled."""

    def __init__(self, buffer: "bytearray | memoryview", period: int) -> None:
        view = memoryview(buffer)
        self._first = view[:period]
        self._copies = []
        while period < len(view):
            size = min(period, len(view) - period)
            self._copies.append((view[period : period + size], view[:size]))
            period += size

    def fill(self, pattern: "bytes | bytearray") -> None:
        self._first[_ALL] = pattern
        for target, source in self._copies:
            target[_ALL] = source
