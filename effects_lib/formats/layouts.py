"""Layout files, as flat layouts or as the place of each LED."""

import sys

from effects_lib._checks import check_whole
from effects_lib.formats._files import reading
from effects_lib.formats._kinds import read_as
from effects_lib.formats._layout_readers import read_shape

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import FilePath, LayoutLike
    from effects_lib.layouts.layout import Layout


def load_layout(
    path: "FilePath",
    *,
    width: "int | None" = None,
    height: "int | None" = None,
    view: "str | None" = None,
    up: "str | None" = None,
    flip: "str | None" = None,
    grid: "LayoutLike | None" = None,
    columns: "str | None" = None,
    model: "str | None" = None,
) -> "Layout":
    """Read a flat layout. The file's content decides its format, not its name.

    :param width: Cells across, for points, an xLights model or a ledmap that does not say.
    :param height: Cells down, likewise.
    :param view: The side from which 3D points are seen: ``"front"``, ``"back"``, ``"left"``,
        ``"right"``, ``"top"`` or ``"bottom"``. By default the front, or the face of a flat piece.
    :param up: The axis that points up, like ``"y"`` or ``"-z"``, if it is not the format's own.
    :param flip: Mirrors the picture: ``"across"``, ``"down"`` or ``"both"``.
    :param grid: For a WLED gaps file, the layout of the whole matrix.
    :param columns: What a table holds: names like ``"x,y"`` or ``"index,x,y,z"``, or ``"leds"``
        for a grid of LED numbers.
    :param model: The name of one model in an xLights show's file.
    :raises ValueError: If the file is bad or has no use for a keyword, naming it and the cause.
    """
    from effects_lib.formats._flatten import check_choices, flatten
    from effects_lib.layouts.layout import check_layout

    def load(name: str) -> "Layout":
        check_choices(view, up, flip)
        size = (
            None if width is None else check_whole("width", width, 1),
            None if height is None else check_whole("height", height, 1),
        )
        shape = read_shape(name, columns=columns, model=model, grid=grid, size=size)
        if sys.implementation.name == "cpython":
            from effects_lib.formats._strays import warn_of_strays

            warn_of_strays(shape, name)
        return read_as(shape.kind, lambda: flatten(shape, size, view, up, flip))

    if grid is not None:
        check_layout(grid)
    return reading(path, load)


def load_points(
    path: "FilePath", *, columns: "str | None" = None, model: "str | None" = None
) -> "list[tuple[float, ...] | None]":
    """Read the place of each LED, for a ``Space``.

    Each is ``(x, y)`` or ``(x, y, z)`` just as the file has it, or ``None`` for an LED with no
    place. A grid gives ``(column, row)``, and a layered xLights model ``(column, row, layer)``.
    On a computer, it prints a warning if a few points lie far from the rest.

    :param columns: As for :func:`load_layout`.
    :param model: Likewise.
    :raises ValueError: If the file is bad, naming it and the cause.
    """
    shape = reading(
        path, lambda name: read_shape(name, columns=columns, model=model, wants_points=True)
    )
    if sys.implementation.name == "cpython":
        from effects_lib.formats._strays import warn_of_strays

        warn_of_strays(shape, str(path))
    return shape.points
