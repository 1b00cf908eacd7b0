"""An SPI bus as a strip needs it: locked, in the right mode, and with its real clock known."""

import time

from ws281x.strip import _errors

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_UNLIKELY_HZ = 3141593  # no divider makes it, so a bus that reports it is only echoing


class Bus:
    def __init__(self, spi: "Any") -> None:
        if not hasattr(spi, "try_lock"):
            raise _errors().not_a_bus(spi)
        self.spi = spi
        self.phase = 0
        #: The controllers that the bus may be, when it does not report its real clock.
        self.guesses: tuple[str, ...] = ()
        with self:
            if self._reported(_UNLIKELY_HZ) == _UNLIKELY_HZ:
                from ws281x._clocks import BLINKA

                # Phase 0: the FT232H and the Pi's SPI1 have no other.
                self.guesses = BLINKA
                return
            # An RP2040 pauses between bytes in phase 0, and the other boards do not mind.
            self.phase = 1
            if not self._reported(_UNLIKELY_HZ):
                self.phase = 0

    def __enter__(self) -> None:
        waited_ms = 0
        while not self.spi.try_lock():
            waited_ms += 1
            if waited_ms > 2000:
                raise _errors().locked()
            time.sleep(0.001)

    def __exit__(self, _kind: object, _error: object, _trace: object) -> None:
        self.spi.unlock()

    def _reported(self, hz: int) -> int:
        try:
            self.spi.configure(baudrate=hz, polarity=0, phase=self.phase)
        except (ValueError, NotImplementedError):
            return 0
        try:
            return int(self.spi.frequency)
        except (AttributeError, NotImplementedError):
            return hz

    def clocks(self, hz: int) -> "tuple[int, ...]":
        """Every clock that asking for ``hz`` may give. The bus must be locked."""
        made = self._reported(hz)
        if made == hz and self.guesses:
            return possible_clocks(hz, self.guesses)
        return (made,) if made >= 100000 else ()

    def write(self, data: bytearray, hz: int) -> None:
        with self:  # set up each time, since another device may share the bus
            self.spi.configure(baudrate=hz, polarity=0, phase=self.phase)
            self.spi.write(data)


def possible_clocks(hz: int, controllers: "tuple[str, ...]") -> "tuple[int, ...]":
    from ws281x._clocks import CLOCKS

    return (hz,) + tuple(CLOCKS[name](hz) for name in controllers)
