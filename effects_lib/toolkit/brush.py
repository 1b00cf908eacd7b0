"""Painting a field with an effect's colour or palette."""

from effects_lib._color.packed import dim
from effects_lib._color.table import ColorTable, reserve_tables
from effects_lib.ops._back_end import tables
from effects_lib.ops._pictures import check_same_size
from effects_lib.ops.fade import shade
from effects_lib.toolkit.colors import palette_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib.effect import Effect
    from effects_lib.field import Field
    from effects_lib.frame import Frame

#: The curve that leaves each level as it is.
STRAIGHT = bytes(range(256))


class Brush:
    """Paints levels with an effect's palette, through curves that cost nothing in each frame.

    :param effect: Whose colour or palette it uses. It keeps up with changes.
    :param hue: A curve from each level to its place in the palette.
    :param light: A curve from each level to its brightness, so that 0 is dark whatever the
        palette. Without ``hue``, the brightness picks the colour too.
    :param looped: Use the palette with no seam, for levels that go round and round.
    """

    def __init__(
        self,
        effect: "Effect",
        *,
        hue: "bytes | None" = None,
        light: "bytes | None" = None,
        looped: bool = False,
    ) -> None:
        for table in (hue, light):
            if table is not None and len(table) != 256:
                raise ValueError(f"a curve has 256 bytes, not {len(table)}")
        self._effect, self._looped = effect, looped
        self._hue, self._light = hue, light
        effect._paints_shades = light is None
        # The palette and the curves as one table, and what that was made from.
        self._folded: ColorTable | None = None
        self._source: ColorTable | None = None
        self._version = 0
        # By the first draw, a board's heap may have no gap left for a table. So this one's is made
        # now, and so is a spare that the palette can have.
        if hue is not None or light is not None:
            self._new_table()
        reserve_tables(1)

    def paint(self, frame: "Frame", levels: "Field", shift: int = 0) -> None:
        """Give each cell the colour for ``(level + shift) % 256``."""
        check_same_size(frame, levels, 1)
        palette: ColorTable = palette_of(self._effect)
        if self._looped:
            palette = palette._looped()
        if self._hue is not None or self._light is not None:
            folded = self._folded
            if folded is None or not folded._is_reusable:  # it goes when the effect goes off show
                folded = self._new_table()
            if palette is not self._source or palette._version != self._version:
                self._source, self._version = palette, palette._version
                self._fold(palette, folded)
            palette = folded
        tables.paint(frame, levels, palette, int(shift) & 255)

    def _new_table(self) -> ColorTable:
        table = self._folded = ColorTable()
        table._is_reusable, self._source = True, None
        self._effect._brush_tables = self._effect._brush_tables[-3:] + (table,)
        return table

    def _fold(self, palette: ColorTable, folded: ColorTable) -> None:
        hue, light = self._hue, self._light
        darkness = 256  # how far the palette itself can be left to do the dimming
        if light is not None:
            if hue is None or self._effect.plain_color() is not None:
                hue, darkness = light, palette._darkness
            else:
                darkness = 0
        colors, source = folded._colors, palette._colors
        hue = hue or STRAIGHT
        for i in range(256):
            colors[i] = source[hue[i]]
        if light is not None and darkness < 256:
            for i in range(256):
                level = light[i] + light[i] // 128  # out of 256
                level += (256 - level) * darkness // 256
                if level < 256:
                    colors[i] = dim(colors[i], level) if level else 0
        folded._note_change()


def glow(
    effect: "Effect",
    frame: "Frame",
    light: "Field",
    hues: "Field",
    shift: int = 0,
    *,
    looped: bool = False,
) -> None:
    """Paint cells that each have a brightness, and a place in the palette, of their own.

    ``shift`` is added to the hues, and ``looped`` is as for a :class:`Brush`. An effect that has
    one colour shows just that.
    """
    check_same_size(frame, light, 1)
    check_same_size(frame, hues, 1)
    if effect.plain_color() is not None:
        tables.paint(frame, light, palette_of(effect), 0)
    else:
        palette = palette_of(effect)
        tables.paint(frame, hues, palette._looped() if looped else palette, int(shift) & 255)
        shade(frame, light)
