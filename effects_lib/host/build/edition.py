"""The board edition: the whole library, in the form that takes a board the least RAM."""

import ast
import functools

from effects_lib.host.build import messages, naming, page, tails
from effects_lib.host.build.flatten import flatten
from effects_lib.host.build.merge import Merged, is_public
from effects_lib.host.build.names import assignment, load, owner
from effects_lib.host.build.printing import to_source
from effects_lib.host.build.program import OFTEN_USED, Program
from effects_lib.host.build.strip import strip
from effects_lib.host.build.usage import Usage
from effects_lib.host.modules import library

_MANY_GLOBALS = 60
_HOOK = "release_set_up_code@effects_lib._playing.set_up"


def path_for(module: str, number: int) -> str:
    """A private file lies at the top of its package, since each folder takes a block."""
    # circup takes the first version that it finds, so these must sort after __init__.
    return module if is_public(module) else f"{library.top_of(module)}._m{number}"


def merged_by(files: dict[str, list[str]]) -> tuple[Merged, dict[str, bytes]]:
    """The library up to its messages, with these modules sharing files. And those, by package."""
    program = Program({}, is_samd21=False)
    program.add(tails.PAGE_MODULE, tails.page_module(), "effects_lib.remote")
    modules = [module for module in library.everything() if program.source(module).defined]
    groups = {path: [m for m in group if m in modules] for path, group in files.items()}
    grouped = {module for group in groups.values() for module in group}
    for module in modules:
        if module not in grouped:
            groups[path_for(module, len(groups))] = [module]
    for package in library.OURS:
        program.add(f"{package}._pager", strip(page.PAGER + tails.MESSAGE_READER))
        groups[package] = [f"{package}._pager", package]
    hook = program.sources[owner(_HOOK)].tree
    hook.body = [assignment([_HOOK], load("_release@effects_lib._pager"))]
    helpers = {f"{name}@{top}._pager" for top in library.OURS for name in ("say", "call")}
    releases = {f"_release@{package}._pager" for package in library.OURS}
    merged = Merged(program, {path: group for path, group in groups.items() if group})
    merged.named |= releases
    merged.simplify(helpers)

    data = {}
    for package in library.OURS:
        said = messages.Messages(f"say@{package}._pager")
        for file in merged.files:
            if library.top_of(file.path) == package:
                said.take_from(file.tree, sparing="MemoryError")  # when no file may open
        data[package] = said.data
    return merged, data


@functools.cache
def texts() -> tuple[dict[str, str], dict[str, bytes]]:
    """The sources by their place under lib/, and the messages by their package."""
    usage = Usage.read()
    merged, data = merged_by(usage.modules)
    names = naming.Naming(merged, usage.internal)
    pagers = {top: page.Pager(merged, top, naming.SHARED) for top in library.OURS}
    for file in merged.files:
        pagers[library.top_of(file.path)].take_from(file, usage.pages.get(file.path, []))
    files = [*merged.files, *(one for pager in pagers.values() for one in pager.pages)]
    variables = [text for pager in pagers.values() for text in pager.naming]
    flatten(files, merged.program.names.labels, usage.internal, variables)
    names.apply(files, variables)
    for file in merged.files:
        if len(file.tree.body) > _MANY_GLOBALS:
            file.tree.body[:0] = ast.parse(OFTEN_USED).body
    places = (file.path.replace(".", "/") + "/__init__" * ("." not in file.path) for file in files)
    return {f"{place}.py": to_source(file.tree) for place, file in zip(places, files)}, data
