"""A run on a virtual clock, for a set time."""

import functools
import os
import random
import threading
from time import sleep
from typing import IO, Any, NoReturn

from effects_lib.host.display.picture import FRAME_MS, write_gif
from effects_lib.host.preview.chains import Chain
from effects_lib.host.preview.clock import VirtualClock
from effects_lib.host.preview.session import Session, leave, refuse
from effects_lib.host.preview.stand_ins.parts import World
from effects_lib.host.preview.tape import Tape

_STUCK_SECONDS = 3


def _spare(name: str, output: os.stat_result, opened: IO[Any]) -> None:
    if os.path.samestat(output, os.fstat(opened.fileno())):
        refuse(f"the sketch uses {name}, so it cannot be recorded over: choose another name")


class Recording(Session):
    def __init__(self, job: dict[str, Any]) -> None:
        self._looks: list[dict[Chain, Any]] = []
        self._count = max(1, round(job["seconds"] * 1000 / FRAME_MS))
        self._tape = Tape(job["scratch"], job["fseq_frames"]) if job.get("fseq") else None
        self._end_ms = self._count * FRAME_MS if job["gif"] or not self._tape else 0
        intervals = [FRAME_MS]
        if self._tape:
            intervals.append(job["step_ms"])
            self._end_ms = max(self._end_ms, job["fseq_frames"] * job["step_ms"])
        super().__init__(job, VirtualClock(intervals, self._snap))
        if self._tape and os.path.exists(job["fseq"]):
            self.drive.on_open = functools.partial(_spare, job["fseq"], os.stat(job["fseq"]))
        # This thread is no part of the sketch, so it starts before the clock takes threads over.
        threading.Thread(target=self._notice_a_stop, daemon=True).start()
        self.clock.install()
        random.seed(0)

    def on_listen(self, line: str) -> None:
        print(line, flush=True)
        self.clock.keep_to_real_time()

    def _snap(self, ms: int) -> None:
        """A frame has what was last shown before its time was over."""
        if self.job["gif"] and not ms % FRAME_MS and len(self._looks) < self._count:
            self._looks.append(self.watcher.look())
        if self._tape and not ms % self.job["step_ms"]:
            try:
                self._tape.add(self.watcher.chains())
            except OSError as error:  # which is not for the sketch to catch
                refuse(f"{self.job['scratch']} has no room to record in ({error.strerror})")
        if ms >= self._end_ms:
            self.finish()

    def _notice_a_stop(self) -> None:
        """`while True: pass` never lets the virtual clock move."""
        stuck = 0
        while stuck < (1 if self.watcher.frames else 10):  # a slow start gets longer
            before = self.clock.ns
            sleep(_STUCK_SECONDS)
            stuck = stuck + 1 if self.clock.ns == before else 0
        self.finish()

    def _why_it_is_dark(self) -> str:
        reason = f"{self.name} showed nothing in {self.job['seconds']:g} s: does it call show()?"
        if World.quiet:
            reason += f" Or does it wait for a part that is quiet here ({', '.join(World.quiet)})?"
        if self.panel.buttons:
            first = self.panel.in_order()[0].name
            reason += f" If it waits for a button, add --press {first}@0.5."
            reason += f" Its buttons: {self.panel.names()}"
        return reason

    def finish(self) -> NoReturn:
        """The LEDs keep their last colours for the rest of the time, as real ones do."""
        self.clock.stop()
        job, watcher = self.job, self.watcher
        if complaint := self.panel.complaint(self.name):
            refuse(complaint)
        if not watcher.frames:
            refuse(self._why_it_is_dark())
        try:
            places, is_early = watcher.places(), self._tape and self._tape.frames_left > 1
            if self._tape:
                self._tape.close(watcher.shown())
            self.print_summary(f"{self.name}: {job['seconds']:g} s,")
            if is_early:
                print(f"It stopped at {self.clock.now():.1f} s: its last colours fill the rest")
            if job["gif"]:
                looks = self._looks + [watcher.look()] * (self._count - len(self._looks))
                write_gif(job["gif"], places, [watcher.arrange(look) for look in looks])
                print(f"wrote {job['gif']}")
        except (ValueError, OSError) as error:
            refuse(error)
        leave(0)
