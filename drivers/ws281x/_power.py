"""Current: the estimate, and the limit. Sums are in hundredths of a mA, rounded up."""

from ws281x.strip import _errors

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _idle(strip: "Any") -> int:
    return int(strip.chip.idle_ma * 100 + 0.5) * len(strip)


def drawn(strip: "Any") -> int:
    """idle + sum of levels * channel / 255, in steps that stay small ints."""
    total: int = strip._stage.total() if strip._stage else sum(strip._out)
    channel = int(strip.chip.channel_ma * 100 + 0.5)
    return _idle(strip) + total // 255 * channel + (total % 255 * channel + 254) // 255


class Budget:
    """One supply, shared by one strip or several."""

    def __init__(self, milliamps: "Any", strips: "tuple[Any, ...]") -> None:
        if not isinstance(milliamps, (int, float)) or not milliamps < 10000000:
            raise _errors().budget(milliamps)
        self.strips = strips
        self.idle = sum(_idle(strip) for strip in strips)
        self.spare = int(max(milliamps, -1) * 100 + 0.001) - self.idle
        if self.spare < 0:
            count = sum(len(strip) for strip in strips)
            raise _errors().under_idle(milliamps, self, count)

    def _lit(self) -> int:
        lit = -self.idle
        for strip in self.strips:
            lit += drawn(strip)
        return lit

    def _dim(self, share: int) -> int:
        for strip in self.strips:
            strip._stage.render(strip._stage.wanted * share >> 12)
        return self._lit()

    def enforce(self) -> None:
        """Dim the frames just rendered until they fit, and leave ``wanted`` at that gain."""
        spare, lit = self.spare, self._lit()
        if lit <= spare:
            return
        # Rounding bends the line from gain to current, so the first guess may miss.
        fits, over = 0, 4096
        share, tries = 4096, 0
        while over - fits > 1:
            tries += 1
            if tries < 3 and lit:
                unit = (max(lit, spare) >> 16) + 1
                share = share * ((spare - spare // 100) // unit) // (lit // unit or 1)
            else:
                share = (fits + over) // 2
            share = min(max(share, fits + 1), over - 1)
            lit = self._dim(share)
            if lit > spare:
                over = share
            else:
                fits = share
                if lit >= spare - spare // 20:
                    break
        if share != fits:
            self._dim(fits)
        for strip in self.strips:
            strip._stage.wanted = strip._stage.wanted * fits >> 12
