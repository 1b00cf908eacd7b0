"""Making one module of a package, since each module costs a board a table of names and a file."""

import ast
import graphlib
from collections import Counter
from collections.abc import Iterator
from typing import Any

from effects_lib.host.shrink.names import (
    CannotShrink,
    bare,
    bound_by,
    in_same_scope,
    is_global,
    is_load,
    owner,
    variable_in,
)
from effects_lib.host.shrink.prune import STAND_IN, Pruner, assignment, load
from effects_lib.host.shrink.statements import Analysis

ADVICE = " (this copy is shrunk: after an edit, run effects-lib install again)"
HINT = "hint@"  # the variable that holds it
TRAP_PROPERTY = "trap_property@"
# Without a __path__, a board asks __getattr__ for any module that was left out.
_PRELUDE = f"""
del __path__
hint = {ADVICE!r}
def trap(*args, **keywords):
    raise RuntimeError("that was left out" + hint)
trap_property = property(trap, trap)
def __getattr__(name):
    raise AttributeError("that was left out" + hint)
class StandIn:
    def __getattr__(self, name):
        missing(name)
missing = __getattr__
from sys import modules as modules
"""
_IN_PRELUDE = ("hint", "trap", "trap_property", "StandIn", "missing", "modules")


def _prelude() -> list[ast.stmt]:
    tree = ast.parse(_PRELUDE)
    for node in ast.walk(tree):
        for field in ("id", "name", "asname"):
            is_variable = field != "name" or not isinstance(node, ast.alias)
            if is_variable and getattr(node, field, None) in _IN_PRELUDE:
                setattr(node, field, getattr(node, field) + "@")
    return tree.body


def _loaded(*nodes: ast.AST) -> set[str]:
    inside = [child for node in nodes for child in ast.walk(node)]
    changed = [node.target for node in inside if isinstance(node, ast.AugAssign)]
    names = [node for node in inside if not isinstance(getattr(node, "ctx", 0), ast.Store)]
    return {node.id for node in names + changed if isinstance(node, ast.Name)}


def _blocks(tree: ast.AST) -> Iterator[tuple[ast.AST, list[Any]]]:
    for node in ast.walk(tree):
        for field in ("body", "orelse", "finalbody"):
            if isinstance(block := getattr(node, field, None), list):
                yield node, block


def _entry(key: ast.expr, context: ast.expr_context) -> ast.Subscript:
    return ast.Subscript(load("modules@"), key, context)


class _Merger:
    def __init__(self, analysis: Analysis, package: str) -> None:
        self.analysis, self.package, self.pruner = analysis, package, Pruner(analysis)
        self.bodies = {
            name: self.pruner.block(scope.source.tree.body)
            for name, scope in sorted(analysis.modules.items())
            if self.is_inside(name)
        }
        self.imported = sorted(filter(self.is_inside, analysis.imported - {package}))

    def is_inside(self, module: str) -> bool:
        return module.partition(".")[0] == self.package

    def exports(self, module: str) -> list[ast.stmt]:
        """Statements that give a module's stand-in, or the package, what is read from it."""
        statements: list[ast.stmt] = []
        for name in sorted(self.analysis.exports[module]):
            value = self.pruner.global_value(module, name)
            if value and module == self.package:
                statements.append(assignment([name], value))
            elif value:
                target = ast.Attribute(load(f"{STAND_IN}@{module}"), name, ast.Store())
                statements.append(ast.Assign([target], value, lineno=0))
        return statements

    def _in_order(self) -> list[ast.stmt]:
        """Each module after those that it uses."""
        for module in [name for name in self.analysis.exports if self.is_inside(name)]:
            if module != self.package:
                self.bodies[module] = self.bodies.get(module, []) + self.exports(module)
        uses = {
            module: sorted({owner(v) for v in _loaded(*body) if is_global(v)} - {module, ""})
            for module, body in sorted(self.bodies.items())
        }
        if not all(self.is_inside(module) for used in uses.values() for module in used):
            raise CannotShrink(f"{self.package} uses the other package")
        try:
            order = list(graphlib.TopologicalSorter(uses).static_order())
        except graphlib.CycleError as error:
            raise CannotShrink(f"{error.args[1][0]} is in a circle of imports") from None
        return [statement for module in order for statement in self.bodies.get(module, ())]

    def _guarded(self, statement: ast.stmt, body: list[ast.stmt]) -> ast.stmt:
        """An import that was put off until it was needed now comes first, so it must not fail."""
        if isinstance(statement, ast.Raise):
            raise CannotShrink("it needs a module that a SAMD21 does not have")
        if not isinstance(statement, (ast.Import, ast.ImportFrom)):
            return statement
        module = getattr(statement, "module", statement.names[0].name)
        if module not in self.pruner.put_off:
            return statement
        classes = [s for node in body if isinstance(node, ast.ClassDef) for s in node.body]
        at_once = (node for node in in_same_scope(*body, *classes) if is_load(node))
        if not bound_by(statement).isdisjoint(map(variable_in, at_once)):
            raise CannotShrink(f"it may need {module}, which not every SAMD21 has")
        handler = ast.ExceptHandler(load("ImportError"), None, [ast.Pass()])
        return ast.Try([statement], [handler], [], [])

    def merged(self) -> ast.Module:
        body = self._in_order()
        body = [self._guarded(statement, body) for statement in body] + self.exports(self.package)
        for module in self.imported:
            entry = _entry(ast.Constant(module), ast.Store())
            body.append(ast.Assign([entry], load(f"{STAND_IN}@{module}"), lineno=0))
        stand_ins = [
            assignment(
                [variable],
                _entry(load("__name__"), ast.Load())
                if owner(variable) == self.package
                else ast.Call(load("StandIn@"), [], []),
            )
            for variable in sorted(_loaded(*body))
            if bare(variable) == STAND_IN
        ]
        return ast.Module([*_prelude(), *stand_ins, *body], [])


def _drop_aliases(tree: ast.Module, analysis: Analysis) -> None:
    """Where a variable is only ever another name for a global or an import, use the first name."""
    nodes = list(ast.walk(tree))
    bindings = Counter(variable_in(node) for node in nodes if not is_load(node))
    members = {kind.scope.label for kind in analysis.classes.values()}

    def is_steady(variable: str) -> bool:
        return "@" in variable and bindings[variable] == 1 and owner(variable) not in members

    same: dict[str, ast.expr] = {}
    first_imports: dict[tuple[str | None, str], str] = {}
    for statement in tree.body:
        if isinstance(statement, (ast.Import, ast.ImportFrom)):
            variable, source = statement.names[0].asname or "", getattr(statement, "module", None)
            if is_steady(variable):
                first = first_imports.setdefault((source, statement.names[0].name), variable)
                same |= {variable: load(first)} if first != variable else {}
    for node in nodes:
        if isinstance(node, ast.Assign) and isinstance(node.value, ast.Name):
            if is_global(node.value.id) and is_steady(node.value.id):
                names = (getattr(target, "id", "") for target in node.targets)
                same |= {name: node.value for name in names if is_steady(name)}
    for node in nodes:
        while isinstance(node, ast.Name) and is_load(node) and node.id in same:
            node.id = same[node.id].id  # type: ignore[attr-defined]


def _is_unused(statement: ast.stmt, loaded: set[str], at_top: bool, members: set[str]) -> bool:
    variables = bound_by(statement)
    if not variables or any(v in loaded or "@" not in v or owner(v) in members for v in variables):
        return False
    if isinstance(statement, ast.Assign):
        only_names = all(isinstance(t, (ast.Name, ast.Tuple)) for t in statement.targets)
        return only_names and (at_top or isinstance(statement.value, (ast.Name, ast.Constant)))
    if isinstance(statement, (ast.FunctionDef, ast.ClassDef)):
        return not statement.decorator_list
    return at_top and isinstance(statement, (ast.Import, ast.ImportFrom))


def drop_unused(tree: ast.Module, analysis: Analysis) -> None:
    members = {kind.scope.label for kind in analysis.classes.values()}
    dropped = True
    while dropped:
        dropped, loaded = False, _loaded(tree)
        loaded |= {
            n for node in ast.walk(tree) if isinstance(node, ast.Nonlocal) for n in node.names
        }
        for node, block in _blocks(tree):
            kept = [s for s in block if not _is_unused(s, loaded, node is tree, members)]
            dropped = dropped or len(kept) < len(block)
            block[:] = kept


def merge(analysis: Analysis, package: str) -> ast.Module:
    tree = _Merger(analysis, package).merged()
    _drop_aliases(tree, analysis)
    return tree
