"""What a sketch needs beside it on the drive."""

import ast
from dataclasses import dataclass, field
from pathlib import Path

from effects_lib._messages import unknown
from effects_lib.host import library

_SCRIPTS = (".py", ".toml")  # never data: these could be the board's own boot.py or settings


@dataclass
class Sketch:
    files: dict[str, bytes] = field(default_factory=dict)  # by their place on the drive
    modules: set[str] = field(default_factory=set)
    missing: set[str] = field(default_factory=set)  # libraries that this computer does not have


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


def _note_import(sketch: Sketch, path: Path, module: str) -> None:
    top = module.split(".")[0]
    if top in library.OURS:
        if library.is_host_only(module):
            raise ValueError(f"{path} imports {module}, which runs only on a computer")
        if not library.exists(module):
            raise ValueError(f"{path}: {unknown('module', module, library.everything())}")
    elif top == "asyncio" or (library.is_library(top) and not library.exists(top)):
        sketch.missing.add(top)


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
        for module, certain in library.imports(tree, package):
            parts = module.split(".")
            own = [library.source_in(folder, ".".join(parts[: i + 1])) for i in range(len(parts))]
            if any(own) and parts[0] not in library.OURS:
                waiting += [(p.relative_to(folder).as_posix(), p) for p in own if p]
                continue
            sketch.modules.add(module)
            if certain:
                _note_import(sketch, path, module)
    if "asyncio" in sketch.missing:
        sketch.modules.add("adafruit_ticks")
    return sketch
