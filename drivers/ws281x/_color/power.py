"""The power limit. Currents are in hundredths of a mA, and count only what is above idle.

A frame is rendered at a share of the gain that it wants, out of 4096. What it then draws is
counted from the very bytes that would be sent, so no frame is ever over budget.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Protocol

    class Dimmable(Protocol):
        wanted: int

        def render(self, gain: int) -> None: ...
        def lit_current(self) -> int: ...


_WHOLE = 4096
# Percent of the budget: what a guess aims at, what ends a search, and what starts one.
_AIM, _ENOUGH, _TOO_LITTLE = 97, 95, 92
_GUESSES = 2  # then the search halves the range that is left


class Limit:
    """One supply, shared by one strip or several."""

    def __init__(self, milliamps: object, idle: int, count: int) -> None:
        if not isinstance(milliamps, (int, float)) or not milliamps < 10000000:
            raise ValueError(
                f"max_milliamps must be the supply's mA, like 1500, or None, not {milliamps!r}"
            )
        self._budget = int(max(milliamps, -1) * 100 + 0.001) - idle
        if self._budget < 0:
            raise ValueError(
                f"max_milliamps={milliamps} is under the {idle / 100} mA that {count} LEDs "
                "draw while dark: use a larger supply or fewer LEDs"
            )
        self._enough, self._too_little = self._percent(_ENOUGH), self._percent(_TOO_LITTLE)
        self._next_share = self._last_share = _WHOLE
        self._last_lit = 0

    def enforce(self, stages: "Sequence[Dimmable]") -> None:
        """Render a frame that fits, and leave each stage's ``wanted`` at the gain that it took.

        A frame is much like the one before, so one render at that one's share is usually all.
        """
        share = self._next_share
        lit = self._render(stages, share)
        same_share, same_light = share == self._last_share, lit == self._last_lit
        still = same_share and same_light and lit > 0  # then a search would end here again
        if lit > self._budget or (share < _WHOLE and not still and self._is_too_dim(share, lit)):
            share, lit = self._search(stages, share, lit)
            self._next_share = share
        elif share < _WHOLE and same_share and not same_light:
            # Follow a picture that changes. A still one must be left alone, or it could flicker.
            self._next_share = self._guess(share, lit)
        self._last_share, self._last_lit = share, lit
        for stage in stages:
            stage.wanted = stage.wanted * share // _WHOLE

    def _render(self, stages: "Sequence[Dimmable]", share: int) -> int:
        lit = 0
        for stage in stages:
            stage.render(stage.wanted * share // _WHOLE)
            lit += stage.lit_current()
        return lit

    def _percent(self, percent: int) -> int:
        """budget * percent / 100, in steps that stay small ints."""
        return (self._budget // 100) * percent + (self._budget % 100) * percent // 100

    def _is_too_dim(self, share: int, lit: int) -> bool:
        return lit < self._too_little or self._guess(share, lit) == _WHOLE

    def _guess(self, share: int, lit: int) -> int:
        """The best share if current went in proportion to it: share * budget / lit."""
        unit = max(lit, self._budget) // 65536 + 1  # keeps the product a small int
        if lit < unit:
            return _WHOLE
        most = share * (self._budget // unit) // (lit // unit)
        return _WHOLE if most >= _WHOLE and lit <= self._budget else most * _AIM // 100

    def _search(self, stages: "Sequence[Dimmable]", share: int, lit: int) -> "tuple[int, int]":
        """Rounding bends the line from share to current, so a guess may miss."""
        fits, over = 0, _WHOLE + 1
        tries = 0
        while True:
            guess = self._guess(share, lit)
            if lit > self._budget:
                over = share
            else:
                fits = share
                may_need_no_dimming = guess == _WHOLE and over > _WHOLE
                if share == _WHOLE or (lit >= self._enough and not may_need_no_dimming):
                    return share, lit
            if over <= _WHOLE and over - fits <= 1 + fits // 64:  # no step lies between them
                return fits, (lit if share == fits else self._render(stages, fits))
            tries += 1
            share = guess if tries <= _GUESSES and fits < guess < over else (fits + over) // 2
            lit = self._render(stages, share)
