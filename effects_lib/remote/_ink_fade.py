"""An effect's way from one colour or palette to another. Loaded when first used."""

from effects_lib._color.packed import between
from effects_lib._playing.easing import WHOLE
from effects_lib._playing.palette_fade import PaletteFade
from effects_lib.palette import Palette, as_palette
from effects_lib.remote._fades import Fade
from effects_lib.remote._inks import put_ink

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value
    from effects_lib.effect import Effect
    from effects_lib.player import Player


def _palette_like(effect: "Effect", ink: "Value") -> Palette:
    """One with which this effect looks as it does with that ink."""
    palette = Palette((ink,)) if isinstance(ink, int) else as_palette(ink)
    if isinstance(ink, int) and effect._paints_shades:
        palette._ramp_to(ink)
    palette._freeze()  # as it may be the mix of a fade that was cut short
    return palette


class InkFade(Fade):
    def __init__(
        self, player: "Player", effect: "Effect", ink: "Value", ms: int, around: "Value"
    ) -> None:
        super().__init__(player, ms, around)
        first: Value = effect._ink_in_use()
        self._effect, self._first, self._last, self._written = effect, first, ink, first
        self._palettes = None
        if not isinstance(first, int) or not isinstance(ink, int):
            self._palettes = PaletteFade(_palette_like(effect, first), _palette_like(effect, ink))
        effect._coming_ink, self._part = ink, 0

    def move_to(self, share: float) -> bool:
        effect, part = self._effect, int(256 * share)
        if effect._effect_ink != self._written:  # the sketch has given it another
            part = 256
        elif part == 256:
            put_ink(effect, self._last)
        elif part != self._part:
            if self._palettes is None:
                self._written = between(self._first, self._last, part)
            else:
                self._written = self._palettes.at(part * WHOLE // 256)
            put_ink(effect, self._written)
        self._part = part
        if part == 256:
            effect._coming_ink = None
        return part < 256
