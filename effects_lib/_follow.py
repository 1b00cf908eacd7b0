"""Settings that follow a signal or a function."""

from effects_lib._settings import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_INKS = ("color", "palette")  # one slot, so setting either ends the other's following


class Follows:
    """An owner's followed settings. Each keeps its own time, so one signal can drive many."""

    def __init__(self, owner: "Any") -> None:
        self._owner = owner
        self.links: list[list[Any]] = []

    def drop(self, setting: "Any") -> None:
        names = _INKS if setting.name in _INKS else (setting.name,)
        self.links = [link for link in self.links if link[0].name not in names]

    def update(self, elapsed_ms: int) -> None:
        for link in self.links:
            self.apply(link, abs(elapsed_ms))

    def apply(self, link: "list[Any]", elapsed_ms: int) -> None:
        setting, source, time, last = link
        if callable(source):
            value = source()
        else:
            link[2] = time = source._later(time, elapsed_ms)
            value = source._at(time, setting.name)
        # A knob that overshoots its range should not stop the show.
        if setting.low is not None and isinstance(value, (int, float)):
            value = min(setting.high, max(setting.low, value))
        if value != last or last is None or not isinstance(value, (int, float, str, tuple)):
            store(self._owner, setting, value)
            link[3] = value


def follow(owner: "Any", setting: "Any", source: "Any") -> None:
    follows = owner._follows or Follows(owner)
    link = [setting, source, 0, None]
    follows.apply(link, 0)  # first, so that a bad source leaves the setting as it was
    follows.drop(setting)
    follows.links.append(link)
    owner._follows = follows
