"""Tables that turn one level into another."""


def curve(points: "dict[int, int]") -> bytes:
    """A table of 256 levels for ``lookup`` or a ``Brush``, in straight lines through some points.

    ``curve({0: 0, 64: 255, 255: 0})`` rises quickly and falls slowly. Levels are from 0 to 255,
    and the table is 0 before the first point and after the last.
    """
    places = sorted(points)
    for number in places + list(points.values()):
        if not isinstance(number, int) or not 0 <= number <= 255:
            raise ValueError(f"a curve takes whole numbers from 0 to 255, not {number!r}")
    table = bytearray(256)
    for start, end in zip(places, places[1:]):
        low, rise = points[start], points[end] - points[start]
        for i in range(start, end):
            table[i] = low + rise * (i - start) // (end - start)
    if places:
        table[places[-1]] = points[places[-1]]
    return bytes(table)
