"""Random numbers that are the same on every runtime."""


def _scramble(seed: int, n: int) -> int:
    """The ``n``-th number of a seed's sequence: 0 to 32767. Two 15-bit halves mix in turn."""
    left = n & 32767
    right = ((n >> 15 & 32767) * 7919 + (seed & 32767) * 12289 + (seed >> 15 & 32767)) & 32767
    right ^= ((left ^ 21845) * (left ^ 11213) >> 7) + left & 32767
    left ^= ((right ^ 27361) * (right ^ 6803) >> 7) + right & 32767
    right ^= ((left ^ 19531) * (left ^ 29009) >> 7) + left & 32767
    return left ^ ((right ^ 9973) * (right ^ 24781) >> 7) + right & 32767


class Chance:
    """A seeded sequence of random numbers."""

    def __init__(self, seed: int = 0) -> None:
        self._seed = seed
        self._count = 0

    def below(self, limit: int) -> int:
        """A whole number from 0 to ``limit - 1``."""
        self._count = (self._count + 1) & 0x1FFFFFFF
        number = _scramble(self._seed, self._count)
        if limit <= 32768:
            return number * limit >> 15
        return (number << 14 | self.below(16384)) % limit
