"""The loop that draws an effect and shows it."""

import time

import adafruit_ticks

from effects_lib._checks import check_number
from effects_lib._effect.settings import HasSettings, Setting, follow_signals
from effects_lib._playing.set_up import release_set_up_code
from effects_lib.frame import Frame
from effects_lib.ops._choice import BACK_END, SLOW_PATH
from effects_lib.slot import OneFrameSlot, as_effect

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Protocol, TypeVar

    from effects_lib._playing.sleep import SleepTimer
    from effects_lib._playing.switch import Switch
    from effects_lib._playing.wiring import Wiring
    from effects_lib._types import CellFunction, LayoutLike
    from effects_lib.effect import Effect

    class _Updated(Protocol):
        def update(self) -> object: ...

    _Thing = TypeVar("_Thing", bound=_Updated)

_NO_ROOM = (
    "this scene does not fit in the board's memory. Use fewer effects, layers or LEDs, or a board "
    "with more memory, or run effects-lib install --shrink"
)
_LONGEST_GAP_MS = 400000  # four frames at the lowest rate, and still a small int in us
PLAYED_WRAP_MS = 1 << 28


def _check_depth(error: RuntimeError) -> None:
    if error.args == ("pystack exhausted",):
        raise RuntimeError(
            "this scene has more calls inside one another than the board's stack has room for. "
            "Add the line CIRCUITPY_PYSTACK_SIZE = 4000 to the file settings.toml on the board"
        )


class Player(HasSettings):
    """Plays an effect on a strip. It draws each frame, and sends it to the LEDs.

    :param pixels: One of our strips, or any ``PixelBuf``. Its ``auto_write`` is turned off.
    :param effect: An effect, or a function of ``x``, ``y`` and seconds.
    :param layout: The shape of the LEDs. By default, one row.
    :param fps: Frames a second to aim for. The pace of an effect does not depend on it.
    :ivar frame: The picture last drawn.
    """

    #: While it is ``True``, the effect stands still. Frames are still sent, so other changes show.
    paused = False

    _attached: "tuple[_Updated, ...]" = ()
    _pixels: "Any" = None
    _layout: "LayoutLike | None" = None
    _slot: "Any" = None
    _switch: "Switch | None" = None  # made when the player is first switched off
    _sleep_timer: "SleepTimer | None" = None
    _is_on = True
    _has_shown = False
    _played_ms = 0  # the sum of its steps, which starts again from 0 at PLAYED_WRAP_MS
    _shown_at: "int | None" = None  # ticks at the last frame
    _late_us = 0  # how far behind its time that frame was
    _step_fraction = 0.0
    _counted_frames = _counted_ms = 0
    _last_rate = 0.0

    def __init__(
        self,
        pixels: "Any",
        effect: "Effect | CellFunction",
        *,
        layout: "LayoutLike | None" = None,
        fps: float = 60,
    ) -> None:
        self._pixels = pixels
        # These are read in every frame, and a board finds them sooner here than in the class.
        self.paused, self._setting_links = False, ()
        self._attached, self._switch = (), None
        self.fps = fps
        if hasattr(pixels, "show_frame"):
            self._send = pixels.show_frame
        else:
            from effects_lib._playing.output import sender  # our own strips need none of it

            self._send = sender(pixels)
        if BACK_END == "ulab":
            from effects_lib.ops._ulab.heap import claim_room, expect_frame

            expect_frame(3 * len(pixels), getattr(pixels, "_spare_space", None))
        self._lay_out(layout, self._frames_for(layout))
        release_set_up_code(False)  # to make room for the effect's buffers
        self.effect = effect
        pixels.auto_write = False
        if BACK_END == "ulab":
            claim_room()

    def _frames_for(self, layout: "LayoutLike | None") -> "Wiring":
        try:
            if layout is None:
                frame = Frame(len(self._pixels))
                return frame, frame, None
            from effects_lib._playing.wiring import wire_up  # a plain strip needs none of it

            return wire_up(layout, len(self._pixels))
        except MemoryError:
            raise MemoryError(_NO_ROOM) from None

    def _lay_out(self, layout: "LayoutLike | None", wiring: "Wiring") -> None:
        self._layout = layout
        self.frame, self._leds, self._rearrange = wiring
        self._slot = OneFrameSlot(None, self.frame)  # the way out to the LEDs is tied to it
        self._slot.player = self

    @property
    def pixels(self) -> "Any":
        """The strip. For another, make another player."""
        return self._pixels

    @pixels.setter
    def pixels(self, pixels: "Any") -> None:
        if self._pixels is not None and pixels is not self._pixels:
            raise AttributeError("a player keeps its strip: make a new Player for the other one")
        self._pixels = pixels

    @property
    def layout(self) -> "LayoutLike | None":
        """The shape of the LEDs. Set it at any time, and the effect is started on the new shape."""
        return self._layout

    @layout.setter
    def layout(self, layout: "LayoutLike | None") -> None:
        if layout is not self._layout and self._slot is not None:
            wiring = self._frames_for(layout)  # first, as it may be refused
            self._slot._when_idle(lambda: self._change_layout(layout, wiring))
        else:
            self._layout = layout

    def _change_layout(self, layout: "LayoutLike | None", wiring: "Wiring") -> None:
        self._slot.stop()
        self._lay_out(layout, wiring)

    @property
    def effect(self) -> "Effect":
        """The effect on show. Set it at any time."""
        return self._effect

    @effect.setter
    def effect(self, effect: "Effect | CellFunction") -> None:
        wanted = as_effect(effect)
        self._slot._when_idle(lambda: self._change_to(wanted))

    def _change_to(self, effect: "Effect") -> None:
        """If it fails to start, the old effect comes back with the next frame."""
        if self._slot.effect is not effect:
            try:
                self._slot.start(effect, self.frame.width, self.frame.height)
            except MemoryError:
                raise MemoryError(_NO_ROOM) from None
        self._effect = effect

    def _read_brightness(self) -> float:
        return float(self._pixels.brightness)

    def _write_brightness(self, brightness: float) -> None:
        self._pixels.brightness = brightness

    def _read_fps(self) -> float:
        return self._fps

    def _write_fps(self, fps: float) -> None:
        self._fps, self._period_us = fps, int(1000000 / fps)

    def _read_on(self) -> bool:
        return self._is_on

    def _write_on(self, on: object) -> None:
        if on not in (True, False):
            raise ValueError(f"on must be True or False, not {on!r}")
        if not on:
            self._the_switch()
        self._is_on = bool(on)

    def _the_switch(self) -> "Switch":
        if self._switch is None:  # a player that stays on needs none of it
            from effects_lib._playing.switch import Switch

            self._switch = Switch(self._send, self._pixels, self._has_shown)
            self._send = self._switch.send
        return self._switch

    #: Set it to ``False`` to fade to black, and to ``True`` to fade back. The brightness is kept.
    #: While it is off and dark, the effect's time stands still, and next to nothing is sent.
    on = Setting("on", True)._kept_by(_read_on, _write_on)
    #: How long the player takes to go off or come on. With 0 it does so at once.
    fade_seconds = Setting("fade_seconds", 0.5, 0.0, 3600.0)
    #: The strip's brightness. Set here, it can also follow a signal or a function.
    brightness = Setting("brightness", None)._kept_by(_read_brightness, _write_brightness)
    #: Frames a second to aim for.
    fps = Setting("fps", 60, 0.01, 10000.0)._kept_by(_read_fps, _write_fps)

    @property
    def sleep_seconds(self) -> "float | None":
        """Set it to fade out over that time, and then go off. It counts down to ``None``.

        Set it to ``None``, or switch the player off, to stop the timer. The brightness is kept.
        """
        timer = self._sleep_timer
        return None if timer is None or timer.left_ms is None else timer.left_ms / 1000

    @sleep_seconds.setter
    def sleep_seconds(self, seconds: "float | None") -> None:
        if seconds is not None:
            from effects_lib._playing.sleep import timer_of  # most sketches need none of it

            timer_of(self).start(seconds)
        elif self._sleep_timer is not None:
            self._sleep_timer.stop()

    def _ms_played_since(self, played_ms: int) -> int:
        return (self._played_ms - played_ms) % PLAYED_WRAP_MS

    @property
    def measured_fps(self) -> float:
        """The frames a second that ``update`` or ``run`` really reached in the last second."""
        if self._last_rate or not self._counted_ms:
            return self._last_rate
        return 1000 * self._counted_frames / self._counted_ms  # it has not yet run for a second

    @property
    def slow_path(self) -> "str | None":
        """``None``, or why the engine or the strip cannot use its quickest code, with the cure."""
        reasons = (SLOW_PATH, getattr(self._pixels, "slow_path", None))
        return " ".join(reason for reason in reasons if reason) or None

    def attach(self, thing: "_Thing") -> "_Thing":
        """Have ``thing.update()`` called before each frame, and give the thing back.

        It may change anything, and the change shows in that frame. Things are called in the order
        in which they were attached, even while the player is paused or off.
        """
        if isinstance(thing, type) or not callable(getattr(thing, "update", None)):
            raise TypeError(
                f"attach takes an object with an update() method, like Saved(player), not {thing!r}"
            )
        if not any(other is thing for other in self._attached):
            self._attached += (thing,)
        return thing

    def step(self, ms: float) -> None:
        """Draw and show the frame ``ms`` after the last one, without reading the clock."""
        if type(ms) is not int or ms < 0:
            ms = self._whole_ms(ms)
        self._played_ms = (self._played_ms + ms) % PLAYED_WRAP_MS
        for thing in self._attached:
            thing.update()
        scene_ms = 0 if self.paused else ms
        try:
            if self._setting_links:
                follow_signals(self, scene_ms)
            if self._switch and self._switch.move(self._is_on, ms, self.fade_seconds):
                if self._switch.dozes(ms):
                    return
                scene_ms = 0
            effect, frame = self._effect, self.frame
            self._slot.draw(effect, frame.width, frame.height, scene_ms)
            if effect is not self._effect or frame is not self.frame:
                # A callback changed the one or the other, so the frame is blank.
                self._slot.draw(self._effect, self.frame.width, self.frame.height, 0)
        except MemoryError:
            raise MemoryError(_NO_ROOM) from None
        except RuntimeError as error:
            _check_depth(error)
            raise
        if self._rearrange:
            self._rearrange()
        self._send(self._leds._data)
        if not self._has_shown:
            self._has_shown = True
            release_set_up_code(True)

    def _whole_ms(self, ms: float) -> int:
        """With the fraction carried to the next step."""
        if check_number("ms", ms, 0, None) >= 1e15:
            raise ValueError(f"a step of {ms!r} ms is too long")
        ms = float(ms) + self._step_fraction + 0.000001  # so that three thirds make a whole
        self._step_fraction = ms % 1
        return int(ms)

    def update(self) -> bool:
        """Take a step if one is due, and say whether it did. It never waits."""
        now = adafruit_ticks.ticks_ms()
        if self._ms_until_due(now):
            return False
        last, self._shown_at = self._shown_at, now
        ms = 0
        if last is not None:
            ms = max(0, adafruit_ticks.ticks_diff(now, last))
            self._keep_pace(min(ms, _LONGEST_GAP_MS))
        self.step(ms)
        return True

    def _keep_pace(self, ms: int) -> None:
        # Being a little late, as after a garbage collection, shortens the next waits, so there
        # is no drift. A stall does not.
        late_us = self._late_us + 1000 * ms - self._period_us
        self._late_us = late_us if 0 < late_us <= 2 * self._period_us else 0
        self._counted_frames += 1
        self._counted_ms += ms
        if self._counted_ms >= 1000:
            self._last_rate = 1000 * self._counted_frames / self._counted_ms
            self._counted_frames = self._counted_ms = 0

    @property
    def wait_ms(self) -> int:
        """The milliseconds until the next frame is due, for a loop that sleeps until then."""
        return self._ms_until_due(adafruit_ticks.ticks_ms())

    def _ms_until_due(self, now: int) -> int:
        if self._shown_at is None:
            return 0
        since_ms: int = adafruit_ticks.ticks_diff(now, self._shown_at)
        gap_us = max(self._period_us - self._late_us, self._period_us // 4)
        return 0 if since_ms < 0 else max(0, (gap_us + 999) // 1000 - since_ms)

    def run(self, seconds: "float | None" = None) -> None:
        """Play for this many seconds, or for ever if none are given."""
        left_ms = 1000 if seconds is None else check_number("seconds", seconds, 0, None) * 1000
        last = adafruit_ticks.ticks_ms()
        while left_ms > 0:
            if not self.update():
                time.sleep(min(self.wait_ms, left_ms) / 1000)
            if seconds is not None:
                now = adafruit_ticks.ticks_ms()
                left_ms, last = left_ms - adafruit_ticks.ticks_diff(now, last), now
