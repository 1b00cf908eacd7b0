"""xLights custom models: alone, in a show's file, or as their bare data. Seldom needed."""

from effects_lib.formats._files import shown
from effects_lib.formats._shape import Shape
from effects_lib.formats._text import whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    # An LED, and its column, row and layer.
    Node = tuple[int, int, int, int]

_ENTITIES = (("&lt;", "<"), ("&gt;", ">"), ("&quot;", '"'), ("&apos;", "'"), ("&amp;", "&"))
_EXPORT = (
    "Only a custom model has a place for each LED. On xLights' Layout tab, right-click the model, "
    'choose "Export as Custom xLights Model", and load the file that it saves'
)


def _attributes(text: str, at: int) -> "tuple[dict[str, str], int]":
    """Those of the tag that goes on from here, and where it ends."""
    found: dict[str, str] = {}
    next_tag = -1
    while True:
        if next_tag < at:
            next_tag = text.find("<", at) % (len(text) + 1)  # at the end, if there is none
        equals = text.find("=", at, next_tag)
        if equals < 0 or text.find(">", at, equals) >= 0:
            return found, at
        name, at = (text[at:equals].split() or [""])[-1], equals + 1
        while text[at : at + 1] in (" ", "\t", "\n"):
            at += 1
        quote = text[at : at + 1]
        closing = text.find(quote, at + 1) if quote in ('"', "'") else -1
        if closing < 0:
            raise ValueError(f"it is cut short, or {shown(name)} has lost a quotation mark")
        found[name], at = text[at + 1 : closing], closing + 1


def _models(text: str) -> "Iterator[dict[str, str]]":
    at = text.find("<")
    if at < 0:  # the attribute alone, copied out of a file
        text, at = "<model " + text, 0
    while at >= 0:
        tag = text[at + 1 : at + 13].split()
        if text.startswith("<!--", at):
            at = text.find("-->", at) % (len(text) + 1)
        elif tag and tag[0] in ("model", "custommodel"):
            model, at = _attributes(text, at + 1)
            if "displayas" in model or _is_custom(model):
                yield model
        at = text.find("<", at + 1)


def _is_custom(model: "dict[str, str]") -> bool:
    return bool(model.get("custommodel") or model.get("custommodelcompressed"))


def _name_of(model: "dict[str, str]") -> str:
    name = model.get("name", "")
    for entity, char in _ENTITIES:
        name = name.replace(entity, char)
    return name.strip()


def _listed(names: "list[str]") -> str:
    return ", ".join([repr(name) for name in names[:20]]) + (", ..." if names[20:] else "")


def _choose(every: "list[dict[str, str]]", wanted: "str | None") -> "dict[str, str]":
    models = [model for model in every if _is_custom(model)]
    others = [_name_of(model) for model in every if not _is_custom(model)]
    if not models:
        raise ValueError("it has no custom model. " + _EXPORT)
    names = [_name_of(model) for model in models]
    listed = _listed(names)
    left_out = f". These are left out: {_listed(others)}. {_EXPORT}" if others else ""
    if wanted is None:
        if len(models) > 1:
            raise ValueError(
                f'it holds {len(models)} custom models: choose one with model="name" (--model '
                + f"for convert) from {listed}{left_out}"
            )
        if others:
            print(f"effects_lib: read the xLights model {listed}{left_out}.")
        return models[0]
    from effects_lib.formats._encodings import as_ascii

    name = str(as_ascii(str(wanted).encode()), "ascii").lower().strip()  # as the file was read
    if name in others and name not in names:
        raise ValueError(f"{wanted!r} is not a custom model. {_EXPORT}")
    if names.count(name) != 1:
        count = names.count(name) or "no"
        raise ValueError(f"it has {count} custom models called {wanted!r}: its own are {listed}")
    return models[names.index(name)]


def read_model(text: bytes, name: "str | None") -> Shape:
    model = _choose(list(_models(str(text, "ascii"))), name)
    compressed = model.get("custommodelcompressed")
    if not compressed:
        return _read_cells(model["custommodel"])
    nodes = list(_compressed_nodes(compressed))
    # Older files have the size in parm1 and parm2. As in xLights, it grows to hold every node.
    width = whole(model.get("customwidth") or model.get("parm1")) or 1
    height = whole(model.get("customheight") or model.get("parm2")) or 1
    layers = 1
    for _, column, row, layer in nodes:
        width, height, layers = max(width, column + 1), max(height, row + 1), max(layers, layer + 1)
    return _shape(nodes, width, height, max(layers, whole(model.get("depth")) or 1))


def _compressed_nodes(data: str) -> "Iterator[Node]":
    for entry in data.split(";"):
        if entry.strip():
            values = [whole(word.strip()) for word in entry.split(",")]
            found = [value for value in values if value is not None and value >= 0]
            if len(found) != len(values) or len(found) not in (3, 4):
                raise ValueError(f"{shown(entry)} is not node,row,column or node,row,column,layer")
            if found[0]:  # xLights passes over a 0
                yield found[0] - 1, found[2], found[1], found[3] if found[3:] else 0


def read_lines(lines: "list[str]") -> Shape:
    """A model's data alone, which may be wrapped after any mark."""
    if not all(line.rstrip()[-1:] in (",", ";", "|") for line in lines[:-1]):
        raise ValueError("it mixes commas, semicolons and lines: use commas and lines alone")
    return _read_cells("".join(lines))


def _read_cells(data: str) -> Shape:
    """Nodes counted from 1, with , between cells, ; between rows and | between layers."""
    layers = [layer.strip().rstrip(";").split(";") for layer in data.split("|")]
    widths = [row.count(",") + 1 for rows in layers for row in rows]
    if len(widths) > 1 and widths[-1] < min(widths[:-1]) == max(widths[:-1]):
        raise ValueError(f"its last row has {widths[-1]} of {widths[0]} cells: it is cut short")
    height = max([len(rows) for rows in layers])
    return _shape(_cell_nodes(layers), max(widths), height, len(layers))


def _cell_nodes(layers: "list[list[str]]") -> "Iterator[Node]":
    for layer, rows in enumerate(layers):
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells.split(",")):
                cell = cell.strip(' \t\n"')
                node = -1 if cell in ("", "-", ".") else whole(cell)
                if not node:
                    raise ValueError(
                        f"cell ({column}, {row}) has {shown(cell)}, not an LED's number; "
                        + "xLights counts from 1"
                    )
                if node > 0:
                    yield node - 1, column, row, layer


def _shape(nodes: "Iterable[Node]", width: int, height: int, layers: int) -> Shape:
    shape = Shape(size=(width, height) if layers == 1 else None)
    for led, column, row, layer in nodes:
        if not shape.place_of(led):  # a node that covers several cells shows the first
            shape.place(led, (column, row) if layers == 1 else (column, row, layer))
    return shape
