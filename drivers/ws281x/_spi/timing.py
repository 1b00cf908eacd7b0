"""Choosing an SPI clock and bit patterns that keep every pulse inside a chip's windows."""

from collections import namedtuple

from ws281x._chip import ANY_REVISION, WS2812B, Chip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    # From the clock that is asked for, to every clock that the bus may then make.
    Clocks = Callable[[int], tuple[int, ...]]

# A clock to ask for, those that may result, and the `width` SPI bits for a 0 and for a 1.
Timing = namedtuple("Timing", ("request", "clocks", "width", "zero", "one", "rank"))

# SPI bits a data bit, best first. With 4 or 8 every byte ends low, so a pause between bytes
# only stretches a low. More than 8 costs more memory than neopixel_spi does.
_WIDTHS = ((4,), (8,), (3, 5, 6, 7), (9, 10))
# A longer bit leaves no time to draw when 1,024 pixels run at 30 frames a second.
_BRISK_NS = 1310


def _picoseconds(hz: int) -> int:
    """10**12 // hz, in small ints."""
    result, rest = divmod(1000000000, hz)
    for _ in range(3):
        result, rest = result * 10 + rest * 10 // hz, rest * 10 % hz
    return result


def _margin(window: "tuple[int, int]", count: int, ticks: "list[int]") -> int:
    """How far inside a window, in ps, a pulse of ``count`` clocks stays at worst."""
    return min(count * min(ticks) - window[0] * 1000, window[1] * 1000 - count * max(ticks))


def fit(chip: Chip, request: int, clocks: "tuple[int, ...]", width: int) -> "Timing | None":
    """The best patterns of one width that are in spec at each of ``clocks``."""
    ticks = [_picoseconds(hz) for hz in clocks]
    margin = _margin(chip.period, width, ticks) if chip.period else 1000000
    patterns, suited = [], 0
    for bit, (high, low) in enumerate(((chip.t0h, chip.t0l), (chip.t1h, chip.t1l))):
        options = []
        for count in range(1, width):
            room = min(_margin(high, count, ticks), _margin(low, width - count, ticks))
            if room >= 0:
                suits = chip is WS2812B and _margin(ANY_REVISION[bit], count, ticks) >= 0
                options.append((int(suits), room, count))
        if not options or margin < 0:
            return None
        suits_all, room, count = max(options)
        suited, margin = suited + suits_all, min(margin, room)
        patterns.append(((1 << count) - 1) << (width - count))  # `count` ones, then zeros
    bit_ns = width * max(ticks) // 1000
    rank = (suited, int(bit_ns <= _BRISK_NS), margin, -bit_ns)
    return Timing(request, clocks, width, patterns[0], patterns[1], rank)


def _requests(chip: Chip, width: int) -> "list[int]":
    """Clocks worth asking for, a little past each end because a bus rounds."""
    shortest = max(chip.t0h[0] + chip.t0l[0], chip.t1h[0] + chip.t1l[0])
    longest = min(chip.t0h[1] + chip.t0l[1], chip.t1h[1] + chip.t1l[1], 2 * shortest)
    periods = range(shortest - shortest // 10, longest + longest // 10, max(1, shortest // 150))
    return [width * 1000000 // ns * 1000 for ns in periods]


def choose(
    chip: Chip,
    clocks_for: "Clocks",
    bits: int,
    request: "int | None" = None,
    widths: "tuple[tuple[int, ...], ...]" = _WIDTHS,
) -> "Timing | None":
    """The best timing for a frame of ``bits``, at the clock ``request`` or at any."""
    slow = None
    for group in widths:
        best, last = None, None
        for width in group:
            for hz in (request,) if request else _requests(chip, width):
                clocks = clocks_for(hz)
                if clocks and (width, clocks) != last:
                    last = (width, clocks)
                    timing = fit(chip, hz, clocks, width)
                    if timing and (not best or timing.rank > best.rank):
                        best = timing
        # The sheets promise 30 frames a second up to 1,024 pixels; two latches take 0.7 ms.
        if best and (request or -best.rank[3] * min(bits, 24576) < 32500000):
            return best
        slow = slow or best
    return slow
