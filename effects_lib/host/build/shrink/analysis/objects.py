"""Python's objects, on sets of values: attributes, calls, indexing and iteration."""

import ast
import builtins
import functools
from collections import defaultdict
from collections.abc import Hashable, Iterator
from typing import Any

from effects_lib.host.build.names import AnyFunction, CannotShrink, bare, bound_by, is_special
from effects_lib.host.build.program import Program
from effects_lib.host.build.shrink.analysis.defaults import optional_fields, starts_with_its_base
from effects_lib.host.build.shrink.analysis.operators import EITHER, is_number
from effects_lib.host.build.shrink.analysis.values import (
    ANY_ARGUMENTS,
    INT,
    NONE,
    NOTHING,
    STR,
    UNKNOWN,
    Accessor,
    Arguments,
    Box,
    Builtin,
    Cell,
    Cells,
    Class,
    Function,
    Instance,
    Module,
    Outside,
    Plain,
    Scope,
    Solver,
    Super,
    Values,
    key_of,
    known,
    one,
    union,
)
from effects_lib.host.modules import library

PIXELBUF = Outside("adafruit_pixelbuf.PixelBuf")
# Special methods that are followed to where they are used. Any other may be called at any time.
_FOLLOWED = {
    f"__{name}__"
    for name in "init get set call getattr getitem setitem delitem iter reversed contains "
    "enter exit repr str".split()
}
_NOT_UNDERSTOOD = {"__new__", "__setattr__", "__delattr__", "__getattribute__", "__set_name__"}
_NO_OPERANDS = {"__len__", "__bool__", "__hash__", "__next__"}


@functools.cache
def pixelbuf_names() -> tuple[set[str], set[str]]:
    """The attributes that a PixelBuf has, and those of them that it uses on itself.

    They are read from the pure Python one. The firmware's has a part of the same.
    """
    source = library.source_of("adafruit_pixelbuf")
    if not source:
        raise CannotShrink("adafruit_pixelbuf is not on this computer")
    nodes = list(ast.walk(library.parsed(source)))
    used = {
        n.attr for n in nodes if isinstance(n, ast.Attribute) and ast.unparse(n.value) == "self"
    }
    return used | {node.name for node in nodes if isinstance(node, ast.FunctionDef)}, used


def _is_a_type_without(value: Builtin, name: str) -> bool:
    kind = getattr(builtins, value.name, None)
    return value.receiver is None and isinstance(kind, type) and not hasattr(kind, name)


class Objects:
    """Subclasses add the built-in functions, and the running of statements."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self.solver = Solver()
        self.scope: Scope  # where the operation in hand is written
        self.node: ast.AST | None = None
        self.modules: dict[str, Scope] = {}
        self.classes: dict[ast.AST, Class] = {}
        self.instances: dict[Hashable, Instance] = {}
        self.escaped = Cell(self.solver)  # all that code which we cannot read may have
        self.calls: dict[tuple[AnyFunction, Scope, Any, Any], Scope] = {}
        self._boxes: dict[Hashable, Box] = {}

        # Findings, for the steps that change the code.
        self.called: set[ast.AST] = set()
        self.called_from_outside: set[ast.AST] = set()
        self.named_classes: set[Class] = set()  # whose __name__ is read
        self.fixed_attributes: set[str] = set()  # that are used by a string, or are not only ours
        self.compared: set[ast.AST] = set()  # functions that must stay objects of their own
        self.descriptors: set[str] = set()  # attributes that run code when they are read or set
        self.probed: set[Instance] = set()  # that are asked for attributes which they may lack
        self.keywords: set[str] = set()
        self.exports: defaultdict[str, set[str]] = defaultdict(set)  # read from outside our code

    def run(self, scope: Scope) -> None:
        raise NotImplementedError

    def call_builtin(self, function: Builtin | Outside, given: Arguments) -> Values:
        raise NotImplementedError

    # Making things

    def new_scope(self, node: ast.AST, parent: Scope | None, module: str = "") -> Scope:
        source = parent.source if parent else self.program.source(module)
        label = self.program.names.labels[node]
        scope = Scope(node, label, parent, source, Cells(self.solver), Cell(self.solver))
        scope.run = lambda: self.run(scope)
        return scope

    def module(self, name: str) -> Scope:
        if name not in self.modules:
            self.modules[name] = self.new_scope(self.program.source(name).tree, None, name)
            self.solver.wake(self.modules[name].run)
        return self.modules[name]

    def new_class(self, node: ast.ClassDef, scope: Scope, bases: Values) -> Class:
        if node not in self.classes:
            simple = [s for s in node.body if isinstance(s, (ast.Assign, ast.FunctionDef))]
            defined, certain = ({bare(v) for v in bound_by(*body)} for body in (node.body, simple))
            if defined & _NOT_UNDERSTOOD or node.keywords:
                raise CannotShrink(f"the class {bare(node.name)} changes how objects work")
            body = self.new_scope(node, scope)
            self.classes[node] = Class(node, body, Cell(self.solver), defined, certain)
            self.solver.wake(body.run)
        kind = self.classes[node]
        if kind.scope.parent is not scope:
            raise CannotShrink(f"the class {bare(node.name)} is made more than once")
        kind.bases.add(bases - one(Builtin("object")))
        return kind

    def box(
        self, kind: type, items: Values = NOTHING, length: int | None = None, part: Hashable = None
    ) -> Box:
        key = (self.scope, self.node, kind, length, part)
        if key not in self._boxes:
            self._boxes[key] = Box(self.solver, kind, length)
        self._boxes[key].put(items)
        return self._boxes[key]

    def tuple_of(self, *places: Values) -> Values:
        box = self.box(tuple, length=len(places))
        for index, values in enumerate(places):
            box.put(values, index)
        return one(box)

    def _new_instance(self, kind: Class, given: Arguments) -> Values:
        key = (kind, self.node)
        if key not in self.instances:
            instance = self.instances[key] = Instance(kind, Cells(self.solver))
            self._watch(lambda: self._expose_to_firmware(instance))
        self.call_special(self.instances[key], "__init__", given)
        return one(self.instances[key])

    # Classes

    def ancestors(self, kind: Any) -> Iterator[Any]:
        yield kind
        if isinstance(kind, Class):
            for base in kind.bases.read():
                yield from self.ancestors(base)

    def class_labels(self) -> set[str]:
        return {kind.scope.label for kind in self.classes.values()}

    def member_names(self, kind: Class) -> set[str]:
        ours = [ancestor for ancestor in self.ancestors(kind) if isinstance(ancestor, Class)]
        return {name for one in ours for name in (*one.defined, *one.scope.cells.filled.read())}

    def read(self, scope: Scope, name: str) -> Values:
        """The library's globals and members are worked out only once something reads them."""
        if name not in scope.wanted and isinstance(scope.node, (ast.Module, ast.ClassDef)):
            scope.wanted.add(name)
            self.solver.wake(scope.run)
        return scope.cells[name].read()

    def member(self, kind: Any, name: str, inherited: bool = False) -> tuple[Values, bool]:
        """What a class has under a name, and whether it is sure to have it."""
        if not isinstance(kind, Class):
            if kind == PIXELBUF and name not in pixelbuf_names()[0]:
                return NOTHING, False
            self.fixed_attributes.add(name)
            return UNKNOWN, False
        own = NOTHING if inherited else self.read(kind.scope, name)
        if name in kind.certain and not inherited:
            return own, True
        found = [self.member(base, name) for base in kind.bases.read()]
        return own | union(v for v, _ in found), bool(found) and all(sure for _, sure in found)

    def optional_fields(self, kind: Class) -> dict[ast.stmt, str]:
        if not kind.scope.source.is_ours:
            return {}
        if not kind.node.bases:
            return optional_fields(kind.node)
        bases = kind.bases.read()
        if len(kind.node.bases) == len(bases) == 1 and starts_with_its_base(kind.node):
            (base,) = bases
            inherited = self.optional_fields(base) if isinstance(base, Class) else {}
            return {test: name for test, name in inherited.items() if name not in kind.defined}
        return {}

    def defines(self, value: Any, name: str) -> bool:
        return isinstance(value, Instance) and name in self.member_names(value.kind)

    def _bind(self, members: Values, receiver: Any) -> Values:
        """Members of a class, as they are read through an instance or the class itself."""
        instance = one(receiver) if isinstance(receiver, Instance) else NOTHING
        kind = receiver.kind if instance else receiver
        found = NOTHING
        for member in members:
            role = member.role if isinstance(member, Accessor) else None
            if isinstance(member, Function) and instance and not member.receiver:
                found |= one(Function(member.node, member.scope, receiver))
            elif role == "staticmethod":
                found |= one(member.function)
            elif role == "classmethod" and isinstance(member.function, Function):
                found |= one(Function(member.function.node, member.function.scope, kind))
            elif role and instance:
                if role == "getter":
                    found |= self.call(self._bind(one(member.function), receiver), Arguments())
            elif self.defines(member, "__get__"):
                given = Arguments([instance or NONE, one(kind)])
                # A board hands over the descriptor itself when it is read through the class.
                found |= self.call_special(member, "__get__", given)
                found |= NOTHING if instance else one(member)
            else:
                found |= one(member)
        return found

    def call_special(self, value: Instance, name: str, given: Arguments) -> Values:
        return self.call(self._bind(self.member(value.kind, name)[0], value), given)

    # Attributes

    def attribute(self, value: Any, name: str) -> Values:
        if name == "__dict__" and isinstance(value, (Class, Module)):
            raise CannotShrink("it uses the __dict__ of a class or a module")
        if isinstance(value, Instance):
            if name == "__dict__":
                return self._fields_as_dict(value)
            if name == "__class__":
                return one(value.kind)
            if name in self.optional_fields(value.kind).values():
                return value.fields[name].read()
            members, sure = self.member(value.kind, name)
            if any(isinstance(v, Accessor) or self.defines(v, "__get__") for v in members):
                self.descriptors.add(name)
            found = value.fields[name].read() | self._bind(members, value)
            if not sure and self.defines(value, "__getattr__"):
                self.fixed_attributes.add(name)
                found |= self.call_special(value, "__getattr__", Arguments([known(name)]))
            return found
        if isinstance(value, Class):
            if name in ("__name__", "__qualname__", "__module__"):
                self.named_classes.add(value)
                return STR
            if name in ("__bases__", "__mro__"):
                # Our own code asks `object` for nothing that it has.
                last = [] if self.scope.source.is_ours else [Builtin("object")]
                return one(self.box(tuple, one(*self.ancestors(value), *last)))
            return self._bind(self.member(value, name)[0], value)
        if isinstance(value, Super):
            members, sure = self.member(value.kind, name, inherited=True)
            return self._bind(members, value.receiver) | (
                NOTHING if sure else one(Builtin("print"))
            )
        if isinstance(value, Module):
            if not self.scope.source.is_ours:
                self.exports[value.name].add(name)
            return self.module_attribute(value.name, name)
        if isinstance(value, Plain) and not hasattr(value.type, name):
            return NOTHING
        if value == Builtin("NoneType") and (name == "__bases__" or not is_special(name)):
            return NOTHING  # a setting that holds an effect may seem to be None
        if isinstance(value, Builtin) and _is_a_type_without(value, name):
            return NOTHING  # and with a Saved, it may seem to be a number or a string
        self.fixed_attributes.add(name)
        if isinstance(value, Outside):
            if (value.path, name) == ("sys", "modules"):
                raise CannotShrink("it looks into sys.modules")
            for escaped in self._escaped_objects():
                self.escape(self.attribute(escaped, name))
            is_module = value.path and "." not in value.path
            return one(Outside(f"{value.path}.{name}")) if is_module else UNKNOWN
        if name == "__class__":
            return self.call(one(Builtin("type")), Arguments([one(value)]))
        if isinstance(value, (Box, Accessor)) or (isinstance(value, Plain) and value.type is str):
            return one(Builtin(name, value))
        if isinstance(value, Builtin) and name in ("__setattr__", "__new__"):
            raise CannotShrink(f"it uses {name}")
        return UNKNOWN

    def _fields_as_dict(self, instance: Instance) -> Values:
        box, names = self.box(dict, part=instance), instance.fields.filled.read()
        self.fixed_attributes |= names
        for name in names:
            self.set_item(box, known(name), instance.fields[name].read())
        for name in box.slots.filled.read():
            if name is ...:
                raise CannotShrink("it may put anything into an object's __dict__")
            instance.fields.store(name, box.slots[name].read())
        return one(box)

    def module_attribute(self, module: str, name: str) -> Values:
        if home := library.short_names(module).get(name):
            return self.module_attribute(home, name) if self.program.has(home) else NOTHING
        source = self.program.source(module)
        found = one(Module(f"{module}.{name}")) if self.program.has(f"{module}.{name}") else NOTHING
        if name in source.defined or not source.is_ours:
            found |= self.read(self.module(module), name)
        if not found and name not in source.defined:
            if "__getattr__" in source.defined and not library.short_names(module):
                raise CannotShrink(f"{module} makes up its names as it runs")
            return NOTHING if source.is_ours and not is_special(name) else UNKNOWN
        return found

    def set_attribute(self, value: Any, name: str, given: Values) -> None:
        if isinstance(value, Instance):
            members, sure = self.member(value.kind, name)
            handled = sure
            for member in members:
                if isinstance(member, Accessor) and member.role in ("getter", "setter"):
                    self.descriptors.add(name)
                    if member.role == "setter":
                        self.call(self._bind(one(member.function), value), Arguments([given]))
                elif self.defines(member, "__set__"):
                    self.descriptors.add(name)
                    self.call_special(member, "__set__", Arguments([one(value), given]))
                else:
                    handled = False
                    if isinstance(member, Outside):
                        self.escape(given)
            if not handled:
                value.fields.store(name, given)
        elif isinstance(value, Class):
            self.read(value.scope, name)
            value.scope.cells.store(name, given)
        elif isinstance(value, Module):
            if self.program.source(value.name).is_ours:
                raise CannotShrink(f"it changes {value.name}.{name}")
            self.module(value.name).cells.store(name, given)
        elif not isinstance(value, (Plain, Box)):
            self.fixed_attributes.add(name)
            self.escape(given)
            for escaped in self._escaped_objects():
                self.set_attribute(escaped, name, UNKNOWN)

    def attribute_names(self, value: Any) -> set[str]:
        if isinstance(value, Instance):
            return self.member_names(value.kind) | value.fields.filled.read()
        if isinstance(value, Module):
            raise CannotShrink(f"it may use anything in {value.name}")
        return self.member_names(value) if isinstance(value, Class) else set()

    # Calls

    def call(self, functions: Values, given: Arguments) -> Values:
        found = NOTHING
        for function in functions:
            if isinstance(function, Function):
                found |= self._call_function(function, given)
            elif isinstance(function, Class):
                found |= self._new_instance(function, given)
            elif isinstance(function, Instance):
                found |= self.call_special(function, "__call__", given)
            elif isinstance(function, (Builtin, Outside)):
                found |= self.call_builtin(function, given)
        return found

    def _call_function(self, function: Function, given: Arguments) -> Values:
        """Each caller gets a scope of its own, so that their arguments are not mixed up."""
        receiver = function.receiver or self.scope.receiver
        key = (function.node, function.scope, self.node, receiver)
        if key not in self.calls:
            self.calls[key] = self.new_scope(function.node, function.scope)
            self.calls[key].receiver = receiver
            self.solver.wake(self.calls[key].run)
        self.called.add(function.node)
        self.keywords.update(given.keywords, given.optional)
        if ... in given.optional or not self.scope.source.is_ours:
            self.called_from_outside.add(function.node)
        self._pass_arguments(function, self.calls[key], given)
        return self.calls[key].result.read()

    def _pass_arguments(self, function: Function, scope: Scope, given: Arguments) -> None:
        takes = function.node.args
        positional = ([one(function.receiver)] if function.receiver else []) + given.positional
        keywords, optional = dict(given.keywords), dict(given.optional)
        ordered = [*takes.posonlyargs, *takes.args]
        for index, parameter in enumerate([*ordered, *takes.kwonlyargs]):
            name = bare(parameter.arg)
            if index < min(len(ordered), len(positional)):
                values = positional[index]
            elif name in keywords:
                values = keywords.pop(name)
            else:
                values = function.scope.cells[parameter].read()  # its default
                values |= optional.pop(name, NOTHING) | optional.get(..., NOTHING)
                values |= given.rest if index < len(ordered) else NOTHING
            scope.cells[name].add(values)
        caller, self.scope = self.scope, scope
        if takes.vararg:
            extra = union(positional[len(ordered) :]) | given.rest
            scope.cells[bare(takes.vararg.arg)].add(one(self.box(tuple, extra, part="*")))
        if takes.kwarg:
            box = self.box(dict, part="**")
            for key, values in (*keywords.items(), *optional.items()):
                self.set_item(box, STR if key is ... else known(key), values)
            scope.cells[bare(takes.kwarg.arg)].add(one(box))
        self.scope = caller

    # Containers

    def item(self, value: Any, keys: Values) -> Values:
        if isinstance(value, Instance):
            return self.call_special(value, "__getitem__", Arguments([keys]))
        if isinstance(value, Outside):
            self.escape(keys)
            return UNKNOWN
        found = NOTHING
        for key in keys:
            is_slice = key == Plain(slice)
            if is_slice or (isinstance(key, Outside) and getattr(value, "type", dict) is not dict):
                if isinstance(value, Box):
                    found |= one(self.box(value.type, value.get()))
                elif isinstance(value, Plain):
                    found |= one(Plain(value.type))
            if isinstance(value, Box) and not is_slice:
                from_the_end = is_number(key) and key.known and key.value < 0
                found |= value.get(... if from_the_end else key_of(key))
            elif not is_slice:
                found |= self.iterate(one(value))
        return found

    def set_item(self, value: Any, keys: Values, given: Values) -> None:
        if isinstance(value, Instance):
            self.call_special(value, "__setitem__", Arguments([keys, given]))
        elif isinstance(value, Outside):
            self.escape(keys | given)
        elif isinstance(value, Box) and value.type is dict:
            value.keys.add(keys)
            self.note_compared(keys)
            for key in keys:
                value.put(given, key_of(key))
        elif isinstance(value, Box):
            value.put(self.iterate(given) if Plain(slice) in keys else NOTHING)
            value.put(given if keys - one(Plain(slice)) else NOTHING)

    def iterate(self, values: Values) -> Values:
        found = NOTHING
        for value in values:
            if isinstance(value, Box):
                found |= value.keys.read() if value.type is dict else value.get()
            elif isinstance(value, Instance):
                for iterator in self.call_special(value, "__iter__", Arguments()):
                    is_own = isinstance(iterator, Instance)  # what its __next__ gives has escaped
                    found |= UNKNOWN if is_own else self.iterate(one(iterator))
                if not self.defines(value, "__iter__"):
                    found |= self.item(value, INT)
            elif isinstance(value, Outside):
                found |= UNKNOWN
            elif isinstance(value, Plain) and hasattr(value.type, "__getitem__"):
                found |= STR if value.type is str else INT
        return found

    def truth(self, values: Values) -> frozenset[bool]:
        outcomes: set[bool] = set()
        for value in values:
            if isinstance(value, Plain):
                outcomes |= {bool(value.value)} if value.known else EITHER
            elif isinstance(value, Box) and value.length is not None:
                outcomes.add(value.length > 0)
            elif isinstance(value, Box):
                outcomes |= EITHER if value.type is object or value.items.read() else {False}
            elif isinstance(value, Instance):
                may_be_false = any(self.member(value.kind, n)[0] for n in ("__len__", "__bool__"))
                outcomes |= EITHER if may_be_false else {True}
            else:
                outcomes |= EITHER if isinstance(value, Outside) else {True}
        return frozenset(outcomes)

    def as_text(self, values: Values) -> Values:
        """Note that these are printed or formatted."""
        seen, waiting = set(values), list(values)
        while waiting:
            value = waiting.pop()
            if isinstance(value, Instance):
                for name in ("__repr__", "__str__"):
                    self.call_special(value, name, Arguments())
            elif isinstance(value, Class):
                self.named_classes.add(value)
            elif isinstance(value, Box):
                inside = (value.get() | value.keys.read()) - seen
                seen |= inside
                waiting += inside
        return STR

    def has_operators(self, value: Any) -> bool:
        """Whether `+`, `==` and the like may run code of its own, which may then do anything."""
        if not isinstance(value, Instance):
            return False
        special = set(filter(is_special, self.member_names(value.kind)))
        return bool(special - _FOLLOWED - _NO_OPERANDS) or self._has_unknown_base(value)

    def note_compared(self, values: Values) -> None:
        self.compared.update(value.node for value in values if isinstance(value, Function))

    # Code that we cannot read

    def _watch(self, work: Any) -> None:
        """Do something now and whenever what it reads changes, on behalf of no line of ours."""
        scope = self.scope

        def task() -> None:
            self.scope, self.node = scope, None
            work()

        self.solver.wake(task)

    def _escaped_objects(self) -> list[Any]:
        return [value for value in self.escaped.read() if isinstance(value, (Instance, Class))]

    def _has_unknown_base(self, instance: Instance) -> bool:
        return any(
            not isinstance(a, Class) and a != PIXELBUF for a in self.ancestors(instance.kind)
        )

    def _expose(self, value: Any, names: set[str]) -> None:
        self.fixed_attributes |= names
        for name in names:
            found = self.attribute(value, name)
            self.escape(found)
            if not is_special(name) and not any(isinstance(v, Function) for v in found):
                self.set_attribute(value, name, UNKNOWN)

    def _expose_to_firmware(self, instance: Instance) -> None:
        names = self.member_names(instance.kind)
        self._expose(instance, set(filter(is_special, names)) - _FOLLOWED)
        if PIXELBUF in self.ancestors(instance.kind):
            self._expose(instance, names & pixelbuf_names()[1])
        if self._has_unknown_base(instance):  # which may call its private methods too
            self.escape(one(instance))
            self._expose(instance, names - {"__init__"})

    def escape(self, values: Values) -> None:
        """From now on, anything public may be done with these."""
        fresh = [v for v in values - self.escaped.values if not isinstance(v, (Plain, Outside))]
        self.escaped.add(one(*fresh))
        for value in fresh:
            self._watch(functools.partial(self._use_in_every_way, value))

    def _use_in_every_way(self, value: Any) -> None:
        if isinstance(value, Box):
            self.escape(value.get() | value.keys.read())
            if value.type is not tuple:
                self.set_item(value, UNKNOWN, UNKNOWN)
        elif isinstance(value, Builtin) and isinstance(value.receiver, Box):
            self.escape(one(value.receiver))
        elif isinstance(value, (Function, Class)):
            self.as_text(one(value))
            self.escape(self.call(one(value), ANY_ARGUMENTS))
        if isinstance(value, (Instance, Module)):
            names = self.attribute_names(value) - {"__init__"}
            self.probed.update([value] if isinstance(value, Instance) else [])
            self._expose(value, {name for name in names if name[0] != "_" or is_special(name)})
