"""Layout files as the source of a module: a flat layout, or a Space."""

import struct
import textwrap
from argparse import Namespace
from collections.abc import Iterable
from typing import Any

from effects_lib.formats._shape import Shape
from effects_lib.host.shapes import flat_layout, shape_in
from effects_lib.layouts.grid import Grid
from effects_lib.layouts.points import Points

_STEPS = 32767  # along the longest side of a Space
_NO_PLACE = (-1, -1, -1)
# A board compiles one string in far less memory than it does a list of tuples.
_SPACE = """import struct

from effects_lib.layouts.space import Space


def _points():
    # Each LED's x, y and z, in two bytes each. A negative x means that it has no place.
    data = {data!r}
    for at in range(0, len(data), 6):
        point = struct.unpack_from("<3h", data, at)
        yield None if point[0] < 0 else point


layout = Space(_points(), up="{up}")"""


def listed(items: Iterable[str]) -> str:
    text = textwrap.fill(", ".join(items) + ",", 96, break_long_words=False, break_on_hyphens=False)
    return textwrap.indent(text, "    ")


def _grid(options: Namespace) -> Grid | None:
    if not options.grid:
        if options.serpentine or options.vertical or options.origin:
            raise ValueError("--serpentine, --vertical and --origin need a --grid to describe")
        return None
    return Grid(
        *options.grid,
        serpentine=options.serpentine,
        vertical=options.vertical,
        origin=options.origin or "top-left",
    )


def _shape(options: Namespace, **keywords: Any) -> Shape:
    keywords |= {"columns": options.columns, "model": options.model, "grid": _grid(options)}
    return shape_in(options.file, options.mend, **keywords)


def layout_source(options: Namespace) -> tuple[str, str]:
    if options.space:
        return _space_source(options)
    size = options.size or (None, None)
    shape = _shape(options, size=size)
    layout = flat_layout(options.file, shape, size, options.view, options.up, options.flip)
    width, height = layout.width, layout.height
    if isinstance(layout, Points):
        name, module, more = "Points", "points", f", width={width}, height={height}"
        body = listed(str(place).replace(" ", "") for place in layout._places())
    else:
        name, module, more = "IndexMap", "index_map", f", led_count={layout.led_count}"
        rows = ([layout.index(x, y) for x in range(width)] for y in range(height))
        body = "\n".join(f"    {tuple(-1 if led is None else led for led in row)}," for row in rows)
    source = (
        f"from effects_lib.layouts.{module} import {name}\n\nlayout = {name}((\n{body}\n){more})"
    )
    return source, f"{layout.led_count} LEDs on {width}x{height}"


def _space_source(options: Namespace) -> tuple[str, str]:
    for flag in ("size", "view", "flip"):
        if getattr(options, flag):
            raise ValueError(f"--{flag} is for a flat layout: leave out it or --space")
    shape = _shape(options, wants_points=True)
    placed = [(*point, 0)[:3] for point in shape.points if point]
    lows = [min(values) for values in zip(*placed)]
    longest = max(max(values) - min(values) for values in zip(*placed)) or 1
    rows = []
    for point in shape.points:
        steps = point and [round((v - low) / longest * _STEPS) for v, low in zip((*point, 0), lows)]
        rows.append(struct.pack("<3h", *(steps or _NO_PLACE)))
    data, up = b"".join(rows), shape.way_up(options.up)
    source = _SPACE.format(data=data, up=up)
    return source, f"{len(shape.points)} LEDs in 3D, with {up} up"
