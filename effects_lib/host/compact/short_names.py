"""Short names for what no sketch can name. A board keeps each different name in RAM, once."""

import ast
import builtins
import itertools
import keyword
import string
from collections.abc import Iterable, Iterator

from effects_lib.host.shrink.names import (
    FUNCTIONS,
    NAME_FIELDS,
    Names,
    bare,
    bound_by,
    is_special,
    owner,
    parameters,
    variable_in,
)

# PixelBuf calls the first, a user's own kind of strip uses the next two, and _say is made later.
_SHARED = {"_transmit", "_send", "_out", "_say"}
_BUILT_FROM_TEXT = "_value_of_"  # where a Setting keeps its value


def _fresh(prefix: str, letters: str, taken: set[str]) -> Iterator[str]:
    for length in itertools.count(1):
        for part in itertools.product(letters, repeat=length):
            name = prefix + "".join(part)
            if name not in taken and not keyword.iskeyword(name):
                yield name


def _buffer_names(nodes: list[ast.AST]) -> Iterator[ast.Constant]:
    """These strings are attributes' names."""
    for node in nodes:
        if isinstance(node, ast.Assign) and getattr(node.targets[0], "id", "") == "buffer_names":
            yield from getattr(node.value, "elts", ())


def _is_private(name: str) -> bool:
    return name.startswith("_") and not is_special(name) and not name.startswith(_BUILT_FROM_TEXT)


class ShortNames:
    def __init__(self, trees: Iterable[ast.Module]) -> None:
        nodes = [node for tree in trees for node in ast.walk(tree)]
        buffers = set(_buffer_names(nodes))
        # A name that is also written as text, passed as a keyword or imported must stay as it is.
        self._fixed, members = set(_SHARED), set()
        for node in nodes:
            if isinstance(node, ast.Attribute):
                members.add(node.attr)
            elif isinstance(node, ast.ClassDef):
                members |= bound_by(*node.body)
            elif isinstance(node, ast.Constant) and node not in buffers:
                self._fixed.add(str(node.value))
            elif isinstance(node, (ast.keyword, ast.alias)):
                self._fixed.add(str(node.arg if isinstance(node, ast.keyword) else node.name))
        private = sorted(name for name in members - self._fixed if _is_private(name))
        # Unlike any name that someone would give to an attribute of their own effect.
        self._members = dict(zip(private, _fresh("_0", string.ascii_letters, self._fixed)))

    def shorten(self, tree: ast.Module, *, is_inside: bool) -> None:
        """``is_inside`` a private folder, no function is called by a sketch."""
        nodes = list(ast.walk(tree))
        for node in nodes:
            if isinstance(node, ast.Attribute):
                node.attr = self._members.get(node.attr, node.attr)
            elif isinstance(node, ast.alias):
                node.asname = node.asname or node.name  # so that it is a variable like any other
        for name in _buffer_names(nodes):
            name.value = self._members.get(str(name.value), name.value)
        _shorten_variables(tree, nodes, is_inside, self._members, self._fixed)


def _shorten_variables(
    tree: ast.Module,
    nodes: list[ast.AST],
    is_inside: bool,
    members: dict[str, str],
    fixed: set[str],
) -> None:
    scopes = Names()
    scopes.qualify(tree, "top")
    variables = [variable for node in nodes if (variable := variable_in(node))]
    by_scope: dict[str, dict[str, None]] = {}
    for variable in variables:
        by_scope.setdefault(owner(variable), {})[variable] = None
    taken = {bare(variable) for variable in variables} | set(dir(builtins))
    classes = {label for node, label in scopes.labels.items() if isinstance(node, ast.ClassDef)}
    new = {
        variable: members[bare(variable)]
        for variable in variables
        if bare(variable) in members and owner(variable) in {"top", *classes}
    }
    own = {v for v in variables if owner(v) == "top" and _is_private(bare(v))}
    own = {variable for variable in own if bare(variable) not in fixed and variable not in new}
    new |= dict(zip(sorted(own), _fresh("_1", string.ascii_letters, taken)))

    def shorten_locals(node: ast.AST, around: set[str]) -> None:
        label = scopes.labels.get(node)
        if label and label != "top" and label not in classes:
            mine = by_scope.get(label, {})
            if isinstance(node, FUNCTIONS):
                name = bare(getattr(node, "name", "_"))
                is_open = not is_inside and not _is_private(name)
                for parameter in parameters(node):
                    if is_open or bare(parameter.arg) in fixed or bare(parameter.arg) == "self":
                        del mine[parameter.arg]
            new.update(zip(mine, _fresh("", string.ascii_letters, taken | around)))
            around = around | {new[variable] for variable in mine}
        for child in ast.iter_child_nodes(node):
            shorten_locals(child, around)

    shorten_locals(tree, set())
    for node in nodes:
        if variable := variable_in(node):
            setattr(node, NAME_FIELDS[type(node)], new.get(variable, bare(variable)))
        elif isinstance(node, (ast.Global, ast.Nonlocal)):
            node.names = [new.get(variable, bare(variable)) for variable in node.names]
        if isinstance(node, ast.alias) and node.asname == node.name:
            node.asname = None
