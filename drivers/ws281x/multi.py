"""Several outputs as one strip."""

import sys

from ws281x._access import position, spread
from ws281x._options import STAGE_OPTIONS
from ws281x._power import Budget, drawn
from ws281x._stage import make, with_option
from ws281x.strip import Strip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_HOST = sys.implementation.name == "cpython"
_THREADS = _HOST


class Reversed:
    """Marks an output of a :class:`MultiStrip` whose wire starts at the far end."""

    def __init__(self, strip: Strip) -> None:
        self.strip = strip


class MultiStrip(Strip):
    """Strips of any chip, order and transport, joined end to end.

    On a host ``show`` returns while the outputs transmit, all at the same time. Once they are
    joined, use the strips only through this one.

    :param outputs: Each a strip, or ``Reversed(strip)``.
    :param brightness: Multiplies each output's own.
    :param max_milliamps: One supply for them all. An output's own limit holds as well.
    :param options: ``gamma``, ``white_balance``, ``dither`` or ``white``, to set on every output.
    :ivar outputs: The strips.
    """

    _pool: "Any" = None
    _sending: "Any" = ()

    def __init__(
        self,
        *outputs: "Strip | Reversed",
        brightness: float = 1.0,
        auto_write: bool = True,
        max_milliamps: "float | None" = None,
        **options: "Any",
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
            if name not in STAGE_OPTIONS:
                raise TypeError(f"MultiStrip has no keyword {name!r}: give it to the strips")
        super().__init__(sum(len(strip) for strip in self.outputs), auto_write=False)
        self._options = self.outputs[0]._options
        self._stage = self._access = _Joined(self, [isinstance(out, Reversed) for out in outputs])
        self.max_milliamps = max_milliamps
        for name, value in options.items():
            setattr(self, name, value)
        for strip in self.outputs:
            strip.auto_write = False
        self.brightness = brightness
        self.auto_write = auto_write

    @property
    def milliamps(self) -> float:
        """The estimated draw of all the outputs."""
        return sum(drawn(strip) for strip in self.outputs) / 100

    def wait(self) -> None:
        """Return when the last frame is on the LEDs, raising any error that an output had."""
        sending, self._sending = self._sending, ()
        errors = [future.exception() for future in sending]
        for error in errors:
            if error:
                raise error

    def deinit(self) -> None:
        """Turn every output off and release it."""
        try:
            self.wait()
        finally:
            if self._pool:
                self._pool.shutdown()
                self._pool = None
            _deinit_all(self.outputs)

    @property
    def max_fps(self) -> float:
        """The slowest output's on a host. A board sends to them one after another."""
        seconds = [1 / strip.max_fps for strip in self.outputs]
        return 1 / (max(seconds) if _HOST else sum(seconds))

    def _send(self) -> None:
        if _THREADS:
            from concurrent.futures import ThreadPoolExecutor

            self._pool = self._pool or ThreadPoolExecutor(len(self.outputs), "ws281x")
            try:
                self._sending = [self._pool.submit(strip._send) for strip in self.outputs]
                return
            except RuntimeError:  # Python is exiting, and starts no more threads
                pass
        for strip in self.outputs:
            strip._send()


def _deinit_all(strips: "tuple[Strip, ...]") -> None:
    failure = None
    for strip in strips:
        try:
            strip.deinit()
        except Exception as error:  # the others must still go dark
            failure = failure or error
    if failure:
        raise failure


class _Joined:
    """Stands where a strip's colour stage and per-pixel code do, and hands on to the outputs'."""

    def __init__(self, group: MultiStrip, backwards: "list[bool]") -> None:
        self.colors = group._view
        self._group = group
        self._budget: Budget | None = None
        self._parts: list[Any] = []
        start = 0
        for strip, back in zip(group.outputs, backwards):
            strip._stage = strip._stage or make(strip, strip._options)
            rgb = self.colors[3 * start : 3 * (start + len(strip))]
            self._parts.append((strip, start, rgb, bytearray(len(rgb)) if back else None))
            start += len(strip)

    def change(self, index: int, value: "Any") -> None:
        outputs = self._group.outputs
        if STAGE_OPTIONS[index] == "max_milliamps":
            self._budget = None if value is None else Budget(value, outputs)
            return
        changes = [with_option(strip, index, value) for strip in outputs]
        stages = [make(strip, options) for strip, options in zip(outputs, changes)]  # all or none
        for strip, options, stage in zip(outputs, changes, stages):
            strip._options, strip._stage = options, stage

    def gain(self, brightness: float) -> int:
        return int(brightness * 4096)

    def load(self, rgb: "Any") -> None:
        self.colors[:] = rgb
        for strip, _, part, turned in self._parts:
            if turned and _HOST:
                for channel in range(3):
                    turned[channel::3] = part[len(part) - 3 + channel :: -3]
            elif turned:
                last = len(part) - 3
                for i in range(len(part)):
                    turned[i] = part[last - i + 2 * (i % 3)]
            strip._stage.load(turned or part)

    def run(self, brightness: float) -> None:
        self._group.wait()  # the outputs' buffers are on the wire until then
        for strip in self._group.outputs:
            strip._stage.run(brightness * strip._level)
        if self._budget:
            self._budget.enforce()

    def _find(self, index: "Any") -> "tuple[Any, int]":
        index = position(index, len(self._group))
        for strip, start, _, turned in self._parts:
            at = index - start
            if at < len(strip):
                return strip._access, len(strip) - 1 - at if turned else at
        raise IndexError(index)

    def get(self, index: "Any") -> "Any":
        if isinstance(index, slice):
            return tuple([self.get(i) for i in range(len(self._group))[index]])
        access, at = self._find(index)
        return access.get(at)

    def set(self, index: "Any", value: "Any") -> None:
        if isinstance(index, slice):
            pixels = range(len(self._group))[index]
            for pixel, color in zip(pixels, spread(value, len(pixels), 3)):
                self.set(pixel, color)
        else:
            access, at = self._find(index)
            access.set(at, value)

    def fill(self, color: "Any") -> None:
        for strip in self._group.outputs:
            strip._access.fill(color)
