"""Building the playground: its packages from npm, its scripts, and the Python that it runs."""

import inspect
import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import effects_lib
import ws281x
from effects_lib import color
from effects_lib.host.arguments import CHIPS
from effects_lib.host.build.strip import stripped_text
from effects_lib.host.modules import library
from sketches import ROOT, all_sketches

SOURCE = ROOT / "docs" / "playground"
PACKAGES = ROOT / "docs" / "_generated" / "npm"
_RUNTIME = "node_modules/@micropython/micropython-webassembly-pyscript/micropython-ulab.wasm"
_LOCK = "package-lock.json"
_PATIENCE_SECONDS = 300
_USUAL_MODULES = (
    "analogio array asyncio board busio digitalio effects_lib keypad math microcontroller neopixel "
    "os rainbowio random rotaryio supervisor sys time touchio ws281x"
)
_RUNTIME_NOTICE = (
    "MicroPython (Damien P. George and contributors) and ulab (Zoltán Vörös and contributors) "
    "are under the MIT licence.\n"
)


class CannotBuild(Exception):
    """Its text says why."""


def _run(program, *arguments, folder):
    path = shutil.which(program)
    if not path:
        raise CannotBuild(f"{program} is not installed")
    try:
        ran = subprocess.run(
            [path, *arguments], cwd=folder, capture_output=True, timeout=_PATIENCE_SECONDS
        )
    except (subprocess.TimeoutExpired, OSError) as error:
        raise CannotBuild(f"{program} did not finish\n{error}") from None
    if ran.returncode:
        raise CannotBuild(f"{program} failed\n{ran.stderr.decode(errors='replace').strip()}")


def _has_packages():
    lock = PACKAGES / _LOCK
    is_current = lock.exists() and lock.read_bytes() == (SOURCE / _LOCK).read_bytes()
    return is_current and (PACKAGES / _RUNTIME).exists()


def _fetch_packages():
    """They are moved into place whole, so that a failure leaves nothing half done."""
    PACKAGES.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=PACKAGES.parent) as temporary:
        fresh = Path(temporary, "npm")
        fresh.mkdir()
        for name in ("package.json", _LOCK):
            shutil.copy(SOURCE / name, fresh)
        options = ("--ignore-scripts", "--no-audit", "--no-fund", "--fetch-retries=0")
        _run("npm", "ci", *options, folder=fresh)
        if not _has_packages():  # another build may have been quicker
            shutil.rmtree(PACKAGES, ignore_errors=True)
            os.replace(fresh, PACKAGES)


def runtime_folder():
    """Where the WebAssembly MicroPython is. The tests use it too."""
    if not _has_packages():
        _fetch_packages()
    return (PACKAGES / _RUNTIME).parent


def _imports():
    """For each name that a sketch is likely to use, the line that imports it."""
    lines = {name: f"import {name}" for name in _USUAL_MODULES.split()}
    homes = {name: home.__name__ for home in (ws281x, effects_lib) for name in home.__all__}
    homes |= dict.fromkeys(CHIPS, "ws281x.chips")
    for name, function in inspect.getmembers(color, inspect.isfunction):
        if function.__module__ == color.__name__ and name[0] != "_":
            homes[name] = color.__name__
    return lines | {name: f"from {home} import {name}" for name, home in homes.items()}


def _python_files():
    """By their place under lib/: the board code as `install` would copy it, and the stand-ins."""
    needed = library.needed(library.everything())
    wanted = (*library.OURS, "adafruit_pixelbuf", "adafruit_ticks")
    paths = {place: path for place, path in needed.items() if library.top_of(place) in wanted}
    paths |= {f"pretend_board/{path.name}": path for path in SOURCE.glob("pretend_board/*.py")}
    files = {
        place: stripped_text(path.read_text(encoding="utf-8")) for place, path in paths.items()
    }
    files["pretend_board/imports.json"] = json.dumps(_imports())
    pages = library.pages_of(library.everything())
    return files | {place: page.decode() for place, page in pages.items()}


def _licences():
    paths = sorted(PACKAGES.glob("node_modules/**/LICENSE"))
    texts = (f"{path.parent.name}\n\n{path.read_text(encoding='utf-8')}" for path in paths)
    return "\n\n".join((_RUNTIME_NOTICE, *texts))


def build(folder):
    """Fill a folder with all that the playground loads, or raise CannotBuild and leave none."""
    shutil.rmtree(folder, ignore_errors=True)
    runtime_folder()
    _run("node", "bundle.js", PACKAGES, folder, folder=SOURCE)
    shutil.copy(PACKAGES / _RUNTIME, folder / "micropython.wasm")
    shutil.copy(SOURCE / "sandbox" / "frame.html", folder)
    shutil.copy(ROOT / "examples" / "recorded_show.fseq", folder)
    (folder / "library.json").write_text(json.dumps(_python_files()))
    (folder / "sketches.json").write_text(json.dumps(all_sketches()))
    (folder / "licences.txt").write_text(_licences(), encoding="utf-8")
