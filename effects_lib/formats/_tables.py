"""Grids of LED numbers, from xLights or a spreadsheet."""

from effects_lib.formats._files import MOST_CELLS, check_cells, shown
from effects_lib.formats._text import whole

_FOREIGN = (
    "it is not a layout: a WLED ledmap, a Pixelblaze or Fadecandy map, or a grid of LED numbers"
)
_ERRORS = ("#n/a", "#div/0!", "#ref!", "#value!", "#name?", "#num!")  # a spreadsheet's
_NO_VALUE = _ERRORS + ("n/a", "nan", "inf", "infinity", "null")


def _cells(line: str, mark: str) -> "list[str]":
    return [cell.strip().strip('"').strip() for cell in line.split(mark)]


def _loose_cells(line: str) -> "list[str]":
    """Split at any mark, for lines that are read before the file's own mark is known."""
    return _cells(line.replace(";", ",").replace("\t", ","), ",")


def _is_title(line: str) -> bool:
    """Words with no cell that is only a number."""
    cells = _loose_cells(line)
    if [cell for cell in cells if cell] in (["x", "y"], ["x", "y", "z"]):
        raise ValueError("it is a table of points: write them as JSON, like [[0, 0], [1, 0]]")
    if line.count('"') == 2 and line.strip(",; \t")[:1] == line.strip(",; \t")[-1:] == '"':
        cells = [line.strip(',; \t"')]  # one quoted cell, commas and all
    words = [cell for cell in cells if cell]
    if any(whole(word) is not None or word in _NO_VALUE for word in words):
        return False
    # One word in the middle of a row is a bad cell. A title starts it, and column heads fill it.
    return any(c.isalpha() or c in "?=" for c in line) and bool(cells[0] or len(words) > 1)


def _without_comment(line: str) -> str:
    if line.lstrip().startswith("#") and not line.lstrip().startswith(_ERRORS):
        return ""
    return line.split(" #")[0].split("# ")[0]


def _body(text: str) -> "list[str]":
    """The lines that hold cells."""
    lines = [_without_comment(line) for line in text.lower().split("\n")]
    lines = [line for line in lines if line.strip(" ")]
    first = 0
    for i, line in enumerate(lines[:8]):
        if _is_title(line):
            first = i + 1
        elif line.strip(',;\t "'):
            break
    while 0 < first < len(lines) and not lines[first].strip(',;\t "') and _has_gap(lines, first):
        first += 1
    return lines[first:]


def _has_gap(lines: "list[str]", i: int) -> bool:
    """Whether an empty row only sets a title apart, as it does unless it follows column heads."""
    heads = _loose_cells(lines[i - 1])
    return sum(bool(head) for head in heads) <= 1


def table_rows(text: str) -> "list[list[int]]":
    """LED numbers from 0, with -1 for none."""
    if sum(text.count(mark) for mark in ",;\t\n") > 2 * MOST_CELLS:
        raise ValueError(f"it has more than {MOST_CELLS} cells, which is the limit")
    model = text.lower().split('custommodel="')
    if len(model) > 1:  # a whole .xmodel file
        if '"' not in model[1] or len(model) > 2:
            raise ValueError("it needs one whole CustomModel: export the model alone")
        lines = [model[1].split('"')[0]]
    else:
        lines = _body(text)
    joined = "".join(lines)
    if not any(char.isdigit() for char in joined):
        raise ValueError(_FOREIGN)
    xlights = len(model) > 1 or ("," in joined and ";" in joined)
    if xlights:
        if "|" in joined:
            raise ValueError("it is a 3D xLights model: export one layer")
        table = _xlights_table(lines)
    elif len(lines) == 1 and ";" in joined.strip().rstrip(";"):
        raise ValueError(
            "one line with only semicolons could be a spreadsheet's row or an xLights column: "
            "put commas between the cells for a row, or each on its own line for a column"
        )
    else:
        mark = ";" if ";" in joined else "," if "," in joined else "\t"
        table = [_cells(line, mark) for line in lines]
    widths = [len(row) for row in table]
    if len(table) > 1 and widths[-1] < min(widths[:-1]) == max(widths[:-1]):
        if xlights or not text.endswith("\n"):
            raise ValueError(f"its last row has {widths[-1]} of {widths[0]} cells: it is cut short")
    check_cells(max(widths), len(table))
    return _numbers(table, xlights)


def _xlights_table(lines: "list[str]") -> "list[list[str]]":
    for line in lines[:-1]:
        if line.strip()[-1:] not in (",", ";"):
            raise ValueError("it mixes commas, semicolons and lines: use commas and lines alone")
    return [_cells(row, ",") for row in "".join(lines).strip().rstrip(";").split(";")]


def _numbers(table: "list[list[str]]", xlights: bool) -> "list[list[int]]":
    rows = []
    for y, cells in enumerate(table):
        row = []
        for x, cell in enumerate(cells):
            led = whole(cell) if cell not in ("", "-", ".") else -1
            if led is None or (xlights and not led):
                counting = "; xLights counts from 1" if xlights else ""
                raise ValueError(
                    f"cell ({x}, {y}) has {shown(cell)}, not an LED's number{counting}"
                )
            row.append(led)
        while not xlights and row and not cells[len(row) - 1]:  # a spreadsheet's padding
            row.pop()
        rows.append(row)
    while not rows[-1]:
        rows.pop()
    first = 0 if any(0 in row for row in rows) else 1
    return [[max(led - first, -1) for led in row] for row in rows]
