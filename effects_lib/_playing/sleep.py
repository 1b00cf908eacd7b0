"""The timer by which a player goes off. Loaded when first used."""

from effects_lib._playing.easing import WHOLE, check_seconds, part_of, progress, to_ms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value


def timer_of(player: "Value") -> "SleepTimer":
    timer: SleepTimer = player._sleep_timer or player.attach(SleepTimer(player))
    player._sleep_timer = timer
    return timer


class SleepTimer:
    """It dims the picture and not the strip, so the brightness is as it was in the morning."""

    #: None while it is not running.
    left_ms: "int | None" = None

    def __init__(self, player: "Value") -> None:
        self._player, self._switch = player, player._the_switch()

    def start(self, seconds: float, fades: bool = True, brightness: float = 0) -> None:
        """Given a ``brightness``, it ends at that and leaves the player on."""
        ms = to_ms(check_seconds(seconds))
        self.stop()
        if self._player.on:
            self.left_ms = self._total_ms = ms
            self._fades, self._brightness = fades, brightness
            self._looked_at = self._player._played_ms
            self._written: float | None = None

    def stop(self) -> None:
        """The switch takes over from the light that is left, so that nothing jumps."""
        switch = self._switch
        switch.level, switch.share = part_of(switch.level, switch.share), WHOLE
        self.left_ms = None

    def update(self) -> None:
        player, before_ms = self._player, self.left_ms
        if before_ms is None:
            return
        if not player.on:
            self.stop()
            return
        self.left_ms = left_ms = max(before_ms - player._ms_played_since(self._looked_at), 0)
        self._looked_at = player._played_ms
        if self._fades and self._brightness:
            self._move_brightness(before_ms, left_ms)
        elif self._fades:
            self._switch.share = WHOLE - progress(self._total_ms - left_ms, self._total_ms)
        if not left_ms:
            self.stop()
            if self._brightness:
                player.brightness = self._brightness
            else:
                player.on = False

    def _move_brightness(self, before_ms: int, left_ms: int) -> None:
        player = self._player
        if player.brightness != self._written:  # it goes on from wherever it has been put
            self._first, self._total_ms = player.brightness, max(before_ms, 1)
        distance = self._first - self._brightness
        player.brightness = self._brightness + distance * left_ms / self._total_ms
        self._written = player.brightness
