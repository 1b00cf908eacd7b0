"""The layout that a command's options describe."""

from argparse import Namespace
from typing import Any

from effects_lib.formats._files import reading
from effects_lib.formats._layout_readers import read_shape
from effects_lib.formats.layouts import load_layout
from effects_lib.layouts.grid import Grid
from effects_lib.layouts.space import Space


def layout_for(options: Namespace) -> Any:
    """None if they describe none."""
    if options.serpentine and not options.grid:
        raise ValueError("--serpentine describes a --grid: give that too")
    if options.up and not options.points:
        raise ValueError("--up describes --points: give that too")
    if options.layout:
        return load_layout(options.layout)
    if options.points:
        shape = reading(options.points, lambda path: read_shape(path, wants_points=True))
        return Space(shape.points, up=shape.way_up(options.up))
    if options.pixels:
        return Grid(options.pixels, 1)
    return Grid(*options.grid, serpentine=options.serpentine) if options.grid else None
