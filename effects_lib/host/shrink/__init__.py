"""Shrinking the library to what one sketch can reach, for a SAMD21.

1. Read (program, names, messages). Each variable gets a name of its own, and messages are cut.
2. Analyse (values, objects, operators, natives, expressions, statements). The sketch and the
   library are run on sets of possible values. Where a value is not known, every case is taken.
3. Rewrite (prune, merge, rename). What was not reached goes, and each package becomes one module.

It takes one thing on trust: in our own modules, an import, a definition or an assignment at the top
or in a class matters only for the name that it binds.
"""

import ast

from effects_lib.host import library
from effects_lib.host.shrink import merge, rename
from effects_lib.host.shrink.names import CannotShrink
from effects_lib.host.shrink.program import Program
from effects_lib.host.shrink.prune import load
from effects_lib.host.shrink.statements import Analysis

__all__ = ["CannotShrink", "shrink"]


def _advise(tree: ast.Module, program: Program) -> None:
    """An error may come from something that was dropped, so each gives the same advice."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and node in program.errors:
            node.args[0] = ast.BinOp(node.args[0], ast.Add(), load(merge.HINT))


def _source(tree: ast.Module) -> list[str]:
    for node in ast.walk(tree):
        if getattr(node, "body", None) == []:
            node.body = [ast.Pass()]  # type: ignore[attr-defined]
    return [ast.unparse(statement) for statement in tree.body]


def shrink(scripts: dict[str, bytes]) -> dict[str, list[str]]:
    """The statements of one module for each of our packages that the scripts use.

    :param scripts: The user's source files, by their path from where imports look.
    """
    analysis = Analysis(Program(scripts))
    for entry in ("boot.py", "code.py"):
        if entry in scripts:
            analysis.module(entry.removesuffix(".py"))
    analysis.solver.settle()

    packages = [package for package in library.OURS if package in analysis.imported]
    trees = [merge.merge(analysis, package) for package in packages]
    surface = rename.Surface(analysis)
    rename.set_traps(trees, analysis, surface)
    for tree in trees:
        _advise(tree, analysis.program)
        merge.drop_unused(tree, analysis)
    rename.shorten_names(trees, analysis, surface)
    return dict(zip(packages, map(_source, trees)))
