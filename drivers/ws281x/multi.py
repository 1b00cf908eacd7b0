"""Several outputs as one strip."""

import sys

from ws281x._joined import Joined
from ws281x.strip import Strip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from concurrent.futures import Future
    from typing import Any


_HOST = sys.implementation.name == "cpython"
if _HOST:
    from concurrent.futures import ThreadPoolExecutor

_THREADS = _HOST


class Reversed:
    """Marks an output of a :class:`MultiStrip` whose wire starts at the far end."""

    def __init__(self, strip: Strip) -> None:
        self.strip = strip


class MultiStrip(Strip):
    """Strips of any chip, order and transport, joined end to end.

    On a host, and for pins on an RP2040 or RP2350, ``show`` returns while the outputs transmit,
    all at the same time. Once they are joined, use the strips only through this one.

    :param outputs: Each a strip, or ``Reversed(strip)``.
    :param brightness: Multiplies each output's own.
    :param max_milliamps: One supply for them all. An output's own limit holds as well.
    :param power_pin: One relay or MOSFET for them all. An output may have its own as well.
    :param power_active_low: Whether a low level on that pin means on.
    :param power_delay: Seconds for the supply to settle, before any data is sent.
    :param options: ``gamma``, ``white_balance``, ``dither``, ``white`` or ``white_kelvin``, to set
        on every output.
    :ivar outputs: The strips.
    """

    def __init__(
        self,
        *outputs: "Strip | Reversed",
        brightness: float = 1.0,
        auto_write: bool = True,
        max_milliamps: "float | None" = None,
        power_pin: "Any" = None,
        power_active_low: bool = False,
        power_delay: float = 0.05,
        **options: object,
    ) -> None:
        self.outputs = tuple(out.strip if isinstance(out, Reversed) else out for out in outputs)
        if not outputs:
            raise ValueError("MultiStrip needs at least one strip")
        for strip in self.outputs:
            if not isinstance(strip, Strip) or isinstance(strip, MultiStrip):
                raise TypeError(
                    f"MultiStrip joins single ws281x strips, one by one, not {type(strip)}"
                )
        if any(sum(other is strip for other in self.outputs) > 1 for strip in self.outputs):
            raise ValueError("one strip is listed twice: each output can be in only one place")
        for name in options:
            if name not in Joined.options:
                raise TypeError(f"MultiStrip has no keyword {name!r}: give it to the strips")
        self._backwards = [isinstance(out, Reversed) for out in outputs]
        self._pool: ThreadPoolExecutor | None = None
        self._sending: list[Future[None]] = []
        # Those that leave the caller free go first, so that they run beside the others.
        self._turns = sorted(self.outputs, key=lambda strip: not _leaves_caller_free(strip))
        super().__init__(
            sum(len(strip) for strip in self.outputs),
            auto_write=False,
            power_pin=power_pin,
            power_active_low=power_active_low,
            power_delay=power_delay,
        )
        self.max_milliamps = max_milliamps
        for name, value in options.items():
            setattr(self, name, value)
        for strip in self.outputs:
            strip.auto_write = False
            if strip._power_gate and not self._power_gate:
                self._add_gate(None, False, 0)
            refresh_ms = getattr(strip, "_refresh_ms", 0)
            if refresh_ms:
                self._refresh_ms = min(refresh_ms, getattr(self, "_refresh_ms", refresh_ms))
        self.brightness = brightness
        self.auto_write = auto_write

    def _add_gate(self, pin: "Any", active_low: bool, delay: float) -> None:
        from ws281x._supply.gate import Gate

        Gate(self, self.outputs, pin, active_low, delay)

    def _first_stage(self, order: str) -> Joined:
        self._joined = Joined(self._colors, list(zip(self.outputs, self._backwards)))
        self._access = self._joined
        return self._joined

    def _change(self, name: str, value: object) -> None:
        self._joined.change(name, value)
        if self.auto_write:
            self.show()

    @property  # type: ignore[misc]
    def max_fps(self) -> float:
        """The slowest output's, where those that are sent in turn count as one."""
        in_turn, slowest = 0.0, 0.0
        for strip in self.outputs:
            if _leaves_caller_free(strip):
                slowest = max(slowest, 1 / strip.max_fps)
            else:
                in_turn += 1 / strip.max_fps
        return 1 / max(in_turn, slowest)

    @property
    def slow_path(self) -> "str | None":
        """``None``, or the first output's sentence on why it is slower than it could be."""
        for strip in self.outputs:
            if strip.slow_path:
                return strip.slow_path
        return None

    def wait(self) -> None:
        """Return when the last frame is on the LEDs, raising any error that an output had."""
        self._join_threads()
        for strip in self.outputs:
            strip.wait()

    def _join_threads(self) -> None:
        sending, self._sending = self._sending, []
        errors = [future.exception() for future in sending]
        for error in errors:
            if error:
                raise error

    def deinit(self) -> None:
        """Turn every output off and release it."""
        try:
            self._join_threads()
        finally:
            if self._pool:
                self._pool.shutdown()
                self._pool = None
            _deinit_all(self.outputs)

    def _transmit(self, buffer: "bytes | bytearray | memoryview") -> None:
        if self._sending:
            self._join_threads()  # the outputs' buffers are on the wire until then
        super()._transmit(buffer)

    def _send(self) -> None:
        for strip in self._turns:
            send = strip._send
            if _THREADS and _leaves_caller_free(strip):
                self._pool = self._pool or ThreadPoolExecutor(len(self.outputs), "ws281x")
                try:
                    self._sending.append(self._pool.submit(send))
                    continue
                except RuntimeError:  # Python is exiting, and starts no more threads
                    pass
            send()


def _leaves_caller_free(strip: Strip) -> bool:
    return strip._sends == ("thread" if _HOST else "background")


def _deinit_all(strips: "tuple[Strip, ...]") -> None:
    failure = None
    for strip in strips:
        try:
            strip.deinit()
        except Exception as error:  # the others must still go dark
            failure = failure or error
    if failure:
        raise failure
