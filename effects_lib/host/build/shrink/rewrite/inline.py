"""Writing out each function that has one caller in that caller. It saves about 60 bytes a time."""

import ast
import copy
from collections import Counter, defaultdict
from collections.abc import Callable
from typing import Any

from effects_lib.host.build.fold import leaves
from effects_lib.host.build.names import (
    FUNCTIONS,
    NAME_FIELDS,
    assignment,
    bare,
    blocks,
    bound_by,
    children,
    is_global,
    is_load,
    load,
    owner,
    replace,
    variable_in,
    walk,
)
from effects_lib.host.build.shrink.analysis.statements import Analysis
from effects_lib.host.build.shrink.analysis.values import Instance, Plain
from effects_lib.host.build.shrink.rewrite.defer import file_for
from effects_lib.host.build.shrink.rewrite.tidy import arguments_of

# These tie a function to its own frame, or may outlive it.
_ROOTED = (*FUNCTIONS, ast.ClassDef, ast.GeneratorExp, ast.Yield, ast.YieldFrom, ast.Global)


def _is_movable(function: ast.FunctionDef) -> bool:
    return not function.decorator_list and not any(
        isinstance(node, _ROOTED) or variable_in(node) == "super" for node in walk(*function.body)
    )


def _returns(*nodes: ast.AST) -> bool:
    return any(isinstance(node, ast.Return) for node in walk(*nodes))


def _calls_draw(function: ast.FunctionDef) -> bool:
    return any(isinstance(node, ast.Attribute) and node.attr == "draw" for node in walk(function))


def _without_returns(
    block: list[ast.stmt], give: Callable[[ast.expr], list[ast.stmt]]
) -> list[ast.stmt] | None:
    """The same block with each `return` turned into ``give``, or None if that needs a jump."""
    for index, statement in enumerate(block):
        if isinstance(statement, ast.Return):
            return block[:index] + give(statement.value or ast.Constant(None))
        if _returns(statement):
            rest = block[index + 1 :]
            if not isinstance(statement, ast.If):
                return None
            arms = (statement.body, statement.orelse)
            if rest and not any(map(leaves, arms)):
                return None
            body, orelse = (_without_returns(a if leaves(a) else a + rest, give) for a in arms)
            if body is None or orelse is None:
                return None
            return [*block[:index], ast.If(statement.test, body, orelse)]
    return block if leaves(block) else block + give(ast.Constant(None))


class _Round:
    """Each round changes a function at most once, so that what it has noted stays true."""

    def __init__(self, tree: ast.Module, analysis: Analysis, hidden: set[str]) -> None:
        self.analysis, self.hidden, self.members = analysis, hidden, analysis.class_labels()
        self.labels, nodes = analysis.program.names.labels, walk(tree)
        methods = [s for node in tree.body if isinstance(node, ast.ClassDef) for s in node.body]
        self.functions = [s for s in tree.body + methods if isinstance(s, ast.FunctionDef)]
        self.parents = {child: node for node in nodes for child in children(node)}
        self.blocks = {statement: block for _, block in blocks(tree) for statement in block}
        # A method is known by its name alone, whichever class it is in.
        self.uses: defaultdict[str, list[ast.AST]] = defaultdict(list)
        self.bindings: Counter[str] = Counter()
        for node in nodes:
            key = node.attr if isinstance(node, ast.Attribute) else self._key(variable_in(node))
            if isinstance(getattr(node, "ctx", None), ast.Load):
                self.uses[key].append(node)
            else:
                self.bindings[key] += 1

    def _key(self, variable: str | None) -> str:
        return bare(variable) if variable and owner(variable) in self.members else variable or ""

    def _is_fixed(self, node: ast.AST) -> bool:
        """Whether it has the same value before a call as after."""
        if isinstance(node, ast.Name):
            return node.id not in self.analysis.program.names.unsteady
        return isinstance(node, ast.Constant)

    def _only_call(self, function: ast.FunctionDef) -> ast.Call | None:
        key = self._key(function.name)
        if not (is_global(key) or key in self.hidden) or self.bindings[key] != 1:
            return None
        if len(self.uses[key]) != 1 or not _is_movable(function):
            return None
        (use,) = self.uses[key]
        if isinstance(use, ast.Attribute):
            receivers = self.analysis.receivers[use]
            if not receivers or not all(isinstance(one, (Instance, Plain)) for one in receivers):
                return None
        elif not is_global(key):
            return None
        call = self.parents[use]
        return call if isinstance(call, ast.Call) and call.func is use else None

    def _statement_led_by(self, node: ast.AST) -> ast.stmt | None:
        """The statement that it is in, if nothing in that has an effect before it."""
        parent = self.parents[node]
        if isinstance(parent, (ast.Expr, ast.Assign, ast.Return, ast.Raise, ast.If)):
            leads = any(getattr(parent, field, None) is node for field in ("value", "exc", "test"))
            return parent if leads else None
        parts = [child for child in children(parent) if isinstance(child, ast.expr)]
        before = parts[: parts.index(node)] if isinstance(node, ast.expr) else parts
        if isinstance(parent, (ast.BoolOp, ast.IfExp, ast.Compare)):
            leads = not before  # or it might not be worked out at all
        else:
            plain = (ast.Call, ast.BinOp, ast.UnaryOp, ast.Tuple, ast.Attribute)
            leads = isinstance(parent, plain) and all(map(self._is_fixed, before))
        return self._statement_led_by(parent) if leads else None

    def _scope_of(self, node: ast.AST) -> Any:
        """The function, class or module around it, or None if it is a default or the like."""
        parent = self.parents[node]
        if parent in self.labels or isinstance(parent, ast.Module):
            return parent if node in self.blocks else None
        return self._scope_of(parent)

    def _in_place_of(
        self, statement: ast.stmt, call: ast.Call, body: list[ast.stmt], result: str
    ) -> list[ast.stmt] | None:
        """What takes the place of the statement that has the call."""
        match statement:
            case ast.Return(value) if value is call:
                return body if leaves(body) else [*body, ast.Return()]
            case ast.Expr(value) if value is call:
                return _without_returns(body, lambda v: [] if self._is_fixed(v) else [ast.Expr(v)])
            case ast.Assign([ast.Name(variable)], value) if value is call:
                return _without_returns(body, lambda v: [assignment([variable], v)])
        before = _without_returns(body, lambda v: [assignment([result], v)])
        if before is None:
            return None
        replace(self.parents[call], call, load(result))
        return [*before, statement]

    def _inline(self, function: ast.FunctionDef, call: ast.Call, caller: ast.FunctionDef) -> bool:
        if file_for(function) not in (None, file_for(caller)):
            return False
        # A group's draw is on the stack once for each level of a scene, with all its variables.
        if bare(caller.name) == "draw" and _calls_draw(caller) and not _calls_draw(function):
            if len(function.body) > 1:
                return False
        receiver = call.func.value if isinstance(call.func, ast.Attribute) else None
        arguments = arguments_of(function, call, receiver)
        if arguments is None:
            return False
        label, changed = self.labels[function], bound_by(*function.body)
        same = {p: a for p, a in arguments.items() if self._is_fixed(a) and p not in changed}
        first = [assignment([p], argument) for p, argument in arguments.items() if p not in same]
        match function.body:
            case [ast.Return(ast.expr() as value)] if not first:
                replace(self.parents[call], call, value)
            case body:
                statement = self._statement_led_by(call)
                new = statement and self._in_place_of(statement, call, body, f"result@{label}")
                if statement is None or not isinstance(new, list):
                    return False
                block = self.blocks[statement]
                at = block.index(statement)
                block[at : at + 1] = first + new
        self.blocks[function].remove(function)

        for node in walk(caller):
            for child in filter(is_load, children(node)):
                if argument := same.get(variable_in(child) or ""):
                    replace(node, child, copy.copy(argument))
        for node in walk(caller):  # its variables become the caller's
            if (variable := variable_in(node)) and owner(variable) == label:
                name = f"{bare(variable)} of {label.replace('#', ' ')}"
                setattr(node, NAME_FIELDS[type(node)], f"{name}@{self.labels[caller]}")
        return True

    def run(self) -> bool:
        changed: set[ast.AST] = set()
        for function in self.functions:
            if call := self._only_call(function):
                caller = self._scope_of(call)
                is_free = caller is not function and not changed & {caller, function}
                if isinstance(caller, ast.FunctionDef) and is_free:
                    if self._inline(function, call, caller):
                        changed |= {*walk(caller), function}
        return bool(changed)


def inline(tree: ast.Module, analysis: Analysis, hidden: set[str]) -> None:
    while _Round(tree, analysis, hidden).run():
        pass
