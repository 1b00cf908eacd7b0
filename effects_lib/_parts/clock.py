"""Time for effects that have more than one rhythm, or that move in whole steps."""

from effects_lib.effect import Effect

#: The clock wraps after this many bits, about 70 minutes. A rhythm whose period is a power of two,
#: such as ``time * k >> s`` with k under 256, runs through the wrap without a jump.
BITS = 22


def clock(effect: Effect, elapsed_ms: int) -> int:
    """The effect's own ms, which run at its speed."""
    effect._time = (effect._time + effect._scaled(elapsed_ms)) & ((1 << BITS) - 1)
    return effect._time


def ticks(effect: Effect, ms: int, tick_ms: int, most: int) -> int:
    """How many fixed steps are due after ``ms`` of the effect's time, up to ``most``."""
    due = effect._rest + abs(ms)
    effect._rest = due % tick_ms
    return min(due // tick_ms, most)
