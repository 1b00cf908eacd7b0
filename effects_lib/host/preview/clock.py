"""The time that a previewed sketch sees."""

import asyncio
import selectors
import threading
import time
from collections.abc import Callable
from typing import Any

from effects_lib.host.preview import threads

# Asking the time, or reading a pin, takes a moment, so that a loop which only polls moves on.
_GLANCE_NS = 50000


class RealClock:
    def __init__(self) -> None:
        self._monotonic, self.spend = time.monotonic, time.sleep  # which a quick day replaces
        self._began = time.monotonic()

    def now(self) -> float:
        return self._monotonic() - self._began

    def glance(self) -> int:
        return int(self.now() * 1e9)


class VirtualClock:
    """Moves only when the sketch waits, and calls back at each multiple of any of the intervals."""

    def __init__(self, intervals_ms: list[int], on_interval: Callable[[int], None]) -> None:
        self.ns = 0
        self._intervals = [ms * 1000000 for ms in intervals_ms]
        self._next = min(self._intervals)
        self._on_interval = on_interval  # which is given the time in ms
        self._sleep, self._real_ns = time.sleep, time.monotonic_ns
        self._real_start_ns: int | None = None
        self._stopped_by: int | None = None
        self._turns, self._moving = threads.Turns(), threading.RLock()

    def keep_to_real_time(self) -> None:
        """From now on, so that someone outside has time to talk to the sketch."""
        self._real_start_ns = self._real_ns() - self.ns

    def now(self) -> float:
        return self.ns / 1e9

    def stop(self) -> None:
        """Any other thread that asks the time from now on waits for ever."""
        self._moving.acquire()
        self._stopped_by = threading.get_ident()

    def _advance(self, ns: int) -> None:
        if self._stopped_by == threading.get_ident():
            return
        until = self.ns + ns
        self._turns.wait(until)
        with self._moving:
            while self.ns < until:
                self.ns = min(until, self._next)
                if self._real_start_ns is not None:
                    self._sleep(max(0, self._real_start_ns + self.ns - self._real_ns()) / 1e9)
                if self.ns == self._next:
                    self._next += min(one - self.ns % one for one in self._intervals)
                    self._on_interval(self.ns // 1000000)

    def spend(self, seconds: float) -> None:
        if seconds < 0:
            raise ValueError("sleep length must be non-negative")
        self._advance(max(round(seconds * 1e9), _GLANCE_NS))

    def glance(self) -> int:
        self._advance(_GLANCE_NS)
        return self.ns

    def install(self) -> None:
        replacements = {
            "sleep": self.spend,
            "monotonic_ns": self.glance,
            "monotonic": lambda: self.glance() / 1e9,
            "perf_counter": lambda: self.glance() / 1e9,
        }
        for name, function in replacements.items():
            setattr(time, name, function)
        threads.install(self._turns)
        clock = self

        class Selector(selectors.SelectSelector):
            def select(self, timeout: float | None = None) -> list[Any]:
                clock.spend(1 if timeout is None else timeout)
                return super().select(0)

        for module in (asyncio, asyncio.events):
            vars(module)["new_event_loop"] = lambda: asyncio.SelectorEventLoop(Selector())
