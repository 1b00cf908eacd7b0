"""What every strip has in common, whatever wire it is on."""

from adafruit_pixelbuf import PixelBuf

from ws281x._arrays import ARRAYS
from ws281x._chip import WS2812B
from ws281x._color.plain import Stage, white_rule

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence
    from typing import Any, TypeVar

    from ws281x._chip import Chip
    from ws281x._pixels import Color, Colors, PixelAccess, Setter, Shown
    from ws281x._supply.gate import Gate

    Self = TypeVar("Self", bound="Strip")


def _option(name: str) -> "Any":
    """An attribute that the colour stage holds. The stage is made anew when one changes."""
    return property(
        lambda strip: strip._stage.options[name], lambda strip, value: strip._change(name, value)
    )


class Strip(PixelBuf):
    """The base of all strips: a ``PixelBuf`` with a colour stage between it and the wire.

    Each keyword from ``brightness`` to ``white_kelvin`` is also an attribute that can be set at any
    time.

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
    :param white_kelvin: The colour temperature of the white emitter, like 3000, for ``"extract"``
        and ``"boost"``. With it, ``white`` is ``"extract"`` by default.
    :param power_pin: The pin, or ``DigitalInOut``, of a relay or MOSFET that switches the LEDs'
        supply. It is on only while there is light to show.
    :param power_active_low: Whether a low level on that pin means on.
    :param power_delay: Seconds for the supply to settle, before any data is sent.
    :ivar n: The number of LEDs.
    :ivar chip: The chip's record.
    """

    gamma: float = _option("gamma")
    white_balance: "Sequence[float] | None" = _option("white_balance")
    dither: bool = _option("dither")
    max_milliamps: "float | None" = _option("max_milliamps")
    white_kelvin: "float | None" = _option("white_kelvin")

    # How a MultiStrip may call _send: "thread" if it waits for the wire and any thread will do,
    # "here" if it waits and must stay in the caller's thread, "background" if it does not wait.
    _sends = "thread"
    _ready = False
    _level = 1.0
    _max_fps = 0.0
    _access: "PixelAccess | None" = None
    _power_gate: "Gate | None" = None

    def __init__(
        self,
        n: int,
        *,
        chip: "Chip | None" = None,
        bpp: "int | None" = None,
        pixel_order: "str | tuple[int, ...] | None" = None,
        brightness: float = 1.0,
        auto_write: bool = True,
        power_pin: "Any" = None,
        power_active_low: bool = False,
        power_delay: float = 0.05,
        **options: object,
    ) -> None:
        if type(n) is not int or n < 1:
            raise ValueError(f"n is the number of LEDs, a whole number of 1 or more, not {n!r}")
        self.n = n
        self.chip = WS2812B if chip is None else chip
        order = "GRB"
        if not (chip is None and bpp is None and pixel_order is None):
            from ws281x._order import wire_order

            order = wire_order(self.chip, pixel_order, bpp)
        try:
            # PixelBuf holds the colours as they were given: unscaled, and in R, G, B order.
            super().__init__(n, byteorder="RGBW"[: len(order)], auto_write=False)
            super().show()  # which hands its buffer to _transmit
            self._stage = self._first_stage(order)
            # This is here and not in _first_stage, to spare a board's stack.
            needs_more = ARRAYS or options or len(order) == 4 or "A" in self.chip.order
            if needs_more and type(self._stage) is Stage:  # a MultiStrip leaves it to its outputs
                from ws281x._color.choose import fastest_stage

                self._stage = fastest_stage(self._stage, options)
        except MemoryError:
            raise self._too_long() from None
        self._out = self._stage.out
        self._ready = True
        self._shortcut: Setter | None = None  # a quick way to set pixels in the usual forms
        self.brightness = brightness
        self.auto_write = auto_write
        if power_pin is not None:
            self._add_gate(power_pin, power_active_low, power_delay)

    def _add_gate(self, pin: "Any", active_low: bool, delay: float) -> None:
        from ws281x._supply.gate import Gate

        Gate(self, (), pin, active_low, delay)

    def _first_stage(self, order: str) -> Stage:
        return Stage(self._colors, bytearray(len(self._colors)), order, self.chip)

    def _too_long(self) -> MemoryError:
        return MemoryError(
            f"{self.n} LEDs do not fit in the free memory: make the strip before the other "
            "imports, use fewer LEDs, or run effects-lib install --shrink"
        )

    def _change(self, name: str, value: object) -> None:
        from ws281x._color.choose import fastest_stage

        self._stage = fastest_stage(self._stage, {name: value})
        if self.auto_write:
            self.show()

    @property
    def brightness(self) -> float:
        """From 0 to 1."""
        return self._level

    @brightness.setter
    def brightness(self, value: float) -> None:
        last = self._level
        try:
            self._level = min(1.0, max(0.0, value * 1.0))
        except TypeError:
            raise TypeError(f"brightness must be a number from 0 to 1, not {value!r}") from None
        if self.auto_write and self._stage.gain(self._level) != self._stage.gain(last):
            self.show()

    @property
    def white(self) -> str:
        """When RGBW uses its white emitter."""
        return white_rule(self._stage.options)

    @white.setter
    def white(self, value: str) -> None:
        self._change("white", value)

    @property
    def byteorder(self) -> str:
        """The order of the bytes on the wire."""
        return self._stage.order

    @property
    def milliamps(self) -> float:
        """The estimated draw of the last frame sent, idle current included. 0 with no supply."""
        if self._power_gate:
            return self._power_gate.current() / 100
        return (self._stage.idle_current() + self._stage.lit_current()) / 100

    @property
    def max_fps(self) -> float:
        """The most frames a second that the wire can carry."""
        # 10 us a byte at 800 kHz, and neopixel_write waits at least 1 ms for the latch.
        return self._max_fps or 1000000 / (10 * len(self._out) + 1000)

    @max_fps.setter
    def max_fps(self, value: float) -> None:  # for a subclass, which knows its own wire
        self._max_fps = value

    @property
    def slow_path(self) -> "str | None":
        """``None``, or a sentence that says why this strip is slower than it could be."""
        return self._stage.slow_path

    @property
    def _spare_space(self) -> "memoryview | None":
        """Scratch space that whatever draws the frames may use too, between them."""
        return self._stage.space

    def show_frame(self, rgb: "bytes | bytearray | memoryview | Sequence[int]") -> None:
        """Set every LED from 3n bytes (R, G, B in chain order) and transmit once."""
        try:
            self._stage.load(rgb)  # type: ignore[arg-type]
        except (TypeError, ValueError, NotImplementedError):
            self._stage.load(self._as_bytes(rgb))
        self._transmit(self._colors)

    def _as_bytes(self, rgb: "Sequence[int]") -> bytes:
        try:
            if isinstance(rgb, (int, str)) or getattr(rgb, "itemsize", 1) != 1:
                raise TypeError
            data = bytes(rgb)
        except (TypeError, ValueError):
            raise TypeError(
                f"show_frame needs {3 * self.n} bytes, but this {type(rgb)} does not hold bytes"
            ) from None
        if len(data) != 3 * self.n:
            raise ValueError(
                f"show_frame needs {3 * self.n} bytes (R, G, B for each of {self.n} LEDs), "
                + f"but got {len(data)}"
            )
        return data

    def fill(self, color: "Color") -> None:
        """Set every LED to one colour."""
        self._open_access().fill(color)
        if self.auto_write:
            self.show()

    def write(self) -> None:
        self.show()  # NeoPixel's old name for it

    def wait(self) -> None:
        """Return when the last frame is on the LEDs. Call it before a sleep or a reset."""

    def deinit(self) -> None:
        """Turn the LEDs off and release what the strip holds."""
        self.show_frame(bytes(3 * len(self)))

    def __enter__(self: "Self") -> "Self":
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()

    def _open_access(self) -> "PixelAccess":
        """A sketch that shows only whole frames never loads the code for single pixels."""
        if self._access is None:
            from ws281x._pixels import Pixels

            self._access = pixels = Pixels(self, self._colors, self._stage.direct)
            self._shortcut = pixels.shortcut
        return self._access

    def __getitem__(self, index: "int | slice") -> "Shown":
        return self._open_access().get(index)

    def __setitem__(self, index: "int | slice", value: "Color | Colors") -> None:
        if self._shortcut is None:
            self._open_access().set(index, value)
        else:
            try:
                self._shortcut[index] = value
            except (TypeError, ValueError, IndexError, OverflowError):  # a rarer form, or a mistake
                self._open_access().set(index, value)
        if self.auto_write:
            self.show()

    def __iter__(self) -> "Iterator[Shown]":
        return iter(self[:])

    def __repr__(self) -> str:
        return str(list(self))

    def _transmit(self, buffer: "bytes | bytearray | memoryview") -> None:
        if self._ready:
            self._stage.run(self._level)
            self._send()
        else:
            # Early CircuitPython 9 gives a buffer that cannot be written to.
            self._colors = memoryview(bytearray(buffer) if type(buffer) is bytes else buffer)

    def _send(self) -> None:
        """Put ``_out`` on the wire. Each kind of strip has its own."""
        raise NotImplementedError("Strip has no wire: use PinStrip, SPIStrip or VirtualStrip")
