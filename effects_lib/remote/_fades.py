"""Changes that take a time of their own.

The light is a product: the switch's level, times the brightness, times the colour. If each of those
went in a straight line, the product could be brighter on the way than at either end. So only one
of a lamp's two ever moves, and what is inside the lamp is weighted by it.

Loaded when first used.
"""

from effects_lib._playing.switch import FULL

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value
    from effects_lib.player import Player


class Fade:
    """:param around: The light before and after, of all that its subject is seen through."""

    wait_ms = 0  # before it begins

    def __init__(self, player: "Player", ms: int, around: "tuple[float, float]") -> None:
        self._player, self._began, self._ms, self._around = player, player._played_ms, ms, around

    def update(self) -> bool:
        """Say whether it goes on."""
        ms = self._player._ms_played_since(self._began) - self.wait_ms
        if ms >= self._ms:
            return self.move_to(1)
        # With this share, the product goes in a straight line from `before` to `after`.
        before, after = self._around
        gained, kept = after * max(ms, 0), before * (self._ms - max(ms, 0))
        return self.move_to(gained / (gained + kept) if kept else 1)

    def move_to(self, share: float) -> bool:
        """Say whether it goes on. At 1 it is over."""
        raise NotImplementedError


class PowerFade(Fade):
    """A player or a region, on its way to on or off, and to a brightness.

    :param ms: With None, a switch takes its usual time, and a brightness alone takes none.
    :param gamma: The power to which the switch's level is raised, before the brightness applies.
    :ivar ends: Its light before and after.
    """

    def __init__(
        self,
        player: "Player",
        lamp: "Value",
        on: bool,
        brightness: "float | None",
        ms: "int | None",
        gamma: float,
        around: "tuple[float, float]",
    ) -> None:
        if on != lamp.on:
            lamp.on = on
        self._lamp, self._on, self.brightness = lamp, on, brightness
        self._switch = switch = lamp._switch
        level, first = switch.level if switch else FULL, float(lamp.brightness)
        light = first * (level / FULL) ** gamma
        if ms is None:
            ms = round(1000 * player.fade_seconds * (abs(on * FULL - level) / FULL))
            if on and brightness is not None and brightness <= light:
                ms = 0
        super().__init__(player, ms if on or level else 0, around)
        self.ends = (light, on * (first if brightness is None else brightness))
        if on and brightness is not None and level < FULL:  # the same light, made up another way
            first = max(light, brightness)
            level = int(FULL * (light / first) ** (1 / gamma))
        self._first, self._first_level, self._written = first, level, float(lamp.brightness)

    def move_to(self, share: float) -> bool:
        lamp, switch, goal = self._lamp, self._switch, self.brightness
        goes_on = share < 1 and lamp.on == self._on
        if switch:
            switch.is_driven = goes_on
        if lamp.on != self._on:  # the sketch has switched it
            return False
        if switch:
            switch.level = self._first_level + int((self._on * FULL - self._first_level) * share)
        if lamp.brightness != self._written:  # likewise
            self.brightness = None
        elif goal is not None and (self._on or not goes_on):
            lamp.brightness = self._first + (goal - self._first) * share if goes_on else goal
            self._written = float(lamp.brightness)
        return goes_on
