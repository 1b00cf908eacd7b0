"""A strip on the data-out line (MOSI) of an SPI bus."""

import sys

from ws281x._bus import Bus
from ws281x._encode import encoder
from ws281x._unload import unload
from ws281x.strip import Strip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# The names that sketches for NeoPixel_SPI use.
RGB, GRB, RGBW, GRBW = "RGB", "GRB", "RGBW", "GRBW"

_HOST = sys.implementation.name == "cpython"


class SPIStrip(Strip):
    """Takes the place of ``neopixel_spi.NeoPixel_SPI``, with timing made for the chip and bus.

    :param spi: The bus, like ``board.SPI()``.
    :param n: Number of LEDs.
    :param frequency: The clock to ask for, in Hz. By default, the best that the bus can make.
    :param reset_time: Seconds of low before and after a frame. By default, 300 us or more.
    :param bit0: The byte to send for a 0 bit. With this or ``bit1``, the pulses are not checked
        and what is left out is as on ``NeoPixel_SPI``.
    :param bit1: The byte to send for a 1 bit.
    :param options: The keywords of :class:`~ws281x.strip.Strip`.
    """

    def __init__(
        self,
        spi: "Any",
        n: int,
        *,
        frequency: "int | None" = None,
        reset_time: "float | None" = None,
        bit0: "int | None" = None,
        bit1: "int | None" = None,
        **options: "Any",
    ) -> None:
        super().__init__(n, **options)
        self._bus = Bus(spi)
        from ws281x._spi_plan import plan

        timing, lead, total = plan(self, frequency, reset_time, bit0, bit1)
        del plan
        unload("_spi_plan", "_timing")
        self._timing = timing
        size = len(self._out) * timing.width
        if _HOST:
            from ws281x._blinka import allow

            allow(spi, total, n)
        self._line = bytearray(total)
        body = memoryview(self._line)[lead : lead + size]
        self._encode = encoder(self._out, body, timing.width, timing.zero, timing.one)

    @property
    def frequency(self) -> int:
        """The SPI clock in Hz, as the bus reports it."""
        return int(self._timing.clocks[0])

    @property
    def max_fps(self) -> float:
        """The most frames a second that the wire can carry."""
        return int(min(self._timing.clocks)) / (8 * len(self._line))

    def _send(self) -> None:
        self._encode()
        try:
            self._bus.write(self._line, self._timing.request)
        except OSError as error:
            if not _HOST:
                raise
            from ws281x._blinka import explain

            raise explain(error, len(self._line)) from None
