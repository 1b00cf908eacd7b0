"""A Raspberry Pi's `RPi.GPIO`. Its inputs are buttons, and the rest is quiet."""

from collections.abc import Iterable
from typing import Any

from effects_lib.host.preview.stand_ins.board import pin_named
from effects_lib.host.preview.stand_ins.drivers import WORKING_PARTS
from effects_lib.host.preview.stand_ins.pins import DigitalInOut, Pull

# With the library's own values.
_CONSTANTS = {"LOW": 0, "HIGH": 1, "OUT": 0, "IN": 1, "BOARD": 10, "BCM": 11}
_CONSTANTS |= {"PUD_OFF": 20, "PUD_DOWN": 21, "PUD_UP": 22}
_PULLS = {_CONSTANTS["PUD_DOWN"]: Pull.DOWN, _CONSTANTS["PUD_UP"]: Pull.UP}


def _each(given: int | Iterable[int]) -> list[int]:
    return [given] if isinstance(given, int) else list(given)


class _Header:
    """A pin is named like D17 by its GPIO number, or like PIN11 by its place on the header."""

    def __init__(self) -> None:
        self._stem = "D"
        self._pins: dict[int, DigitalInOut] = {}

    def setmode(self, mode: int) -> None:
        self._stem = "PIN" if mode == _CONSTANTS["BOARD"] else "D"

    def setup(self, channel: Any, direction: int, pull_up_down: int = 0, initial: int = 0) -> None:
        for number in _each(channel):
            pin = self._pins[number] = DigitalInOut(pin_named(f"{self._stem}{number}"))
            if direction == _CONSTANTS["OUT"]:
                pin.switch_to_output(initial > 0)
            else:
                pin.switch_to_input(_PULLS.get(pull_up_down))

    def _pin(self, number: int) -> DigitalInOut:
        if number not in self._pins:
            raise RuntimeError(f"call GPIO.setup for pin {number} before you use it")
        return self._pins[number]

    def input(self, channel: int) -> int:
        return int(self._pin(channel).value)

    def output(self, channel: Any, value: Any) -> None:
        numbers = _each(channel)
        levels = value if isinstance(value, (list, tuple)) else [value] * len(numbers)
        for number, level in zip(numbers, levels):
            self._pin(number).value = level


def install() -> None:
    header = _Header()
    calls = {name: getattr(header, name) for name in ("setmode", "setup", "input", "output")}
    WORKING_PARTS["RPi.GPIO"] = _CONSTANTS | calls
