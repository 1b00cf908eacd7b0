"""Which files a board needs, found by following imports."""

import ast
import functools
import importlib.util
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path

from effects_lib.host import imports
from effects_lib.host.minify import minify
from effects_lib.host.progress import progress

OURS = ("effects_lib", "ws281x")
_HOST_ONLY = (
    "effects_lib.host",
    "effects_lib.formats._pillow",
)
# Named like libraries, but part of the firmware or of Blinka.
_BUILT_IN = ("neopixel_write", "adafruit_blinka", "adafruit_platformdetect")


def source_of(module: str) -> Path | None:
    """Found without importing it, which could touch hardware."""
    top, *rest = module.split(".")
    spec = importlib.util.find_spec(top)
    if not spec or not spec.origin or not spec.origin.endswith(".py"):
        return None
    if not rest:
        return Path(spec.origin)
    if not spec.submodule_search_locations:
        return None
    return source_in(Path(spec.origin).parent, ".".join(rest))


def source_in(folder: Path, module: str) -> Path | None:
    base = folder.joinpath(*module.split("."))
    return next((p for p in (base / "__init__.py", base.with_suffix(".py")) if p.is_file()), None)


@functools.cache
def parsed(source: Path) -> ast.Module:
    """Shared between callers, so it must not be changed."""
    return ast.parse(source.read_bytes())


def is_host_only(module: str) -> bool:
    """Whether it, or a package that it is in, says so in its docstring."""
    if module.partition(".")[0] not in OURS:
        return False
    if module in _HOST_ONLY or is_host_only(module.rpartition(".")[0]):
        return True
    source = source_of(module)
    docstring = ast.get_docstring(parsed(source)) if source else None
    return "For hosts only." in " ".join((docstring or "").split())


def is_library(module: str) -> bool:
    top = module.split(".")[0]
    return top in OURS or (top.startswith(("adafruit_", "neopixel")) and top not in _BUILT_IN)


def exists(module: str) -> bool:
    return source_of(module) is not None


def short_names(package: str) -> dict[str, str]:
    """The module of each name that can be imported straight from one of our packages."""
    source = source_of(package) if package in OURS else None
    return imports.short_names(parsed(source), package) if source else {}


def modules_for(wanted: imports.Import) -> list[str]:
    """The modules that an import may load."""
    module, name = wanted
    if name is None:
        return [module]
    return [module, short_names(module).get(name, f"{module}.{name}")]


def everything() -> list[str]:
    """All of our board modules."""
    modules = []
    for top in OURS:
        root = (source_of(top) or Path()).parent
        for path in sorted(root.rglob("*.py")):
            modules.append(module_at(f"{top}/{path.relative_to(root).as_posix()}"))
    return [module for module in modules if not is_host_only(module)]


def module_at(path: str) -> str:
    return path.rsplit(".", 1)[0].removesuffix("/__init__").replace("/", ".")


def needed(modules: Iterable[str], layouts: bool = True) -> dict[str, Path]:
    """Sources by their place under lib/, for these modules and all that they import.

    Without ``layouts``, what a player loads only for a layout is left out.
    """
    found: dict[str, Path] = {}
    seen, waiting = set(), list(modules)
    while waiting:
        module = waiting.pop()
        if module in seen or not is_library(module) or is_host_only(module):
            continue
        seen.add(module)
        source = source_of(module)
        if source:
            is_package, parent = source.name == "__init__.py", module.rpartition(".")[0]
            found[module.replace(".", "/") + ("/__init__.py" if is_package else ".py")] = source
            if layouts or module != "effects_lib._output":
                for wanted in imports.imports(parsed(source), module if is_package else parent):
                    waiting += modules_for(wanted)
            waiting.append(parent)
    return dict(sorted(found.items()))


def _compiled(program: str, name: str, source: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        given, made = Path(folder, "in.py"), Path(folder, "out.mpy")
        given.write_text(source, encoding="utf-8")
        try:
            result = subprocess.run(
                [program, "-o", made, "-s", name, given], capture_output=True, text=True
            )
        except OSError as error:
            raise ValueError(f"{program} cannot be run ({error.strerror}): give its path") from None
        if result.returncode or not made.exists():
            raise ValueError(f"{program} could not compile {name}: {result.stderr.strip()}")
        data = made.read_bytes()
    if not data.startswith(b"C"):
        raise ValueError(
            f"{program} is MicroPython's mpy-cross, whose files CircuitPython rejects: get the "
            "one for your CircuitPython version from Adafruit, or leave --mpy-cross out"
        )
    return data


def _for_star_import(package: str, names: Iterable[str]) -> str:
    """A board's `import *` may see only what is loaded, or may load all that `__all__` lists."""
    homes = short_names(package)
    lines = [f"from {homes[name]} import {name}" for name in sorted(names)]
    return "\n".join(["", *lines, f"__all__ = {sorted(names)}", ""])


def build(
    sources: dict[str, Path],
    mpy_cross: str | None = None,
    starred: dict[str, set[str]] | None = None,
) -> dict[str, bytes]:
    """What goes under lib/. ``starred`` has the names that `import *` must give, by package."""
    files = {}
    for name, path in progress(sources.items(), len(sources), "preparing"):
        source = minify(path.read_text(encoding="utf-8"))
        if starred and module_at(name) in starred:
            source += _for_star_import(module_at(name), starred[module_at(name)])
        if mpy_cross:
            files[name.removesuffix(".py") + ".mpy"] = _compiled(mpy_cross, name, source)
        else:
            files[name] = source.encode()
    return files
