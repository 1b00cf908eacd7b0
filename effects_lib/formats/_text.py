"""Text as people save it, made plain. Boards have no codecs, and often no `re`."""

from effects_lib.formats._files import MOST_TEXT_BYTES, binary_kind, read_bytes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from effects_lib._types import Value

# What word processors put for a space, quotes and a minus, and marks that show as nothing.
_PLAIN = {
    0xA0: b" ",
    0x202F: b" ",
    0x3000: b" ",
    0x201C: b'"',
    0x201D: b'"',
    0x2212: b"-",
    0x2013: b"-",
    0xFEFF: b"",
    0x200B: b"",
    0x1A: b"",
}


def _code_points(data: bytes) -> "Iterator[int]":
    size, order = 1, "big"
    if data[:4] in (b"\xff\xfe\0\0", b"\0\0\xfe\xff"):
        size, order = 4, "little" if data[0] else "big"
    elif data[:2] in (b"\xff\xfe", b"\xfe\xff") or (len(data) > 1 and 0 in (data[0], data[1])):
        size, order = 2, "little" if data[0] == 255 or not data[1] else "big"
    if size > 1:
        if len(data) % size:
            raise ValueError("it is cut short, or is not a text file")
        for i in range(0, len(data), size):
            yield int.from_bytes(data[i : i + size], "big" if order == "big" else "little")
        return
    try:
        for char in str(data, "utf-8"):
            yield ord(char)
    except UnicodeError:  # a code page, which changes only names and comments
        for byte in data:
            yield {0x93: 0x201C, 0x94: 0x201D, 0x96: 0x2013}.get(byte, byte)


def read_text(path: str) -> bytes:
    """ASCII with \\n line ends. No format gives other characters a meaning, so they become ?."""
    data = read_bytes(path, MOST_TEXT_BYTES)
    kind = binary_kind(data)
    if kind:
        raise ValueError(f"it is {kind}, not text")
    if max(data) > 127 or min(data) < 9 or b"\x1a" in data:
        plain = bytearray()
        for point in _code_points(data):
            if point < 9:
                raise ValueError("it is not a text file")
            if point < 128 and point != 0x1A:
                plain.append(point)
            elif 0xFF01 <= point <= 0xFF5E:  # the full-width forms of ASCII
                plain.append(point - 0xFEE0)
            else:
                plain.extend(_PLAIN.get(point, b"?"))
        data = bytes(plain)
    if b"```" in data:  # pasted from a forum or a chat
        data = b"\n".join(line for line in data.split(b"\n") if not line.startswith(b"```"))
    return data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def without_comments(text: bytes) -> bytes:
    """Take out // and /* */ comments, but not from inside quotes. Line numbers stay as they are."""
    marks, parts, at = (b'"', b"//", b"/*"), [], 0
    places = [-1, -1, -1]  # where each mark next comes, so that each byte is searched once
    line_end = -1
    while True:
        for i in range(3):
            if places[i] < at:
                places[i] = text.find(marks[i], at) % (len(text) + 1)
        start = min(places)
        parts.append(text[at:start])
        if start == len(text):
            return b"".join(parts)
        if line_end < start:
            line_end = text.find(b"\n", start) % (len(text) + 1)
        if start == places[0]:
            at = text.find(b'"', start + 1, line_end)
            while at > 0 and _escaped(text, at):
                at = text.find(b'"', at + 1, line_end)
            at = at + 1 if at > 0 else line_end
            parts.append(text[start:at])
        elif start == places[1]:
            at = line_end
        else:
            at = text.find(b"*/", start + 2) + 2
            if at < 2:
                raise ValueError("a /* comment never ends: the file may be cut short")
            parts.append(b" " + b"\n" * text.count(b"\n", start, at))


def _escaped(text: bytes, at: int) -> bool:
    start = at
    while text[start - 1] == 92:
        start -= 1
    return (at - start) % 2 == 1


def parse_json(text: bytes) -> "Value":
    """JSON with trailing commas and no comments. All its text comes out in lower case."""
    try:
        import json
    except ImportError:
        raise ValueError("this board has no json module: use `effects-lib convert`") from None

    parts = text.lower().split(b",")
    for i in range(1, len(parts)):
        if parts[i].lstrip()[:1] not in (b"]", b"}"):
            parts[i] = b"," + parts[i]
    try:
        return json.loads(str(b"".join(parts), "ascii"))
    except (ValueError, RuntimeError) as error:  # too deep a nest is a RuntimeError
        opened = text.count(b"[") + text.count(b"{") - text.count(b"]") - text.count(b"}")
        cause = "it is cut short: a bracket is never closed" if opened > 0 else str(error)
        raise ValueError(f"it is not whole JSON ({cause})") from None


def json_part(text: bytes) -> "bytes | None":
    """The JSON in a text, if there is any, past a title or # comments."""
    at = 0
    for _ in range(50):
        end = text.find(b"\n", at) % (len(text) + 1)
        if text[at:end].lstrip()[:1] in (b"{", b"["):
            return text[at:]
        at = end + 1
    return None


def whole(value: "Value") -> "int | None":
    """A whole number, even if a spreadsheet wrote 3.0 or a script wrote "3"."""
    try:
        if isinstance(value, str):
            value = value.lower()
            value = int(value[2:], 16) if value.startswith("0x") else float(value)
        if type(value) in (int, float) and -1e9 < value < 1e9 and value == int(value):
            return int(value)
    except ValueError:
        pass
    return None
