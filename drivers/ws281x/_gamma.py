"""Gamma curves in whole numbers: a board's floats are shorter than a host's, and would differ."""

from array import array

_LN2 = 11629080  # ln 2, times 2**24


def gamma_curve(gamma: float) -> "array[int]":
    """``65025 * (level / 255) ** gamma`` for each level, as ``exp(-gamma * ln(255 / level))``."""
    if gamma == 2:
        return array("H", (level * level for level in range(256)))
    thousandths = int(gamma * 1000 + 0.5)
    curve = array("H", (0 for _ in range(256)))
    log = 0  # ln(255 / level), times 2**24
    for level in range(255, 0, -1):
        power = log // 1000 * thousandths
        rest = power % _LN2 >> 9
        fraction = 32768  # exp(-rest) by its series, times 2**15
        for term in range(8, 0, -1):
            fraction = 32768 - (rest * fraction // term + 16384 >> 15)
        curve[level] = (fraction * 255 + 8 >> 4) * 255 + 1024 >> 11 >> min(power // _LN2, 20)
        # ln(n / (n - 1)) = 2/m + 2/(3 m**3) + 2/(5 m**5) + ..., with m = 2n - 1
        odd = 2 * level - 1
        part = (1 << 25) // odd
        for term in (1, 3, 5, 7):
            log += part // term
            part //= odd * odd
    return curve
