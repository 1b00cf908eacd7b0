"""The usual causes of a SyntaxError, of which MicroPython says only "invalid syntax"."""

_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_BLOCKS = ("if", "elif", "else", "for", "while", "def", "class", "try", "except", "finally", "with")


def _unpaired(rows):
    """The line and the fault of the first bracket or quotation mark that has no partner."""
    opened, quote, quote_line = [], None, 0
    for line, row in enumerate(rows, 1):
        at = 0
        while at < len(row):
            letter, step = row[at], 1
            if letter == "\\":
                step = 2
            elif quote:
                if row[at : at + len(quote)] == quote:
                    quote, step = None, len(quote)
            elif letter == "#":
                break
            elif letter in "'\"":
                quote = letter * 3 if row[at : at + 3] == letter * 3 else letter
                quote_line, step = line, len(quote)
            elif letter in _CLOSERS:
                opened.append((line, letter))
            elif letter in _CLOSERS.values():
                if not opened:
                    return line, f"this line has a {letter} with nothing to close"
                if letter != _CLOSERS[opened[-1][1]]:
                    return _never_closed(*opened[-1])
                opened.pop()
            at += step
        is_continued = at > len(row)  # by a backslash
        if quote and len(quote) == 1 and not is_continued:
            break
    if quote:
        return quote_line, f"the text that starts here has no {quote} at its end"
    return _never_closed(*opened[-1]) if opened else None


def _never_closed(line, bracket):
    return line, f"a {bracket} on this line is never closed. Add the missing {_CLOSERS[bracket]}"


def fault_in(source, line):
    """A line and a fault, or None. ``line`` is where MicroPython gave up, which may be later."""
    rows = source.split("\n")
    unpaired = _unpaired(rows)
    if unpaired and unpaired[0] <= line:
        return unpaired
    row = rows[min(line, len(rows)) - 1].split("#")[0]
    words = row.split()
    if words and words[0] in _BLOCKS and ":" not in row and not _unpaired([row]):
        return line, f"a line that starts with {words[0]} needs a : at its end"
    return None
