"""The loop that draws an effect and shows it."""

import time

import adafruit_ticks

from effects_lib.effect import Effect, Setting
from effects_lib.frame import Frame, _errors

if False:  # for type checkers; a named flag would take RAM
    from typing import Any


class Player:
    """Plays one effect on one strip, with one ``show`` a frame.

    :param pixels: One of our strips, or any ``PixelBuf``. Its ``auto_write`` is turned off.
    :param effect: An effect, or a function of ``x``, ``y`` and seconds.
    :param layout: The shape of the LEDs. By default, one row.
    :param fps: Frames a second to aim for. The pace of an effect does not depend on it.
    :ivar frame: The picture last drawn.
    """

    #: The strip's brightness. Set here, it can also follow a signal or a function.
    brightness = Setting("brightness", Setting)
    #: Frames a second to aim for.
    fps = Setting("fps", 60, 0.01, 10000.0)
    #: Set it to stop time, and clear it to go on. Frames are still sent, so other changes show.
    paused = False

    _follows: "Any" = None
    _effect: "Any" = None
    _time: "Any" = None  # ticks at the last frame
    _rest = 0  # us from then until the next is due

    def __init__(
        self, pixels: "Any", effect: "Any", *, layout: "Any" = None, fps: float = 60
    ) -> None:
        self.pixels = pixels
        self.fps = fps
        if layout is None and hasattr(pixels, "show_frame"):
            self.frame, self._send = Frame(len(pixels)), pixels.show_frame
        else:
            from ._output import connect

            self.frame, self._send = connect(pixels, layout)
        self.effect = effect
        pixels.auto_write = False

    @property
    def effect(self) -> "Any":
        """The effect on show. Set it at any time."""
        return self._effect

    @effect.setter
    def effect(self, effect: "Any") -> None:
        if self._effect or not isinstance(effect, Effect):
            from ._lifetime import replace

            effect = replace(self._effect, effect, self.frame)
        if effect._started_on is not self.frame:
            effect._started_on = self.frame
            effect.start(self.frame)
        self._effect = effect

    def step(self, ms: float) -> None:
        """Draw and show the frame ``ms`` after the last one, without reading the clock."""
        if type(ms) is not int or ms < 0:
            from ._lifetime import whole_ms

            ms = whole_ms(self, ms)
        if self.paused:
            ms = 0
        effect, frame = self._effect, self.frame
        if effect._started_on is not frame:  # another player has had it since
            self.effect = effect
        if self._follows:
            self._follows.update(ms)
        if effect._follows:
            effect._follows.update(ms)
        effect.draw(frame, ms)
        if effect is not self._effect:  # a callback changed it, and the frame is blank
            self._effect.draw(frame, 0)
        self._send(frame._data)

    def update(self) -> bool:
        """Show a frame if one is due, and say whether it did. It never waits."""
        if self.wait_ms:
            return False
        last, self._time = self._time, adafruit_ticks.ticks_ms()
        ms = 0 if last is None else max(0, adafruit_ticks.ticks_diff(self._time, last))
        # Being a little late shortens the next wait, so there is no drift. A stall does not.
        period = int(1000000 / self.fps)
        self._rest += period - min(ms, 200000) * 1000
        if self._rest <= period >> 2:
            self._rest = period
        self.step(ms)
        return True

    @property
    def wait_ms(self) -> int:
        """Time until the next frame is due, for a loop that would rather sleep."""
        ms = (
            -1
            if self._time is None
            else adafruit_ticks.ticks_diff(adafruit_ticks.ticks_ms(), self._time)
        )
        return 0 if ms < 0 else max(0, (self._rest + 999) // 1000 - int(ms))

    def run(self, seconds: "float | None" = None) -> None:
        """Play for a time, or for ever."""
        if seconds and not (isinstance(seconds, (int, float)) and seconds > 0):
            raise _errors().time("seconds", seconds)
        ms = 1000 if seconds is None else seconds * 1000
        start = adafruit_ticks.ticks_ms()
        while ms > 0:
            if not self.update():
                time.sleep(min(self.wait_ms, ms) / 1000)
            if seconds:
                last, start = start, adafruit_ticks.ticks_ms()
                ms -= adafruit_ticks.ticks_diff(start, last)
