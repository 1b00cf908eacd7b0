"""Random numbers that are the same on every runtime."""

_HALF = 32767  # 15 bits, so that the product of two is still a small int


def scramble(seed: int, n: int) -> int:
    """The ``n``-th random number of a seed's sequence, from 0 to 32767.

    It remembers nothing, so an effect can ask for the same number again in a later frame.
    """
    # Two halves stir each other in turn. The constants are arbitrary odd numbers.
    left = n & _HALF
    right = (((n >> 15) & _HALF) * 7919 + (seed & _HALF) * 12289 + ((seed >> 15) & _HALF)) & _HALF
    right ^= ((((left ^ 21845) * (left ^ 11213)) >> 7) + left) & _HALF
    left ^= ((((right ^ 27361) * (right ^ 6803)) >> 7) + right) & _HALF
    right ^= ((((left ^ 19531) * (left ^ 29009)) >> 7) + left) & _HALF
    return left ^ (((((right ^ 9973) * (right ^ 24781)) >> 7) + right) & _HALF)


class Chance:
    """A seeded sequence of random numbers."""

    def __init__(self, seed: int = 0) -> None:
        self._seed = seed
        self._count = 0

    def below(self, limit: int) -> int:
        """A whole number from 0 to ``limit - 1``."""
        self._count = (self._count + 1) & 0x1FFFFFFF  # it wraps while it is still a small int
        number = scramble(self._seed, self._count)
        if limit <= 32768:
            return (number * limit) >> 15  # number / 32768 * limit
        return ((number << 14) | self.below(16384)) % limit
