"""Switching and dimming the player and its sections."""

from effects_lib.remote._scales import brightness_at, level_of_brightness

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value
    from effects_lib.player import Player

#: The light before and after, of something that is not changing.
STEADY = (1, 1)


class Power:
    """A *lamp* is the player or a region."""

    def __init__(self, player: "Player") -> None:
        self._player = player
        #: Those under way, by the id of what they change.
        self.fades: dict[int, Value] = {}

    def update(self) -> None:
        if self.fades:
            for key in list(self.fades):
                if not self.fades[key].update():
                    del self.fades[key]

    def finish(self) -> None:
        for key in list(self.fades):
            self.fades.pop(key).move_to(1)

    def begin(self, subject: object, fade: "Value") -> None:
        """It takes the place of any that the subject had."""
        self.fades.pop(id(subject), None)
        if fade.update():
            self.fades[id(subject)] = fade

    def gamma(self) -> float:
        return float(getattr(self._player.pixels, "gamma", 1))

    def level(self, lamp: "Value") -> int:
        """From 1 to 255. During a fade, it is where that will end."""
        fade = self.fades.get(id(lamp))
        brightness = (fade and fade.brightness) or lamp.brightness
        return level_of_brightness(brightness, self.gamma(), lamp is not self._player)

    def switch(
        self,
        lamp: "Value",
        on: "bool | None",
        level: "int | None",
        ms: "int | None",
        around: "tuple[float, float]" = STEADY,
        wait_ms: int = 0,
    ) -> "tuple[float, float]":
        """It gives the lamp's light before and after, if that is to fade."""
        earlier, is_player = self.fades.get(id(lamp)), lamp is self._player
        has_new_time = earlier and on is not None and (ms is not None or earlier.wait_ms)
        on = lamp.on if on is None else on
        if level in (None, self.level(lamp)):
            if on == lamp.on and not has_new_time:
                return STEADY
            brightness = earlier and earlier.brightness
        else:
            brightness = brightness_at(level or 1, self.gamma(), not is_player)
        if is_player and ms is None and not (earlier or wait_ms):  # it can do either one by itself
            if brightness is None:
                lamp.on = on
                return STEADY
            if on == lamp.on and (not lamp._switch or lamp._switch.is_at_rest(on)):
                lamp.brightness = brightness
                return STEADY
        from effects_lib.remote._fades import PowerFade

        gamma = self.gamma() if is_player else 1
        fade = PowerFade(self._player, lamp, on, brightness, ms, gamma, around)
        fade.wait_ms = wait_ms
        self.begin(lamp, fade)
        return fade.ends
