"""Errors of the modules that must fit the smallest boards, and help with misspelt names."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any


def _distance(first: str, second: str) -> int:
    """Levenshtein's."""
    row = list(range(len(second) + 1))
    for i, letter in enumerate(first):
        diagonal, row[0] = row[0], i + 1
        for j, other in enumerate(second):
            best = min(row[j] + 1, row[j + 1] + 1, diagonal + (letter != other))
            diagonal, row[j + 1] = row[j + 1], best
    return row[-1]


def _suggest(given: object, names: "Iterable[str]") -> str:
    text = str(given).lower()[:40]
    ranked = sorted((_distance(text, name.lower()), name) for name in names)
    near = [
        name
        for distance, name in ranked
        if distance <= max(2, len(text) // 3) or (len(text) > 2 and (text in name or name in text))
    ]
    if near:
        return "Did you mean " + " or ".join(repr(name) for name in near[:3]) + "?"
    return "Choose from: " + ", ".join(sorted(name for _, name in ranked))


def unknown(kind: str, given: object, names: "Iterable[str]") -> Exception:
    return ValueError(f"there is no {kind} {given!r}. {_suggest(given, names)}")


def settings_of(owner: type) -> "list[Any]":
    from effects_lib.effect import Setting

    found = [getattr(owner, name) for name in dir(owner) if name[0] != "_"]
    return [value for value in found if isinstance(value, Setting)]


def keyword(effect: object, name: str) -> Exception:
    names = [setting.name for setting in settings_of(type(effect))] + ["seed"]
    return TypeError(f"{type(effect).__name__} has no setting {name!r}. {_suggest(name, names)}")


def color(value: object) -> Exception:
    return ValueError(
        f"{value!r} is not a colour: give 0xRRGGBB, (r, g, b) in whole numbers from 0 to 255, "
        '"#rrggbb" or a name like "orange"'
    )


def number(name: str, value: object, low: float, high: float) -> Exception:
    return ValueError(f"{name} must be a number from {low} to {high}, not {value!r}")


def seed(value: object) -> Exception:
    return TypeError(f"seed must be a whole number, not {value!r}")


def size(width: object, height: object) -> Exception:
    return ValueError(
        f"width and height must be whole numbers of 1 or more, not {width!r} and {height!r}"
    )


def cell(key: object, plane: "Any") -> Exception:
    return IndexError(
        f"{key!r} is not a cell: give x, y as whole numbers, from 0, 0 to "
        f"{plane.width - 1}, {plane.height - 1}"
    )


def length(given: int, needed: int) -> Exception:
    return ValueError(f"this frame holds {needed} bytes, but {given} were given")


def no_draw(effect: object) -> Exception:
    return NotImplementedError(f"{type(effect).__name__} needs a draw(self, frame, elapsed_ms)")


def palette(value: object) -> Exception:
    return TypeError(f"palette must be a Palette, a palette's name or a list of colours: {value!r}")


def time(name: str, value: object) -> Exception:
    return ValueError(f"{name} must be a number, 0 or more, not {value!r}")
