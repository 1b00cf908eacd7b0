"""`make bundle`: the zips for a release, in the layout of Adafruit's bundles.

circup takes each entry of a bundle's lib/ for a library, and prefers an added bundle to Adafruit's.
So its zips hold only our two packages, and name what they need. The zip for dragging folders onto a
drive holds Adafruit's libraries too.
"""

import os
import sys
import zipfile
from importlib import metadata
from pathlib import Path

import effects_lib
from effects_lib.host import build
from effects_lib.host.arguments import DISTRIBUTION
from effects_lib.host.build import compiler as compilers
from effects_lib.host.modules import library

_MPY_PLATFORMS = ("9.x-mpy", "10.x-mpy")  # they share one format
_README = """Copy the contents of lib/ into lib/ on your CIRCUITPY drive, and one of the examples to
code.py. If the drive has an older effects_lib or ws281x, delete those two folders first.
The adafruit_* libraries are Adafruit's. lib/licenses.txt has their licences and ours.
adafruit_imageload and adafruit_bitmap_font are needed only to read image and font files.
"""


def _distribution(top: str) -> str:
    return top.replace("_", "-").replace("adafruit", "adafruit-circuitpython")


def _licences(project: Path, files: dict[str, bytes]) -> bytes:
    """Compiled files have no comments to hold them. Those that read alike are given once."""
    notices, ours = [], (project / "LICENSE").read_text("utf-8")
    for top in sorted(set(map(library.top_of, files)) - {*library.OURS}):
        paths = metadata.files(_distribution(top)) or ()
        text = next(path for path in paths if path.name == "LICENSE").read_text("utf-8")
        notices += [
            f"{top}: {line}\n" for line in text.splitlines() if line.startswith("Copyright")
        ]
    return f"{ours}\nUnder the same MIT licence:\n{''.join(notices)}".encode()


def _requirements(package: str) -> bytes:
    modules = [module for module in library.everything() if module.partition(".")[0] == package]
    others = {library.top_of(place) for place in library.needed(modules)} - {package}
    return "".join(f"{_distribution(top)}\n" for top in sorted(others)).encode()


def _write_zip(project: Path, folder: Path, kind: str, files: dict[str, bytes]) -> Path:
    name = f"{DISTRIBUTION}-{kind}-{effects_lib.__version__}"
    files = files | {"LICENSE": (project / "LICENSE").read_bytes()}
    for package in library.OURS:
        files[f"requirements/{package}/requirements.txt"] = _requirements(package)
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{name}.zip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for place, data in sorted(files.items()):
            archive.writestr(f"{name}/{place}", data)
    return path


def _under(folder: str, files: dict[str, bytes]) -> dict[str, bytes]:
    return {f"{folder}/{place}": data for place, data in files.items()}


def _examples(project: Path) -> dict[str, bytes]:
    paths = (path for end in ("py", "fseq") for path in project.glob(f"examples/*.{end}"))
    return {path.name: path.read_bytes() for path in paths}


def write_bundle(project: Path, folder: Path, mpy_cross: str | None = None) -> Path:
    """The zip for dragging folders."""
    lib = build.whole(library.everything(), mpy_cross or compilers.usual())
    files = _under("lib", lib | {"licenses.txt": _licences(project, lib)})
    files |= _under("examples", _examples(project)) | {"README.txt": _README.encode()}
    return _write_zip(project, folder, "complete", files)


def write_for_circup(project: Path, folder: Path, mpy_cross: str | None = None) -> list[Path]:
    """circup installs the edition, or with its --py flag the plain source."""

    def ours(compiler: str | None) -> dict[str, bytes]:
        files = build.whole(library.everything(), compiler)
        return {place: files[place] for place in files if library.top_of(place) in library.OURS}

    kinds = {"py": ours(None)}
    if compiler := mpy_cross or compilers.usual():
        kinds |= dict.fromkeys(_MPY_PLATFORMS, ours(compiler))
    examples = _under("examples/effects_lib", _examples(project))  # for `circup example`
    return [
        _write_zip(project, folder, kind, _under("lib", files) | examples)
        for kind, files in kinds.items()
    ]


if __name__ == "__main__":
    given = Path.cwd(), Path(sys.argv[1]), os.getenv("MPY_CROSS")
    for made in (write_bundle(*given), *write_for_circup(*given)):
        print(made)
