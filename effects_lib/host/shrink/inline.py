"""Writing out each function that has one caller in that caller. It saves about 60 bytes a time."""

import ast
import copy
from collections import Counter, defaultdict
from collections.abc import Callable
from typing import Any

from effects_lib.host.shrink.names import (
    FUNCTIONS,
    NAME_FIELDS,
    bare,
    blocks,
    bound_by,
    children,
    is_global,
    is_load,
    owner,
    replace,
    variable_in,
    walk,
)
from effects_lib.host.shrink.prune import assignment, leaves, load
from effects_lib.host.shrink.statements import Analysis
from effects_lib.host.shrink.values import Instance, Plain

# These tie a function to its own frame, or may outlive it.
_ROOTED = (*FUNCTIONS, ast.ClassDef, ast.GeneratorExp, ast.Yield, ast.YieldFrom, ast.Global)


def _is_movable(function: ast.FunctionDef) -> bool:
    takes = function.args
    defaults = [*takes.defaults, *filter(None, takes.kw_defaults)]
    if function.decorator_list or takes.vararg or takes.kwarg:
        return False
    return all(isinstance(default, ast.Constant) for default in defaults) and not any(
        isinstance(node, _ROOTED) or variable_in(node) == "super" for node in walk(*function.body)
    )


def _arguments(function: ast.FunctionDef, call: ast.Call) -> dict[str, ast.expr] | None:
    """Each parameter's argument, in the order in which they are worked out."""
    takes = function.args
    ordered = [parameter.arg for parameter in (*takes.posonlyargs, *takes.args)]
    named = [parameter.arg for parameter in takes.kwonlyargs]
    by_name = {bare(variable): variable for variable in ordered + named}
    given = [call.func.value, *call.args] if isinstance(call.func, ast.Attribute) else call.args
    if len(given) > len(ordered) or any(isinstance(argument, ast.Starred) for argument in given):
        return None
    found = dict(zip(ordered, given))
    for keyword in call.keywords:
        if keyword.arg not in by_name or by_name[keyword.arg] in found:
            return None
        found[by_name[keyword.arg]] = keyword.value
    defaults = [*zip(ordered[::-1], takes.defaults[::-1]), *zip(named, takes.kw_defaults)]
    found |= {variable: value for variable, value in defaults if value and variable not in found}
    return found if len(found) == len(by_name) else None


def _returns(*nodes: ast.AST) -> bool:
    return any(isinstance(node, ast.Return) for node in walk(*nodes))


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
        self.nodes = walk(tree)
        self.parents = {child: node for node in self.nodes for child in children(node)}
        self.blocks = {statement: block for _, block in blocks(tree) for statement in block}
        # A method is known by its name alone, whichever class it is in.
        self.uses: defaultdict[str, list[ast.AST]] = defaultdict(list)
        self.bindings: Counter[str] = Counter()
        for node in self.nodes:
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
        receivers = self.analysis.receivers.get(use, ())
        on_instances = receivers and all(isinstance(one, (Instance, Plain)) for one in receivers)
        call = self.parents[use]
        is_called = isinstance(call, ast.Call) and call.func is use
        return (
            call
            if isinstance(call, ast.Call) and is_called and (is_global(key) or on_instances)
            else None
        )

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
        if parent in self.analysis.program.names.labels or isinstance(parent, ast.Module):
            return parent if node in self.blocks else None
        return self._scope_of(parent)

    def _inline(self, function: ast.FunctionDef, call: ast.Call, caller: ast.FunctionDef) -> bool:
        arguments = _arguments(function, call)
        if arguments is None:
            return False
        labels, changed = self.analysis.program.names.labels, bound_by(*function.body)
        same = {p: a for p, a in arguments.items() if self._is_fixed(a) and p not in changed}
        first = [assignment([p], argument) for p, argument in arguments.items() if p not in same]
        statement, body = self._statement_led_by(call), function.body
        result = f"result@{labels[function]}"
        is_all = statement is not None and getattr(statement, "value", None) is call
        targets = statement.targets if is_all and isinstance(statement, ast.Assign) else []
        new: list[Any] | None
        if not first and len(body) == 1 and isinstance(body[0], ast.Return) and body[0].value:
            new = [ast.Expr(body[0].value)]
            statement = None
        elif not statement:
            return False
        elif isinstance(statement, ast.Return) and statement.value is call:
            new = body if leaves(body) else [*body, ast.Return()]
        elif isinstance(statement, ast.Expr) and statement.value is call:
            new = _without_returns(body, lambda v: [] if self._is_fixed(v) else [ast.Expr(v)])
        elif targets and (len(targets) == 1 and isinstance(targets[0], ast.Name)):
            new = _without_returns(body, lambda value: [assignment([targets[0].id], value)])
        else:
            is_all = False
            new = _without_returns(body, lambda value: [assignment([result], value)])
        if new is None:
            return False

        def moved(variable: str) -> str:
            is_own = owner(variable) == labels[function]
            return (
                f"{variable.replace('@', ' of ').replace('#', ' ')}@{labels[caller]}"
                if is_own
                else variable
            )

        for node in walk(*new):
            for child in children(node):
                if is_load(child) and variable_in(child) in same:
                    replace(node, child, copy.copy(same[variable_in(child) or ""]))
        for node in walk(*first, *new):
            if variable := variable_in(node):
                setattr(node, NAME_FIELDS[type(node)], moved(variable))
        if statement is None:
            replace(self.parents[call], call, new[0].value)
        else:
            replace(self.parents[call], call, load(moved(result)))
            block = self.blocks[statement]
            at = block.index(statement)
            block[at : at + is_all] = first + new
        self.blocks[function].remove(function)
        return True

    def run(self) -> bool:
        changed: set[ast.AST] = set()
        for function in self.nodes:
            if isinstance(function, ast.FunctionDef) and (call := self._only_call(function)):
                caller = self._scope_of(call)
                is_free = caller is not function and not changed & {caller, function}
                if isinstance(caller, ast.FunctionDef) and is_free:
                    changed |= {caller, function} if self._inline(function, call, caller) else set()
        return bool(changed)


def inline(tree: ast.Module, analysis: Analysis, hidden: set[str]) -> None:
    while _Round(tree, analysis, hidden).run():
        pass
