"""An effect's ink: the colour or the palette that it draws with."""

from effects_lib._color.named import recipe
from effects_lib._color.packed import pack, unpack
from effects_lib._effect.life import HasALife
from effects_lib._effect.settings import Setting
from effects_lib.palette import Palette, as_palette

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._color.table import ColorTable
    from effects_lib._types import Color


class HasInk(HasALife):
    default_color: "Color"
    default_palette: "str | None"

    # `color` and `palette` are two views of this: 0xRRGGBB, a Palette or a palette's name.
    _effect_ink: "int | Palette | str | None" = None
    # The palette for a colour or a name, which is kept only while the effect is on show.
    _ink_palette: "Palette | None" = None
    _ink_of_palette: "int | str | None" = None
    _brush_tables: "tuple[ColorTable, ...]" = ()  # the last few that its brushes made
    _sketch_ink: "int | Palette | str | None" = None  # once a remote or a Saved has changed it
    _coming_ink: "int | Palette | str | None" = None  # while a remote fades to that
    # Whether it leaves its palette to do the dimming, so that one colour is drawn as its shades.
    _paints_shades = False

    def plain_color(self) -> "int | None":
        """The effect's colour as ``0xRRGGBB``, or ``None`` if it has a palette."""
        ink = self._effect_ink or self._ink_in_use()
        return ink if isinstance(ink, int) else None

    def color_at(self, index: int) -> int:
        """As ``0xRRGGBB``, its palette's colour at ``index`` (0 to 255), or else its colour."""
        ink = self._effect_ink or self._ink_in_use()
        if isinstance(ink, int):
            return ink
        try:
            return self._palette_in_use()._colors[index]
        except TypeError:  # a float, which it would be slower to test for
            return self._palette_in_use()._colors[int(index)]

    def _ink_in_use(self) -> "int | Palette | str":
        ink = self._effect_ink
        if ink is None:
            ink = self._effect_ink = self.default_palette or pack(self.default_color)
        return ink

    def _palette_in_use(self) -> Palette:
        """The palette, for a user of it that does not mind its being written over."""
        ink = self._effect_ink or self._ink_in_use()
        if isinstance(ink, Palette):
            return ink
        palette = self._ink_palette
        if palette is None or ink != self._ink_of_palette:
            # In place if it can be, since a colour may change with every frame.
            if palette is None or not palette._is_reusable:
                palette = self._ink_palette = Palette((0,))
                palette._is_reusable = True
            if isinstance(ink, str):
                palette._spread(*recipe(ink))
            else:
                palette._ramp_to(ink)
            self._ink_of_palette = ink
        return palette

    def _recycle_tables(self) -> None:
        for table in self._brush_tables + (self._ink_palette,):
            if table is not None:
                table._recycle()
        self._ink_palette, self._brush_tables = None, ()

    def _read_color(self) -> "tuple[int, int, int]":
        ink = self._ink_in_use()
        return unpack(ink if isinstance(ink, int) else self._palette_in_use()._colors[128])

    def _write_color(self, color: "Color | None") -> None:
        if color is not None:
            self._effect_ink = pack(color)
        elif isinstance(self._effect_ink, int):
            self._effect_ink = None

    def _read_palette(self) -> Palette:
        palette = self._palette_in_use()
        palette._freeze()
        self._paints_shades = True
        return palette

    def _write_palette(self, palette: object) -> None:
        if isinstance(palette, str):
            recipe(palette)  # it stays a name until it is drawn with, so a playlist holds no tables
            self._effect_ink = palette
        elif palette is not None:
            self._effect_ink = as_palette(palette)
        elif not isinstance(self._effect_ink, int):
            self._effect_ink = None

    color = Setting("color", None)._kept_by(_read_color, _write_color)
    palette = Setting("palette", None)._kept_by(_read_palette, _write_palette)
