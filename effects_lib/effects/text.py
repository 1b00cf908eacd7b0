from effects_lib.effect import Effect, Setting
from effects_lib.field import Field
from effects_lib.fonts.eight_rows import FONT as EIGHT_ROWS
from effects_lib.fonts.five_rows import FONT as FIVE_ROWS
from effects_lib.frame import Frame
from effects_lib.ops.fade import shade
from effects_lib.slot import Slot, as_effect
from effects_lib.toolkit.clocks import Motion
from effects_lib.toolkit.lettering import Lettering, as_font

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_ALIGNS = ("left", "center", "right")
_COLUMNS_A_SECOND = 18


def _as_text(value: object) -> str:
    if isinstance(value, str):
        set(value)  # a board keeps each character that it meets, and has more room for that now
        return value
    if not isinstance(value, (int, float)) and not hasattr(value, "__float__"):
        raise TypeError(f"text must be a string or a number, not {value!r}")
    return str(value)


class Text(Effect):
    """One line of text, on a transparent background. A palette runs across the frame.

    :param text: What to show. Set it while playing, or give a function that returns it.
    :param scroll: ``True`` or ``False``. By default it scrolls if it does not fit.
    :param align: Where still text sits: ``"left"``, ``"center"`` or ``"right"``.
    :param font: A built-in font, one from ``load_font``, or one from ``adafruit_bitmap_font``.
        By default, the built-in font that fits.
    :param fill: An effect that shows through the letters.
    """

    text = Setting("text", "", convert=_as_text)
    scroll = Setting("scroll", None)
    align = Setting("align", "center", choices=_ALIGNS)
    font = Setting("font", None, convert=lambda font: None if font is None else as_font(font))
    fill = Setting(
        "fill", None, convert=lambda fill: None if fill is None else as_effect(fill), follows=False
    )
    buffer_names = ("_mask", "_colors", "_line")

    def __init__(
        self, text: object, *, font: object = None, fill: object = None, **settings: "Any"
    ) -> None:
        super().__init__(text=text, font=font, fill=fill, **settings)
        self._fill_slot = Slot(self)
        self._size, self._scrolled = (0, 0), Motion()

    def inner_effects(self) -> "list[Effect]":
        return [] if self.fill is None else [self.fill]

    def start(self, frame: Frame) -> None:
        self._mask, self._colors = Field(frame.width, frame.height), Frame(frame.width)
        self._line = Lettering("", FIVE_ROWS)
        self._drawn_at: int | None = None
        # It begins with the first letter just in view, unless only its region's size has changed.
        if self._size in ((0, 0), (frame.width, frame.height)):
            self._scrolled = Motion(min(frame.width, 5))
        self._size = (frame.width, frame.height)
        if self.fill is not None:
            self._fill_slot.start(self.fill, frame.width, frame.height)

    def stop(self) -> None:
        self._fill_slot.stop()

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        if self.settings_changed():
            self._prepare(frame)
        ms, fill = self.scaled_ms(elapsed_ms), self.fill
        left = self._left_edge(frame.width, ms)
        if left != self._drawn_at:
            top = (frame.height - self._line.font.height + 1) // 2
            self._line.draw(self._mask, left, top, self._drawn_at)
            self._drawn_at = left
        elif fill is None:
            return  # the frame still holds this picture
        if fill is None:
            self._fill_slot.stop()
            frame.tile(self._colors)
        else:
            frame.rgb = self._fill_slot.draw(fill, frame.width, frame.height, ms).rgb
        shade(frame, self._mask)
        frame.alpha = self._mask

    def _prepare(self, frame: Frame) -> None:
        font = self.font or (EIGHT_ROWS if frame.height >= 7 else FIVE_ROWS)
        if self._line.text != self.text or self._line.font is not font:
            self._line = Lettering(self.text, font)
        self._drawn_at = None
        last = frame.width - 1
        for x in range(frame.width):
            self._colors.put(x, self.color_at(x * 255 // last if last else 128))

    def _left_edge(self, width: int, ms: int) -> int:
        room, scroll = width - self._line.width, self.scroll
        if not scroll and (scroll is not None or room >= 0):
            return room * _ALIGNS.index(self.align) // 2
        lap, scrolled = width + self._line.width, self._scrolled
        scrolled.cell = min(scrolled.cell, lap)
        return width - scrolled.move(_COLUMNS_A_SECOND, ms, lap)
