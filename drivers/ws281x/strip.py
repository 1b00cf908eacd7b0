"""What every strip has in common, whatever wire it is on."""

from adafruit_pixelbuf import PixelBuf

from ws281x._chip import WS2812B, Chip, _errors
from ws281x._stage import Stage, make_stage

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _Option:
    """A setting of the colour stage, which is made anew when one changes."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, strip: "Any", _: object) -> "Any":
        return getattr(strip._stage, self.name) if strip else self

    def __set__(self, strip: "Any", value: "Any") -> None:
        strip._stage = strip._stage.changed(strip, self.name, value)
        strip._changed()


class Strip(PixelBuf):
    """The base of all strips: a ``PixelBuf`` with a colour stage between it and the wire.

    Each keyword from ``brightness`` on is also an attribute that can be set while running.

    :param n: Number of LEDs.
    :param chip: A record from :mod:`ws281x.chips`.
    :param bpp: 3 for RGB or 4 for RGBW. By default, the chip's.
    :param pixel_order: Order of the bytes on the wire, like ``"GRB"``. By default, the chip's.
    :param brightness: 0 to 1. Colours are kept whole, so dimming loses nothing.
    :param auto_write: Whether every change is sent at once.
    :param gamma: 1 sends levels as they are; 2 makes fades and colours look as on a screen.
    :param white_balance: A factor from 0 to 1 for each emitter, like ``(1, 0.8, 0.7)``.
    :param dither: Show levels between two steps by alternating them from frame to frame.
    :param max_milliamps: Frames that would draw more are dimmed to fit.
    :param white: When RGBW uses its white emitter: ``"equal"``, ``"extract"``, ``"boost"``
        or ``"off"``.
    """

    gamma = _Option("gamma")
    white_balance = _Option("white_balance")
    dither = _Option("dither")
    max_milliamps = _Option("max_milliamps")
    white = _Option("white")

    _stage: "Any" = None
    _access: "Any" = None
    _direct: "Any" = None  # on WWA, a flag for each pixel whose emitters were set directly
    _level = 1.0

    def __init__(
        self,
        n: int,
        *,
        chip: Chip = WS2812B,
        bpp: "int | None" = None,
        pixel_order: "str | tuple[int, ...] | None" = None,
        brightness: float = 1.0,
        auto_write: bool = True,
        gamma: float = 1,
        white_balance: "tuple[float, ...] | None" = None,
        dither: bool = False,
        max_milliamps: "float | None" = None,
        white: str = "equal",
    ) -> None:
        if type(n) is not int or n < 1:
            raise _errors().count(n)
        if not isinstance(chip, Chip):
            raise _errors().chip(chip)
        order = chip.order
        if pixel_order or bpp is not None or "A" in order:
            from ws281x._checks import wire_order

            order = wire_order(chip, pixel_order, bpp)
        self.chip = chip
        self._order = order
        # PixelBuf holds the colours as they were given: unscaled, and in R, G, B order.
        super().__init__(n, byteorder="RGBW"[: len(order)], auto_write=False)
        self.show()
        self._out = bytearray(n * len(order))
        self._stage = make_stage(self, (gamma, white_balance, dither, max_milliamps, white))
        self.brightness = brightness
        self.auto_write = auto_write

    @property
    def n(self) -> int:
        """The number of LEDs."""
        return len(self)

    @property
    def byteorder(self) -> str:
        """The order of the bytes on the wire."""
        return self._order

    @property
    def brightness(self) -> float:
        """From 0 to 1."""
        return self._level

    @brightness.setter
    def brightness(self, value: float) -> None:
        try:
            level = min(1.0, max(0.0, value * 1.0))
        except TypeError:
            raise _errors().brightness(value) from None
        before, self._level = self._level, level
        stage = self._stage
        if stage and stage.gain(level) != stage.gain(before):
            self._changed()

    @property
    def milliamps(self) -> float:
        """The estimated draw of the last frame sent, idle current included."""
        from ws281x._power import drawn

        return drawn(self) / 100

    @property
    def max_fps(self) -> float:
        """The most frames a second that the wire can carry."""
        return 1000000 / self._frame_us()

    def show_frame(self, rgb: "Any") -> None:
        """Set every LED from 3n bytes (R, G, B in chain order) and transmit once."""
        try:
            self._stage.load(rgb)
        except (TypeError, ValueError, NotImplementedError):
            from ws281x._checks import frame_bytes

            self._stage.load(frame_bytes(rgb, len(self)))
        self._transmit(None)

    def write(self) -> None:
        """The same as ``show()``, as on ``NeoPixel``."""
        self.show()

    def fill(self, color: "Any") -> None:
        """Set every LED to one colour."""
        self._pixel_access().fill(color)
        self._changed()

    def deinit(self) -> None:
        """Turn the LEDs off and release what the strip holds."""
        self.show_frame(bytes(3 * len(self)))

    def __enter__(self) -> "Any":
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()

    def __getitem__(self, index: "Any") -> "Any":
        return self._pixel_access().get(index)

    def __setitem__(self, index: "Any", value: "Any") -> None:
        self._pixel_access().set(index, value)
        self._changed()

    def __iter__(self) -> "Any":
        return iter(self[:])

    def __repr__(self) -> str:
        return str(list(self[:]))

    def _pixel_access(self) -> "Any":
        # A sketch that only shows whole frames never loads the per-pixel code.
        if not self._access:
            from ws281x._access import Access

            self._access = Access(self)
        return self._access

    def _changed(self) -> None:
        if self.auto_write:
            self.show()

    def _transmit(self, buffer: "Any") -> None:
        stage: Stage = self._stage
        if stage:
            stage.run(self._level)
            self._send()
        else:  # the first show(), which only asks PixelBuf for its buffer
            self._colors = buffer

    def _frame_us(self) -> float:
        # 10 us a byte at 800 kHz, and neopixel_write waits at least 1 ms for the latch.
        return len(self._out) * 10 + 1000

    def _send(self) -> None:
        """Put ``_out`` on the wire."""
        raise NotImplementedError
