"""Deciding the tests that no edit of the sketch can change, such as whether there is ulab."""

import ast
import copy
import operator
from collections import defaultdict
from typing import Any

from effects_lib.host.shrink.analysis.statements import Analysis
from effects_lib.host.shrink.names import bare, blocks, is_load, owner, variable_in, walk
from effects_lib.host.shrink.rewrite.prune import is_trap, leaves

_COMPARISONS = {
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Is: lambda a, b: (type(a), a) == (type(b), b),
    ast.IsNot: lambda a, b: (type(a), a) != (type(b), b),
}


def _is_empty_tuple(node: ast.AST) -> bool:
    return isinstance(node, ast.Tuple) and not node.elts


def constant_attributes(
    tree: ast.Module, analysis: Analysis, hidden: set[str]
) -> dict[str, ast.expr]:
    """The hidden attributes that the code which is left only ever gives one value."""
    nodes, members = walk(tree), analysis.class_labels()
    given = {t: node.value for node in nodes if isinstance(node, ast.Assign) for t in node.targets}
    values: defaultdict[str, list[Any]] = defaultdict(list)
    for node in nodes:
        if isinstance(node, ast.Attribute) and not isinstance(node.ctx, ast.Load):
            values[node.attr].append(given.get(node))
        elif (variable := variable_in(node)) and owner(variable) in members and not is_load(node):
            values[bare(variable)].append(given.get(node))  # type: ignore[call-overload]
    return {
        name: each[0]
        for name, each in values.items()
        if name in hidden and all(isinstance(v, ast.Constant) or _is_empty_tuple(v) for v in each)
        if len({ast.dump(value) for value in each}) == 1
    }


class _Folder(ast.NodeTransformer):
    def __init__(self, constants: dict[str, ast.expr]) -> None:
        self.constants = constants

    def visit_Name(self, node: ast.AST) -> ast.AST:
        return node  # which saves a look inside

    visit_Constant = visit_Name

    def _test(self, node: ast.If | ast.IfExp) -> bool | None:
        self.generic_visit(node)
        if isinstance(node.test, ast.Constant):
            return bool(node.test.value)
        return False if _is_empty_tuple(node.test) else None

    def visit_If(self, node: ast.If | ast.IfExp) -> Any:
        outcome = self._test(node)
        return node if outcome is None else node.body if outcome else node.orelse

    visit_IfExp = visit_If

    def visit_For(self, node: ast.For) -> Any:
        self.generic_visit(node)
        return node.orelse if _is_empty_tuple(node.iter) else node

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        is_read = isinstance(node.ctx, ast.Load) and isinstance(node.value, ast.Name)
        if is_read and node.attr in self.constants:
            return copy.copy(self.constants[node.attr])
        return self.generic_visit(node)

    def visit_Compare(self, node: ast.Compare) -> ast.AST:
        self.generic_visit(node)
        left, (right, *more), test = (
            node.left,
            node.comparators,
            _COMPARISONS.get(type(node.ops[0])),
        )
        if test and not more and isinstance(left, ast.Constant) and isinstance(right, ast.Constant):
            return ast.Constant(test(left.value, right.value))
        return node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.func, ast.Attribute) and node.func.attr == "startswith":
            texts = [getattr(part, "value", None) for part in (node.func.value, *node.args)]
            if len(texts) == 2 and all(isinstance(text, str) for text in texts):
                return ast.Constant(str(texts[0]).startswith(str(texts[1])))
        return node

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.op, ast.Not) and isinstance(node.operand, ast.Constant):
            return ast.Constant(not node.operand.value)
        return node

    def visit_BoolOp(self, node: ast.BoolOp) -> ast.expr:
        ends_on, kept = isinstance(node.op, ast.Or), []
        for operand in node.values:
            value = self.visit(operand)
            is_fixed = isinstance(value, ast.Constant)
            if not is_fixed or bool(value.value) == ends_on or operand is node.values[-1]:
                kept.append(value)
            if (is_fixed and bool(value.value) == ends_on) or is_trap(ast.Expr(value)):
                break
        return kept[0] if len(kept) == 1 else ast.BoolOp(node.op, kept)


def folded(body: list[ast.stmt], constants: dict[str, ast.expr] | None = None) -> list[ast.stmt]:
    """``constants`` has the values of attributes."""
    tree = _Folder(constants or {}).visit(ast.Module(body, []))
    for _, block in blocks(tree):
        ends = (index for index in range(len(block)) if leaves(block[index : index + 1]))
        rest = slice(next(ends, len(block)) + 1, None)
        # Even one that is never reached makes a generator.
        if not any(isinstance(node, (ast.Yield, ast.YieldFrom)) for node in walk(*block[rest])):
            del block[rest]
    return list(tree.body)
