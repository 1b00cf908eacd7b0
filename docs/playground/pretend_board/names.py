"""Advice for a name that is misspelt, or that has not been imported."""

import json

from effects_lib._checks import _edits

_IMPORTS = "/lib/pretend_board/imports.json"  # for each name, the line that imports it
_LETTERS_A_SLIP = 3


def _imports():
    with open(_IMPORTS) as file:
        return json.load(file)


def _nearest(given, names):
    """The same name in other capitals comes first. Letters in the wrong order are one slip."""
    text, ranked = given.lower(), []
    most_slips = len(text) // _LETTERS_A_SLIP
    for name in names:
        if abs(len(name) - len(text)) <= most_slips:
            slips = _edits(text, name.lower())
            if slips == 2 and sorted(text) == sorted(name.lower()):
                slips = 1
            if slips <= most_slips:
                ranked.append((slips, name[0] != given[0], name))
    return min(ranked)[-1] if ranked else None


def for_undefined(given, defined):
    imports = _imports()
    if given in imports:
        return f"Add this line at the top: {imports[given]}"
    name = _nearest(given, [name for name in list(defined) + list(imports) if name[0] != "_"])
    if name in defined:
        return f"Did you mean {name}?"
    return name and f"Did you mean {name}? It needs this line at the top: {imports[name]}"


def for_import(given):
    imports = _imports()
    name = given if given in imports else _nearest(given, imports)
    question = "" if name == given else f"Did you mean {name}? "
    return name and f"{question}Write: {imports[name]}"
