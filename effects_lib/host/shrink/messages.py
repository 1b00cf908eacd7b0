"""Cutting an error's message short where the rest, such as a suggestion, takes code to work out."""

import ast
import builtins
import re
from collections import Counter

from effects_lib.host.shrink.names import blocks, is_load, loaded_by, walk

_END_OF_CLAUSE = re.compile(r"[:.;] |, (?:not|but|and|so|as|like|such) | \(")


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


def _cut(pieces: list[ast.expr], parameters: set[str]) -> ast.JoinedStr:
    """The cause stays, and as many more whole clauses as show nothing but arguments."""
    kept: list[ast.expr] = []
    whole_clauses = None
    for piece in pieces:
        if isinstance(piece, ast.Constant):
            for end in _END_OF_CLAUSE.finditer(str(piece.value)):
                whole_clauses = [*kept, ast.Constant(str(piece.value)[: end.start()])]
        elif whole_clauses and not loaded_by(piece) <= parameters:
            return ast.JoinedStr(whole_clauses)
        kept.append(piece)
    return ast.JoinedStr(kept)


def _drop_preparations(tree: ast.Module, errors: list[ast.Call]) -> None:
    """Just before a `raise`, an assignment that nothing reads was for the rest of its message."""
    loaded = loaded_by(tree) if errors else set()
    for _, block in blocks(tree):
        if block and getattr(block[-1], "exc", None) in errors:
            while len(block) > 1 and isinstance(before := block[-2], ast.Assign):
                names = [getattr(target, "id", "") for target in before.targets]
                if any("#" not in name or name in loaded for name in names):
                    break
                del block[-2]


def shorten(tree: ast.Module) -> list[ast.Call]:
    """In a module whose names are qualified. It gives the calls that make the errors."""
    nodes = walk(tree)
    stores = Counter(n.id for n in nodes if isinstance(n, ast.Name) and not is_load(n))
    texts: dict[str, ast.expr] = {
        target.id: statement.value
        for statement in tree.body
        if isinstance(statement, ast.Assign) and isinstance(statement.value, ast.Constant)
        for target in statement.targets
        if isinstance(statement.value.value, str) and isinstance(target, ast.Name)
        if stores[target.id] == 1
    }
    parameters = {node.arg for node in nodes if isinstance(node, ast.arg)}
    errors = []
    for node in nodes:
        if isinstance(node, ast.Call) and _is_error(node):
            pieces = _pieces(node.args[0], texts)
            if any(isinstance(piece, ast.Constant) for piece in pieces):
                node.args[0] = _cut(pieces, parameters)
                errors.append(node)
    _drop_preparations(tree, errors)
    return errors
