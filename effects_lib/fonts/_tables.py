"""The tables for text beyond ASCII. Each is imported once, when it is wanted. Seldom needed."""

_tables: "dict[str, str]" = {}


def table(name: str) -> str:
    if name not in _tables:
        _tables[name] = _imported(name)
    return _tables[name]


def _imported(name: str) -> str:
    if name == "accents":
        from effects_lib.fonts._accents import LETTERS as text
    elif name == "rare accents":
        from effects_lib.fonts._rare_accents import LETTERS as text
    elif name == "latin 8":
        from effects_lib.fonts._latin_eight import SHEET as text
    elif name == "latin 5":
        from effects_lib.fonts._latin_five import SHEET as text
    elif name == "cyrillic":
        from effects_lib.fonts._cyrillic import SHEET as text
    elif name == "signs 8":
        from effects_lib.fonts._signs import FOR_EIGHT_ROWS as text
    elif name == "signs 5":
        from effects_lib.fonts._signs import FOR_FIVE_ROWS as text
    else:
        from effects_lib.fonts._typed import FORMS as text
    return text
