"""The check on a number."""

from ws281x.strip import _errors


def number(name: str, value: object, low: float, high: float) -> None:
    if not isinstance(value, (int, float)) or not low <= value <= high:
        raise _errors().number(name, value, low, high)
