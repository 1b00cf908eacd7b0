"""WLED's ways of giving a number as text, such as "~10" for ten more and "r" for any.

Loaded when first used.
"""

import adafruit_ticks

from effects_lib.chance import scramble

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from effects_lib._types import Value

_MOST_LETTERS = 12


def number_meant(text: str, now: int, numbers: "Sequence[int]") -> "Value":
    """The numbers rise. Text that means none of them comes back, for the caller to refuse."""
    if len(text) > _MOST_LETTERS:
        return text
    if text.isdigit():
        return int(text)
    low, move = _leading_number(text)
    if low is not None:  # as in "1~4~" and "1~4r", which keep to a range
        high, move = _leading_number(move[1:]) if move[0] == "~" else (None, "")
        numbers = [number for number in numbers if high is not None and low <= number <= high]
    if not numbers:
        return text
    if move == "r":
        others = [number for number in numbers if number != now] or [now]
        return others[scramble(now, adafruit_ticks.ticks_ms()) % len(others)]
    number = _moved(move, now, numbers)
    return text if number is None else number


def _leading_number(text: str) -> "tuple[int | None, str]":
    rest = text.lstrip("0123456789")
    digits = text[: len(text) - len(rest)]
    return int(digits) if digits else None, rest


def _moved(move: str, now: int, numbers: "Sequence[int]") -> "int | None":
    """A bare step goes round from one end to the other, and so does one that has a "w"."""
    goes_round = move[:1] == "w"
    sign = move[1:] if goes_round else move
    is_down = sign[:2] == "~-"
    count, rest = _leading_number(sign[2 if is_down else 1 :])
    if sign[:1] != "~" or rest:
        return None
    if count is None:
        count, goes_round = 1, True
    if not count:
        return now
    ahead = [number for number in numbers if (number < now if is_down else number > now)]
    if ahead:
        count = min(count, len(ahead))
        return ahead[-count if is_down else count - 1]
    return numbers[0] if is_down != goes_round else numbers[-1]
