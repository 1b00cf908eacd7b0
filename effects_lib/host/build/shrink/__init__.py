"""Shrinking the library to what one sketch can reach, for a board that has no room for more.

1. In analysis/, the sketch and the library are run on sets of possible values. Where a value is not
   known, every case is taken.
2. In rewrite/, what was not reached goes, and the rest becomes one module. Tables of text, and the
   code of some modules (see defer.py), wait in files until they are used.
3. If it is large and is to be compiled, split.py cuts it into a few.

It takes two things on trust of our own modules. An import, a definition or an assignment at the top
or in a class matters only for the name that it binds, and dir() is used only to find public names.
"""

import ast
from dataclasses import dataclass, field

from effects_lib.host.build import fold, messages
from effects_lib.host.build.names import CannotShrink, bare, blocks, bound_by, loaded_by
from effects_lib.host.build.printing import to_source
from effects_lib.host.build.program import OFTEN_USED, Program
from effects_lib.host.build.shrink import wording
from effects_lib.host.build.shrink.analysis.statements import Analysis
from effects_lib.host.build.shrink.rewrite import defer, flatten, inline, merge, naming, tidy
from effects_lib.host.build.shrink.rewrite.surface import Surface, set_traps
from effects_lib.host.build.shrink.subclasses import adds_to_buffers, refuse_class_values
from effects_lib.host.modules import imports, library

__all__ = ["CannotShrink", "Shrunk", "shrink"]

# The library uses a small part of this, which is merged too unless the sketch has a use for it.
_TAKEN_IN = "adafruit_ticks"
_LOOKS_AT_BASES = "_LOOKS_AT_BASES@effects_lib._effect.inheritance"


@dataclass
class Shrunk:
    packages: dict[str, list[str]] = field(default_factory=dict)  # the statements of each
    data: dict[str, bytes] = field(default_factory=dict)  # by their place under lib/
    uses: set[str] = field(default_factory=set)  # modules, of which some may be libraries
    exported: set[str] = field(default_factory=set)  # the names that are read from the packages


def _is_needless(node: ast.stmt) -> bool:
    """A shrunk copy has no pages to release, and no class that gives a setting a value."""
    called = {"release_set_up_code", "add_class_values"}
    return isinstance(node, ast.Expr) and not called.isdisjoint(map(bare, loaded_by(node)))


class _Program(Program):
    def __init__(self, scripts: dict[str, bytes], is_samd21: bool, keeps_ulab: bool) -> None:
        super().__init__(scripts, is_samd21, keeps_ulab)
        trees = (tree for _, tree in self._scripts.values())
        self._looks_at_bases = not is_samd21 and adds_to_buffers(trees)

    def is_ours(self, module: str) -> bool:
        if module == _TAKEN_IN:
            return module not in self.words and module not in self._scripts
        return super().is_ours(module)

    def add(self, module: str, tree: ast.Module, package: str = "") -> None:
        super().add(module, tree, package)
        if self.is_ours(module):
            wording.drop_suggestions(tree)
            for _, block in blocks(tree):
                block[:] = [node for node in block if not _is_needless(node)]
            for node in tree.body:
                if isinstance(node, ast.Assign) and bound_by(node) == {_LOOKS_AT_BASES}:
                    node.value = node.value if self._looks_at_bases else ast.Constant(False)


def _statements(tree: ast.Module) -> list[str]:
    return [to_source(ast.Module([statement], [])).rstrip() for statement in tree.body]


def _forwarding(package: str, home: str, tree: ast.Module, analysis: Analysis) -> list[str]:
    """The other package, which is run only if it is imported first. Then it is the same module."""
    names = sorted(bound_by(*tree.body) & analysis.exports[package])
    statements = ["del __path__", f"from {home} import {', '.join([*names, '__getattr__'])}"]
    return statements + [f"__all__ = {names}"] * (package in analysis.program.starred)


def shrink(scripts: dict[str, bytes], is_samd21: bool = True, keeps_ulab: bool = True) -> Shrunk:
    """``scripts`` has the user's source files, by their path from where imports look."""
    analysis = Analysis(_Program(scripts, is_samd21, keeps_ulab))
    for entry in ("boot.py", "code.py"):
        if entry in scripts:
            analysis.module(entry.removesuffix(".py"))
    analysis.solver.settle()
    if analysis.imported.isdisjoint(library.OURS):
        return Shrunk()
    refuse_class_values(analysis)

    home = next(package for package in library.OURS if package in analysis.imported)
    tree, tables = merge.merge(analysis, home)
    surface = Surface(analysis)
    dropped_members = set_traps(tree, analysis, surface)
    wording.reword(tree, wording.ALREADY_DONE | ({} if keeps_ulab else wording.WITHOUT_ULAB))
    said = wording.take_out_messages(tree, dropped_members)
    fold.drop_aliases([tree], analysis.class_labels())
    tidy.drop_unused(tree, analysis, surface)
    tidy.simplify_calls(tree, analysis, surface)
    for _ in range(2):  # as each of these makes work for the others
        constants = fold.constant_attributes(tree, analysis.class_labels(), surface.hidden)
        tree.body = fold.folded(tree.body, constants)
        tidy.drop_unused(tree, analysis, surface)
        flatten.flatten(tree, analysis, surface)
        inline.inline(tree, analysis, surface.hidden)
    waiting = defer.seldom_needed(tree)
    naming.shorten_names(tree, analysis, surface)
    deferred = {name: defer.take_out(tree, waiting[name], name) for name in waiting}

    packages = {name: _forwarding(name, home, tree, analysis) for name in library.OURS}
    packages[home] = ([] if is_samd21 else [OFTEN_USED]) + _statements(tree)
    data = {f"{home}/{messages.FILE_NAME}": said.data}
    data |= {f"{home}/{name}": text.encode() for name, text in tables.items()}
    data |= {f"{home}/{name}": to_source(code).encode() for name, code in deferred.items()}
    # A library that was merged is copied all the same, for its licence and for other sketches.
    imported = [wanted for code in (tree, *deferred.values()) for wanted in imports.imports(code)]
    uses = {module for wanted in imported for module in library.modules_for(wanted)}
    uses |= {name for name in analysis.modules if analysis.program.is_ours(name)}
    return Shrunk(packages, data, uses, set().union(*analysis.exports.values()))
