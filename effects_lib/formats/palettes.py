"""Palette files: WLED, FastLED gradients, GIMP, JASC, Lospec, and lists of hex colours."""

from effects_lib.formats import _kinds as kinds
from effects_lib.formats._files import reading, shown
from effects_lib.formats._text import TextFile, whole
from effects_lib.palette import Palette, even_places

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from effects_lib._types import FilePath, Value

_MOST_COLORS = 65536
_HEX = "0123456789abcdef"
_FOREIGN = (
    "it is not a palette: WLED or Lospec JSON, a FastLED gradient, a GIMP or JASC palette, or "
    "hex colours"
)


def load_palette(path: "FilePath", *, undo_gamma: bool = False) -> Palette:
    """Read a palette. The file's content decides its format, not its name.

    :param undo_gamma: Take out the gamma that a FastLED gradient has built in, so that it is not
        too dark on a strip that has a ``gamma`` of its own.
    :raises ValueError: If the file is bad, naming it and the cause.
    """
    return reading(path, lambda name: Palette.from_stops(read_stops(name, undo_gamma)))


def read_stops(path: str, undo_gamma: bool = False) -> "list[tuple[int, int]]":
    file = TextFile(path)
    kind = kinds.tell(file)
    if kind in kinds.LAYOUTS or kind == kinds.BDF:
        loader = "load_font" if kind == kinds.BDF else "load_layout"
        raise ValueError(f'it is {kind}, with no "palette" in it: read it with {loader}')
    if kind == kinds.MARKUP:
        raise ValueError(f"it is {kind}, and {_FOREIGN}")
    if kind == kinds.PLAIN:
        kind, reader = _tell_plain(file.whole())
    else:
        reader = _READERS.get(kind, _json)
    if kind == kinds.JSON:
        stops = reader(file)
    else:
        stops = kinds.read_as(kind, lambda: reader(file))
    if not undo_gamma:
        return stops
    if kind != kinds.FASTLED:
        raise ValueError(f"it is {kind}, and only a FastLED gradient has a gamma to undo")
    from effects_lib.formats._gamma import without_gamma

    return without_gamma(stops, file.with_comments())


def _tell_plain(text: bytes) -> "tuple[str, Callable[[TextFile], list[tuple[int, int]]]]":
    if b"{" in text:
        return kinds.FASTLED, _c_gradient
    words = _words(text)
    if words and all(len(word) < 5 and whole(word) is not None for _, word in words):
        values = [word for _, word in words]
        if whole(values[0]) == 0 or 255 in [whole(value) for value in values[::4]]:
            return kinds.FASTLED, lambda _: _gradient(values, True)
    if not any(_is_hex(_digits(word)) for _, word in words):
        raise ValueError(_FOREIGN)
    return "a list of hex colours", lambda _: _evenly(_hex_colors(words))


def _json(file: TextFile) -> "list[tuple[int, int]]":
    from effects_lib.formats._json import parse_json

    values = parse_json(file.whole())
    if isinstance(values, dict):
        values = values.get("palette", values.get("colors"))
    if not isinstance(values, list):
        raise ValueError(f'it is JSON with no "palette" or "colors" list, so {_FOREIGN}')
    if not values:
        raise ValueError("it has no colours")
    if all(isinstance(value, str) for value in values):
        return _evenly(_hex_colors([(f"colour {i}", word) for i, word in enumerate(values, 1)]))
    return _gradient(values, False)


def _c_gradient(file: TextFile) -> "list[tuple[int, int]]":
    text = file.whole()
    if text.count(b"{") > 1:
        raise ValueError("it has more than one { } block: keep one gradient to a file")
    if b"}" not in text:
        raise ValueError("it is cut short: the gradient has no closing }")
    body = str(text[text.find(b"{") + 1 : text.find(b"}")], "ascii")
    return _gradient(body.replace(",", " ").split(), True)


def _digits(word: str) -> str:
    return word[2:] if word.startswith("0x") else word.lstrip("#")


def _like_data(word: str) -> bool:
    """Whether a word is a number or a colour, or a colour with a slip in it."""
    digits = _digits(word)
    wrong = sum(digit not in _HEX for digit in digits[:10])
    return (
        word.isdigit()
        or (5 <= len(digits) <= 8 and wrong <= 1)
        or (digits != word and not wrong and bool(digits))
    )


def _words(text: bytes) -> "list[tuple[str, str]]":
    """(where, word) for all but titles and comments."""
    found: list[tuple[str, str]] = []
    titles = 0
    for number, line in enumerate(str(text, "ascii").split("\n")):
        comment = line.lstrip()[:1] in ("#", ";")
        for mark in ",;\"'":
            line = line.replace(mark, " ")
        words = line.split()
        if not words or (comment and not _like_data(words[0])):
            continue
        if not found and titles < 3 and not _like_data(words[0]):
            if any(len(_digits(word)) == 6 and _is_hex(_digits(word)) for word in words):
                raise ValueError(f"line {number + 1} mixes colours with {shown(words[0])}")
            titles += 1
            continue
        where = f"line {number + 1}"
        for word in words:
            if word == "#":  # a comment to the end of the line
                break
            found.append((where, word))
        _check_count(len(found) // 4)
    return found


def _is_hex(digits: str) -> bool:
    return len(digits) in (6, 8) and all(digit in _HEX for digit in digits)


def _check_count(count: int) -> None:
    if count > _MOST_COLORS:
        raise ValueError(f"it has more than {_MOST_COLORS} colours, which is the limit")


def _hex_colors(words: "list[tuple[str, str]]") -> "list[int]":
    colors = [_digits(word) for _, word in words]
    for (where, word), color in zip(words, colors):
        if not _is_hex(color):
            raise ValueError(f"{where}: {shown(word)} is not a colour of six hex digits")
    # Eight digits have an alpha, which is first for paint.net and last for Coolors.
    long = [color for color in colors if len(color) == 8]
    first, last = all(c[:2] == "ff" for c in long), all(c[6:] == "ff" for c in long)
    if long and first == last and any(c != "ffffffff" for c in long):
        raise ValueError(f"{shown(long[0])} could be AARRGGBB or RRGGBBAA: save six digits")
    return [int(color[-6:] if first else color[:6], 16) for color in colors]


def _lines_after(sign: str, file: TextFile) -> "list[tuple[str, list[str]]]":
    """(where, words) for each line below the format's name, other than comments and settings."""
    found = []
    lines = str(file.with_comments(), "ascii").split("\n")
    for number in range([(sign in line) for line in lines].index(True) + 1, len(lines)):
        words = lines[number].replace(",", " ").split()
        if words and words[0][0] not in "#/" and ":" not in words[0]:
            found.append((f"line {number + 1}", words))
    return found


def _rgb_lines(lines: "list[tuple[str, list[str]]]") -> "list[tuple[int, int]]":
    if not lines:
        raise ValueError("it has no colours")
    for where, words in lines:
        if len(words) < 3:
            raise ValueError(f"{where}: {shown(' '.join(words))} is not R G B")
    return _evenly([_color(words[:3], where) for where, words in lines])


def _gimp(file: TextFile) -> "list[tuple[int, int]]":
    return _rgb_lines(_lines_after("gimp palette", file))


def _jasc(file: TextFile) -> "list[tuple[int, int]]":
    lines = _lines_after("jasc-pal", file)
    if len(lines) < 2 or len(lines[0][1]) > 1 or len(lines[1][1]) > 1:
        raise ValueError("it needs a version and a count of colours, each on a line of its own")
    count, colors = lines[1][1][0], lines[2:]
    if whole(count) != len(colors):
        raise ValueError(f"it has {len(colors)} colours and says {count}: it may be cut short")
    return _rgb_lines(colors)


def _byte(value: object, where: str) -> int:
    number = whole(value)
    if number is None or not 0 <= number <= 255:
        raise ValueError(f"{where}: {shown(value)} is not a whole number from 0 to 255")
    return number


def _color(values: "list[Value]", where: str) -> int:
    red, green, blue = (_byte(value, where) for value in values)
    return (red << 16) | (green << 8) | blue


def _gradient(values: "list[Value]", to_the_end: bool) -> "list[tuple[int, int]]":
    _check_count(len(values) // 4)
    stops: list[tuple[int, int]] = []
    at = 0
    while at < len(values):
        where, color = f"stop {len(stops) + 1}", values[at + 1 : at + 4]
        position = _byte(values[at], where)
        if color and isinstance(color[0], str) and not to_the_end:
            if not _is_hex(_digits(color[0])):
                raise ValueError(f"{where}: {shown(color[0])} is not a colour of six hex digits")
            stops.append((position, int(_digits(color[0])[:6], 16)))  # WLED's last two are white
            at += 2
        elif len(color) < 3:
            raise ValueError(f"{where} is cut short: it needs position, red, green, blue")
        else:
            stops.append((position, _color(color, where)))
            at += 4
    if to_the_end and stops and stops[-1][0] != 255:
        raise ValueError(f"the gradient ends at {stops[-1][0]} and not 255: it may be cut short")
    return stops


def _evenly(colors: "list[int]") -> "list[tuple[int, int]]":
    _check_count(len(colors))
    last = len(colors) - 1
    if last > 255:
        return [(i, colors[(2 * i * last // 255 + 1) // 2]) for i in range(256)]
    return list(zip(even_places(len(colors)), colors))


_READERS = {kinds.FASTLED: _c_gradient, kinds.GIMP: _gimp, kinds.JASC: _jasc}
