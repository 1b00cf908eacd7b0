"""The layout that a command's options describe."""

from argparse import Namespace
from typing import Any

from effects_lib.formats._files import reading
from effects_lib.formats._flatten import flatten
from effects_lib.formats._kinds import read_as
from effects_lib.formats._layout_readers import read_shape
from effects_lib.formats._shape import Shape
from effects_lib.formats._strays import mend, warn_of_strays
from effects_lib.layouts.grid import Grid
from effects_lib.layouts.layout import Layout
from effects_lib.layouts.space import Space


def shape_in(path: str, is_mended: bool, **keywords: Any) -> Shape:
    """With its strays mended, or else a warning of them. The keywords are read_shape's."""
    shape = reading(path, lambda _: read_shape(path, **keywords))
    if is_mended:
        print(f"{path}: {reading(path, lambda _: mend(shape))}")
    else:
        warn_of_strays(shape, path)
    return shape


def flat_layout(
    path: str,
    shape: Shape,
    size: tuple[int | None, int | None] = (None, None),
    view: str | None = None,
    up: str | None = None,
    flip: str | None = None,
) -> Layout:
    return reading(
        path, lambda _: read_as(shape.kind, lambda: flatten(shape, size, view, up, flip))
    )


def layout_for(options: Namespace) -> Any:
    """None if they describe none."""
    if options.serpentine and not options.grid:
        raise ValueError("--serpentine describes a --grid: give that too")
    if options.up and not options.points:
        raise ValueError("--up describes --points: give that too")
    if options.mend and not (options.points or options.layout):
        raise ValueError("--mend is for the file of --points or --layout: give that too")
    if options.layout:
        return flat_layout(options.layout, shape_in(options.layout, options.mend))
    if options.points:
        shape = shape_in(options.points, options.mend, wants_points=True)
        return Space(shape.points, up=shape.way_up(options.up))
    if options.pixels:
        return Grid(options.pixels, 1)
    return Grid(*options.grid, serpentine=options.serpentine) if options.grid else None
