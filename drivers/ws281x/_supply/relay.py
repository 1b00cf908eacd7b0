"""When a supply goes on and off. A relay clicks and wears, so it must not follow an animation."""

import adafruit_ticks

from ws281x._checks import number
from ws281x._supply.switch import PowerSwitch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

_HOLD_MS = 10000
_TICKS_MASK = (1 << 29) - 1
_DITHER_FRAMES = 256  # in which the dimmest light shows once


def _is_recent(ticks: "int | None") -> bool:
    # Not ticks_diff, which takes anything over three days ago for the future.
    return ticks is not None and (adafruit_ticks.ticks_ms() - ticks) & _TICKS_MASK < _HOLD_MS


class Relay:
    """Feeds these strips, none of which is a MultiStrip."""

    def __init__(self, strips: "Sequence[Any]", pin: "Any", active_low: bool, delay: float) -> None:
        number("power_delay, in seconds,", delay, 0, 10)
        self._strips, self._delay = strips, delay
        views = [memoryview(strip._out) for strip in strips]
        self._shifted = [(view[1:], view[:-1]) for view in views]
        self._dark_frames = 0  # in a row, as far as it matters
        self._dark_since: int | None = None
        self._hasty_cut_at: int | None = None
        self._is_blinking = False
        self.switch = PowerSwitch(pin, active_low)

    def _has_light(self) -> bool:
        # any(bytes), many times faster: they are all 0 if one is, and each is like the next.
        for later, earlier in self._shifted:
            if earlier[0] or later != earlier:
                return True
        return False

    def _may_flicker(self) -> bool:
        """Dither sends a very dim picture as black in some frames, and not in others."""
        for strip in self._strips if self._dark_frames < _DITHER_FRAMES else ():
            stage = strip._stage
            if strip.dither and stage.wanted and any(stage.colors):
                return True
        return False

    def meet_frame(self) -> float:
        """Switch on if the frame needs it, and give the seconds to wait before it is sent."""
        if self._has_light():
            self._dark_frames = 0
            if not self.switch.is_on:
                self._is_blinking, self._hasty_cut_at = _is_recent(self._hasty_cut_at), None
                self.switch.turn(True)
                return self._delay
        elif self._dark_frames < _DITHER_FRAMES:
            if not self._dark_frames:
                self._dark_since = adafruit_ticks.ticks_ms()
            self._dark_frames += 1
        return 0

    def decide_to_cut(self, is_animation: bool) -> bool:
        """After a frame was sent."""
        if not (self._dark_frames and self.switch.is_on):
            return False
        is_hasty = _is_recent(self._dark_since)
        if (is_hasty and (is_animation or self._is_blinking)) or self._may_flicker():
            return False
        if is_hasty:
            self._hasty_cut_at = adafruit_ticks.ticks_ms()
        return True
