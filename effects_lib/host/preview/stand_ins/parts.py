"""What all stand-ins share: the world that they sense, and the way into a sketch's imports."""

import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any, NoReturn

from effects_lib.host.preview.buttons import Panel

_TICKS_PERIOD = 2**29


class World:
    """The runner fills it in."""

    clock: Any = None
    calendar: Any = None
    panel = Panel()
    #: What the sketch has used that does nothing here, in order.
    quiet: dict[str, None] = {}
    #: The names that it has used and that boards no longer have, each with today's.
    former_names: dict[str, str] = {}
    #: Each is told the time whenever the sketch asks for its ticks.
    listeners: list[Callable[[float], None]] = []

    @classmethod
    def now(cls) -> float:
        """Asking takes a moment, so a loop that only waits for a part still moves on."""
        return float(cls.clock.glance() / 1e9)

    @classmethod
    def spend(cls, seconds: float) -> None:
        cls.clock.spend(seconds)

    @classmethod
    def wait_for_ever(cls) -> NoReturn:
        while True:
            cls.spend(1)

    @classmethod
    def ticks_ms(cls) -> int:
        ns: int = cls.clock.glance()
        for listener in cls.listeners:
            listener(ns / 1e9)
        return ns // 1000000 % _TICKS_PERIOD

    @classmethod
    def ticks_at(cls, seconds: float) -> int:
        return round(seconds * 1000) % _TICKS_PERIOD

    @classmethod
    def note_quiet(cls, name: str) -> None:
        cls.quiet[name] = None


class Part:
    """Takes any arguments, and can be released."""

    def __init__(self, *_: Any, **__: Any) -> None:
        pass

    def deinit(self) -> None:
        pass

    def __enter__(self) -> Any:
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()


class Module(ModuleType):
    """One that preview made."""


def nothing(*_: Any, **__: Any) -> None:
    World.now()


def choices(name: str, members: str) -> type:
    """An enumeration, like ``digitalio.Pull``."""
    return type(name, (), {member: f"{name}.{member}" for member in members.split()})


def add_module(name: str, /, **contents: Any) -> ModuleType:
    """Make a module, or add to one. A package must be made before the modules in it."""
    if not isinstance(sys.modules.get(name), Module):
        sys.modules[name] = Module(name)
    module = sys.modules[name]
    vars(module).update(contents)
    package, _, last = name.rpartition(".")
    if package:
        vars(sys.modules[package]).update({last: module, "__path__": []})
    return module
