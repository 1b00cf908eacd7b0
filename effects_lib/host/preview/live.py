"""A run on the real clock, until the command ends it."""

import builtins
import collections
import io
import os
import queue
import shutil
import sys
import textwrap
import threading
from time import sleep
from typing import Any, NoReturn

from effects_lib.host.display import terminal
from effects_lib.host.preview import keyboard
from effects_lib.host.preview.clock import RealClock
from effects_lib.host.preview.schedules import in_words
from effects_lib.host.preview.session import Session, leave, refuse

_SETUP_SECONDS = 2  # by then, a sketch has usually read each of its buttons


class _Printed(io.TextIOBase):
    """The last lines that the sketch printed."""

    def __init__(self) -> None:
        self.lines = collections.deque([""], maxlen=4)

    def write(self, text: str) -> int:
        first, *rest = text.split("\n")
        self.lines[-1] = (self.lines[-1] + first)[-500:]
        self.lines.extend(rest)
        return len(text)


class Live(Session):
    def __init__(self, job: dict[str, Any]) -> None:
        super().__init__(job, RealClock())
        self._parent = os.getppid()
        self._state = "Ctrl-C: quit"
        self._addresses: list[str] = []
        self._out, self._printed = sys.stdout, _Printed()
        self._keyboard = keyboard.Keyboard(self.panel)
        #: While the sketch waits in input(), the keys are for that.
        self._answer: queue.SimpleQueue[str] | None = None
        if job["screen"]:
            vars(sys)["stdout"] = self._printed
            if os.isatty(0):
                vars(builtins)["input"] = self._input
                threading.Thread(target=self._read_keys, daemon=True).start()
        elif isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(line_buffering=True)
        threading.Thread(target=self._display, daemon=True).start()

    def on_listen(self, line: str) -> None:
        if self.job["screen"]:
            self._addresses.append(line)
        else:
            print(line)

    def _read_keys(self) -> None:
        for key in keyboard.typed():
            if answer := self._answer:
                answer.put(key)
            else:
                self._keyboard.take(key, self.clock.now())

    def _input(self, prompt: object = "") -> str:
        keys = self._answer = queue.SimpleQueue[str]()
        print(prompt, end="")
        start, text = self._printed.lines[-1], ""
        while (key := keys.get()) not in "\r\n":
            text = text[:-1] if key in "\b\x7f" else text + key
            self._printed.lines[-1] = start + text
        self._answer = None
        print()
        return text

    def _lines(self) -> list[str]:
        now = self.clock.now()
        status = self.watcher.summary() if self.watcher.frames else "nothing shown yet"
        if self.calendar.is_chosen:
            status = f"{in_words(self.calendar.wall_time())}, {status}"
        complaint = self.panel.complaint(self.name) if now > _SETUP_SECONDS else None
        columns = max(shutil.get_terminal_size().columns - 1, 20)
        notes = [*([complaint] if complaint else []), *self.notes()]
        *printed, unfinished = self._printed.lines
        return [
            f"{self.name}: {status}   {self._state}",
            *self._keyboard.legend(now, columns),
            *(line for note in notes for line in textwrap.wrap(note, columns)),
            *self._addresses,
            *printed,
            *([unfinished] if self._answer else []),
        ]

    def _display(self) -> None:
        watcher, told = self.watcher, False
        while os.getppid() == self._parent:
            sleep(1 / 30)
            if not watcher.frames and not self.job["screen"]:
                continue
            try:
                places = watcher.places() if watcher.frames else None
                colors = watcher.arrange(watcher.look())
            except ValueError as error:
                refuse(error)
            if self.job["screen"] and (places is None or len(places) == len(colors)):
                shown = colors if places is not None else []
                terminal.draw(self._out, places, shown, self._lines(), self.clock.now())
            elif not told and not self.job["screen"]:
                print(f"{self.name} is running. There is no terminal to draw in: try --gif FILE")
                told = True
        leave(0)

    def finish(self) -> NoReturn:
        if not self.job["screen"]:
            self.print_summary(f"{self.name} ended:")
            leave(0)
        self._state = "The sketch has ended. Save it to run it again."
        while True:
            sleep(1)
