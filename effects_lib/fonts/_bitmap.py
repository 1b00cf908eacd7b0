"""Fonts from adafruit_bitmap_font, as Text needs them."""

from effects_lib.font import Font

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class BitmapFont(Font):
    def __init__(self, font: "Any", name: str = "the font") -> None:
        if not hasattr(font, "get_glyph"):
            raise TypeError(f"{font!r} is not a font: read a file with formats.fonts.load_font")
        box = font.get_bounding_box()
        ascent, descent = getattr(font, "ascent", None), getattr(font, "descent", None)
        if ascent is None or descent is None:
            descent = -box[3] if len(box) > 2 else 0
            ascent = box[1] - descent
        super().__init__(ascent + descent)
        self._font, self._ascent, self._name = font, ascent, name

    def draw_glyph(self, char: str) -> "bytes | None":
        try:
            glyph = self._font.get_glyph(ord(char))
        except (ValueError, IndexError, TypeError) as error:
            raise ValueError(f"{self._name}: the glyph for {char!r} is damaged ({error})") from None
        if not glyph:
            return None
        height, left, top = self.height, max(glyph.dx, 0), self._ascent - glyph.height - glyph.dy
        columns = bytearray(min(max(glyph.shift_x, left + glyph.width), 512) * height)
        first = glyph.tile_index * glyph.width  # a built-in font keeps its glyphs side by side
        for x in range(min(glyph.width, len(columns) // height - left)):
            for y in range(max(0, -top), min(glyph.height, height - top)):
                if glyph.bitmap[first + x, y]:
                    columns[(left + x) * height + top + y] = 255
        return bytes(columns)
