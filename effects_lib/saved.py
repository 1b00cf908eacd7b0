"""Remembering what was changed, through a power cut."""

import adafruit_ticks

from effects_lib._checks import check_whole
from effects_lib._playing.changes import SceneWatch
from effects_lib._saved.claims import Claim
from effects_lib._saved.items import text_item
from effects_lib._saved.log import CURRENT, StoreError
from effects_lib._saved.scene import Scene
from effects_lib._saved.timing import Timing
from effects_lib.player import Player

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from effects_lib._saved.file_store import FileStore
    from effects_lib._saved.nvm_store import NvmStore

_ROUND_MS = 1000  # it looks at every part once in this time, a few in each frame
_MOST_NAMED = 4
_USUAL_SIZE = 4096
_STORE_ERRORS = (StoreError, ValueError, TypeError, OSError, RuntimeError, MemoryError)


def _board_nvm() -> "Any":
    try:
        import microcontroller
    except Exception:  # Blinka raises many kinds on a computer that it does not know
        return None
    return getattr(microcontroller, "nvm", None)


def _store_at(where: "Any", start: int, size: "int | None") -> "FileStore | NvmStore | None":
    """Only the kind that is used is loaded."""
    if isinstance(where, str):
        if start or size is not None:
            raise ValueError("start and size are for nvm: leave them out when you give a path")
        from effects_lib._saved.file_store import FileStore

        return FileStore(where)
    if where is None:
        return None
    try:
        if isinstance(where, (bytes, tuple, dict)) or not len(where):
            raise TypeError
    except TypeError:
        raise TypeError(
            f"where must be a path, or a buffer like microcontroller.nvm, not {where!r}"
        ) from None
    from effects_lib._saved.nvm_store import NvmStore

    return NvmStore(where, start, size)


def _say_what_was_restored(names: "list[str]") -> None:
    if names:
        shown = ", ".join(names[:_MOST_NAMED]) + (" and more" if len(names) > _MOST_NAMED else "")
        print(f"Saved: restored {shown}. To go back to what the sketch says, call forget()")


class Saved:
    """Keeps on or off, the brightness, the step on show, and the settings that were changed.

    Write ``player.attach(Saved(player))`` once the scene is set up. What the settings are at that
    moment counts as the sketch's own, and the saved changes are put on top at once.

    :param where: A path, or a buffer like ``microcontroller.nvm``, which is the default.
    :param start: The first byte of the buffer to use.
    :param size: How many bytes of it to use. By default the rest, up to 4,096.
    """

    #: ``None``, or why the last read or write failed. It is printed too, and the show goes on.
    problem: "str | None" = None

    def __init__(
        self, player: Player, where: "Any" = None, *, start: int = 0, size: "int | None" = None
    ) -> None:
        if not isinstance(player, Player):
            raise TypeError(f"Saved takes the player first, not {player!r}")
        size = None if size is None else check_whole("size", size)
        where = _board_nvm() if where is None else where
        where = where.__fspath__() if hasattr(where, "__fspath__") else where
        self._store = _store_at(where, check_whole("start", start), size)
        place = where if isinstance(where, str) else id(where)
        self._claim = Claim(player, place, start, start + (size or _USUAL_SIZE))
        self._watch = SceneWatch(player)
        self._player, self._scene, self._timing = player, Scene(player), Timing()
        self._waiting_records: dict[str, bytes] = {}
        self._begin_round()
        self.restore()

    def restore(self) -> bool:
        """Go back to what is saved, and say whether anything was."""
        try:
            body = self._the_store().load()
            self.problem = None
        except _STORE_ERRORS as error:
            self._report(error)
            return False
        _say_what_was_restored(self._put_on(body or CURRENT))
        return body is not None

    def save(self) -> bool:
        """Write now if anything differs, and say whether the store is then up to date."""
        self._write()
        return self.problem is None

    def forget(self) -> None:
        """Go back to what the sketch said, and save that."""
        self._put_on(CURRENT)
        self._write()

    def update(self) -> None:
        """Look for changes, and write a few seconds after the last one. ``attach`` calls this."""
        self._claim.uphold()
        if self._claim.is_refused and self.problem is None:
            self._give_place_up()
        self._follow_scene()
        # The player's own time counts too, as step() may run ahead of the clock.
        ms = max(
            adafruit_ticks.ticks_diff(adafruit_ticks.ticks_ms(), self._round_ticks),
            self._player._ms_played_since(self._round_played_ms),
        )
        parts, timing = self._scene.parts, self._timing
        while self._looked_at < len(parts) * min(ms, _ROUND_MS) // _ROUND_MS:
            parts[self._looked_at].look(timing)
            self._looked_at += 1
        if ms < _ROUND_MS:
            return
        timing.now_s += ms // 1000
        self._begin_round()
        if timing.is_time_to_write():
            timing.note_save(self._write())

    def _read_record(self, name: str) -> bytes:
        """What keep_record was last given, even before a restart."""
        head = text_item(name)
        try:
            return (self._the_store().load(head) or head)[len(head) :]
        except _STORE_ERRORS as error:
            self._report(error)
            return b""

    def _keep_record(self, name: str, data: bytes) -> None:
        """Write these bytes now, under a name of their own. If it cannot, they wait."""
        self._waiting_records[name] = data
        if self._timing.spend_on_a_record():
            self._write()
        if self._waiting_records:
            self._timing.note_change(self, name)

    def _begin_round(self) -> None:
        self._looked_at = 0
        self._round_ticks = adafruit_ticks.ticks_ms()
        self._round_played_ms = self._player._played_ms

    def _give_place_up(self) -> None:
        if not self._player._has_shown:  # what it restored was the other player's
            self._put_on(CURRENT)
        self._write()  # which says why it cannot

    def _follow_scene(self) -> None:
        if self._watch.has_changed():
            _say_what_was_restored(self._scene.follow(self._timing))

    def _put_on(self, body: bytes) -> "list[str]":
        self._follow_scene()
        return self._scene.restore(body)

    def _write(self) -> bool:
        """Say whether it did."""
        try:  # A write to flash holds up the memory from which a frame may still be being sent.
            if callable(getattr(self._player.pixels, "wait", None)):
                self._player.pixels.wait()
        finally:  # even if the strip has failed
            has_written = self._write_now()
        return has_written

    def _write_now(self) -> bool:
        try:
            self._claim.check()
            self._follow_scene()
            self._scene.look(self._timing)
            has_written = self._the_store().keep(CURRENT + self._scene.changes())
            for name in list(self._waiting_records):  # second, since the state matters more
                body = text_item(name) + self._waiting_records[name]
                has_written = self._the_store().keep(body) or has_written
                del self._waiting_records[name]
        except _STORE_ERRORS as error:
            self._report(error)
            return False
        self.problem = None
        return has_written

    def _the_store(self) -> "FileStore | NvmStore":
        if self._store is None:
            raise StoreError('there is no nvm here: give a file, as in Saved(player, "lamp.saved")')
        return self._store

    def _report(self, error: Exception) -> None:
        problem = "there is too little memory" if isinstance(error, MemoryError) else str(error)
        if problem != self.problem:
            print("Saved: changes are not being kept, as " + problem)
        self.problem = problem
