"""Looks that were saved by number. Each is kept as JSON text, the smallest form for a board."""

import json

from effects_lib.remote._values import check_name, read_whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value
    from effects_lib.player import Player

MOST_PRESETS = 16
_RECORD = "presets"


class Presets:
    def __init__(self, player: "Player") -> None:
        self._player = player
        self._texts: dict[int, str] = {}
        self._saved: Value = None
        #: A checksum of them all, so that a client sees a change even across a restart.
        self.revision = 1
        #: The number of the one last shown or saved, and the look that the lights then had.
        self.shown: tuple[int, Value] | None = None

    def find_saved(self) -> "Value":
        """The player's Saved, which may be attached after the remote is. Or None."""
        if self._saved is None:
            for thing in self._player._attached:
                if hasattr(thing, "_keep_record"):
                    self._saved = thing
                    self._take_in(self._saved._read_record(_RECORD))
        return self._saved

    def _take_in(self, record: bytes) -> None:
        """It has a line for each: the number, a space, and the JSON."""
        for line in record.split(b"\n")[:MOST_PRESETS]:
            try:
                number, text = str(line, "utf-8").split(" ", 1)
                looks = json.loads(text)["seg"]
                looks = looks if isinstance(looks, list) and looks else [looks]
                if all([isinstance(look, dict) for look in looks]):
                    self._texts[int(number)] = text
            except (ValueError, TypeError, KeyError):
                pass  # the others are still good
        self._note_change()

    def numbers(self) -> "list[int]":
        return sorted(self._texts)

    def names(self) -> "dict[int, Value]":
        return {number: self.get(number).get("n") for number in self._texts}

    def get(self, number: "Value") -> "dict[str, Value]":
        if type(number) is not int or number not in self._texts:
            raise ValueError(f"there is no such preset: those saved are {self.numbers()}")
        preset: dict[str, Value] = json.loads(self._texts[number])
        return preset

    def place_for(self, number: "Value", name: "Value") -> "tuple[int, str]":
        """The number and the name to save under. For True, it picks the number itself."""
        name = None if name is None else check_name(name)
        if number is True:
            names = self.names()
            free = [one for one in range(1, MOST_PRESETS + 2) if one not in names]
            number = ([one for one in names if names[one] == name] + free)[0]
        if read_whole("psave", number, 1, 250) not in self._texts:
            if len(self._texts) >= MOST_PRESETS:
                raise ValueError(f"there are {MOST_PRESETS} presets already: delete one first")
        return number, name or f"Preset {number}"

    def check_name(self, number: int, name: str) -> None:
        """A client's list may be out of date, and its number be another preset's by now."""
        if str(self.names().get(number, name)).strip() != name:
            raise ValueError(f"preset {number} is no longer {name}: look at the list again")

    def put(self, number: int, name: str, look: "dict[str, Value]") -> None:
        look["n"] = name
        self._texts[number] = json.dumps(look)
        self._store()

    def delete(self, number: int) -> None:
        if self._texts.pop(number, None) is not None:
            self._store()

    def are_waiting(self) -> bool:
        """Whether the Saved has yet to write the last change."""
        return self._saved is not None and _RECORD in self._saved._waiting_records

    def _store(self) -> None:
        self._note_change()
        if self._saved is not None:
            lines = [f"{number} {self._texts[number]}" for number in self.numbers()]
            self._saved._keep_record(_RECORD, bytes("\n".join(lines), "utf-8"))

    def _note_change(self) -> None:
        total = 0
        for number in self.numbers():
            for byte in bytes(str(number) + self._texts[number], "utf-8"):
                total = (31 * total + byte) & 0xFFFFFF
        self.revision = 1 + total
