"""Choosing a colour stage. Only the one that is chosen is loaded."""

from ws281x._arrays import ARRAYS, NO_ULAB
from ws281x._color.full import FullStage, mixes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ws281x._color.plain import Options, Stage


def fastest_stage(older: "Stage", changes: "Options") -> FullStage:
    """A stage like ``older``, with some options changed."""
    options = dict(older.options)
    for name in changes:
        if name not in options:
            raise TypeError(
                f"a strip has no keyword {name!r}; it has chip, bpp, pixel_order, brightness, "
                + f"auto_write, {', '.join(options)}"
            )
    options.update(changes)
    if ARRAYS == "numpy":
        from ws281x._color.numpy_stage import NumpyStage

        return NumpyStage(older, options)
    if ARRAYS == "ulab":
        return _on_ulab(older, options)
    stage = _on_loops(older, options)
    stage.slow_path = NO_ULAB
    return stage


def _on_loops(older: "Stage", options: "Options") -> FullStage:
    from ws281x._color.loops import LoopStage

    return LoopStage(older, options)


def _on_ulab(older: "Stage", options: "Options") -> FullStage:
    from ws281x._memory import piece_size, tell_short

    simple = not options["dither"] and not mixes(older, options)
    linear = simple and options["gamma"] == 1
    bpp = len(older.order)
    # The scratch space is two or four rows of 16-bit words.
    piece, short = piece_size(len(older.out) // bpp, bpp, 4 if linear else 8)
    stage: FullStage
    if not piece:
        stage = _on_loops(older, options)
    elif linear:
        from ws281x._color.ulab_linear import LinearStage

        stage = LinearStage(older, options, piece)
    elif simple and options["gamma"] == 2:
        from ws281x._color.ulab_square import SquareStage

        stage = SquareStage(older, options, piece)
    else:
        from ws281x._color.ulab_light import LightStage

        stage = LightStage(older, options, piece)
    if short:
        stage.slow_path = tell_short()
    return stage
