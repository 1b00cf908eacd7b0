"""What the two ways of running a sketch share."""

import os
import sys
from pathlib import Path
from typing import Any, NoReturn

from effects_lib.host.preview.buttons import Panel
from effects_lib.host.preview.calendar import Calendar
from effects_lib.host.preview.drive import Drive
from effects_lib.host.preview.stand_ins.parts import World
from effects_lib.host.preview.strips import Watcher


def leave(status: int) -> NoReturn:
    # Not by an exception, which the sketch could catch.
    for stream in (sys.stdout, sys.stderr):
        stream.flush()
    os._exit(status)


def refuse(error: object) -> NoReturn:
    print(f"effects-lib: {error}", file=sys.stderr)
    leave(1)


class Session:
    def __init__(self, job: dict[str, Any], clock: Any) -> None:
        self.job, self.clock, self.name = job, clock, Path(job["sketch"]).name
        self.calendar = Calendar(clock, job)
        self.watcher = Watcher(clock, job["grid"], job["serpentine"])
        self.panel = Panel(job["presses"])
        self.drive = Drive(Path(job["sketch"]).parent, job["scratch"])

    def notes(self) -> list[str]:
        """What is quiet or missing, and the presses that the sketch was too busy to see."""
        notes = [f"Quiet in preview: {', '.join(World.quiet)}"] if World.quiet else []
        if missing := ", ".join(self.drive.missing_sounds):
            notes.append(f"A board would stop, as these sounds are missing: {missing}")
        for former, present in list(World.former_names.items()):
            notes.append(f"A board would stop, as {former} is now {present}")
        for name, button in list(self.panel.buttons.items()):
            for start in button.missed(self.clock.now())[-1:] if self.job["presses"] else ():
                notes.append(
                    f"The sketch did not read {name} while it was down at {start:g} s: press it "
                    f"later, or hold it, as in {name}@{start:g}-{start + 5:g}"
                )
        return notes

    def print_summary(self, heading: str) -> None:
        print(f"{heading} {self.watcher.summary()}")
        if self.panel.buttons:
            print(f"Buttons: {self.panel.names()}")
        for note in self.notes():
            print(note)
