"""A strip on any pin, through ``neopixel_write``."""

import sys

from ws281x.strip import Strip, _errors

if False:  # for type checkers; a named flag would take RAM
    from typing import Any

# The names that sketches for NeoPixel use.
RGB, GRB, BGR, RGBW, GRBW = "RGB", "GRB", "BGR", "RGBW", "GRBW"


class PinStrip(Strip):
    """Takes the place of ``neopixel.NeoPixel``. The firmware sets the timing, not the chip.

    :param pin: The data pin, like ``board.D6``.
    :param n: Number of LEDs.
    :param options: The keywords of :class:`~ws281x.strip.Strip`.
    """

    _power: "Any" = None

    def __init__(self, pin: "Any", n: int, **options: "Any") -> None:
        super().__init__(n, **options)
        if self._chip and self._chip.t0l[0] > 1250:
            raise _errors().too_slow(self._chip)
        try:
            from digitalio import DigitalInOut, Direction
            from neopixel_write import neopixel_write
        except (ImportError, NotImplementedError) as error:
            raise _errors().no_pin(error) from None
        self._write: Any = neopixel_write
        self.pin = DigitalInOut(pin)
        self.pin.direction = Direction.OUTPUT
        if pin == getattr(sys.modules.get("board"), "NEOPIXEL", self):
            from ._onboard import switch_on

            self._power = switch_on()

    def deinit(self) -> None:
        """Turn the LEDs off and release the pin."""
        if self._write:
            super().deinit()
            self._write = None
            self.pin.deinit()
            if self._power:
                self._power.deinit()

    def _send(self) -> None:
        if not self._write:
            raise _errors().closed()
        self._write(self.pin, self._out)  # always the same buffer, or a Pi 4 starts over
