"""Moving the words of error messages into a text file, which takes no RAM."""

import ast
import builtins

FILE_NAME = "messages.txt"
_READER = """
def _say(number, *values):
 with open(__file__.rsplit("/", 1)[0] + "/{file_name}") as file:
  for _ in range(number):
   file.readline()
  return file.readline().rstrip().format(*values)
"""
_SHORTEST = 24  # characters, below which the call takes more RAM than the words


def as_template(message: ast.expr) -> tuple[str, list[ast.expr]]:
    """Text that is put together from pieces, as a string for format() and its arguments."""
    if isinstance(message, ast.Constant) and isinstance(message.value, str):
        return message.value.replace("{", "{{").replace("}", "}}"), []
    if isinstance(message, ast.FormattedValue):
        conversion = f"!{chr(message.conversion)}" if message.conversion > 0 else ""
        spec = f":{as_template(message.format_spec)[0]}" if message.format_spec else ""
        return "{" + conversion + spec + "}", [message.value]
    if isinstance(message, ast.JoinedStr):
        pieces = message.values
    elif isinstance(message, ast.BinOp) and isinstance(message.op, ast.Add):
        pieces = [message.left, message.right]
    else:
        return "{}", [message]
    parts = [as_template(piece) for piece in pieces]
    return "".join(text for text, _ in parts), [value for _, values in parts for value in values]


def _is_error(node: ast.Call) -> bool:
    """A MemoryError keeps its words, as there may be no room to open a file."""
    kind = getattr(builtins, getattr(node.func, "id", ""), None)
    is_exception = isinstance(kind, type) and issubclass(kind, Exception)
    return is_exception and kind is not MemoryError and len(node.args) == 1


class MessageFile:
    """One package's messages, a line for each."""

    def __init__(self, package: str) -> None:
        self._package, self.place = package, f"{package}/{FILE_NAME}"
        self._lines: list[str] = []

    def take_from(self, tree: ast.Module, place: str) -> None:
        count = len(self._lines)
        for node in ast.walk(tree):
            if isinstance(node, ast.Call) and _is_error(node):
                text, values = as_template(node.args[0])
                if len(text) >= _SHORTEST and text.isprintable() and text == text.rstrip():
                    number = ast.Constant(len(self._lines))
                    node.args[0] = ast.Call(ast.Name("_say", ast.Load()), [number, *values], [])
                    self._lines.append(text)
        if len(self._lines) > count and place != f"{self._package}/__init__.py":
            # On the first line, where the docstring was.
            wanted = ast.ImportFrom(self._package, [ast.alias("_say")], 0, lineno=1, col_offset=0)
            tree.body.insert(0, wanted)

    def reader(self) -> str:
        """The function that the package's __init__ needs."""
        return _READER.format(file_name=FILE_NAME)

    def text(self) -> str:
        return "".join(f"{line}\n" for line in self._lines)
