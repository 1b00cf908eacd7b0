"""A part that takes any order and does nothing, in place of a driver whose chip is not here."""

import dis
import inspect
import itertools
from collections.abc import Iterator
from typing import Any

from effects_lib.host.preview.stand_ins import readings
from effects_lib.host.preview.stand_ins.parts import World

_serial_numbers = itertools.count(1)


class QuietPart:
    """It keeps what it is given. Any other attribute is a usual reading, or a ``Quiet``."""

    def __init__(self, *_: Any, **options: Any) -> None:
        vars(self).update(options)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        World.now()
        if name == "read":
            return _read
        if name in readings.CHANGING:
            return readings.CHANGING[name]()
        if name in readings.STEADY:
            return readings.STEADY[name]
        # Not under its own name, as a loop that waits on it must come here to spend time.
        return vars(self).setdefault(f".{name}", named(name))

    def __enter__(self) -> Any:
        return self

    def __exit__(self, *_: object) -> None:
        pass


class Quiet(QuietPart, int):
    """Whatever the sketch takes it for: a number, a function, a class, an object or an empty list.

    As a number it is 0, and so false. Classes, their objects and constants are the exception: each
    is true, and equal only to itself.
    """

    def __new__(cls, number: int = 0) -> "Quiet":
        return int.__new__(cls, number)

    @classmethod
    def thing(cls) -> "Quiet":
        return cls(next(_serial_numbers))

    def __call__(self, *_: Any, **options: Any) -> "Quiet":
        World.now()
        if not self:
            return Quiet()
        made = Quiet.thing()
        vars(made).update(options)
        return made

    def __getitem__(self, key: object) -> Any:
        World.now()
        return vars(self).setdefault(f"[{key!r}]", Quiet())

    def __setitem__(self, key: object, value: object) -> None:
        vars(self)[f"[{key!r}]"] = value

    def __len__(self) -> int:
        return 0

    def __iter__(self) -> Iterator[Any]:
        """Empty, but for `x, y = sensor.reading`, where it has as many parts as there are names."""
        frame: Any = inspect.currentframe()
        caller = frame.f_back
        operation, count = caller.f_code.co_code[caller.f_lasti : caller.f_lasti + 2]
        return (Quiet() for _ in range(count if operation == dis.opmap["UNPACK_SEQUENCE"] else 0))

    def __mro_entries__(self, bases: object) -> tuple[type]:
        return (QuietPart,)

    def __instancecheck__(self, thing: object) -> bool:
        return False


def _read(*size: Any, **_: Any) -> Quiet | None:
    """A sensor gives its readings, all 0. A stream is asked for so many bytes, and has none."""
    World.now()
    return None if size else Quiet()


def named(name: str) -> Any:
    """Python's habits of naming say what kind of thing is wanted."""
    if name.endswith(("Error", "Exception")):
        return type(name, (Exception,), {})
    return Quiet.thing() if name[0].isupper() else Quiet()
