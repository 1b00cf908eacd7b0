"""The recorded shows that `effects-lib serve --clips` offers.

An LED has the same channels whatever section it is in, so a section shows its own part of a show.
Sections that are on the same show share one playing of it, and so keep time with one another.
"""

import sys
from argparse import Namespace
from pathlib import Path
from typing import Any

from effects_lib._clips.header import Header
from effects_lib._clips.sound_name import find_beside, sound_name
from effects_lib.compose.regions import Region
from effects_lib.compose.sequence import Step
from effects_lib.effect import ONE_CYCLE, Effect
from effects_lib.effects.clip import Clip
from effects_lib.frame import Frame
from effects_lib.host.listing import catalogue
from effects_lib.ops._back_end import moves
from effects_lib.remote._presets import Presets
from effects_lib.slot import Slot

_LONGEST_NAME = 64  # by which a client can choose an effect
_RETRY_MS = 5000


def _say(problem: str) -> None:
    print(f"effects-lib: {problem}", file=sys.stderr, flush=True)


def _name_of(path: Path) -> str:
    """It depends on no other file, so what is stored under it keeps its meaning."""
    effects = {name.replace("_", "") for name in catalogue()}
    name = path.name if path.stem.lower().replace("_", "") in effects else path.stem
    return name if len(name) <= _LONGEST_NAME else f"{name[:40]}...{name[-21:]}"


class _Show:
    """One file, on all of the LEDs. While it cannot be read, they are dark."""

    def __init__(self, path: Path, led_count: int, **options: Any) -> None:
        self._clip = Clip(path, **options)
        header = Header(path)
        header.pieces(options["start_channel"] - 1, led_count * len(options["pixel_order"]))
        self.has_sound = bool(sound_name(header) and find_beside(header, sound_name(header)))
        self._speaker, self._slot = self._clip._timekeeper, Slot(None)
        self._path, self._fault = path, ""
        self._dark_ms: int | None = None  # since it failed
        self.leds = Frame(led_count)
        self.is_due = True  # whether it has yet to be drawn in this frame

    def set_heard(self, is_heard: bool) -> None:
        if not is_heard:
            self._clip._stop_sound()
        self._clip._timekeeper = self._speaker if is_heard else None

    def stop(self) -> None:
        """It starts from its beginning when it is next drawn."""
        self._slot.stop()
        self._dark_ms, self.is_due = None, True

    def cycles_played(self) -> int:
        """One that has failed is over, so that a playlist moves on."""
        if self._dark_ms is not None:
            return ONE_CYCLE
        return self._clip.cycles_played() if self._slot.effect else 0

    def draw(self, ms: int, speed: float, cycles: int) -> None:
        self.is_due = False
        if self._dark_ms is not None and self._dark_ms < _RETRY_MS:
            self._dark_ms += abs(ms)
            return
        if self._clip.speed != speed:
            self._clip.speed = speed
        self._slot.cycles = cycles
        try:
            self.leds.rgb = self._slot.draw(self._clip, self.leds.width, 1, ms).rgb
            self._dark_ms, self._fault = None, ""
        except (ValueError, OSError) as error:
            self._slot.stop()
            self.leds.fill(0)
            fault = str(error) if isinstance(error, ValueError) else f"{self._path}: {error}"
            if fault != self._fault:
                _say(f"{fault}. Its LEDs are dark until it can be read")
            self._dark_ms, self._fault = 0, fault


class _Recorded(Effect):
    """A show, as far as it falls on the LEDs of one section."""

    draws_in_3d = True
    buffer_names = ("_move",)

    def __init__(self, folder: "ClipFolder", show: _Show) -> None:
        super().__init__()
        self._folder, self.show = folder, show

    def _corner(self) -> tuple[int, int]:
        slot = self._played_by
        while slot and not isinstance(slot.parent, Region):
            slot = slot._outer()
        return (slot.parent.x, slot.parent.y) if slot else (0, 0)

    def start(self, frame: Frame) -> None:
        self._folder.add_viewer(self)
        self._placed_at: tuple[int, int] | None = None

    def rewind(self, frame: Frame) -> None:
        self.show.stop()

    def stop(self) -> None:
        self._folder.remove_viewer(self)

    def cycles_played(self) -> int:
        return self.show.cycles_played()

    def _place(self, frame: Frame, left: int, top: int) -> None:
        layout, leds = self._folder.layout, []
        for y in range(top, top + frame.height):
            for x in range(left, left + frame.width):
                led = layout.index(x, y) if x < layout.width and y < layout.height else None
                leds.append(-1 if led is None else led)
        frame.fill(0)
        self._move, self._placed_at = moves.remapper(frame, self.show.leds, leds), (left, top)

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        if (corner := self._corner()) != self._placed_at:
            self._place(frame, *corner)
        if self.show.is_due:
            self.show.draw(elapsed_ms, self.speed, self._cycles_wanted())
        self._move()


class _ClipStep(Step):
    _comes_and_goes = True  # so Saved knows the playlist, whatever the folder has in it


class ClipFolder:
    """Attach it to the player. With no --clips, it is empty."""

    def __init__(self, options: Namespace, layout: Any) -> None:
        self.layout = layout
        self._shows: dict[str, _Show] = {}
        self._viewers: list[_Recorded] = []  # in the order in which they came on
        if options.clips is None:
            if options.start_channel or options.pixel_order:
                raise ValueError("--start-channel and --pixel-order are for --clips: give that too")
            return
        if not Path(options.clips).is_dir():
            raise ValueError(f"{options.clips} is not a folder: give the one with the .fseq files")
        paths = [
            path
            for path in sorted(Path(options.clips).iterdir(), key=lambda p: (p.name.lower(), p))
            if path.suffix.lower() == ".fseq" and not path.name.startswith(".")
        ]
        if not paths:
            _say(f"{options.clips} has no .fseq files: put some there, and start again")
        for path in paths:
            try:
                self._take_in(path, options)
            except ValueError as error:
                _say(f"{error}. It is left out")

    def _take_in(self, path: Path, options: Namespace) -> None:
        name = _name_of(path)
        if not name.isprintable():
            raise ValueError(f"{path.name!r}: its name cannot be shown: rename it")
        if name in self._shows:
            raise ValueError(f"{path}: there is a clip named {name} already: rename it")
        self._shows[name] = _Show(
            path,
            self.layout.led_count,
            start_channel=options.start_channel or 1,
            pixel_order=options.pixel_order or "RGB",
        )

    def __len__(self) -> int:
        return len(self._shows)

    def warn_of_namesakes(self, presets: Presets) -> None:
        """A period has only a name, and takes a step before a preset."""
        presets.find_saved()
        for name in sorted(self._shows.keys() & map(str, presets.names().values())):
            _say(f"a clip and a preset are both named {name}, and a schedule shows the clip")

    def new_steps(self) -> list[Step]:
        """For one playlist. When that moves on by itself, it plays each to its end."""
        shows = self._shows.items()
        return [_ClipStep(_Recorded(self, show), name=name, cycles=1) for name, show in shows]

    def update(self) -> None:
        for viewer in self._viewers:
            viewer.show.is_due = True

    def add_viewer(self, viewer: _Recorded) -> None:
        self._viewers.append(viewer)
        self._choose_sound()

    def remove_viewer(self, viewer: _Recorded) -> None:
        self._viewers.remove(viewer)
        if all(other.show is not viewer.show for other in self._viewers):
            viewer.show.stop()
        self._choose_sound()

    def _choose_sound(self) -> None:
        """Of the shows that have one, that which came on last."""
        shows = [viewer.show for viewer in self._viewers if viewer.show.has_sound]
        for show in shows:
            show.set_heard(show is shows[-1])

    def close(self) -> None:
        for show in self._shows.values():
            show.stop()
