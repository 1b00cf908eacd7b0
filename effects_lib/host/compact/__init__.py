"""Making the whole library take less of a board's RAM, whatever sketch is run on it.

Nothing is dropped, and files and line numbers stay as they are, so a traceback still points into
the source. Names that no sketch can use are shortened, and the words of error messages are left
on the drive until one is raised.
"""

import ast
import functools

from effects_lib.host import library
from effects_lib.host.compact.messages import FILE_NAME, MessageFile
from effects_lib.host.compact.printing import to_source
from effects_lib.host.compact.short_names import ShortNames
from effects_lib.host.minify import is_dead


class _Stripper(ast.NodeTransformer):
    """Takes out docstrings, annotations and what is only for type checkers."""

    def generic_visit(self, node: ast.AST) -> ast.AST:
        for field in ("annotation", "returns"):
            if field in node._fields:
                setattr(node, field, None)
        body = getattr(node, "body", None)
        if isinstance(body, list):
            kept = [statement for statement in body if not is_dead(statement)]
            body[:] = kept or [ast.copy_location(ast.Pass(), body[0])]
        return super().generic_visit(node)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST:
        plain = ast.Assign([node.target], self.visit(node.value)) if node.value else ast.Pass()
        return ast.copy_location(plain, node)


class _CompactLibrary:
    """Names and messages are chosen for the whole library, so that any files of it fit together."""

    def __init__(self) -> None:
        self._trees = {
            place: _Stripper().visit(ast.parse(path.read_bytes()))
            for place, path in library.needed(library.everything()).items()
            if library.top_of(place) in library.OURS
        }
        self._messages = {package: MessageFile(package) for package in library.OURS}
        for place, tree in self._trees.items():
            self._messages[library.top_of(place)].take_from(tree, place)
        self._names = ShortNames(self._trees.values())
        self._texts = {messages.place: messages.text() for messages in self._messages.values()}

    def text(self, place: str) -> str:
        if place not in self._texts:
            tree, package = self._trees[place], library.top_of(place)
            self._names.shorten(tree, is_inside="/_" in place.rpartition("/")[0])
            reader = self._messages[package].reader() if place == f"{package}/__init__.py" else ""
            self._texts[place] = to_source(tree) + reader
        return self._texts[place]


_library = functools.cache(_CompactLibrary)


def compact(place: str) -> str:
    """The text of one of our files, by its place under lib/."""
    return _library().text(place)


def message_file(package: str) -> str:
    """The place of the file that a package's compact modules need beside them."""
    return f"{package}/{FILE_NAME}"
