"""`make bundle`: a zip in the layout of Adafruit's bundles."""

import sys
import zipfile
from pathlib import Path

from effects_lib.host import library
from effects_lib.host.arguments import DISTRIBUTION, version

_REQUIREMENTS = {
    "effects_lib": ("ticks", "imageload", "bitmap-font"),
    "ws281x": ("pixelbuf",),
}
_README = """Copy the contents of lib/ into lib/ on your CIRCUITPY drive, and one of the examples to
code.py. The adafruit_* libraries are Adafruit's, under the MIT licence that their files name.
adafruit_imageload and adafruit_bitmap_font are needed only to read image and font files.
"""


def write_bundle(project: Path, folder: Path) -> Path:
    name = f"{DISTRIBUTION}-py-{version()}"
    built = library.build(library.needed(library.everything()))
    files = {f"lib/{place}": data for place, data in built.items()}
    files |= {f"examples/{p.name}": p.read_bytes() for p in (project / "examples").glob("*.py")}
    for package, needs in _REQUIREMENTS.items():
        lines = "".join(f"adafruit-circuitpython-{need}\n" for need in needs)
        files[f"requirements/{package}/requirements.txt"] = lines.encode()
    files |= {"README.txt": _README.encode(), "LICENSE": (project / "LICENSE").read_bytes()}
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{name}.zip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for place, data in sorted(files.items()):
            archive.writestr(f"{name}/{place}", data)
    return path


if __name__ == "__main__":
    print(write_bundle(Path.cwd(), Path(sys.argv[1])))
