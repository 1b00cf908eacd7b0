from effects_lib.effect import ONE_CYCLE, Effect, Setting
from effects_lib.field import Field
from effects_lib.fonts.eight_rows import FONT as EIGHT_ROWS
from effects_lib.fonts.five_rows import FONT as FIVE_ROWS
from effects_lib.frame import Frame
from effects_lib.ops.fade import fade, shade
from effects_lib.slot import Slot, as_effect
from effects_lib.toolkit.clocks import Motion
from effects_lib.toolkit.lettering import Lettering, TextSetting, as_font

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_ALIGNS = ("left", "center", "right")
_COLUMNS_A_SECOND = 18
_CLOCK_WRAP_MS = 1 << 22


class Text(Effect):
    """One line of text, on a transparent background. A palette runs across the frame.

    A cycle is one scroll of the whole message, or 5 seconds if it stands still.

    :param text: What to show. New text scrolls from its beginning. For a clock or a score give a
        function that returns the text, and it can change without starting again. For words in
        colours of their own, and sprites among them, give a list such as
        ``["It is ", ("21°", "red"), sun]``.
    :param opacity: How solid the letters and sprites are.
    :param scroll: ``True`` or ``False``. By default it scrolls if it does not fit.
    :param align: Where still text sits: ``"left"``, ``"center"`` or ``"right"``.
    :param font: A built-in font, one from ``load_font``, or one from ``adafruit_bitmap_font``.
        By default, the built-in font that fits.
    :param fill: An effect that shows through the letters, but for those with their own colour.
    """

    def _go_to_beginning(self) -> None:
        self._is_at_beginning = True

    opacity = Setting("opacity", 1, 0.0, 1.0)
    text = TextSetting(_go_to_beginning)
    scroll = Setting("scroll", None)
    align = Setting("align", "center", choices=_ALIGNS)
    font = Setting("font", None, convert=lambda font: None if font is None else as_font(font))
    fill = Setting(
        "fill", None, convert=lambda fill: None if fill is None else as_effect(fill), follows=False
    )
    buffer_names = ("_mask", "_faint_mask", "_colors", "_line")
    cycle_ms = 5000
    _is_at_beginning = True
    _laps: "int | None" = None  # how often it has scrolled through, while that is counted
    _sprite_ms = 0

    def __init__(
        self, text: object, *, font: object = None, fill: object = None, **settings: "Any"
    ) -> None:
        super().__init__(text=text, font=font, fill=fill, **settings)
        self._fill_slot = Slot(self)
        self._fill_slot.cycles = 0  # a fill goes on for as long as the text does
        self._size, self._scrolled = (0, 0), Motion()

    def inner_effects(self) -> "list[Effect]":
        return [] if self.fill is None else [self.fill]

    def start(self, frame: Frame) -> None:
        self._mask, self._colors = Field(frame.width, frame.height), Frame(frame.width)
        self._line: Any = None
        self._faint_mask: Field | None = None
        self._drawn_at: int | None = None
        if self._size == (frame.width, frame.height):  # and not if its region has changed size
            self._is_at_beginning = True
        self._size = (frame.width, frame.height)
        if self.fill is not None:
            self._fill_slot.start(self.fill, frame.width, frame.height)

    def rewind(self, frame: Frame) -> None:
        self._is_at_beginning = True

    def cycles_played(self) -> "int | None":
        if self._laps is None:
            return None
        return self._laps * ONE_CYCLE + self._scrolled.fine_place() * 256 // self._lap

    def stop(self) -> None:
        self._fill_slot.stop()

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        if self.settings_changed():
            self._prepare(frame)
        ms, fill = self.scaled_ms(elapsed_ms), self.fill
        left = self._left_edge(frame.width, ms)
        self._sprite_ms = (self._sprite_ms + ms) % _CLOCK_WRAP_MS
        if left != self._drawn_at:
            self._line.draw(self._mask, left, self._top, self._drawn_at)
            self._drawn_at = left
        elif fill is None and not self._has_sprites:
            return  # the frame still holds this picture
        if fill is None:
            self._fill_slot.stop()
            frame.tile(self._colors)
        else:
            frame.rgb = self._fill_slot.draw(fill, frame.width, frame.height, ms).rgb
        is_plain = isinstance(self._line.text, str)
        if not is_plain:
            self._line.paint(frame, self._mask, left, self._top, self._sprite_ms)
        frame.alpha = mask = self._faint_mask or self._mask
        if mask is not self._mask:
            mask.levels[:] = self._mask.levels
            fade(mask, self.opacity)
        if is_plain:
            shade(frame, mask)
        else:
            fade(frame, self.opacity)

    def _prepare(self, frame: Frame) -> None:
        font = self.font or (EIGHT_ROWS if frame.height >= 7 else FIVE_ROWS)
        line = self._line
        if not line or line.text != self.text or line.font is not font:
            line = self._line = Lettering(self.text, font)
            self._has_sprites = False
            for piece in () if isinstance(self.text, str) else self.text:
                self._has_sprites |= not isinstance(piece, (str, tuple))
        self._top, self._drawn_at = line.top_in(frame.height), None
        self._lap = lap = frame.width + line.width
        is_counted = self._scrolls(frame.width) and self.cycles_left() is not None
        if self._is_at_beginning:  # with the first letter just in view
            self._is_at_beginning, self._laps, self._sprite_ms = False, 0, 0
            self._scrolled = Motion(min(frame.width, 5))
            if is_counted and self.net_speed() < 0:  # or else the last
                self._laps, self._scrolled.cell = -1, lap - self._scrolled.cell
        self._laps = (self._laps or 0) if is_counted else None
        if self.opacity < 1 and self._faint_mask is None:
            self._faint_mask = Field(frame.width, frame.height)
        last = frame.width - 1
        for x in range(frame.width):
            self._colors.put(x, self.color_at(x * 255 // last if last else 128))

    def _scrolls(self, width: int) -> bool:
        scroll = self.scroll
        return self._line.width > width if scroll is None else bool(scroll)

    def _left_edge(self, width: int, ms: int) -> int:
        if not self._scrolls(width):
            return (width - self._line.width) * _ALIGNS.index(self.align) // 2
        lap, scrolled = self._lap, self._scrolled
        scrolled.cell = min(scrolled.cell, lap)
        if self._laps is None:
            return width - scrolled.move(_COLUMNS_A_SECOND, ms, lap)
        if self.cycles_left():
            laps, scrolled.cell = divmod(scrolled.move(_COLUMNS_A_SECOND, ms), lap)
            self._laps += laps
        return width - scrolled.cell if self.cycles_left() else width  # out of sight at the end
