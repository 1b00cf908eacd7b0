"""What a sketch could name after an edit. It keeps its name, or if it was dropped, gets a trap."""

import ast
from typing import Any

from effects_lib.host import library
from effects_lib.host.shrink.merge import TRAP_PROPERTY
from effects_lib.host.shrink.names import FUNCTIONS, bare, bound_by, is_special, parameters, walk
from effects_lib.host.shrink.prune import TRAP, Unread, assignment, load
from effects_lib.host.shrink.statements import Analysis
from effects_lib.host.shrink.values import Accessor, Box, Class, Function, Instance


def _is_public(name: Any) -> bool:
    return isinstance(name, str) and not name.startswith("_")


class Surface:
    """The objects that the sketch has or can get by public names, and those names."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._passed: dict[ast.AST, set[Any]] = {}  # to each function and back
        self._members = {name for kind in analysis.classes.values() for name in kind.defined}
        self._fixed = analysis.fixed_attributes.union(*analysis.exports.values())
        self._fixed |= analysis.program.words
        self.exported = {
            value
            for module, names in analysis.exports.items()
            for name in names
            if (home := library.short_names(module).get(name, module)) in analysis.modules
            for value in analysis.modules[home].cells[name].values
        }
        found = self.exported | analysis.escaped.values
        for scope in (*analysis.modules.values(), *analysis.calls.values()):
            takes = parameters(scope.node) if isinstance(scope.node, FUNCTIONS) else ()
            cells = (scope.result, *(scope.cells[bare(parameter.arg)] for parameter in takes))
            self._passed.setdefault(scope.node, set()).update(*(cell.values for cell in cells))
            if not scope.source.is_ours:
                found.update(*(cell.values for cell in scope.cells.values()))
        waiting = list(found)
        while waiting:
            more = self._inside(waiting.pop()) - found
            found |= more
            waiting += more

        self.classes = {value for value in found if isinstance(value, Class)}
        self.functions = {value.node for value in found if isinstance(value, Function)}
        names = {name for kind in self.classes for name in kind.defined}
        names.update(*(one.fields.filled.values for one in found if isinstance(one, Instance)))
        #: Public attributes that alone lead to more objects. They are hidden, behind a trap.
        self.shut = {
            name
            for one in found
            if isinstance(one, Instance)
            for name in filter(_is_public, one.fields.filled.values)
            if any(isinstance(v, (Instance, Box)) for v in one.fields[name].values - found)
        }
        #: The attributes that only our own code uses, and only by writing their names out.
        self.hidden = {name for kind in analysis.classes.values() for name in kind.defined}
        self.hidden.update(*(one.fields.filled.values for one in analysis.instances.values()))
        self.hidden -= {*filter(_is_public, names), *filter(is_special, self.hidden), *self._fixed}
        self.hidden |= self.shut

    def _can_shut(self, field: str) -> bool:
        return field not in self._members and field not in self._fixed

    def _inside(self, value: Any) -> set[Any]:
        if isinstance(value, Instance):
            names = (n for n in value.fields.filled.values if _is_public(n) and not self._can_shut(n))
            return {value.kind}.union(*(value.fields[name].values for name in names))
        if isinstance(value, Class):
            names = filter(_is_public, value.defined)
            members = [value.scope.cells[n].values for n in (*names, "__init__", "__call__")]
            own = {v for v in set().union(*members) if not self._analysis.defines(v, "__get__")}
            instances = self._analysis.instances.values()
            return own | value.bases.values | {one for one in instances if one.kind is value}
        if isinstance(value, Accessor):
            return {value.function}
        if isinstance(value, Function):
            return self._passed.get(value.node, set())
        return set(value.items.values) if isinstance(value, Box) else set()


def set_traps(tree: ast.Module, analysis: Analysis, surface: Surface) -> None:
    """A dropped member that could be asked for must not leave a gap.

    Through one, a base class's would be used, or an assignment would quietly do nothing.
    """
    nodes = walk(tree)
    asked_for = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    asked_for |= analysis.fixed_attributes

    def heirs(node: ast.ClassDef) -> list[Class]:
        """The class, and those of the user's that are made from it."""
        own = analysis.classes[node]
        users = (kind for kind in analysis.classes.values() if not kind.scope.source.is_ours)
        return [own, *(kind for kind in users if own in analysis.ancestors(kind))]

    for node in nodes:
        if not isinstance(node, ast.ClassDef):
            continue
        is_shown = analysis.classes.get(node) in surface.classes
        traps: dict[str, list[str]] = {TRAP: [], TRAP_PROPERTY: []}
        made = (one for one in analysis.instances.values() if is_shown and one.kind in heirs(node))
        traps[TRAP_PROPERTY] += sorted(surface.shut & {n for i in made for n in i.fields.filled.values})
        body = []
        for statement in node.body:
            if not isinstance(statement, Unread):
                body.append(statement)
                continue
            for variable in sorted(bound_by(statement.definition)):
                name, value = bare(variable), getattr(statement.definition, "value", None)
                if name in asked_for or is_special(name) or (is_shown and _is_public(name)):
                    if isinstance(value, ast.Constant):
                        body.append(assignment([variable], value))
                    elif variable not in traps[kind := TRAP if is_special(name) else TRAP_PROPERTY]:
                        traps[kind].append(variable)
        node.body = body + [assignment(names, load(kind)) for kind, names in traps.items() if names]
