"""The process in which a previewed sketch runs."""

import gc
import json
import signal
import sys
import threading
from pathlib import Path
from types import ModuleType
from typing import Any, NoReturn

from effects_lib.host.preview import failures, network, schedules, stand_ins
from effects_lib.host.preview.fence import raise_fence
from effects_lib.host.preview.live import Live
from effects_lib.host.preview.recording import Recording
from effects_lib.host.preview.session import leave
from effects_lib.host.preview.stand_ins.parts import World
from effects_lib.host.preview.stand_ins.system import Restart

_RESTART_SECONDS = 0.5


def _fail(error: BaseException | None, sketch: Path) -> None:
    if error and (not isinstance(error, SystemExit) or error.code):
        sys.stderr.write(failures.describe(error, sketch))
        leave(1)


def run_once(sketch: Path) -> None:
    module = sys.modules["__main__"] = ModuleType("__main__")
    module.__file__ = str(sketch)
    exec(compile(sketch.read_bytes(), str(sketch), "exec"), vars(module))


def _forget_own_modules(folder: Path) -> None:
    for name, module in list(sys.modules.items()):
        parts = name.split(".")
        places = [root.joinpath(*parts) for root in (folder, folder / "lib")]
        files = [file for at in places for file in (at.with_suffix(".py"), at / "__init__.py")]
        if getattr(module, "__dict__", {}).get("__file__") in [str(file) for file in files]:
            del sys.modules[name]


def _run(sketch: Path) -> None:
    """Until it has ended, and so have the threads that Python would wait for."""
    while True:
        try:
            run_once(sketch)
        except Restart:
            _forget_own_modules(sketch.parent)
            World.spend(_RESTART_SECONDS)
            continue
        except BaseException as error:
            _fail(error, sketch)
        break
    me = threading.current_thread()
    while others := [one for one in threading.enumerate() if one is not me and not one.daemon]:
        others[0].join()


def prepare(session: Recording | Live, listens: bool) -> None:
    """Make this process a board for the session's sketch."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the command hears Ctrl-C, and ends this process
    sketch = Path(session.job["sketch"])
    folder = sketch.parent
    calendar = session.calendar
    if calendar.is_virtual or calendar.is_chosen:  # otherwise the computer's own will do
        calendar.install()
    stand_ins.install(session.clock, calendar, session.panel, session.drive, session.job["sound"])
    session.watcher.install()
    network.install(listens, session.on_listen)
    schedules.install(calendar)
    session.drive.mount()
    sys.path[0] = str(folder)
    sys.path.append(str(folder / "lib"))
    sys.argv[:] = [sketch.name, *session.job.get("words", ())]
    sys.dont_write_bytecode = True  # the folder may be a board's drive
    threading.excepthook = lambda failure: _fail(failure.exc_value, sketch)
    gc.freeze()  # a sketch may collect in every frame, and need not sift through the preview
    raise_fence()


def main(job: dict[str, Any]) -> NoReturn:
    session = Recording(job) if job["virtual"] else Live(job)
    prepare(session, listens=not (job["gif"] or job["fseq"]))
    _run(Path(job["sketch"]))
    session.finish()


if __name__ == "__main__":
    _keep = sys.modules["__main__"]  # the sketch takes this name
    main(json.loads(sys.argv[1]))
