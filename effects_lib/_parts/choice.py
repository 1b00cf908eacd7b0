"""A setting that is one of a few names."""

from effects_lib.effect import Setting
from effects_lib.frame import _errors


class Choice(Setting):
    """The first name is the default."""

    def __init__(self, name: str, names: "tuple[str, ...]") -> None:
        super().__init__(name, names[0])
        self._names = names

    def _store(self, owner: object, value: str) -> None:
        if value not in self._names:
            raise _errors().unknown(self.name, value, self._names)
        setattr(owner, self._slot, value)
