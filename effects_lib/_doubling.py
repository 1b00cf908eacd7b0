"""Repeating a pattern through a buffer in a few copies, with no garbage."""


class _Slices:
    """A board cannot call slice(), and CircuitPython 9 makes garbage of each one written out."""

    def __getitem__(self, key: slice) -> slice:
        return key


slices = _Slices()


def doubling(view: memoryview, size: int) -> "list[tuple[slice, memoryview]]":
    """(where to, what) for each copy. Each doubles what is filled."""
    pairs = []
    while size < len(view):
        more = min(size, len(view) - size)
        pairs.append((slices[size : size + more], view[:more]))
        size += more
    return pairs
