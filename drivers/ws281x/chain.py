"""A chain of LEDs in software, which judges a waveform as the datasheet does.

It shares the chip records with the encoder and nothing else, so it can judge any driver.
"""

from ws281x._checks import number
from ws281x._chip import WS2812B, Chip
from ws281x._order import wire_order

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    Fault = tuple[str, float, tuple[int, int]]  # a kind, what was measured, and the window
    Event = int | Fault
    Pulse = tuple[float, float]

_KEPT = 1000  # violations; a bad clock makes thousands in each frame
_LATCH = 2  # an event, beside the bits 0 and 1
_SLACK_NS = 0.01  # for rounding in floats


class Violation:
    """Something on the line that the datasheet does not allow. ``str()`` explains it.

    :ivar kind: ``"T0H"``, ``"T0L"``, ``"T1H"``, ``"T1L"``, ``"period"``, or ``"bits"`` for a frame
        that ends inside a pixel.
    :ivar measured: In ns, or in bits.
    :ivar window: The least and the most that is allowed.
    :ivar frame: How many frames had latched before.
    :ivar pixel: The pixel whose data it was.
    :ivar bit: The bit within that pixel.
    """

    def __init__(self, fault: "Fault", frame: int, pixel: int, bit: int) -> None:
        self.kind, self.measured, self.window = fault
        self.frame, self.pixel, self.bit = frame, pixel, bit

    def __repr__(self) -> str:
        where = f"frame {self.frame}, pixel {self.pixel}"
        low, high = self.window
        if self.kind == "bits":
            return f"{where}: latched after {self.measured} of its {high} bits"
        return f"{where}, bit {self.bit}: {self.kind} is {self.measured:.0f} ns, not {low}-{high}"


class VirtualChain:
    """Measures every pulse, hands each pixel its bits, and latches on reset.

    :param n: Number of LEDs.
    :param chip: A record from :mod:`ws281x.chips`.
    :param pixel_order: The order in which these LEDs take their bytes, if not the chip's.
    :param dead: Pixels that have failed. Those after one get no data, unless the chip has a
        backup line and the next pixel works.
    :ivar frames: How many times the chain has latched.
    :ivar violations: The first 1,000 :class:`Violation` objects.
    :ivar violation_count: How many there were in all.
    """

    def __init__(
        self,
        n: int,
        *,
        chip: Chip = WS2812B,
        pixel_order: "str | None" = None,
        dead: "Iterable[int]" = (),
    ) -> None:
        if type(n) is not int or n < 1:
            raise ValueError(f"n is the number of LEDs, a whole number of 1 or more, not {n!r}")
        self._order = wire_order(chip, pixel_order)
        self.chip = chip
        self.dead = set(dead)
        for pixel in self.dead:
            number("a dead pixel", pixel, 0, n - 1)
        self.frames = self.violation_count = 0
        self.violations: list[Violation] = []
        self._latched = bytearray(n * len(self._order))
        self._received = bytearray()
        self._partial = 1  # the bits of an unfinished byte, behind a marker bit
        self._pulse = (0.0, 0.0)  # ns high, then ns low, of the pulse under way
        self._line: tuple[float, float] | None = None
        self._known: dict[tuple[Pulse, int], tuple[Pulse, list[Event]]] = {}

    @property
    def colors(self) -> "list[tuple[int, ...]]":
        """What each LED shows: (r, g, b), (r, g, b, w), or on WWA (cool, amber, warm)."""
        size, data = len(self._order), self._latched
        places = [self._order.index(letter) for letter in "RGBW"[:size]]
        return [tuple([data[i + p] for p in places]) for i in range(0, len(data), size)]

    def feed(self, data: "Iterable[int]", frequency: float, *, gap_clocks: float = 0) -> None:
        """Clock bytes onto the line, high bit first.

        :param frequency: The real clock, in Hz.
        :param gap_clocks: Clocks after each byte for which the line keeps its level.
        """
        number("frequency (in Hz)", frequency, 1, 1000000000)
        if self._line != (frequency, gap_clocks) or len(self._known) > 4096:
            self._line, self._known = (frequency, gap_clocks), {}
        tick, known = 1e9 / frequency, self._known
        for byte in data:
            # A frame is a few bytes over and over, so each is measured once.
            key = (self._pulse, byte)
            if key not in known:
                events: list[Event] = []
                for shift in range(7, -1, -1):
                    self._hold((byte >> shift) & 1, tick, events)
                self._hold(byte & 1, tick * gap_clocks, events)
                known[key] = (self._pulse, events)
            self._pulse, events = known[key]
            self._take(events)

    def idle(self, microseconds: float, *, high: bool = False) -> None:
        """Leave the line low, or high, for a time."""
        events: list[Event] = []
        self._hold(high, microseconds * 1000, events)
        self._take(events)

    def _hold(self, level: int, ns: float, events: "list[Event]") -> None:
        high, low = self._pulse
        if level and low and ns:
            self._judge(high, low, events)
            high, low = ns, 0
        elif level:
            high += ns
        elif high:
            low += ns
            if low >= self.chip.reset_us * 1000 - _SLACK_NS:
                self._judge(high, 0, events)
                events.append(_LATCH)
                high = low = 0
        self._pulse = (high, low)

    def _judge(self, high: float, low: float, events: "list[Event]") -> None:
        """One pulse. The last of a frame has no low of its own: it runs into the reset."""
        chip = self.chip
        bit = int(2 * high > chip.t0h[1] + chip.t1h[0])
        checks = [(f"T{bit}H", high, chip.t1h if bit else chip.t0h)]
        if low:
            checks.append((f"T{bit}L", low, chip.t1l if bit else chip.t0l))
            if chip.period:
                checks.append(("period", high + low, chip.period))
        for check in checks:
            if not check[2][0] - _SLACK_NS <= check[1] <= check[2][1] + _SLACK_NS:
                events.append(check)
        events.append(bit)

    def _take(self, events: "list[Event]") -> None:
        if len(events) == 3 and events[2] == _LATCH and self._is_idle_high(events[0]):
            return
        for event in events:
            if isinstance(event, tuple):
                self._report(event)
            elif event == _LATCH:
                self._latch()
            else:
                self._partial += self._partial + event
                if self._partial > 255:
                    self._received.append(self._partial & 255)
                    self._partial = 1

    def _is_idle_high(self, event: "Event") -> bool:
        """One long high between two resets reaches no pixel."""
        return not self._bits() and isinstance(event, tuple) and event[1] > self.chip.t1h[1]

    def _bits(self) -> int:
        return 8 * len(self._received) + len(bin(self._partial)) - 3

    def _report(self, fault: "Fault") -> None:
        self.violation_count += 1
        if len(self.violations) < _KEPT:
            pixel, bit = divmod(self._bits(), 8 * len(self._order))
            self.violations.append(Violation(fault, self.frames, pixel, bit))

    def _latch(self) -> None:
        size = len(self._order)
        reached, extra = divmod(self._bits(), 8 * size)
        if extra:
            self._report(("bits", extra, (8 * size, 8 * size)))
        for pixel in self.dead:
            if not self.chip.backup_line or pixel + 1 in self.dead:
                reached = min(reached, pixel)
        end = min(reached * size, len(self._latched))
        self._latched[:end] = self._received[:end]
        for pixel in self.dead:
            if 0 <= pixel * size < len(self._latched):
                self._latched[pixel * size : (pixel + 1) * size] = bytes(size)
        self._received, self._partial = bytearray(), 1
        self.frames += 1
