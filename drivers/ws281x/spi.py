"""A strip on the data-out line (MOSI) of an SPI bus."""

from ws281x._spi.bus import Bus
from ws281x._spi.encode import fastest_encoder
from ws281x._spi.plan import Plan
from ws281x.strip import Strip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# The names that sketches for NeoPixel_SPI use.
RGB, GRB, RGBW, GRBW = "RGB", "GRB", "RGBW", "GRBW"


class SPIStrip(Strip):
    """Takes the place of ``neopixel_spi.NeoPixel_SPI``, with timing made for the chip and bus.

    :param spi: The bus, like ``board.SPI()``, or on a Pico ``busio.SPI(board.GP2, board.GP3)``.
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
        try:
            self._bus = Bus(spi)
            self._plan = plan = Plan(
                self._bus, self.chip, len(self._out), frequency, reset_time, (bit0, bit1)
            )
            self._bus.allow(plan.total, n)
            self._line = bytearray(plan.total)
            body = memoryview(self._line)[plan.lead : plan.lead + plan.body]
            self._encode, self._slow_encoder = fastest_encoder(self._out, body, plan.timing)
        except MemoryError:
            raise self._too_long() from None
        self._max_fps = plan.max_fps

    @property
    def frequency(self) -> int:
        """The SPI clock in Hz, as the bus reports it."""
        return self._plan.timing.clocks[0]

    @property
    def slow_path(self) -> "str | None":
        """``None``, or a sentence that says why this strip is slower than it could be."""
        return self._slow_encoder or self._stage.slow_path

    def _send(self) -> None:
        self._encode()
        self._bus.write(self._line, self._plan.timing.request)
