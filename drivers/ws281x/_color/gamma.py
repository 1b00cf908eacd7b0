"""Gamma curves in whole numbers: a board's floats are shorter than a host's, and would differ."""

from array import array

_LN2 = 11629080  # ln 2, times 2**24
_ONE = 1 << 15


def gamma_curve(gamma: float) -> "array[int]":
    """The light of each level: ``65025 * (level / 255) ** gamma``, or ``256 * level`` for 1."""
    if gamma in (1, 2):
        return array("H", (level * (level if gamma == 2 else 256) for level in range(256)))
    thousandths = int(gamma * 1000 + 0.5)
    curve = array("H", bytes(512))
    log = 0  # ln(255 / level), times 2**24
    for level in range(255, 0, -1):
        # light = 65025 * exp(-gamma * log) = 65025 * exp(-rest) / 2**halvings
        halvings, rest = divmod((log // 1000) * thousandths, _LN2)
        rest >>= 9  # from 2**24 to 2**15
        fraction = _ONE  # exp(-rest) by its series, times 2**15
        for term in range(8, 0, -1):
            fraction = _ONE - (rest * fraction // term + _ONE // 2) // _ONE
        light = ((fraction * 255 + 8) // 16 * 255 + 1024) // 2048  # fraction * 65025 / 2**15
        curve[level] = light >> min(halvings, 20)
        # ln(n / (n - 1)) = 2/m + 2/(3 m**3) + 2/(5 m**5) + ..., with m = 2n - 1
        odd = 2 * level - 1
        part = (2 << 24) // odd
        for term in (1, 3, 5, 7):
            log += part // term
            part //= odd * odd
    return curve
