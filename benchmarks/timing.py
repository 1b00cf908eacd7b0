"""Timing on any interpreter."""

import gc
import sys
import time

if hasattr(time, "perf_counter_ns"):

    def _now_us():
        return time.perf_counter_ns() / 1000

else:
    _now_us = time.ticks_us

    class _Time:
        """The unix ports lack the clock that LED Animation reads on a board."""

        sleep = staticmethod(time.sleep)
        ticks_ms = staticmethod(time.ticks_ms)

        @staticmethod
        def monotonic():
            return time.ticks_ms() % 1000000 / 1000

    sys.modules["time"] = _Time


def _mean_us(work, count):
    gc.collect()
    start = _now_us()
    for _ in range(count):
        work()
    return ((_now_us() - start) % (1 << 29)) / count


def side_by_side(*works, rounds=5, batch_us=60000):
    """Microseconds for each: the mean of a batch, in the best of several rounds taken in turn."""
    counts = [max(10, int(batch_us / max(_mean_us(work, 20), 1))) for work in works]
    times = [[_mean_us(work, count) for work, count in zip(works, counts)] for _ in range(rounds)]
    return [min(row[i] for row in times) for i in range(len(works))]
