"""What the user is told when a sketch fails."""

import os
import sys
import traceback
from pathlib import Path

from effects_lib.host.modules import firmware
from effects_lib.host.preview.stand_ins.parts import Module

_HERE = os.path.dirname(__file__)
_STAND_INS = f"{__package__}.stand_ins"
# Libraries that drive a board's own network or screen, so that installing them would not help.
_FOR_BOARDS = {
    f"adafruit_{name}"
    for name in """
    esp32spi espatcontrol fona fruitjam funhouse magtag matrixportal pybadger pycamera pyportal
    qualia wiznet5k
    """.split()
}


def _missing_module(name: str, folder: Path) -> str | None:
    top = name.partition(".")[0]
    if top in firmware.MODULES | _FOR_BOARDS and top not in sys.modules:
        return f"{top}, which only a board has: preview has no stand-in for it"
    is_compiled = any(
        (place := root.joinpath(*name.split("."))).with_suffix(".mpy").is_file()
        or any(place.glob("*.mpy"))
        for root in (folder, folder / "lib")
    )
    is_installed = getattr(sys.modules.get(top), "__file__", None)
    if top.startswith("adafruit_") and not is_installed:
        package = top.removeprefix("adafruit_").replace("_", "-")
        cure = f"check its spelling, then pip install adafruit-circuitpython-{package}"
        return f"{top}, which is not on this computer: {cure}"
    if is_compiled:
        return f"{name}, whose .mpy file only a board can run: put its .py file beside the sketch"
    return None


def _missing_part(owner: object, name: str | None) -> str | None:
    kind = owner if isinstance(owner, type) else type(owner)
    if isinstance(owner, Module):
        whole = owner.__name__
    elif kind.__module__.startswith(_STAND_INS):
        whole = kind.__name__.lstrip("_")
    else:
        return None
    return f"{whole}.{name}, which preview has no stand-in for: if it is spelt right, use a board"


def _need(error: BaseException, folder: Path) -> str | None:
    """What the sketch wanted that is not here, if that is why it failed."""
    if isinstance(error, ModuleNotFoundError) and error.name:
        package, _, last = error.name.rpartition(".")
        return _missing_part(sys.modules.get(package), last) or _missing_module(error.name, folder)
    if isinstance(error, ImportError) and error.name and str(error).count("'") >= 2:
        name = str(error).split("'")[1]  # of "cannot import name 'x' from ..."
        module = sys.modules.get(error.name)
        is_empty = getattr(module, "__file__", None) is None  # as a folder of .mpy files is
        return _missing_part(module, name) or (
            _missing_module(error.name, folder) if is_empty else None
        )
    if isinstance(error, AttributeError) and error.name:
        return _missing_part(error.obj, error.name)
    return None


def _about_arguments(
    error: BaseException, report: traceback.TracebackException, sketch: Path
) -> str:
    """A hint, if the sketch seems to have stopped for want of words on its command line."""
    if isinstance(error, SystemExit):
        code = sketch.read_text(errors="replace") if sketch.is_file() else ""
    else:
        code = "".join(frame.line or "" for frame in report.stack[-1:])
    if sys.argv[1:] or not ("argv" in code or "argparse" in code):
        return ""
    example = f"effects-lib preview {sketch.name} -- 30 red"
    return f"effects-lib: give the sketch's own arguments after --, as in `{example}`\n"


def describe(error: BaseException, sketch: Path) -> str:
    """One line for something that preview lacks. Else the traceback, as a board would show it."""
    report = traceback.TracebackException.from_exception(error)
    own = [frame for frame in report.stack if frame.filename.startswith(str(sketch.parent))]
    own = [frame for frame in own if "site-packages" not in frame.filename]
    need = _need(error, sketch.parent)
    if need and own:
        place = f"{Path(own[-1].filename).name}, line {own[-1].lineno},"
        return f"effects-lib: {place} needs {need}\n"
    link: traceback.TracebackException | None = report
    while link:
        link.stack[:] = [frame for frame in link.stack if not frame.filename.startswith(_HERE)]
        link = link.__cause__ or link.__context__
    return "".join(report.format()) + _about_arguments(error, report, sketch)
