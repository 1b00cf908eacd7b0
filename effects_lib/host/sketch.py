"""What a sketch needs beside it on the drive."""

import ast
import difflib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from effects_lib.host import imports, library
from effects_lib.host.imports import Import

_SCRIPTS = (".py", ".toml")  # never data: these could be the board's own boot.py or settings


@dataclass
class Sketch:
    files: dict[str, bytes] = field(default_factory=dict)  # by their place on the drive
    modules: set[str] = field(default_factory=set)
    missing: set[str] = field(default_factory=set)  # libraries that this computer does not have
    starred: dict[str, set[str]] = field(default_factory=dict)  # names used from an `import *`


def _parse(path: Path) -> ast.Module:
    try:
        return ast.parse(path.read_bytes())
    except (SyntaxError, ValueError) as error:
        raise ValueError(f"{path} is not a Python sketch: {error}") from None


def _data_files(tree: ast.AST, folder: Path) -> dict[str, bytes]:
    """Files beside the sketch that it names, such as "heart.bmp"."""
    found = {}
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            name = node.value.removeprefix("./").lstrip("/")
            path = folder / name
            if len(name) < 100 and name.isprintable() and ".." not in name and ":" not in name:
                if path.suffix and path.suffix not in _SCRIPTS and path.is_file():
                    found[name] = path.read_bytes()
    return found


def _suggestion(given: str, names: Iterable[str]) -> str:
    by_lower = {name.lower(): name for name in sorted(names, reverse=True)}
    close = difflib.get_close_matches(given.lower(), by_lower, 1)
    return f"Did you mean {by_lower[close[0]]}?" if close else "The manual lists what there is"


def _check(path: Path, wanted: Import) -> None:
    """Refuse an import of ours that would fail on the board."""
    module, name = wanted
    for needed in library.modules_for(wanted):
        if library.is_host_only(needed):
            raise ValueError(f"{path} imports {needed}, which runs only on a computer")
    source = library.source_of(module)
    if not source:
        hint = _suggestion(module, library.everything())
        raise ValueError(f"{path}: there is no module {module!r}. {hint}")
    if name is None or name.startswith(("*", "__")) or library.exists(f"{module}.{name}"):
        return
    short = library.short_names(module)
    names = {*imports.defined_names(library.parsed(source)), *short}
    if name in names or ("__getattr__" in names and not short):
        return
    others = [top for top in library.OURS if name in library.short_names(top)]
    hint = f"Write `from {others[0]} import {name}`" if others else _suggestion(name, names)
    raise ValueError(f"{path}: {module} has no {name!r}. {hint}")


def _imports(sketch: Sketch, tree: ast.AST, package: str) -> Iterator[Import]:
    """Its imports, with the short names that it reaches by a dot or a star spelt out."""
    found = list(imports.imports(tree, package))
    yield from found
    for top in library.OURS:
        short = library.short_names(top)
        on_boards = {name for name in short if not library.is_host_only(short[name])}
        for name in imports.attributes_taken(tree, top):
            yield from (Import(top, one) for one in (on_boards if name == "*" else [name]))
        if Import(top, "*") in found:
            used = on_boards & {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
            sketch.starred.setdefault(top, set()).update(used)
            yield from (Import(top, name) for name in used)


def read_sketch(name: str) -> Sketch:
    sketch, folder = Sketch(), Path(name).parent
    waiting = [("code.py", Path(name))]
    while waiting:
        place, path = waiting.pop()
        if place in sketch.files:
            continue
        tree = _parse(path)
        # A board cannot read the byte-order mark that some editors add.
        sketch.files[place] = path.read_bytes().removeprefix(b"\xef\xbb\xbf")
        sketch.files.update(_data_files(tree, folder))
        package = place.rpartition("/")[0].replace("/", ".")
        for wanted in _imports(sketch, tree, package):
            top = wanted.module.partition(".")[0]
            parts = library.modules_for(wanted)[-1].split(".")
            own = [library.source_in(folder, ".".join(parts[: i + 1])) for i in range(len(parts))]
            if top in library.OURS:
                _check(path, wanted)
            elif any(own):
                waiting += [(p.relative_to(folder).as_posix(), p) for p in own if p]
                continue
            elif top == "asyncio" or (library.is_library(top) and not library.exists(top)):
                sketch.missing.add(top)
            sketch.modules.update(library.modules_for(wanted))
    if "asyncio" in sketch.missing:
        sketch.modules.add("adafruit_ticks")
    return sketch
