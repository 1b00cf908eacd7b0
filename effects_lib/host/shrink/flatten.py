"""Folding a base class into its only subclass. A class costs a board about 150 bytes."""

import ast
from collections import defaultdict

from effects_lib.host.shrink.names import (
    NAME_FIELDS,
    bare,
    bound_by,
    children,
    is_load,
    owner,
    parameters,
    replace,
    variable_in,
    walk,
)
from effects_lib.host.shrink.prune import load
from effects_lib.host.shrink.statements import Analysis
from effects_lib.host.shrink.surface import Surface


def _users(tree: ast.Module) -> defaultdict[str | None, list[ast.AST]]:
    """For each variable the nodes that it is a part of, but for calls of isinstance."""
    found = defaultdict(list)
    for node in walk(tree):
        if not (isinstance(node, ast.Call) and variable_in(node.func) == "isinstance"):
            for child in filter(is_load, children(node)):
                found[variable_in(child)].append(node)
    return found


def _super_uses(kind: ast.ClassDef) -> list[tuple[ast.FunctionDef, ast.Attribute]]:
    return [
        (method, node)
        for method in kind.body
        if isinstance(method, ast.FunctionDef)
        for node in walk(method)
        if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Call)
        if variable_in(node.value.func) == "super"
    ]


def _fold(base: ast.ClassDef, kind: ast.ClassDef, analysis: Analysis, surface: Surface) -> bool:
    labels = analysis.program.names.labels
    inherited, own = ({bare(v) for v in bound_by(*node.body)} for node in (base, kind))
    uses = [(method, node) for method, node in _super_uses(kind) if node.attr in inherited]
    methods = {bare(s.name): s for s in base.body if isinstance(s, ast.FunctionDef)}
    read = {bare(variable_in(node) or "") for node in walk(*base.body) if is_load(node)}
    for _, node in uses:
        is_plain = node.attr in methods and not methods[node.attr].decorator_list
        if not is_plain or node.attr in read or node.attr not in own:
            return False

    for method, node in uses:  # the base's method gets a name of its own
        name = f"{node.attr} of {bare(base.name)}"
        methods[node.attr].name = f"{name}@{labels[base]}"
        surface.hidden.add(name)
        analysis.receivers[node] = frozenset(s.receiver for s in analysis.receivers[node])
        replace(node, node.value, load(parameters(method)[0].arg))
        node.attr = name
    overridden = {f"{name}@{labels[base]}" for name in own - read}
    base.body = [s for s in base.body if not bound_by(s) or not bound_by(s) <= overridden]
    for statement in base.body:
        if isinstance(statement, ast.Assign):
            statement.targets = [t for t in statement.targets if variable_in(t) not in overridden]
    for node in walk(*base.body):
        if (variable := variable_in(node)) and owner(variable) == labels[base]:
            setattr(node, NAME_FIELDS[type(node)], f"{bare(variable)}@{labels[kind]}")
    kind.bases, kind.body = base.bases, base.body + kind.body
    return True


def flatten(tree: ast.Module, analysis: Analysis, surface: Surface) -> None:
    users, names = _users(tree), [node for node in walk(tree) if isinstance(node, ast.Name)]
    named = surface.exported | analysis.named_classes
    for base in [statement for statement in tree.body if isinstance(statement, ast.ClassDef)]:
        kind = users[base.name][0] if len(users[base.name]) == 1 else None
        if analysis.classes.get(base) in named or not isinstance(kind, ast.ClassDef):
            continue
        is_plain = len(kind.bases) == 1 and not base.decorator_list and not kind.decorator_list
        if is_plain and kind in tree.body and _fold(base, kind, analysis, surface):
            tree.body.remove(base)
            for node in names:
                node.id = kind.name if node.id == base.name else node.id
