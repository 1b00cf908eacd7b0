"""A font that draws its glyphs from a sheet."""

from effects_lib.font import Font, columns_of
from effects_lib.fonts._sheet import rows_of
from effects_lib.fonts._western import western


class SheetFont(Font):
    spacing = 1

    def __init__(self, height: int, sheet: str) -> None:
        super().__init__(height)
        self._sheet = sheet

    def draw_glyph(self, char: str) -> "bytes | None":
        if ord(char) > 127:
            rows = western(char, self._sheet, self.height)
        else:  # a sheet with no small letters shows capitals
            name = "space" if char == " " else char
            rows = rows_of(self._sheet, name) or rows_of(self._sheet, char.upper())
        return columns_of(rows, self.height, self.spacing) if rows else None
