"""An SPI bus in software, to put a virtual chain under any SPI driver."""

from ws281x._spi.clocks import BLINKA, CLOCKS, check_controller
from ws281x.chain import VirtualChain

_SPLITS = {"nrf52840": 8192, "esp32s3": 4092, "ft232h": 65280}


class VirtualSPI:
    """Stands in for ``busio.SPI``. No time passes between writes, which is the hardest case.

    :param chain: The LEDs on its data line.
    :param controller: Round the clock and report it as this one does, with its known quirks:
        ``"rp2040"``, ``"rp2350"``, ``"samd"``, ``"nrf52840"``, ``"esp32s3"``, ``"pi4"``, ``"pi5"``
        or ``"ft232h"``. By default the bus makes any clock exactly.
    :param gap_clocks: Idle clocks after each byte.
    :param idle_high: Whether the line is high between writes.
    :param split: Cut each write into transfers of this many bytes.
    :param split_us: The pause between those transfers. 0 unless given, since no sheet states it.
    """

    def __init__(
        self,
        chain: VirtualChain,
        *,
        controller: "str | None" = None,
        gap_clocks: float = 0,
        idle_high: bool = False,
        split: "int | None" = None,
        split_us: float = 0,
    ) -> None:
        check_controller(controller)
        self.chain = chain
        self._controller = controller or ""
        self._gap_clocks = gap_clocks
        self._idle_high = idle_high or controller == "samd"
        self._split = split or _SPLITS.get(self._controller)
        self._split_us = split_us
        self._locked = False
        self._asked = self._clock = 100000
        self._phase = 0

    @property
    def frequency(self) -> int:
        """The clock in Hz, as this controller would report it."""
        return self._asked if self._controller in BLINKA else self._clock

    def try_lock(self) -> bool:
        """Take the bus, if it is free."""
        was_free, self._locked = not self._locked, True
        return was_free

    def unlock(self) -> None:
        """Release the bus."""
        self._locked = False

    def configure(
        self, *, baudrate: int = 100000, polarity: int = 0, phase: int = 0, bits: int = 8
    ) -> None:
        """Set the clock and the mode."""
        self._check_lock()
        if phase and self._controller == "ft232h":
            raise ValueError("an FT232H has phase 0 only")
        self._asked, self._phase = baudrate, phase
        self._clock = CLOCKS[self._controller](baudrate) if self._controller else baudrate

    def write(
        self, buffer: "bytes | bytearray | memoryview", *, start: int = 0, end: "int | None" = None
    ) -> None:
        """Clock bytes into the chain."""
        self._check_lock()
        data = memoryview(buffer)[start:end]
        gap = self._gap_clocks
        if self._controller.startswith("rp2") and not self._phase:
            gap += 2
        elif self._controller == "pi4" and len(data) < 96:  # too short for DMA
            gap += 1
        if self._idle_high:
            self.chain.idle(100, high=True)
        size = self._split or len(data) or 1
        for at in range(0, len(data), size):
            if at:
                self.chain.idle(self._split_us, high=self._idle_high or bool(data[at - 1] & 1))
            self.chain.feed(data[at : at + size], self._clock, gap_clocks=gap)

    def deinit(self) -> None:
        """There is nothing to release but the lock."""
        self.unlock()

    def _check_lock(self) -> None:
        if not self._locked:
            raise RuntimeError("the bus is not locked: call try_lock() first")
