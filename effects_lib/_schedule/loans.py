"""Settings that a schedule has borrowed, and will give back.

The owner's own value waits in its `_own_values`. A Saved keeps that and not the borrowed one, so
that a schedule causes no writes, and a power cut does not make a period's look the usual one.
"""

from effects_lib._effect.settings import Setting, stop_following

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value


def _choose_unseen(sequence: "Value", index: int) -> None:
    if index != sequence.index:
        sequence.select(index)
        sequence._times_chosen -= 1


#: The step that a playlist has on show.
INDEX = Setting("index", 0)._kept_by(lambda sequence: sequence.index, _choose_unseen)


class _Loan:
    def __init__(self, owner: "Value", setting: Setting) -> None:
        self.owner, self.setting, name = owner, setting, setting.name
        links = owner._setting_links
        stop_following(owner, name)
        self.links = tuple([link for link in links if link not in owner._setting_links])
        if owner._own_values is None:
            owner._own_values = {}
        if owner is not None:  # as it always is, but the shrinker has to see that
            owner._own_values[name] = self.own = self.noted = setting.__get__(owner)

    def is_open(self) -> bool:
        """A Saved that is told to restore or to forget takes everything back."""
        return self.setting.name in (self.owner._own_values or ())

    def has_changed(self) -> bool:
        return bool(self.setting.__get__(self.owner) != self.noted)

    def close(self, restores: bool) -> None:
        if self.is_open():
            del self.owner._own_values[self.setting.name]
            if restores:
                self.setting._store(self.owner, self.own)
                if self.links:
                    stop_following(self.owner, self.setting.name)
                    self.owner._setting_links += self.links


class Loans:
    def __init__(self) -> None:
        self._loans: list[_Loan] = []

    def borrow(self, owner: "Value", setting: Setting) -> "_Loan":
        for loan in self._loans:
            if loan.owner is owner and loan.setting is setting and loan.is_open():
                return loan
        self._loans.append(_Loan(owner, setting))
        return self._loans[-1]

    def set(self, owner: "Value", setting: Setting, value: "Value") -> None:
        loan = self.borrow(owner, setting)
        setting._store(owner, value)
        loan.noted = setting.__get__(owner)

    def note_values(self) -> None:
        """From now on, a change counts as one that was made by hand."""
        for loan in self._loans:
            loan.noted = loan.setting.__get__(loan.owner)

    def were_changed_by_hand(self) -> bool:
        for loan in self._loans:  # a loop, since any() would make garbage
            if loan.has_changed():
                return True
        return False

    def give_back(
        self, settings: "Value" = None, but: "Value" = None, spares: bool = False
    ) -> None:
        """All, or those of some settings. If it ``spares``, a change made by hand stays."""
        for loan in self._loans[::-1]:
            if loan.setting is not but and (settings is None or loan.setting in settings):
                loan.close(not (spares and loan.has_changed()))
                self._loans.remove(loan)
