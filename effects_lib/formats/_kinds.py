"""Telling a text file's format from its content. Each kind is the name that messages give it."""

import sys

from effects_lib.formats._text import whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeVar

    from effects_lib.formats._text import TextFile

    Read = TypeVar("Read")

BDF = "a BDF font"

FASTLED = "a FastLED gradient"
GIMP = "a GIMP palette"
JASC = "a JASC palette"
LOSPEC = "a Lospec palette"
WLED_PALETTE = "a WLED palette"
PALETTES = (FASTLED, GIMP, JASC, LOSPEC, WLED_PALETTE)

FADECANDY = "a Fadecandy layout"
GAPS = "a WLED gaps file"
JAVASCRIPT = "JavaScript"
LEDMAP = "a WLED ledmap"
PIXELBLAZE = "a Pixelblaze map"
POINT_LINES = "a list of coordinates"
SCREENMAP = "a FastLED screenmap"
XLIGHTS = "an xLights model"
LAYOUTS = (FADECANDY, GAPS, JAVASCRIPT, LEDMAP, PIXELBLAZE, POINT_LINES, SCREENMAP, XLIGHTS)

# These may hold a palette, a layout or neither.
BARE_LIST = "a bare list"
JSON = "JSON"
MARKUP = "XML or a web page"
PLAIN = "plain text"


def tell(file: "TextFile") -> str:
    # These three come first, as their names and notices may look like the start of a comment.
    for sign, kind in ((b"gimp palette", GIMP), (b"jasc-pal", JASC), (b"startfont", BDF)):
        if sign in file.opening:
            return kind
    start = file.start()
    if sys.implementation.name == "cpython":
        from effects_lib.formats._foreign import foreign_cause

        cause = foreign_cause(file)
        if cause:
            raise ValueError(cause)
    if b"<" in start or b'="' in start:
        text = file.whole()
        if any(sign in text for sign in (b"custommodel", b"displayas=", b"stringtype=")):
            return XLIGHTS
        if any(sign in start for sign in (b"<?xml", b"<!doctype", b"<html", b"<svg")):
            return MARKUP
    if b"gradient_palette" in start:
        return FASTLED
    at = json_start(start)
    before = start if at < 0 else start[:at]
    if b"(" in before and b"{" in start and (b"function" in before or b"=>" in before):
        return JAVASCRIPT
    if at < 0:
        return PLAIN
    opening = start[at:].lstrip()
    return _list_kind(opening, file) if opening.startswith(b"[") else _object_kind(file.whole())


def json_start(text: bytes) -> int:
    """Where the first line that opens a list or an object is, past a title, or -1."""
    at = 0
    for _ in range(50):
        end = text.find(b"\n", at) % (len(text) + 1)
        first = text[at : min(end, at + 200)].lstrip()[:1]
        if first == b"[" or (first == b"{" and text.find(b'"', at) > 0):
            return at
        at = end + 1
    return -1


def _list_kind(opening: bytes, file: "TextFile") -> str:
    first = opening[1:].lstrip()[:1]
    if first == b"{" or (first == b"n" and b'"point"' in file.whole()):
        return FADECANDY
    if first == b"[":
        return PIXELBLAZE
    closing, reopening = opening.find(b"]"), opening.find(b"[", 1)
    if 0 < closing < reopening:
        return POINT_LINES
    if first == b"n" and reopening > 0:
        return PIXELBLAZE
    text = file.whole()
    values = text[text.find(b"[", json_start(text)) + 1 :].split(b"]")[0].split(b",")
    words = {value.strip(b' \t\n"') for value in values} - {b""}
    is_gaps = words and all(whole(str(word, "ascii")) in (-1, 0, 1) for word in words)
    return GAPS if is_gaps else BARE_LIST


def value_start(text: bytes, key: bytes) -> int:
    """Where the value of the first such key begins, or -1."""
    at = text.find(key)
    while at >= 0:
        at += len(key)
        after = text[at : at + 200]
        if after.lstrip().startswith(b":"):
            return at + len(after) - len(after.lstrip()[1:].lstrip())
        at = text.find(key, at)
    return -1


def _object_kind(text: bytes) -> str:
    for key, bracket, kind in (
        (b'"map"', b"[", LEDMAP),
        (b'"map"', b"{", SCREENMAP),
        (b'"segments"', b"[", SCREENMAP),
        (b'"palette"', b"[", WLED_PALETTE),
        (b'"colors"', b"[", LOSPEC),
    ):
        at = value_start(text, key)
        if at >= 0 and text[at : at + 1] == bracket:
            return kind
    return JSON


def read_as(kind: str, reader: "Callable[[], Read]") -> "Read":
    """Let a reader's error say what the file is."""
    try:
        return reader()
    except ValueError as error:
        raise ValueError(f"it is {kind}, but {error}") from None
