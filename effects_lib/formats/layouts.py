"""Layout files: WLED ledmaps, Pixelblaze maps, Fadecandy layouts, xLights models, spreadsheets."""

from effects_lib.formats._files import MOST_CELLS, MOST_LEDS, check_cells, reading, shown
from effects_lib.formats._tables import table_rows
from effects_lib.formats._text import json_part, parse_json, read_text, whole, without_comments
from effects_lib.layouts.index_map import IndexMap
from effects_lib.layouts.layout import Layout
from effects_lib.layouts.points import Points

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import FilePath, Value


def load_layout(
    path: "FilePath", *, width: "int | None" = None, height: "int | None" = None
) -> Layout:
    """Read a layout. The file's content decides its format, not its name.

    :param width: For a file of points, as on :class:`~effects_lib.layouts.points.Points`.
    :param height: Likewise.
    :raises ValueError: If the file is bad, naming it and the cause.
    """
    return reading(path, lambda name: _load(name, width, height))


def _load(path: str, width: "int | None", height: "int | None") -> Layout:
    text = without_comments(read_text(path))
    source = json_part(text)
    if source:
        data = parse_json(source)
        if isinstance(data, list):
            return Points(_points(data), width=width, height=height)
        rows = _ledmap(data)
    else:
        rows = table_rows(str(text, "ascii"))
    for y, row in enumerate(rows):
        for x, led in enumerate(row):
            if led >= MOST_LEDS:
                raise ValueError(f"cell ({x}, {y}) is LED {led}, and the limit is {MOST_LEDS} LEDs")
    return IndexMap(rows)


def _points(entries: "list[Value]") -> "list[Value]":
    if len(entries) > MOST_LEDS:
        raise ValueError(f"it has {len(entries)} LEDs, and the limit is {MOST_LEDS}")
    if entries and not isinstance(entries[0], (list, dict)):
        raise ValueError(
            'it is a bare list, with no shape: write {"width": W, "height": H, "map": [...]}'
        )
    points = [entry.get("point") if isinstance(entry, dict) else entry for entry in entries]
    return [[_number(v) for v in point] if isinstance(point, list) else point for point in points]


def _number(value: object) -> object:
    """Scripts write numbers as text. Points explains anything else."""
    try:
        return float(value) if isinstance(value, str) else value
    except ValueError:
        return value


def _ledmap(data: "dict[str, Value]") -> "list[list[int]]":
    leds = data.get("map")
    if not isinstance(leds, list):
        raise ValueError('it is JSON with no "map" list, so not a WLED ledmap')
    sizes = []
    for name in ("width", "height"):
        size = whole(data.get(name, 0))
        if size is None or size < 0 or (name in data and not size):
            raise ValueError(f"its {name} is {shown(data[name])}: give 1 to {MOST_CELLS} cells")
        sizes.append(size)
    width = sizes[0] or -(-len(leds) // (sizes[1] or 1))
    if not width:
        raise ValueError("its map is empty")
    height = sizes[1] or max(1, -(-len(leds) // width))
    check_cells(width, height)
    if len(leds) > width * height:
        raise ValueError(f"its map has {len(leds)} cells, too many for {width}x{height}")
    cells = list(range(width * height))  # those past the end of the map keep their own number
    for cell, value in enumerate(leds):
        led = -1 if value is None else whole(value)
        if led is None:
            raise ValueError(
                f"cell ({cell % width}, {cell // width}) has {shown(value)}, not an LED"
            )
        cells[cell] = led
    return [cells[at : at + width] for at in range(0, len(cells), width)]
