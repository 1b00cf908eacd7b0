"""Runs a sketch as it was written, on CPython and numpy, with the playground's pins and clock.

Its arguments are the sketch and a time in ms. It prints a line of JSON for each frame.
"""

import json
import os
import sys
from pathlib import Path

import numpy  # noqa: F401 (while the time module is still the real one)

from ws281x import multi

START_SECONDS = 1735732800


def forbid_sockets(event, _):
    assert event != "socket.__new__"


def main(sketch, length_ms):
    sys.path.append(str(Path(__file__).parents[2] / "docs" / "playground"))
    from pretend_board import clock, hardware, page

    def tell(kind, **frame):
        if kind == "frame" and frame["us"] >= 1000 * length_ms:
            sys.__stdout__.flush()
            os._exit(0)
        if kind == "frame":
            print(json.dumps([frame["strip"], frame["hex"]]), file=sys.__stdout__)

    page.tell, clock.wait_in_place = tell, lambda: None
    multi._THREADS = False
    hardware.install(START_SECONDS)
    sys.addaudithook(forbid_sockets)
    sys.stdout = sys.stderr
    os.chdir(sketch.parent)  # where the files that it names are
    exec(sketch.read_text(encoding="utf-8"), {"__name__": "__main__"})


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
