"""Cutting error messages down to their cause. The cure, and any suggestion, take too much RAM."""

import ast
import builtins
import re

_END_OF_CAUSE = re.compile(r"[:.;] |, (?:not|but|and|so|as|like|such) | \(")


def has_message(node: ast.AST) -> bool:
    """Whether it makes a built-in exception from words that are written in place."""
    if not (isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and len(node.args) == 1):
        return False
    kind = getattr(builtins, node.func.id, None)
    return isinstance(kind, type) and issubclass(kind, Exception) and bool(_pieces(node.args[0]))


def _pieces(message: ast.expr) -> list[ast.expr]:
    if isinstance(message, ast.BinOp) and isinstance(message.op, ast.Add):
        return _pieces(message.left)
    if isinstance(message, ast.Constant) and isinstance(message.value, str):
        return [message]
    return message.values if isinstance(message, ast.JoinedStr) else []


def _calls_a_helper(node: ast.AST) -> bool:
    calls = (child.func for child in ast.walk(node) if isinstance(child, ast.Call))
    return any(ast.unparse(function) not in ("len", "type") for function in calls)


def shorten(error: ast.Call) -> None:
    kept: list[ast.expr] = []
    for piece in _pieces(error.args[0]):
        if isinstance(piece, ast.Constant):
            cause, *rest = _END_OF_CAUSE.split(str(piece.value))
            kept.append(ast.Constant(cause))
            if rest:
                break
        else:
            kept.append(ast.Constant("...") if _calls_a_helper(piece) else piece)
    error.args[0] = ast.JoinedStr(kept)
