"""The pin of a relay or MOSFET, which is off from the moment that it is taken."""

import gc
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_HOST = sys.implementation.name == "cpython"

_switches: "Any" = set()
if _HOST:
    import weakref

    _switches = weakref.WeakSet()  # as a pin there is free again once its strip is dropped


def _is_taken(pin: object) -> bool:
    return any([switch.given is pin for switch in _switches])


def _opened(pin: "Any") -> "Any":
    try:
        from digitalio import DigitalInOut
    except (ImportError, NotImplementedError) as error:
        raise NotImplementedError(
            f"power_pin needs digitalio, which cannot run here ({error}): leave it out, or run "
            "the sketch with `effects-lib preview`"
        ) from None
    try:
        return DigitalInOut(pin)
    except (TypeError, AttributeError):
        raise TypeError(
            f"power_pin must be a pin, like board.D5, or a DigitalInOut, not {pin!r}"
        ) from None
    except ValueError as error:
        raise ValueError(f"power_pin cannot be used ({error}): choose a free pin") from None


class PowerSwitch:
    def __init__(self, pin: "Any", active_low: bool) -> None:
        if active_low not in (True, False):
            raise ValueError(f"power_active_low must be True or False, not {active_low!r}")
        if _is_taken(pin):
            gc.collect()
            if _is_taken(pin):
                raise ValueError(
                    "another strip has this power_pin: if they share a relay, join them in a "
                    "MultiStrip and give power_pin only to that, or else deinit() the other first"
                )
        self.given = pin
        self.is_on = False
        self._off = bool(active_low)
        self._output = output = pin if hasattr(pin, "switch_to_output") else _opened(pin)
        try:
            output.value = self._off  # an expander would first drive the level that it last had
        except AttributeError:  # the board's own pins refuse while they are inputs
            pass
        # Blinka drives every new output low. Where that is on, the pin stays an input until then.
        self._starts_low = self._off and hasattr(getattr(output, "_pin", None), "init")
        if not self._starts_low:
            output.switch_to_output(value=self._off)
        _switches.add(self)

    def turn(self, on: bool) -> None:
        if self._output is None:
            raise RuntimeError("this strip was shut down by deinit(): make a new one")
        if self._starts_low:
            self._output.switch_to_output(value=False)
            self._starts_low = False
        self._output.value = on != self._off
        self.is_on = on

    def release(self) -> None:
        """A DigitalInOut that the sketch made stays the sketch's."""
        output, self._output = self._output, None
        _switches.discard(self)
        if output is not None and output is not self.given:
            output.deinit()
