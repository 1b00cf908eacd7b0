"""The kinds of value in a command."""

from effects_lib._checks import check_choice, check_number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from effects_lib._types import Value

MOST_NAME = 32
_HEX_DIGITS = "0123456789abcdef"


def check_text(name: str, value: "Value", most: int) -> str:
    if not isinstance(value, str) or len(value) > most:
        raise ValueError(f"{name} must be text of at most {most} characters")
    bytes(value, "utf-8")  # JSON can hold half a character, which this refuses
    return value


def check_name(value: "Value") -> str:
    name = check_text("n", value, MOST_NAME).strip()
    if not name:
        raise ValueError("the name is blank: type a word or two")
    return name


def check_switch(name: str, value: "Value") -> bool:
    if value is not True and value is not False:
        raise ValueError(f"{name} must be true or false")
    return value


def read_switch(name: str, value: "Value", now: bool) -> bool:
    return not now if value == "t" else check_switch(name, value)


def read_whole(name: str, value: "Value", low: int, high: int) -> int:
    if type(value) is not int:
        raise ValueError(f"{name} must be a whole number from {low} to {high}")
    return int(check_number(name, value, low, high))


def read_shorthand(value: "Value", now: int, numbers: "Sequence[int]") -> "Value":
    """Text such as "~10" becomes one of these numbers. Anything else is left as it is."""
    if not isinstance(value, str) or not value or value.strip("0123456789~-wr"):
        return value
    from effects_lib.remote._shorthand import number_meant  # which few clients need

    return number_meant(value, now, numbers)


def read_level(name: str, value: "Value", now: int) -> int:
    return read_whole(name, read_shorthand(value, now, range(256)), 0, 255)


def read_one_of(
    kind: str, value: "Value", names: "list[str]", now: int, numbers: "Sequence[int]"
) -> int:
    """Its place among the names. Shorthand moves among ``numbers``."""
    if value not in names:
        value = read_shorthand(value, now, numbers)
    if isinstance(value, str):
        check_choice(kind, value[: 2 * MOST_NAME], names)
        return names.index(value)
    return read_whole(kind, value, 0, len(names) - 1)


def read_levels(name: str, color: "Value") -> "list[int]":
    """Red, green, blue and white, from a list or from hex digits. It need not have the last."""
    if isinstance(color, str) and len(color) in (6, 8) and not color.lower().strip(_HEX_DIGITS):
        color = [int(color[at : at + 2], 16) for at in range(0, len(color), 2)]
    if not isinstance(color, list) or len(color) not in (3, 4):
        raise ValueError(f'a colour in {name} is like [255, 80, 0] or "FF5000"')
    return ([read_whole("a level in " + name, level, 0, 255) for level in color] + [0])[:4]


def numbered(names: "list[str]") -> "list[str]":
    """With a number after each that has come before."""
    found: list[str] = []
    for name in names:
        unique, number = name, 1
        while unique in found:
            number += 1
            unique = f"{name} {number}"
        found.append(unique)
    return found
