"""Short names for all that a sketch cannot name, and traps for what it can but does not."""

import ast
import builtins
import itertools
import keyword
import string
from collections.abc import Iterable, Iterator

from effects_lib.host import library
from effects_lib.host.shrink.merge import TRAP_PROPERTY
from effects_lib.host.shrink.names import (
    NAME_FIELDS,
    CannotShrink,
    bare,
    bound_by,
    in_same_scope,
    is_global,
    is_load,
    is_special,
    owner,
    parameters,
    variable_in,
)
from effects_lib.host.shrink.prune import TRAP, Unread, assignment, load
from effects_lib.host.shrink.statements import Analysis
from effects_lib.host.shrink.values import Class, Function


def _short_names(prefix: str, letters: str, taken: set[str]) -> Iterator[str]:
    for length in itertools.count(1):
        for name in (prefix + "".join(part) for part in itertools.product(letters, repeat=length)):
            if name not in taken and not keyword.iskeyword(name):
                yield name


def _walk(trees: Iterable[ast.Module]) -> list[ast.AST]:
    return [node for tree in trees for node in ast.walk(tree)]


class Surface:
    """What a sketch could use after an edit: the public names of the public classes that stay."""

    def __init__(self, analysis: Analysis) -> None:
        self.exported = {
            value
            for module, names in analysis.exports.items()
            for name in names
            if (home := library.short_names(module).get(name, module)) in analysis.modules
            for value in analysis.modules[home].cells[name].values
        }
        listed = {
            f"{name}@{home}"
            for package in library.OURS
            for name, home in library.short_names(package).items()
        }
        named = [
            k for k in analysis.classes.values() if k.node.name in listed or k in self.exported
        ]
        self.classes = {
            a for kind in named for a in analysis.ancestors(kind) if isinstance(a, Class)
        }
        names = {name for kind in self.classes for name in kind.defined}
        for instance in analysis.instances.values():
            if self.classes.intersection(analysis.ancestors(instance.kind)):
                names |= instance.fields.filled.values
        self.attributes = {name for name in names if not name.startswith("_")}


def set_traps(trees: list[ast.Module], analysis: Analysis, surface: Surface) -> None:
    """A dropped member that could be asked for must not leave a gap.

    Through one, a base class's would be used, or an assignment would quietly do nothing.
    """
    nodes = _walk(trees)
    asked_for = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    asked_for |= analysis.fixed_attributes
    for node in nodes:
        if not isinstance(node, ast.ClassDef):
            continue
        is_public = analysis.classes.get(node) in surface.classes
        traps: dict[str, list[str]] = {TRAP: [], TRAP_PROPERTY: []}
        body = []
        for statement in node.body:
            if not isinstance(statement, Unread):
                body.append(statement)
                continue
            for variable in sorted(bound_by(statement.definition)):
                name, value = bare(variable), getattr(statement.definition, "value", None)
                if name in asked_for or is_special(name) or (is_public and name[0] != "_"):
                    if isinstance(value, ast.Constant):
                        body.append(assignment([variable], value))
                    elif variable not in traps[kind := TRAP if is_special(name) else TRAP_PROPERTY]:
                        traps[kind].append(variable)
        node.body = body + [assignment(names, load(kind)) for kind, names in traps.items() if names]


class _Renamer:
    def __init__(self, trees: list[ast.Module], analysis: Analysis, surface: Surface) -> None:
        self.analysis, self.surface, self.nodes = analysis, surface, _walk(trees)
        self.members = {kind.scope.label: kind for kind in analysis.classes.values()}
        texts = (getattr(node, "value", None) for node in self.nodes)
        # A board holds these words anyway, so a short name would be one more.
        self.words = {text for text in texts if isinstance(text, str)} | analysis.keywords
        self.taken = self.words | analysis.program.words | analysis.fixed_attributes
        self.taken |= {bare(v) for node in self.nodes if (v := variable_in(node))}
        self.attributes = self._short_attributes()

    def _pool(self) -> Iterator[str]:
        # Unlike any name that someone would give to an attribute of their own effect.
        return _short_names("_", string.ascii_uppercase + string.digits, self.taken)

    def _short_attributes(self) -> dict[str, str]:
        analysis = self.analysis
        ours = {name for kind in analysis.classes.values() for name in kind.defined}
        ours |= {name for one in analysis.instances.values() for name in one.fields.filled.values}
        ours -= analysis.fixed_attributes | analysis.program.words | self.surface.attributes
        ours -= self.words.union(*analysis.exports.values())
        used = {node.attr for node in self.nodes if isinstance(node, ast.Attribute)}
        used |= {bare(v) for n in self.nodes if (v := variable_in(n)) and owner(v) in self.members}
        return dict(zip(sorted(name for name in ours & used if not is_special(name)), self._pool()))

    def _globals(self, tree: ast.Module) -> dict[str, str]:
        nodes = list(ast.walk(tree))
        variables = sorted({v for node in nodes if (v := variable_in(node)) and is_global(v)})
        shown = self.analysis.named_classes | self.surface.exported
        kept = {kind.node.name for kind in shown if isinstance(kind, Class)} & set(variables)
        if len({bare(variable) for variable in kept}) < len(kept):
            raise CannotShrink("it uses two classes that have one name")
        in_classes = {
            node.id
            for kind in nodes
            if isinstance(kind, ast.ClassDef)
            for node in in_same_scope(*kind.body)
            if isinstance(node, ast.Name) and is_load(node)
        }
        # Globals share the attributes' short names, but for those that a member could hide.
        free = [v for v in variables if v not in kept and v not in in_classes]
        names = {v: bare(v) for v in kept} | dict(zip(free, self._pool()))
        used = {*names.values(), *self.attributes.values()}
        spare = (name for name in self._pool() if name not in used)
        return names | dict(zip([v for v in variables if v not in names], spare))

    def _takes_any_keyword(self, function: ast.FunctionDef | ast.Lambda) -> bool:
        """Whether code that we have not seen may call it."""
        if function in self.analysis.called_from_outside:
            return True
        variable = getattr(function, "name", "")
        name, kind = bare(variable), self.members.get(owner(variable))
        if kind:
            is_public = name in ("__init__", "__call__") or not name.startswith("_")
            return is_public and kind in self.surface.classes
        return any(isinstance(v, Function) and v.node is function for v in self.surface.exported)

    def _locals(self, node: ast.AST, names: dict[str, str], around: frozenset[str]) -> None:
        label = self.analysis.program.names.labels.get(node)
        if label and not isinstance(node, (ast.Module, ast.ClassDef)):
            inside = [v for child in ast.walk(node) if (v := variable_in(child))]
            own = dict.fromkeys(variable for variable in inside if owner(variable) == label)
            if isinstance(node, (ast.FunctionDef, ast.Lambda)):
                is_open, collectors = (
                    self._takes_any_keyword(node),
                    (node.args.vararg, node.args.kwarg),
                )
                for parameter in parameters(node):
                    name = bare(parameter.arg)
                    if parameter not in collectors and (is_open or name in self.words):
                        names[parameter.arg] = name
            taken = around | self.words | {names[variable] for variable in own if variable in names}
            fresh = _short_names("", string.ascii_lowercase, {*taken, *dir(builtins)})
            names |= dict(zip([variable for variable in own if variable not in names], fresh))
            around |= {names[variable] for variable in own}
        for child in ast.iter_child_nodes(node):
            self._locals(child, names, around)

    def apply(self, tree: ast.Module) -> None:
        names = self._globals(tree)
        self._locals(tree, names, frozenset())

        def short(variable: str) -> str:
            name = bare(variable)
            is_member = owner(variable) in self.members
            return self.attributes.get(name, name) if is_member else names.get(variable, name)

        for node in set(ast.walk(tree)):
            if variable := variable_in(node):
                setattr(node, NAME_FIELDS[type(node)], short(variable))
            elif isinstance(node, ast.Attribute):
                node.attr = self.attributes.get(node.attr, node.attr)
            elif isinstance(node, (ast.Global, ast.Nonlocal)):
                node.names = [short(variable) for variable in node.names]


def shorten_names(trees: list[ast.Module], analysis: Analysis, surface: Surface) -> None:
    renamer = _Renamer(trees, analysis, surface)
    for tree in trees:
        renamer.apply(tree)
