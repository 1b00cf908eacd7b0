"""Repeating a pattern through a buffer in a few copies, with no garbage."""


def doubling(view: memoryview, size: int) -> "list[tuple[memoryview, memoryview]]":
    """(target, source) for each copy. Each doubles what is filled."""
    pairs = []
    while size < len(view):
        more = min(size, len(view) - size)
        pairs.append((view[size : size + more], view[:more]))
        size += more
    return pairs
