"""Cutting a large merged module into a few, so that it leaves fewer holes in a board's heap.

Loading a compiled module makes many small things that are dropped once it has run, between others
that stay. The holes come to a fifth of its size, and no buffer fits in them. The next module does.
"""

import ast
import symtable
from collections.abc import Iterator, Mapping

from effects_lib.host.build.names import bound_by, is_special

_PART_SIZE = 34000  # characters. Each part costs about 1 KB of its own


def _tables(table: symtable.SymbolTable) -> Iterator[symtable.SymbolTable]:
    yield table
    for child in table.get_children():
        yield from _tables(child)


def _surely_bound(block: list[ast.stmt]) -> set[str]:
    names: set[str] = set()
    for node in block:
        if isinstance(node, ast.If):
            names |= _surely_bound(node.body) & _surely_bound(node.orelse)
        elif isinstance(node, ast.Try):
            ways = [node.body + node.orelse, *(handler.body for handler in node.handlers)]
            names |= set.intersection(*map(_surely_bound, ways))
        elif not isinstance(node, (ast.For, ast.While, ast.With, ast.Delete)):
            names |= bound_by(node)
    return names


class _Statement:
    def __init__(self, text: str, deferred: str, others: Mapping[str, str]) -> None:
        # A statement that runs deferred code needs all that the code names.
        code = next((others[name] for name in others if repr(name) in text), deferred)
        whole = f"{text}\n{code}" if "globals()" in text else text
        top, body = symtable.symtable(whole, "", "exec"), ast.parse(whole).body
        symbols = [symbol for table in _tables(top) for symbol in table.get_symbols()]
        self.text, self.binds = text, bound_by(*body)
        #: Every global that it names.
        self.names = {one.get_name() for one in symbols if one.is_global()} | self.binds
        changed = (one for table in list(_tables(top))[1:] for one in table.get_symbols())
        #: Those that another module cannot take a copy of, as they may change.
        self.unsteady = {one.get_name() for one in changed if one.is_declared_global()}
        self.surely_binds = _surely_bound(body)


def _can_cut(before: list[_Statement], after: list[_Statement], unsteady: set[str]) -> bool:
    named_before = set().union(*(one.names for one in before))
    return not any(named_before & (one.binds | (one.names & unsteady)) for one in after)


def _imports(package: str, parts: list[list[_Statement]], wanted: set[str]) -> list[str]:
    lines = []
    for number, part in enumerate(parts):
        start = f"from {package}.part{number} import "
        names = wanted & set().union(*(one.binds for one in part))
        sure = names & set().union(*(one.surely_binds for one in part))
        if sure:
            lines.append(start + ", ".join(sorted(sure)))
        for name in sorted(names - sure):
            lines.append(f"try:\n    {start}{name}\nexcept ImportError:\n    pass")
    return lines


def split(
    package: str,
    texts: list[str],
    exported: set[str],
    deferred: str = "",
    others: Mapping[str, str] | None = None,
) -> dict[str, list[str]]:
    """The statements of each module, by its name in the package.

    ``deferred`` is the code that waits on the drive until it is needed, and ``others`` has any that
    waits in files of its own, by their names.
    """
    size = sum(map(len, texts))
    count = round(size / _PART_SIZE)
    if count < 2:
        return {"__init__": texts}
    # What is said of the package itself stays in it. `Fire = Fire` is only there to export a name.
    statements, own = [], []
    for one in (_Statement(text, deferred, others or {}) for text in texts):
        if one.text == "del __path__" or any(map(is_special, one.binds)):
            own.append(one)
        elif one.text not in (f"{name} = {name}" for name in one.binds):
            statements.append(one)
    unsteady = set().union(*(one.unsteady for one in statements))

    parts: list[list[_Statement]] = [[]]
    for at, one in enumerate(statements):
        is_full = sum(len(other.text) for other in parts[-1]) > size / count
        if is_full and _can_cut(statements[:at], statements[at:], unsteady):
            parts.append([])
        parts[-1].append(one)

    modules = {}
    for number, part in enumerate(parts):
        wanted = set().union(*(one.names for one in part))
        imports = _imports(package, parts[:number], wanted)
        modules[f"part{number}"] = imports + [one.text for one in part]
    loading = [f"from {package} import {name}\ngc.collect()" for name in modules]
    wanted = (exported - unsteady).union(*(one.names for one in own))
    ending = _imports(package, parts, wanted) + [one.text for one in own]
    return modules | {"__init__": ["import gc", *loading, *ending]}
