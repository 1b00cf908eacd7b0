"""The loop that draws an effect and shows it."""

import time

import adafruit_ticks

from effects_lib._color import errors
from effects_lib.effect import Effect, Setting
from effects_lib.frame import Frame

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _Brightness(Setting):
    def __get__(self, owner: "Any", _: object) -> "Any":
        return self if owner is None else owner.pixels.brightness

    def _store(self, owner: "Any", value: "Any") -> None:
        owner.pixels.brightness = self._check(value)


class Player:
    """Plays one effect on one strip, with one ``show`` a frame.

    :param pixels: One of our strips, or any ``PixelBuf``. Its ``auto_write`` is turned off.
    :param effect: An effect, or a function of ``x``, ``y`` and seconds.
    :param layout: The shape of the LEDs. By default, one row.
    :param fps: Frames a second to aim for. The pace of an effect does not depend on it.
    :ivar frame: The picture last drawn.
    """

    #: The strip's brightness. Set here, it can also follow a signal or a function.
    brightness = _Brightness("brightness", 1.0, 0.0, 1.0)
    #: Frames a second to aim for.
    fps = Setting("fps", 60, 0.01, 10000.0)
    #: Whether time is stopped. Frames are still sent, so other changes show.
    paused = False

    _follows: "Any" = None
    _effect: "Any" = None
    _last: "Any" = None
    _wait_us = 0
    _owed: float = 0  # ms that no frame has had yet

    def __init__(
        self, pixels: "Any", effect: "Any", *, layout: "Any" = None, fps: float = 60
    ) -> None:
        self.pixels = pixels
        self.fps = fps
        if layout is None and hasattr(pixels, "show_frame"):
            self.frame = Frame(len(pixels))
            self._rgb, self._show = self.frame.rgb, pixels.show_frame
        else:
            from effects_lib._output import connect

            self.frame, self._rgb, self._show = connect(pixels, layout)
        self.effect = effect
        pixels.auto_write = False

    @property
    def effect(self) -> "Any":
        """The effect on show. Set it at any time."""
        return self._effect

    @effect.setter
    def effect(self, effect: "Any") -> None:
        if self._effect or not isinstance(effect, Effect):
            from effects_lib._lifetime import as_effect, release

            effect = as_effect(effect)
            if effect is self._effect:
                return
            release(self._effect, self.frame)
        self._effect = effect
        self._start()

    def _start(self) -> None:
        self._effect._frame = self.frame
        self._effect.start(self.frame)

    def step(self, ms: float) -> None:
        """Draw and show the frame ``ms`` after the last one, without reading the clock."""
        if type(ms) is not int or ms < 0:
            if not isinstance(ms, (int, float)) or not 0 <= ms < 1e12:
                raise errors().number("ms", ms, 0, 1e12)
            ms += self._owed + 0.000001
            self._owed = ms % 1
            ms = int(ms)
        if self.paused:
            ms = 0
        effect = self._effect
        if effect._frame is not self.frame:  # another player has had it since
            self._start()
        if self._follows:
            self._follows.update(ms)
        if effect._follows:
            effect._follows.update(ms)
        effect.draw(self.frame, ms)
        if effect is not self._effect:  # a callback changed it, and the frame is blank
            self._effect.draw(self.frame, 0)
        self._show(self._rgb)

    def update(self) -> bool:
        """Show a frame if one is due, and say whether it did. It never waits."""
        if self.wait_ms:
            return False
        now = adafruit_ticks.ticks_ms()
        elapsed = self._since(now)
        self._last = now
        # Being a little late shortens the next wait, so there is no drift. A stall does not.
        period = int(1000000 / self.fps)
        wait = self._wait_us - min(elapsed, 200000) * 1000 + period
        self._wait_us = wait if wait > period // 4 else period
        self.step(elapsed)
        return True

    @property
    def wait_ms(self) -> int:
        """Time until the next frame is due, for a loop that would rather sleep."""
        return max(0, (self._wait_us + 999) // 1000 - self._since(adafruit_ticks.ticks_ms()))

    def _since(self, now: int) -> int:
        return 0 if self._last is None else (now - self._last) & 0x1FFFFFFF  # ticks wrap at 2**29

    def run(self, seconds: "float | None" = None) -> None:
        """Play for a time, or for ever."""
        if seconds is not None and not (isinstance(seconds, (int, float)) and seconds >= 0):
            raise errors().number("seconds", seconds, 0, "any")
        left = 1 if seconds is None else seconds * 1000
        then = adafruit_ticks.ticks_ms()
        while left > 0:
            if not self.update():
                time.sleep((self.wait_ms if seconds is None else min(self.wait_ms, left)) / 1000)
            if seconds is not None:
                now = adafruit_ticks.ticks_ms()
                left -= adafruit_ticks.ticks_diff(now, then)
                then = now

    def pause(self) -> None:
        """Stop time."""
        self.paused = True

    def resume(self) -> None:
        """Go on from where it paused."""
        if self.paused:
            self.paused = False
            self._last, self._wait_us = None, 0
