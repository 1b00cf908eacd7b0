"""An effect's ink, as those who change it from outside the sketch see it: a remote and a Saved."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._effect.ink import HasInk
    from effects_lib.palette import Palette


def settled_ink(effect: "HasInk") -> "int | Palette | str":
    """The ink that it has, or that it is fading to."""
    return effect._ink_in_use() if effect._coming_ink is None else effect._coming_ink


def note_sketch_ink(effect: "HasInk") -> None:
    """Call this before changing an ink on behalf of anyone but the sketch."""
    if effect._sketch_ink is None:
        effect._sketch_ink = effect._ink_in_use()
