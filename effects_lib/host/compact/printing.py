"""Writing a syntax tree as source, with each statement on the line that it came from."""

import ast
import copy

from effects_lib.host.compact.messages import as_template
from effects_lib.host.minify import unbracket_pairs


class _WithoutFStrings(ast.NodeTransformer):
    """Newer Pythons write f-strings in ways that a board cannot read. To it, each is a format()."""

    def visit_JoinedStr(self, node: ast.JoinedStr) -> ast.expr:
        text, values = as_template(node)
        method = ast.Attribute(ast.Constant(text), "format", ast.Load())
        return ast.Call(method, [self.visit(value) for value in values], [])


class _Printer:
    def __init__(self) -> None:
        self.lines: list[str] = []

    def put(self, text: str, depth: int, line_number: int = 0) -> None:
        self.lines += [""] * (line_number - 1 - len(self.lines))
        self.lines += [" " * depth + line for line in text.split("\n")]

    def block(self, statements: list[ast.stmt], depth: int) -> None:
        for statement in statements:
            if hasattr(statement, "body"):
                self.compound(statement, depth)
            else:
                self.put(ast.unparse(statement), depth, statement.lineno)

    def compound(self, node: ast.stmt | ast.ExceptHandler, depth: int, before: str = "") -> None:
        header = copy.copy(node)
        for field in ("body", "orelse", "handlers", "finalbody"):
            setattr(header, field, [])
        first_line = min(part.lineno for part in [node, *getattr(node, "decorator_list", ())])
        self.put(before + ast.unparse(header).strip(), depth, first_line)
        self.block(getattr(node, "body", []), depth + 1)
        for handler in getattr(node, "handlers", ()):
            self.compound(handler, depth)
        otherwise = getattr(node, "orelse", [])
        if isinstance(node, ast.If) and len(otherwise) == 1 and isinstance(otherwise[0], ast.If):
            self.compound(otherwise[0], depth, "el")
        elif otherwise:
            self.put("else:", depth)
            self.block(otherwise, depth + 1)
        if finally_block := getattr(node, "finalbody", []):
            self.put("finally:", depth)
            self.block(finally_block, depth + 1)


def to_source(tree: ast.Module) -> str:
    printer = _Printer()
    unbracket_pairs(_WithoutFStrings().visit(tree))
    printer.block(tree.body, 0)
    return "".join(f"{line}\n" for line in printer.lines)
