"""Choosing a colour stage. Only the one that is chosen is loaded."""

from ws281x._arrays import ARRAYS, NO_ULAB
from ws281x._color.full import FullStage, mixes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ws281x._color.plain import Options, Stage


def fastest_stage(older: "Stage", changes: "Options") -> FullStage:
    """A stage like ``older``, with some options changed."""
    options = dict(older.options)
    for name in changes:
        if name not in options:
            raise TypeError(
                f"a strip has no keyword {name!r}; it has chip, bpp, pixel_order, brightness, "
                + f"auto_write, power_pin, power_active_low, power_delay, {', '.join(options)}"
            )
    options.update(changes)
    if ARRAYS == "numpy":
        from ws281x._color.numpy_stage import NumpyStage

        return NumpyStage(older, options)
    if ARRAYS == "ulab":
        # It is made from here and not from deeper down, to spare a board's stack.
        kind, piece, is_short = _kind_for_ulab(older, options)
        if piece:
            made = kind(older, options, piece)
            made.set_up()
            made.cut_into_pieces()
        else:
            made = _on_loops(older, options)
        if is_short:
            from ws281x._memory import tell_short

            made.slow_path = tell_short()
        return made
    stage = _on_loops(older, options)
    stage.slow_path = NO_ULAB
    return stage


def _on_loops(older: "Stage", options: "Options") -> FullStage:
    from ws281x._color.loops import LoopStage

    return LoopStage(older, options)


def _kind_for_ulab(older: "Stage", options: "Options") -> "tuple[Any, int, bool]":
    """The class, the pixels that it can take at once if any, and whether memory is short."""
    from ws281x._memory import piece_size

    simple = not options["dither"] and not mixes(older, options)
    linear = simple and options["gamma"] == 1
    bpp = len(older.order)
    # The scratch space is two or four rows of 16-bit words.
    piece, is_short = piece_size(len(older.out) // bpp, bpp, 4 if linear else 8)
    if not piece:
        return None, piece, is_short
    if linear:
        from ws281x._color.ulab_linear import LinearStage

        return LinearStage, piece, is_short
    if simple and options["gamma"] == 2:
        from ws281x._color.ulab_square import SquareStage

        return SquareStage, piece, is_short
    from ws281x._color.ulab_light import LightStage

    return LightStage, piece, is_short
