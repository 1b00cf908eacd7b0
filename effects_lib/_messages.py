"""Errors of the modules that must fit the smallest boards, and help with misspelt names."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any


def class_name(kind: type) -> str:
    return str(kind).split("'")[1].split(".")[-1]  # the smallest boards have no __name__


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
    # A name that is only cut short counts as very near.
    ranked = sorted(
        (1 if name.lower().startswith(text) else _distance(text, name.lower()), name)
        for name in names
    )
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
    return TypeError(f"{class_name(type(effect))} has no setting {name!r}. {_suggest(name, names)}")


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
        + f"{plane.width - 1}, {plane.height - 1}"
    )


def length(frame: "Any", data: "Any") -> Exception:
    return ValueError(f"this frame holds {len(frame.rgb)} bytes, but {len(data)} were given")


def no_draw(effect: object) -> Exception:
    return NotImplementedError(f"{class_name(type(effect))} needs a draw(self, frame, elapsed_ms)")


def palette(value: object) -> Exception:
    return TypeError(f"palette must be a Palette, a palette's name or a list of colours: {value!r}")


def time(name: str, value: object) -> Exception:
    return ValueError(f"{name} must be a number, 0 or more, not {value!r}")


def not_colors(colors: "Any") -> Exception:
    return TypeError(
        f'Palette takes a list of colours, like ["red", "blue"], not {colors!r}; '
        "for a built-in one use Palette.named()"
    )


def color_count(count: "Any") -> Exception:
    return ValueError(f"a palette takes from 1 to 256 colours, not {count}")


def not_a_stop(stop: "Any") -> Exception:
    return ValueError(f"a stop is (position, colour), not {stop!r}")


def stop_order(checked: "Any", stop: "Any", low: "Any") -> Exception:
    return ValueError(
        f"stop {len(checked) + 1} is at {stop[0]!r}, but positions are whole numbers "
        + f"that rise: this one must be from {low} to 255"
    )


def no_stops() -> Exception:
    return ValueError("a gradient needs at least one (position, colour) stop")


def palette_index(i: "Any") -> Exception:
    return IndexError(f"a palette's index is from 0 to 255, not {i!r}")


def one_color(value: "Any") -> Exception:
    return ValueError(f"{value} is one colour, not a palette: pass it as color=")


def not_an_effect(thing: object) -> Exception:
    if isinstance(thing, type):
        return TypeError(
            f"{class_name(thing)} is a class: make an effect with {class_name(thing)}()"
        )
    if isinstance(thing, (list, tuple)):
        return TypeError("give the effects one by one, not as a list: write *effects")
    return TypeError(f"{thing!r} is not an effect, or a function of x, y and seconds")


def used_twice(effect: object) -> Exception:
    name = class_name(type(effect))
    return ValueError(
        f"one {name} object is used twice in this scene, but an effect keeps its own time and "
        + f"picture: make a second {name}()"
    )


def led_twice(led: int, first: int, second: int, width: int) -> Exception:
    return ValueError(
        f"LED {led} is in cell ({first % width}, {first // width}) and again in cell "
        + f"({second % width}, {second // width}): an LED can be in only one"
    )


def not_pixels(pixels: "Any") -> Exception:
    return TypeError(f"Player takes the strip first and then the effect, not {pixels!r} first")


def font_height(height: "Any") -> Exception:
    return ValueError(f"a font's height is from 1 to 256 pixels, not {height!r}")


def not_whole(name: "Any", least: "Any", value: "Any") -> Exception:
    return ValueError(f"{name} must be a whole number of {least} or more, not {value!r}")


def rotation(rotation: "Any") -> Exception:
    return ValueError(f"rotation must be 0, 90, 180 or 270 degrees, not {rotation!r}")


def not_a_layout(layout: "Any") -> Exception:
    return TypeError(f"a layout is needed, like Grid(16, 16), not {layout!r}")


def too_few_leds(
    width: "Any", layout: "Any", needed: "Any", led: "Any", count: "Any", cell: "Any"
) -> Exception:
    return ValueError(
        f"the {width}x{layout.height} layout needs {max(needed, led + 1)} LEDs, but the "
        + f"strip has {count}: cell ({cell % width}, {cell // width}) is LED {led}"
    )


def other_size(depth: "Any", target: "Any", source: "Any") -> Exception:
    kind = "Frame" if depth == 3 else "Field"
    return ValueError(
        f"this needs a {kind} of {target.width}x{target.height}, not a "
        + f"{class_name(type(source))} of {source.width}x{source.height}"
    )
