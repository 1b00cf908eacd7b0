from effects_lib._parts.choice import Choice
from effects_lib._parts.lettering import Lettering
from effects_lib._parts.motion import travel
from effects_lib.effect import Effect, Setting
from effects_lib.field import Field
from effects_lib.font import Font
from effects_lib.frame import Frame
from effects_lib.ops.fade import shade

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_ALIGNS = ("left", "center", "right")
_PACE = 18  # columns a second


class _Words(Setting):
    def _store(self, owner: "Any", value: "Any") -> None:
        if not isinstance(value, (str, int, float)):
            raise TypeError(f"text must be a string or a number, not {value!r}")
        owner._text = value if isinstance(value, str) else str(value)


def _built_in(height: int) -> Font:
    if height >= 7:
        from effects_lib.fonts.eight_rows import FONT
    else:
        from effects_lib.fonts.five_rows import FONT
    return FONT


class Text(Effect):
    """One line of text, on a transparent background. A palette runs across the frame.

    :param text: What to show. Set it while playing, or give a function that returns it.
    :param scroll: ``True`` or ``False``. By default it scrolls if it does not fit.
    :param align: Where still text sits: ``"left"``, ``"center"`` or ``"right"``.
    :param font: A built-in font, one from ``load_font``, or one from ``adafruit_bitmap_font``.
        By default, the built-in font that fits.
    :param fill: An effect that shows through the letters.
    """

    text = _Words("text", "")
    scroll = Setting("scroll", None)
    align = Choice("align", ("center", "left", "right"))
    _drawn_at: "int | None"

    def __init__(
        self, text: "Any", *, font: "Any" = None, fill: "Any" = None, **settings: "Any"
    ) -> None:
        super().__init__(text=text, **settings)
        if font is not None and not isinstance(font, Font):
            from effects_lib._bitmap_font import BitmapFont

            font = BitmapFont(font)
        self._font, self._fill = font, []
        if fill is not None:
            from effects_lib.compose._base import Slot

            self._fill = [Slot(fill)]

    def _slots(self) -> "Any":
        return self._fill

    def start(self, frame: Frame) -> None:
        self._face = self._font or _built_in(frame.height)
        self._mask, self._row = Field(frame.width, frame.height), Frame(frame.width)
        for slot in self._fill:
            slot.open(frame.width, frame.height)
        self._gone, self._part = min(frame.width, 5), 0  # with the first letter just in view
        self._stale = True
        self._line: Any = None

    def stop(self) -> None:
        for slot in self._fill:
            slot.close()

    def _refresh(self) -> None:
        self._stale, self._drawn_at = False, None
        if not self._line or self._line._text != self.text:
            self._line = Lettering(self.text, self._face)
        ink = self._row
        for x in range(ink.width):
            ink._put(x, self._color_at(x * 255 // (ink.width - 1) if ink.width > 1 else 128))

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        if self._stale:
            self._refresh()
        ms, line = self._scaled(elapsed_ms), self._line
        room = frame.width - self._line.width
        if self.scroll or (self.scroll is None and room < 0):
            lap = frame.width + line.width
            self._gone, self._part = travel(min(self._gone, lap), self._part, _PACE, ms, lap)
            x = frame.width - self._gone
        else:
            x = room * _ALIGNS.index(self.align) // 2
        if x != self._drawn_at:
            self._drawn_at = x
            line.draw(self._mask, x, (frame.height - self._face.height + 1) // 2)
        ink = self._fill[0].draw(ms) if self._fill else self._row
        frame._view[: len(ink._view)] = ink._view
        frame._repeat(len(ink._view))
        shade(frame, self._mask)
        frame.alpha = self._mask
