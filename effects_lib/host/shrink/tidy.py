"""Dropping the variables and attributes that merging has left with no use."""

import ast
from collections import Counter, defaultdict

from effects_lib.host.shrink.names import (
    bare,
    blocks,
    bound_by,
    is_global,
    is_load,
    loaded_by,
    owner,
    variable_in,
    walk,
)
from effects_lib.host.shrink.statements import Analysis
from effects_lib.host.shrink.surface import Surface


def drop_aliases(tree: ast.Module, analysis: Analysis) -> None:
    """Where a variable is only ever another name for a global or an import, use the first name."""
    nodes, members = walk(tree), analysis.class_labels()
    bindings = Counter(variable_in(node) for node in nodes if not is_load(node))

    def is_steady(variable: str) -> bool:
        return "@" in variable and bindings[variable] == 1 and owner(variable) not in members

    same: dict[str, str] = {}
    first_imports: dict[tuple[str | None, str], str] = {}
    for statement in tree.body:
        if isinstance(statement, (ast.Import, ast.ImportFrom)):
            variable, source = statement.names[0].asname or "", getattr(statement, "module", None)
            if is_steady(variable):
                first = first_imports.setdefault((source, statement.names[0].name), variable)
                same |= {variable: first} if first != variable else {}
    for node in nodes:
        if isinstance(node, ast.Assign) and isinstance(node.value, ast.Name):
            if is_global(node.value.id) and is_steady(node.value.id):
                names = (getattr(target, "id", "") for target in node.targets)
                same |= {name: node.value.id for name in names if is_steady(name)}
    for node in nodes:
        while isinstance(node, ast.Name) and is_load(node) and node.id in same:
            node.id = same[node.id]


class _Sweep:
    """One pass over the module. What it drops may leave more for the next."""

    def __init__(self, tree: ast.Module, analysis: Analysis, hidden: set[str]) -> None:
        nodes, self.members = walk(tree), analysis.class_labels()
        self.loaded = loaded_by(tree)
        self.calls = {node for node in nodes if isinstance(node, ast.Call)}
        self.loaded.update(*(node.names for node in nodes if isinstance(node, ast.Nonlocal)))
        changed = {node.target for node in nodes if isinstance(node, ast.AugAssign)}
        read = {
            node.attr
            for node in nodes
            if isinstance(node, ast.Attribute)
            if not isinstance(node.ctx, ast.Store) or node in changed
        }
        read |= {bare(variable) for variable in self.loaded if owner(variable) in self.members}
        self.fields = hidden - analysis.descriptors
        self.unread = self.fields - read

    def does_nothing(self, value: ast.expr) -> bool:
        """Whether working it out can only give a value, or an error."""
        plain = (ast.Name, ast.Constant, ast.Tuple, ast.BinOp, ast.UnaryOp)
        return all(
            isinstance(node, plain)
            or (isinstance(node, ast.Attribute) and node.attr in self.fields)
            or (isinstance(node, ast.Call) and variable_in(node.func) in ("int", "float"))
            for node in walk(value)
        )

    def is_unread(self, variable: str) -> bool:
        if owner(variable) in self.members:
            return bare(variable) in self.unread
        return "@" in variable and variable not in self.loaded

    def _is_unread_target(self, target: ast.expr) -> bool:
        if isinstance(target, ast.Attribute):
            return target.attr in self.unread and isinstance(target.value, ast.Name)
        if isinstance(target, ast.Tuple):
            return all(map(self._is_unread_target, target.elts))
        return isinstance(target, ast.Name) and self.is_unread(target.id)

    def keeps(self, statement: ast.stmt, at_top: bool) -> bool:
        if isinstance(statement, ast.Assign):
            targets = [t for t in statement.targets if not self._is_unread_target(t)]
            statement.targets = targets or statement.targets
            is_field = isinstance(statement.targets[0], ast.Attribute)
            is_idle = isinstance(statement.value, (ast.Name, ast.Constant))
            is_idle = is_idle or at_top or (is_field and self.does_nothing(statement.value))
            return bool(targets) or not is_idle
        if isinstance(statement, (ast.FunctionDef, ast.ClassDef)):
            return bool(statement.decorator_list) or not self.is_unread(statement.name)
        if at_top and isinstance(statement, (ast.Import, ast.ImportFrom)):
            return not all(map(self.is_unread, bound_by(statement)))
        return True


def _drop_keywords(sweep: _Sweep, analysis: Analysis, surface: Surface) -> None:
    """Those that a function no longer reads, if we see all its calls and they call no other."""
    sites, callees = defaultdict(set), defaultdict(set)
    for function, _, site, _ in analysis.calls:
        sites[function].add(site)
        callees[site].add(function)
    for function, calls in sites.items():
        if function in surface.functions or not all(
            isinstance(call, ast.Call) and call in sweep.calls and callees[call] == {function}
            for call in calls
        ):
            continue
        takes, given = function.args, [keyword for call in calls for keyword in call.keywords]
        for parameter in [one for one in takes.kwonlyargs if sweep.is_unread(one.arg)]:
            passing = [keyword for keyword in given if keyword.arg in (None, bare(parameter.arg))]
            if all(keyword.arg and sweep.does_nothing(keyword.value) for keyword in passing):
                del takes.kw_defaults[takes.kwonlyargs.index(parameter)]
                takes.kwonlyargs.remove(parameter)
                for call in calls:
                    call.keywords = [one for one in call.keywords if one not in passing]


def drop_unused(tree: ast.Module, analysis: Analysis, surface: Surface) -> None:
    dropped = True
    while dropped:
        dropped, sweep = False, _Sweep(tree, analysis, surface.hidden)
        for node, block in blocks(tree):
            kept = [statement for statement in block if sweep.keeps(statement, node is tree)]
            dropped = dropped or len(kept) < len(block)
            block[:] = kept
    _drop_keywords(sweep, analysis, surface)
