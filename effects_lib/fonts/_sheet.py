"""The form in which the built-in fonts are kept: packed, because they stay in RAM.

A sheet has a line for each glyph. After its name come its width, and then a base-32 digit for each
row, from the top: ``T 3722`` is ``###``, ``.#.``, ``.#.``.
"""


def rows_of(sheet: str, name: str) -> "list[str]":
    """A glyph's rows, or none if the sheet lacks it."""
    at = sheet.find(f"\n{name} ")
    if at < 0:
        return []
    code = sheet[at + 1 : sheet.find("\n", at + 1)].split()[1]
    width, rows = int(code[0]), []
    for digit in code[1:]:
        bits = int(digit, 32)
        rows.append("".join(["#" if (bits >> (width - 1 - x)) & 1 else "." for x in range(width)]))
    return rows
