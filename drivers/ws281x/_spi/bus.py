"""An SPI bus as a strip needs it: locked, in the right mode, and with its real clock known."""

import sys
import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_HOST = sys.implementation.name == "cpython"
if _HOST:
    from ws281x._spi import blinka

_UNLIKELY_HZ = 3141593  # no divider makes it, so a bus that reports it is only echoing
_LOCK_MS = 2000


class Bus:
    def __init__(self, spi: "Any") -> None:
        if not hasattr(spi, "try_lock"):
            raise TypeError(
                f"SPIStrip needs an SPI bus, like board.SPI(), not {spi!r}; for a pin use PinStrip"
            )
        self._spi = spi
        self._phase = 0
        #: The controllers that the bus may be, when it does not report its real clock.
        self.guesses: tuple[str, ...] = ()
        with self:
            if self._reported(_UNLIKELY_HZ) == _UNLIKELY_HZ:
                from ws281x._spi.clocks import BLINKA, possible_clocks

                # Phase 0: the FT232H and the Pi's SPI1 have no other.
                self.guesses, self._possible_clocks = BLINKA, possible_clocks
                return
            # An RP2040 pauses between bytes in phase 0, and the other boards do not mind.
            self._phase = 1
            if not self._reported(_UNLIKELY_HZ):
                self._phase = 0

    def __enter__(self) -> None:
        waited_ms = 0
        while not self._spi.try_lock():
            waited_ms += 1
            if waited_ms > _LOCK_MS:
                raise RuntimeError("the SPI bus stays locked: call its unlock() after other use")
            time.sleep(0.001)

    def __exit__(self, _kind: object, _error: object, _trace: object) -> None:
        self._spi.unlock()

    def _reported(self, hz: int) -> int:
        try:
            self._spi.configure(baudrate=hz, polarity=0, phase=self._phase)
        except (ValueError, NotImplementedError):
            return 0
        try:
            return int(self._spi.frequency)
        except (AttributeError, NotImplementedError):
            return hz

    def clocks(self, hz: int) -> "tuple[int, ...]":
        """Every clock that asking for ``hz`` may give. The bus must be locked."""
        made = self._reported(hz)
        if made == hz and self.guesses:
            return self._possible_clocks(hz, self.guesses)
        return (made,) if made >= 100000 else ()

    def narrow_guesses(self) -> bool:
        """Drop a controller that the bus cannot be, and say whether there was one."""
        if _HOST and "ft232h" in self.guesses and blinka.spidev(self._spi):
            self.guesses = ("pi4", "pi5")
            return True
        return False

    def allow(self, size: int, count: int) -> None:
        """Let a frame of ``size`` bytes through whole, or say why it cannot be."""
        if _HOST:
            blinka.allow(self._spi, size, count)

    def write(self, data: bytearray, hz: int) -> None:
        with self:  # set up each time, since another device may share the bus
            self._spi.configure(baudrate=hz, polarity=0, phase=self._phase)
            try:
                self._spi.write(data)
            except OSError as error:
                raise (blinka.explain(error, len(data)) if _HOST else error) from None
