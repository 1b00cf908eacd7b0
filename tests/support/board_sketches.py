"""Every sketch that the project shows, and the files of the reader's own that they open."""

import json
import re
import shutil

import numpy as np
import soundfile
from PIL import Image

import drums
from effects_lib.host import cli
from interpreters import ROOT, SUPPORT
from sample_files import TEE, bdf
from shapes_3d import tree
from snippets import PAGES, snippets_of

#: What no board can run, or no stand-in here plays the part of.
NEEDS_MORE = {
    r"ComputerMicrophone|SoundFile|SACNStrip|\.json\"": "a computer",
    r"(?s)\A(?!.*socketpool).*(Remote|Stream|DDPStrip)\(": "a computer's sockets",
    r"load_sprite|load_font|adafruit_circuitplayground|import rtc|audiomp3": "more of the firmware",
    r"import (rgbmatrix|adafruit_dotstar)": "LEDs of another kind",
}


def _shown():
    found = {path.read_text("utf-8"): path.stem for path in sorted(ROOT.glob("examples/*.py"))}
    for page in PAGES:
        for snippet in snippets_of(page):
            if snippet.language == "python" and re.search(r"(Strip|Player)\(", snippet.code):
                found.setdefault(snippet.code, str(snippet))
    return {name: code for code, name in found.items()}


#: The examples and the docs' sketches that light LEDs from a board, by name.
FOR_BOARDS = {
    name: code
    for name, code in _shown().items()
    if not any(re.search(pattern, code) for pattern in NEEDS_MORE)
}


def write_gif(path):
    first, second = (Image.new("RGB", (8, 8), color) for color in ("red", "blue"))
    first.save(path, "GIF", save_all=True, append_images=[second], duration=100)


def write_converted_gif(path):
    write_gif(path.with_suffix(".gif"))
    assert cli.main(["convert", str(path.with_suffix(".gif")), "--output", str(path)]) == 0


def write_song(path):
    soundfile.write(path, drums.noise(2, 0.2) * (np.arange(32000) % 8000 < 1000), 16000)


def write_show(path):
    shutil.copy(ROOT / "examples" / "recorded_show.fseq", path)


def write_rgbmatrix(path):
    shutil.copy(SUPPORT / "pretend_rgbmatrix.py", path)


def rows(points):
    return "".join(",".join(map(str, point)) + "\n" for point in points)


# The reader's own files. A snippet is given each one whose name it has, as text or by a function.
FILES = {
    '"sunset.gpl"': "GIMP Palette\n255 80 0\n120 0 160\n",
    '"sunset.h"': "0, 120, 0, 0, 128, 255, 40, 0, 255, 20, 0, 120\n",
    '"ledmap.json"': json.dumps({"width": 16, "height": 16, "map": list(range(256))}),
    '"2d-gaps.json"': json.dumps([1] * 250 + [0] * 6),
    '"star.csv"': rows([(10, 40), (25, 3), (47, 38), (2, 17), (55, 16)]),
    '"tree.csv"': rows(tree()[:500]),
    '"large.bdf"': bdf({chr(code): (TEE, 0) for code in range(32, 127)}, 3, 0),
    '"cat.gif"': write_gif,
    '"song.ogg"': write_song,
    '"song.mp3"': write_song,
    '"show.fseq"': write_show,
    '"cat.fseq"': write_show,
    '"recorded_show.fseq"': write_show,
    "from cat import": write_converted_gif,
    "import rgbmatrix": write_rgbmatrix,
}


def provide_files(code, folder):
    for mention, content in FILES.items():
        if mention in code:
            path = folder / (mention.strip('"') if '"' in mention else f"{mention.split()[1]}.py")
            path.write_text(content) if isinstance(content, str) else content(path)
