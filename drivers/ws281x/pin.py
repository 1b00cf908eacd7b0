"""A strip on any pin."""

import sys

from ws281x.strip import Strip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ws281x._pio import PioWire

# The names that sketches for NeoPixel use.
RGB, GRB, BGR, RGBW, GRBW = "RGB", "GRB", "BGR", "RGBW", "GRBW"

_BIT_NS = 1250  # of neopixel_write


class PinStrip(Strip):
    """Takes the place of ``neopixel.NeoPixel``.

    On an RP2040 or RP2350 the pulses are the chip's own, and ``show`` returns while the frame is
    on its way. Elsewhere the firmware's ``neopixel_write`` sends it, with a fixed timing.

    :param pin: The data pin, like ``board.D6``.
    :param n: Number of LEDs.
    :param options: The keywords of :class:`~ws281x.strip.Strip`.
    """

    _sends = "here"  # Blinka's neopixel_write has one state for all strips, and no lock
    _pio: "PioWire | None" = None
    _no_pio: "str | None" = None  # why not, on a board that has it
    _pin: "Any" = None
    _write: "Any" = None
    _power: "Any" = None

    def __init__(self, pin: "Any", n: int, **options: "Any") -> None:
        super().__init__(n, **options)
        self._data_pin = pin
        if sys.platform.startswith("RP2"):
            try:
                from ws281x._pio import open_wire
            except MemoryError:
                raise self._too_long() from None
            self._pio, self._no_pio = open_wire(pin, self.chip, self._out)
        if self._pio:
            self._sends, self._max_fps = "background", 1000000 / self._pio.frame_us
        else:
            self._use_neopixel_write()
        import board

        if pin == getattr(board, "NEOPIXEL", self):
            from ws281x._onboard import switch_on

            self._power = switch_on()

    def _use_neopixel_write(self) -> None:
        if self.chip.t0l[0] > _BIT_NS:
            raise ValueError(
                f"{self.chip} needs slower bits than the fixed 800 kHz of neopixel_write: "
                "use SPIStrip"
            )
        try:
            from digitalio import DigitalInOut, Direction
            from neopixel_write import neopixel_write
        except (ImportError, NotImplementedError) as error:
            raise NotImplementedError(
                f"neopixel_write cannot run here ({error}): use SPIStrip, or run the sketch with "
                "`effects-lib preview` to see it with no hardware"
            ) from None
        self._pin = DigitalInOut(self._data_pin)
        self._pin.direction = Direction.OUTPUT
        self._write = neopixel_write

    @property
    def pin(self) -> "Any":
        """The pin's ``DigitalInOut``. PIO cannot share one, so using this ends PIO's part."""
        if self._pio:
            if self.chip.t0l[0] > _BIT_NS:
                raise AttributeError(f"{self.chip} is sent by PIO, so there is no DigitalInOut")
            self._pio.deinit()
            self._pio = None
            self._sends, self._max_fps = "here", 0
            self._no_pio = "The sketch used strip.pin, so show() waits for the wire: leave it out."
            self._use_neopixel_write()
        return self._pin

    @pin.setter
    def pin(self, value: "Any") -> None:
        self.pin  # noqa: B018 (leaves PIO)
        self._pin = value

    @property
    def slow_path(self) -> "str | None":
        """``None``, or a sentence that says why this strip is slower than it could be."""
        return self._no_pio or self._stage.slow_path

    def wait(self) -> None:
        """Return when the last frame is on the LEDs. Call it before a sleep or a reset."""
        if self._pio:
            self._pio.wait()

    def deinit(self) -> None:
        """Turn the LEDs off and release the pin."""
        if self._pio or self._write:
            try:
                super().deinit()
            finally:  # even if there was no room for a black frame
                (self._pio or self._pin).deinit()
                self._pio = self._write = None
                if self._power:
                    self._power.deinit()

    def _send(self) -> None:
        if self._pio is not None:
            self._pio.send()
        elif self._write:
            self._write(self._pin, self._out)  # always the same buffer, or a Pi 4 starts over
        else:
            raise RuntimeError("this strip was shut down by deinit(): make a new one")
