"""The colour stage. Plain loops, ulab and numpy give the same bytes.

Every byte sent is ``(curve[level] * gain + bias) >> 20``, so it is rounded once. The curve is
gamma; the gain is brightness, white balance and the power limit; the bias rounds or dithers.
"""

import gc

from ws281x._checks import number
from ws281x._unload import unload
from ws281x.strip import _ARRAYS, _errors

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_RESERVE = 60000  # bytes
_WHITES = ("equal", "extract", "boost", "off")

# Dither thresholds step by about the golden ratio of 256, in time and along the strip. Odd steps
# visit all 256, and neighbours are never in step.
FRAME_STEP = 159
PIXEL_STEP = 97


def has_room(scratch: int) -> bool:
    """Speed is not worth the heap that the rest of the sketch needs. Loops need no scratch."""
    if not hasattr(gc, "mem_free"):
        return True
    gc.collect()
    return bool(scratch + _RESERVE < gc.mem_free())


def _is_wwa(strip: "Any") -> bool:
    return bool(strip._chip and "A" in strip._chip.order)


def make(strip: "Any", options: "tuple[Any, ...]") -> "Stage":
    """The fastest stage that runs here."""
    if _ARRAYS == "numpy":
        from ws281x._stage_numpy import NumpyStage

        return NumpyStage(strip, options)
    gamma, _, dither, _, white = options
    scratch = len(strip._out) * (16 if gamma == 2 else 8)
    if (
        gamma in (1, 2)
        and not dither
        and white in ("equal", "off")
        and not _is_wwa(strip)
        and _ARRAYS
        and has_room(scratch)
    ):
        from ws281x._stage_ulab import UlabStage

        return UlabStage(strip, options)
    return Stage(strip, options)


def with_option(strip: "Any", index: int, value: "Any") -> "tuple[Any, ...]":
    return tuple(value if i == index else old for i, old in enumerate(strip._options))


def change(strip: "Any", index: int, value: "Any") -> None:
    options = with_option(strip, index, value)
    if hasattr(strip._stage, "change"):  # several strips joined
        strip._stage.change(index, value)
    else:
        strip._stage = make(strip, options)
    strip._options = options
    if strip.auto_write:
        strip.show()


class Stage:
    """Turns a strip's colours into its wire bytes. A gain of 4096 is full brightness."""

    _loop: "Any" = None

    def __init__(self, strip: "Any", options: "tuple[Any, ...]") -> None:
        self.gamma, self.white_balance, self.dither, self.max_milliamps, self.white = options
        self.colors, self.out = strip._view, strip._out
        self.places = bytes(strip._order.index(letter) for letter in "RGBW"[: strip.bpp])
        self.strip = strip
        self.bpp = len(self.places)
        number("gamma", self.gamma, 0.2, 5)
        if self.white not in _WHITES:
            raise _errors().white(_WHITES, self.white)
        self.balance = self._balance()
        self.power: Any = None
        if self.max_milliamps is not None:
            from ws281x._power import Budget

            self.power = Budget(self.max_milliamps, (strip,))
        # With nothing but brightness to apply, round down in 256 steps as PixelBuf does.
        self.as_pixelbuf = self.gamma == 1 and not self.dither and min(self.balance) == 4096
        self.bias = 0 if self.as_pixelbuf else 1 << 19
        self.curve: Any = None  # level << 8
        if self.gamma != 1:
            from ws281x._gamma import gamma_curve

            self.curve = gamma_curve(self.gamma)
        self.mix: Any = None
        self.direct: Any = None  # on WWA, a flag for each pixel whose emitters were set directly
        if _is_wwa(strip):
            from ws281x.wwa import _mix

            self.mix = _mix
            self.direct = strip._stage.direct if strip._stage else bytearray(len(strip))
        elif self.bpp == 4 and self.white in ("extract", "boost"):
            from ws281x._rgbw import mix

            self.mix = mix
        self.levels: Any = None
        self.tick = 0
        unload("_gamma", "_options")

    def _balance(self) -> "list[int]":
        given = (1, 1, 1) if self.white_balance is None else self.white_balance
        if not isinstance(given, (tuple, list)) or len(given) not in (3, self.bpp):
            raise _errors().balance(given)
        for factor in given:
            number("each white_balance factor", factor, 0, 1)
        return [int(factor * 4096 + 0.5) for factor in given] + [4096] * (self.bpp - len(given))

    def gain(self, brightness: float) -> int:
        if self.as_pixelbuf:
            return int(brightness * 256) << 4
        gain = int(brightness * 4096 + 0.5)
        # A curve ends at 255 * 255 and not 255 * 256, which the gain makes up.
        return gain + (gain + 127) // 255 if self.curve else gain

    def channel_gain(self, gain: int, channel: int) -> int:
        return (gain * self.balance[channel] + 2048) >> 12

    def load(self, rgb: "Any") -> None:
        if self.bpp == 4:
            self.widen(rgb)
            return
        self.colors[:] = rgb
        direct = self.direct
        if direct and any(direct):
            direct[:] = bytes(len(direct))

    def widen(self, rgb: "Any") -> None:
        from ws281x._rgbw import widen

        widen(rgb, self.colors, self.white == "equal")

    def total(self) -> int:
        return sum(self.out)

    def run(self, brightness: float) -> None:
        if self.dither:
            self.tick = (self.tick + FRAME_STEP) & 255
        self.wanted = gain = self.gain(brightness)  # where a power limit starts from
        self.render(gain)
        if self.power:
            self.power.enforce()

    def render(self, gain: int) -> None:
        if self.as_pixelbuf and self.bpp == 3 and not self.mix:
            self.strip._scale(gain)
            return
        if not self._loop:  # once, since an import makes garbage
            from ws281x._stage_loop import render

            self._loop = render
        self._loop(self, gain)
