"""What a sensor reads on a desk in a quiet room, by the names that drivers share."""

import math
import time
from collections.abc import Callable
from typing import Any, NamedTuple

from effects_lib.host.preview.stand_ins.parts import World

_GRAVITY = 9.806
_SHAKE_PEAK, _SHAKE_HZ = 4 * _GRAVITY, 5


class Axes(NamedTuple):
    x: float
    y: float
    z: float


def _is_shaken() -> bool:
    return World.panel.event("SHAKE").read(World.now())


def _acceleration() -> Axes:
    """It lies flat. A shake swings it round and over, and is strong at every moment."""
    if not _is_shaken():
        return Axes(0.0, 0.0, _GRAVITY)
    angle = 2 * math.pi * _SHAKE_HZ * World.now()
    return Axes(_SHAKE_PEAK * math.cos(angle), _SHAKE_PEAK * math.sin(angle), -_GRAVITY)


def _shake(shake_threshold: float = 30, avg_count: int = 10, total_delay: float = 0.1) -> bool:
    shaken = _is_shaken()
    World.spend(total_delay)  # the driver takes an average over this time
    return shaken


def _tapped() -> bool:
    """Once for each press, as the chip holds a tap until it is read."""
    global _taps_until
    after, _taps_until = _taps_until, World.now()
    return any(down for _, down in World.panel.event("SHAKE").changes(after, _taps_until))


def _nothing_came(*_: Any, **__: Any) -> None:
    World.now()


def _by_hand(uncovered: float, covered: float) -> Callable[[], float]:
    return lambda: covered if World.panel.event("COVER").read(World.now()) else uncovered


_taps_until = -math.inf

#: Worked out each time that they are read.
CHANGING: dict[str, Callable[[], Any]] = {
    "acceleration": _acceleration,
    "tapped": _tapped,
    "lux": _by_hand(100.0, 0.0),
    "light": _by_hand(100, 0),
    "proximity": _by_hand(0, 255),
    "distance": _by_hand(100.0, 3.0),  # centimetres
    "range": _by_hand(255, 30),  # millimetres
    "datetime": lambda: time.localtime(),
}

STEADY: dict[str, Any] = {
    "temperature": 21.0,  # degrees Celsius
    "ambient_temperature": 21.0,
    "object_temperature": 21.0,
    "humidity": 45.0,  # per cent
    "relative_humidity": 45.0,
    "pressure": 1013.25,  # hectopascals
    "measurements": (21.0, 45.0),
    "CO2": 420,  # parts in a million
    "eCO2": 420,
    "TVOC": 0,
    "color_data": (100, 100, 100, 300),
    "color_raw": (100, 100, 100, 300),
    "color_rgb_bytes": (32, 32, 32),
    "gravity": Axes(0.0, 0.0, _GRAVITY),
    "linear_acceleration": Axes(0.0, 0.0, 0.0),
    "gyro": Axes(0.0, 0.0, 0.0),
    "euler": (0.0, 0.0, 0.0),
    "quaternion": (1.0, 0.0, 0.0, 0.0),
    "magnetic": Axes(20.0, 0.0, -45.0),  # microteslas
    "joystick": (128, 128),
    "cell_percent": 100.0,
    "cell_voltage": 4.2,
    "data_ready": True,
    "data_available": True,
    "color_data_ready": True,
    "width": 240,  # of a screen
    "height": 240,
    "touch_point": None,
    "shake": _shake,
    "receive": _nothing_came,
    "from_stream": _nothing_came,
    "readline": _nothing_came,
    "read_passive_target": _nothing_came,
}
