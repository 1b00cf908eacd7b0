"""Cutting error messages down to their cause. The cure, and any suggestion, take too much RAM."""

import ast
import builtins
import re
from collections import Counter

from effects_lib.host.shrink.names import is_load

_END_OF_CAUSE = re.compile(r"[:.;] |, (?:not|but|and|so|as|like|such) | \(")


def _is_error(node: ast.AST) -> bool:
    if not (isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and len(node.args) == 1):
        return False
    kind = getattr(builtins, node.func.id, None)
    return isinstance(kind, type) and issubclass(kind, Exception)


def _pieces(message: ast.expr, texts: dict[str, ast.expr]) -> list[ast.expr]:
    """The message as the parts of an f-string."""
    if isinstance(message, ast.Name) and message.id in texts:
        return [texts[message.id]]
    if isinstance(message, ast.BinOp) and isinstance(message.op, ast.Add):
        return _pieces(message.left, texts) + _pieces(message.right, texts)
    if isinstance(message, ast.Constant) and isinstance(message.value, str):
        return [message]
    return (
        message.values if isinstance(message, ast.JoinedStr) else [ast.FormattedValue(message, -1)]
    )


def _cause(pieces: list[ast.expr]) -> ast.JoinedStr:
    kept: list[ast.expr] = []
    for piece in pieces:
        if not isinstance(piece, ast.Constant):
            kept.append(piece)
            continue
        cause, *rest = _END_OF_CAUSE.split(str(piece.value))
        kept.append(ast.Constant(cause))
        if rest:
            break
    return ast.JoinedStr(kept)


def _drop_preparations(tree: ast.Module, errors: list[ast.Call]) -> None:
    """Just before a `raise`, an assignment that nothing reads was for the rest of its message."""
    loads = Counter(
        node.id for node in ast.walk(tree) if isinstance(node, ast.Name) if is_load(node)
    )
    for node in ast.walk(tree):
        for block in (getattr(node, field, None) for field in ("body", "orelse")):
            if isinstance(block, list) and block and getattr(block[-1], "exc", None) in errors:
                while len(block) > 1 and isinstance(before := block[-2], ast.Assign):
                    names = [getattr(target, "id", "") for target in before.targets]
                    if any("#" not in name or loads[name] for name in names):
                        break
                    del block[-2]


def shorten(tree: ast.Module) -> list[ast.Call]:
    """In a module whose names are qualified. It gives the calls that make the errors."""
    stores = Counter(n.id for n in ast.walk(tree) if isinstance(n, ast.Name) and not is_load(n))
    texts: dict[str, ast.expr] = {
        target.id: statement.value
        for statement in tree.body
        if isinstance(statement, ast.Assign) and isinstance(statement.value, ast.Constant)
        for target in statement.targets
        if isinstance(statement.value.value, str) and isinstance(target, ast.Name)
        if stores[target.id] == 1
    }
    errors = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and _is_error(node):
            pieces = _pieces(node.args[0], texts)
            if any(isinstance(piece, ast.Constant) for piece in pieces):
                node.args[0] = _cause(pieces)
                errors.append(node)
    _drop_preparations(tree, errors)
    return errors
