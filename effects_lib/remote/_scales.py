"""WLED's sliders run from 0 to 255."""

import math

_STEPS_TO_DOUBLE = 43  # so that speed runs from an eighth to nearly eight, and is 1 at 128


def speed_at(level: int) -> float:
    return round(1000 * math.pow(2, (level - 128) / _STEPS_TO_DOUBLE)) / 1000


def level_of_speed(speed: float) -> int:
    if not speed:
        return 0
    return _clipped(128 + _STEPS_TO_DOUBLE * math.log(abs(speed)) / math.log(2))


def value_at(level: int, low: float, high: float) -> float:
    return min(high, low + (high - low) * level / 255)


def level_of(value: float, low: float, high: float) -> int:
    return _clipped(255 * (value - low) / (high - low))


def _dimmest(gamma: float) -> float:
    """With no gamma a strip rounds down, as a PixelBuf does, and 1 / 255 would be black."""
    return 2 / 256 if gamma == 1 else 1 / 255


def brightness_at(level: int, gamma: float, is_of_region: bool = False) -> float:
    """A level is a share of the light. A region is dimmed before the strip's gamma applies."""
    light = max(level / 255, _dimmest(gamma))
    return math.pow(light, 1 / gamma) if is_of_region and gamma != 1 else light


def level_of_brightness(brightness: float, gamma: float, is_of_region: bool) -> int:
    light = math.pow(brightness, gamma) if is_of_region and gamma != 1 else brightness
    return 1 if light <= _dimmest(gamma) else _clipped(255 * light)


def _clipped(level: float) -> int:
    return max(0, min(round(level), 255))
