"""WLED's `nl`, which sets the player's sleep timer. Loaded when first used."""

from effects_lib._playing.sleep import timer_of
from effects_lib.remote._scales import brightness_at
from effects_lib.remote._values import read_switch, read_whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value
    from effects_lib.remote._lights import Lights

_WAITS, _SUNRISE = 0, 3  # of its modes. The others fade


def read_night_light(
    lights: "Lights", given: "Value"
) -> "tuple[tuple[int, int, int], bool | None]":
    """Its minutes, mode and last level. And True to start it, False to stop it, or None."""
    if not isinstance(given, dict):
        raise ValueError('nl must be like {"on": true, "dur": 30}')
    now, is_running = lights.night_light, lights.player.sleep_seconds is not None
    settings = (
        read_whole("dur in nl", given.get("dur", now[0]), 1, 255),
        read_whole("mode in nl", given.get("mode", now[1]), 0, 3),
        read_whole("tbri in nl", given.get("tbri", now[2]), 0, 255),
    )
    runs = read_switch("on in nl", given.get("on", is_running), is_running)
    return settings, runs if runs != is_running or (runs and settings != now) else None


def start_night_light(lights: "Lights") -> None:
    player, power = lights.player, lights.power
    minutes, mode, level = lights.night_light
    if player.on:
        brightness = brightness_at(level, power.gamma()) if level and mode != _SUNRISE else 0
        timer_of(player).start(60 * minutes, mode != _WAITS, brightness)
    elif level or mode == _SUNRISE:  # it is then a light to wake to
        power.switch(player, True, level or None, 60000 * minutes)
