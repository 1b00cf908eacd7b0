"""Making source small for a board. Lines keep their numbers, so tracebacks still make sense."""

import ast
import functools
import io
import re
import tokenize
from collections.abc import Iterator


def is_type_checking(node: ast.AST) -> bool:
    return (
        isinstance(node, ast.If)
        and isinstance(node.test, (ast.Name, ast.Constant))
        and ast.unparse(node.test) in ("TYPE_CHECKING", "False")
        and not node.orelse
    )


def is_dead(node: ast.AST) -> bool:
    """A statement that does nothing on a board."""
    if isinstance(node, ast.Expr):
        return isinstance(node.value, ast.Constant) and isinstance(node.value.value, str)
    if isinstance(node, ast.Assign):
        return getattr(node.targets[0], "id", None) == "TYPE_CHECKING"
    return is_type_checking(node) or (isinstance(node, ast.AnnAssign) and node.value is None)


def _cuts(data: bytes) -> Iterator[tuple[int, int, bytes]]:
    """(start, end, what takes its place), for docstrings and annotations."""
    starts = [0] + [match.end() for match in re.finditer(b"\n", data)]

    def span(node: ast.stmt | ast.expr | ast.arg) -> tuple[int, int]:
        end = starts[(node.end_lineno or 1) - 1] + (node.end_col_offset or 0)
        return starts[node.lineno - 1] + node.col_offset, end

    waiting: list[ast.AST] = [ast.parse(data)]
    while waiting:
        node = waiting.pop()
        waiting.extend(child for child in ast.iter_child_nodes(node) if not is_dead(child))
        for field in ("body", "orelse", "finalbody"):
            body = getattr(node, field, [])
            for statement in body if isinstance(body, list) else ():
                if is_dead(statement):
                    needed = statement is body[-1] and all(map(is_dead, body))
                    yield *span(statement), b"pass" if needed else b""
        if isinstance(node, ast.arg) and node.annotation:
            yield *span(node), node.arg.encode()
        elif isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef)) and node.returns:
            start, end = span(node.returns)
            yield data.rindex(b"->", 0, start), data.index(b":", end), b""
        elif isinstance(node, ast.AnnAssign):
            yield span(node.target)[1], data.index(b"=", span(node.annotation)[1]), b""


def _without_comments(source: str) -> str:
    lines = source.split("\n")
    inside_text: set[int] = set()
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        row = token.start[0] - 1
        if token.type == tokenize.COMMENT and "SPDX" not in token.string:  # licences stay
            lines[row] = lines[row][: token.start[1]].rstrip()
        elif token.end[0] > token.start[0]:
            inside_text.update(range(row + 1, token.end[0]))
    for row, line in enumerate(lines):
        if row not in inside_text:
            code = line.lstrip(" ")
            lines[row] = code and " " * -(-(len(line) - len(code)) // 4) + code
    return "\n".join(lines)


@functools.cache
def minify(source: str) -> str:
    """Without docstrings, annotations or comments, and indented by one space a level."""
    data = source.encode()
    for start, end, stand_in in sorted(_cuts(data), reverse=True):
        lines = data.count(b"\n", start, end)
        statement = not data[data.rfind(b"\n", 0, start) + 1 : start].strip()
        data = data[:start] + stand_in + (b"\n" if statement else b"\\\n") * lines + data[end:]
    return _without_comments(data.decode())


def unbracket_pairs(tree: ast.AST) -> None:
    """Let ast.unparse write `a, b = c, d`. With brackets, a board would make a tuple each time."""

    def bare(pair: ast.Tuple) -> ast.Name:
        return ast.Name(", ".join(map(ast.unparse, pair.elts)), ast.Load())

    for node in ast.walk(tree):
        match node:
            case ast.Assign([ast.Tuple([_, _]) as targets], ast.Tuple([_, _]) as values):
                node.targets, node.value = [bare(targets)], bare(values)
