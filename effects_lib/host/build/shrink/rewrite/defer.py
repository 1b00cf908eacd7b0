"""Leaving on the drive the code that is seldom needed, until it is called.

The modules whose docstring says "Seldom needed." share one file, and only their functions wait. One
that says "Loaded when first used." has a file of its own, with its classes, and with whatever is
used by nothing else.
"""

import ast

from effects_lib.host.build.names import bound_by, loaded_by, owner, variable_in, walk
from effects_lib.host.modules import library

FILE_NAME = "seldom_needed.txt"
# Running a file puts the real things in the place of the stand-ins. It is run only once, so a
# stand-in that was copied to another module only passes calls on.
_LOADER = """def _load(name, scope):
    if name not in scope:
        with open(__file__[:__file__.rfind("/") + 1] + name, "rb") as file:
            exec(file.read(), scope)
        scope[name] = True
"""
_STAND_IN = """def {name}(*args):
    _load({file_name!r}, globals())
    return {name}(*args)
"""

Definition = ast.FunctionDef | ast.ClassDef


def file_for(definition: Definition) -> str | None:
    """Where it may wait, going by its module's docstring."""
    module, _, inner = owner(definition.name).partition("#")
    if library.docstring_says(module, "Loaded when first used."):
        return module.rpartition(".")[2].lstrip("_") + ".txt"
    is_a_function = isinstance(definition, ast.FunctionDef) and not inner
    return FILE_NAME if is_a_function and library.docstring_says(module, "Seldom needed.") else None


def _held_by(statements: list[ast.stmt]) -> set[str | None]:
    """The variables for which a stand-in would not do, as they are not just called."""
    nodes = walk(*statements)
    called = {node.func for node in nodes if isinstance(node, ast.Call) and not node.keywords}
    return {
        variable_in(node) for node in nodes if isinstance(node, ast.Name) and node not in called
    }


def _with_their_helpers(tree: ast.Module, waiting: list[Definition]) -> list[Definition]:
    loads = {statement: loaded_by(statement) for statement in tree.body}
    bindings = [name for statement in tree.body for name in bound_by(statement)]
    while True:
        wanted = set().union(*(loads[one] for one in waiting))
        helpers = [
            one
            for one in tree.body
            if isinstance(one, Definition) and one not in waiting and not file_for(one)
            if one.name in wanted and bindings.count(one.name) == 1
            if not any(one.name in loads[other] for other in loads.keys() - {one, *waiting})
        ]
        if not helpers:
            return [one for one in tree.body if one in waiting]
        waiting = waiting + helpers


def seldom_needed(tree: ast.Module) -> dict[str, dict[Definition, bool]]:
    """By file, what can wait, and whether other code calls each. Ask before renaming."""
    files: dict[str, list[Definition]] = {}
    for statement in tree.body:
        if isinstance(statement, Definition) and (file_name := file_for(statement)):
            files.setdefault(file_name, []).append(statement)
    found = {}
    for file_name, waiting in files.items():
        if file_name == FILE_NAME:
            held = _held_by(tree.body)
        else:
            waiting = _with_their_helpers(tree, waiting)
            held = _held_by([statement for statement in tree.body if statement not in waiting])
        while staying := [one for one in waiting if one.name in held]:
            waiting = [one for one in waiting if one not in staying]
            held |= _held_by(list(staying))
        used = loaded_by(*(statement for statement in tree.body if statement not in waiting))
        if waiting:
            found[file_name] = {one: one.name in used for one in waiting}
    return found


def take_out(
    tree: ast.Module, waiting: dict[Definition, bool], file_name: str = FILE_NAME
) -> ast.Module:
    """Give them as a module, and leave stand-ins for those that are called."""
    body: list[ast.stmt] = []
    if "_load" not in bound_by(*tree.body):
        body += ast.parse(_LOADER).body
    for statement in tree.body:
        if not isinstance(statement, Definition) or statement not in waiting:
            body.append(statement)
        elif waiting[statement]:
            body += ast.parse(_STAND_IN.format(name=statement.name, file_name=file_name)).body
    tree.body = body
    return ast.Module(list(waiting), [])
