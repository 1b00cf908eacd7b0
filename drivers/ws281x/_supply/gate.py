"""Standing between a strip and its wire, so that no data goes to LEDs that have no supply.

A gate takes the place of some of one strip's methods. So it suits a user's own kind of strip too,
and a strip that has no relay runs none of this.
"""

import time

from ws281x._supply.relay import Relay

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

_LATCH_SECONDS = 0.002  # neopixel_write returns before the LEDs have taken the frame up


class Gate:
    """``outputs`` are those of a MultiStrip. With no ``pin``, the strip has no relay of its own."""

    def __init__(
        self,
        strip: "Any",
        outputs: "Sequence[Any]" = (),
        pin: "Any" = None,
        active_low: bool = False,
        delay: float = 0,
    ) -> None:
        self._strip, self._singles = strip, outputs or (strip,)
        self._own = [] if pin is None else [Relay(self._singles, pin, active_low, delay)]
        self._feeding = self._own  # all of these must be on for the strip to send
        self._worked = list(self._own)
        self._is_animation = False
        # A MultiStrip works its outputs' relays, so they settle together, and no thread of an
        # output touches a pin: two of them may be on one expander.
        for output in outputs:
            gate = output._power_gate or Gate(output)
            self._worked += gate._own
            gate._feeding, gate._worked = gate._own + self._own, []
        self._strip_send, strip._send = strip._send, self._send
        self._strip_show_frame, strip.show_frame = strip.show_frame, self.show_frame
        self._strip_deinit, strip.deinit = strip.deinit, self.deinit
        strip._power_gate = self
        if self._worked:
            strip._cut_power = self._cut_all

    def is_powered(self) -> bool:
        for relay in self._feeding:
            if not relay.switch.is_on:
                return False
        return True

    def current(self) -> int:
        """In hundredths of a mA. LEDs that have no supply do not even draw their idle current."""
        stages = [strip._stage for strip in self._singles if strip._power_gate.is_powered()]
        return sum([stage.idle_current() + stage.lit_current() for stage in stages])

    def show_frame(self, rgb: "Any") -> None:
        self._is_animation = True
        try:
            self._strip_show_frame(rgb)
        finally:
            self._is_animation = False

    def _send(self) -> None:
        delay = 0.0
        for relay in self._worked:
            delay = max(delay, relay.meet_frame())
        if delay:
            time.sleep(delay)
        if self.is_powered():
            self._strip_send()
        for relay in self._worked:
            if relay.decide_to_cut(self._is_animation):
                self._cut((relay,))

    def _cut_all(self) -> None:
        self._cut(self._lit_relays())

    def _lit_relays(self) -> "list[Relay]":
        return [relay for relay in self._worked or self._own if relay.switch.is_on]

    def _cut(self, relays: "Sequence[Relay]") -> None:
        if relays:
            try:
                self._strip.wait()
                time.sleep(_LATCH_SECONDS)
            finally:  # even if an output failed
                for relay in relays:
                    relay.switch.turn(False)

    def deinit(self) -> None:
        """The cut comes first, while the data line is still held low."""
        try:
            try:
                if self._lit_relays():
                    self.show_frame(bytes(3 * len(self._strip)))
            finally:
                self._cut_all()
        finally:
            for relay in self._own:
                relay.switch.release()
            self._strip_deinit()
