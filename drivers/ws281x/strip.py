"""What every strip has in common, whatever wire it is on.

This and the transport are all that a plain strip loads, so that it fits the smallest boards.
The rest is imported where it is first needed, by relative names because they take less RAM.
"""

from adafruit_pixelbuf import PixelBuf

if False:  # for type checkers; a named flag would take RAM
    from typing import Any

try:
    from ulab import numpy

    _ARRAYS = "ulab"
except ImportError:
    try:
        import numpy  # noqa: F401

        _ARRAYS = "numpy"
    except ImportError:
        _ARRAYS = ""


def _errors() -> "Any":
    from . import _messages

    return _messages


class _Option:
    """A setting of the colour stage, which is made anew when one changes."""

    def __init__(self, index: int) -> None:
        self.index = index

    def __get__(self, strip: "Any", _: object) -> "Any":
        return self if strip is None else strip._options[self.index]

    def __set__(self, strip: "Any", value: "Any") -> None:
        from ._stage import change

        change(strip, self.index, value)


class Strip(PixelBuf):
    """The base of all strips: a ``PixelBuf`` with a colour stage between it and the wire.

    Each keyword from ``brightness`` to ``white`` is also an attribute that can be set at any time.

    :param n: Number of LEDs.
    :param chip: A record from :mod:`ws281x.chips`. By default, ``WS2812B``.
    :param bpp: 3 for RGB or 4 for RGBW. By default, the chip's.
    :param pixel_order: Order of the bytes on the wire, like ``"GRB"``. By default, the chip's.
    :param brightness: 0 to 1. Colours are kept whole, so dimming loses nothing.
    :param auto_write: Whether every change is sent at once.
    :param gamma: 1, the default, sends levels as they are. 2 makes colours look as on a screen.
    :param white_balance: A factor from 0 to 1 for each emitter, like ``(1, 0.8, 0.7)``.
    :param dither: Show levels between two steps by alternating them from frame to frame.
    :param max_milliamps: Frames that would draw more are dimmed to fit.
    :param white: When RGBW uses its white emitter: ``"equal"`` (the default), ``"extract"``,
        ``"boost"`` or ``"off"``.
    :ivar n: The number of LEDs.
    :ivar chip: The chip's record.
    :ivar milliamps: The estimated draw of the last frame sent, idle current included.
    :ivar max_fps: The most frames a second that the wire can carry.
    """

    gamma = _Option(0)
    white_balance = _Option(1)
    dither = _Option(2)
    max_milliamps = _Option(3)
    white = _Option(4)

    _options: "Any" = (1, None, False, None, "equal")
    _order = "GRB"
    _level = 1.0
    _chip: "Any" = None
    _stage: "Any" = None  # none is needed for brightness alone
    _out: "Any" = None

    def __init__(
        self, n: int, *, brightness: float = 1.0, auto_write: bool = True, **options: "Any"
    ) -> None:
        if type(n) is not int or n < 1:
            raise _errors().count(n)
        make: object = _ARRAYS
        if options:
            from ._options import apply

            make = apply(self, options) or make
        # PixelBuf holds the colours as they were given: unscaled, and in R, G, B order.
        super().__init__(n, byteorder="RGBW"[: len(self._order)], auto_write=False)
        self.show()
        self._out = bytearray(len(self._view))
        if make:
            from . import _stage

            self._stage = _stage.make(self, self._options)
        self.brightness = brightness
        self.auto_write = auto_write

    def __getattr__(self, name: str) -> "Any":
        from ._extras import extra

        return extra(self, name)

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
        last = self._gain()
        try:
            self._level = min(1.0, max(0.0, value * 1.0))
        except TypeError:
            raise _errors().brightness(value) from None
        if self.auto_write and self._gain() != last:
            self.show()

    def show_frame(self, rgb: "Any") -> None:
        """Set every LED from 3n bytes (R, G, B in chain order) and transmit once."""
        try:
            if self._stage:
                self._stage.load(rgb)
            else:
                self._view[:] = rgb
        except (TypeError, ValueError, NotImplementedError):
            from ._frames import load

            load(self, rgb)
        self._transmit(None)

    def fill(self, color: "Any") -> None:
        """Set every LED to one colour."""
        self._access.fill(color)
        if self.auto_write:
            self.show()

    def deinit(self) -> None:
        """Turn the LEDs off and release what the strip holds."""
        self.show_frame(bytes(3 * len(self)))

    def __enter__(self) -> "Any":
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()

    def __getitem__(self, index: "Any") -> "Any":
        return self._access.get(index)

    def __setitem__(self, index: "Any", value: "Any") -> None:
        self._access.set(index, value)
        if self.auto_write:
            self.show()

    def __iter__(self) -> "Any":
        return iter(self[:])

    def __repr__(self) -> str:
        return str(list(self))

    def _gain(self) -> int:
        """4096 is full. Brightness alone has the native PixelBuf's 256 steps."""
        return int(self._stage.gain(self._level) if self._stage else int(self._level * 256) << 4)

    def _scale(self, gain: int) -> None:
        """The whole colour stage, when there is nothing but a gain and the byte order."""
        rgb, out = self._view, self._out
        index = self._order
        red, green = index.find("R"), index.find("G")
        blue = index.find("B")
        for i in range(0, len(out), 3):
            out[i + red] = rgb[i] * gain >> 12
            out[i + green] = rgb[i + 1] * gain >> 12
            out[i + blue] = rgb[i + 2] * gain >> 12

    def _transmit(self, buffer: "Any") -> None:
        if self._stage:
            self._stage.run(self._level)
        elif self._out:
            self._scale(self._gain())
        else:  # the first show(), which only asks PixelBuf for its buffer
            # Early CircuitPython 9 gives one that cannot be written to.
            self._view = memoryview(bytearray(buffer) if type(buffer) is bytes else buffer)
            return
        self._send()  # each transport's own, which puts _out on the wire
