"""`make bundle`: the zips for a release, in the layout of Adafruit's bundles.

circup takes each entry of a bundle's lib/ for a library, and prefers an added bundle to Adafruit's.
So its zips hold only our two packages, and name what they need. The zip for dragging folders onto a
drive holds Adafruit's libraries too.
"""

import os
import sys
import zipfile
from pathlib import Path

import effects_lib
from effects_lib.host import build, library
from effects_lib.host.arguments import DISTRIBUTION

_MPY_PLATFORMS = ("9.x-mpy", "10.x-mpy")  # they share one format
_README = """Copy the contents of lib/ into lib/ on your CIRCUITPY drive, and one of the examples to
code.py. The adafruit_* libraries are Adafruit's, under the MIT licence that their files name.
adafruit_imageload and adafruit_bitmap_font are needed only to read image and font files.
"""


def _requirements(package: str) -> bytes:
    modules = [module for module in library.everything() if module.partition(".")[0] == package]
    others = {library.top_of(place) for place in library.needed(modules)} - {package}
    names = (top.replace("_", "-").replace("adafruit", "adafruit-circuitpython") for top in others)
    return "".join(f"{name}\n" for name in sorted(names)).encode()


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
    return {path.name: path.read_bytes() for path in (project / "examples").glob("*.py")}


def write_bundle(project: Path, folder: Path) -> Path:
    """The zip for dragging folders."""
    files = _under("lib", build.whole(library.needed(library.everything())))
    files |= _under("examples", _examples(project)) | {"README.txt": _README.encode()}
    return _write_zip(project, folder, "complete", files)


def write_for_circup(project: Path, folder: Path, mpy_cross: str | None = None) -> list[Path]:
    needed = library.needed(library.everything())
    sources = {place: needed[place] for place in needed if library.top_of(place) in library.OURS}
    kinds = {"py": build.whole(sources)}
    if mpy_cross:
        kinds |= dict.fromkeys(_MPY_PLATFORMS, build.whole(sources, mpy_cross))
    examples = _under("examples/effects_lib", _examples(project))  # for `circup example`
    return [
        _write_zip(project, folder, kind, _under("lib", files) | examples)
        for kind, files in kinds.items()
    ]


if __name__ == "__main__":
    here, dist = Path.cwd(), Path(sys.argv[1])
    for made in (write_bundle(here, dist), *write_for_circup(here, dist, os.getenv("MPY_CROSS"))):
        print(made)
