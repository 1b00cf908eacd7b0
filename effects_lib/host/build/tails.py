"""Keeping the edition's long texts at the ends of its .mpy files, where they take no room.

A file fills whole blocks of the drive, and a board stops reading a .mpy file where its code ends.
So a text is cut to fit what is left of each last block. A list has a line for each piece, in
order, with its size and the file that it ends.
"""

import ast
import re

from effects_lib.host.build.names import bound_by
from effects_lib.host.build.strip import strip
from effects_lib.host.modules import library

_BLOCK = 512  # on the smallest drives. Other sizes are multiples of it
_LEAST_ROOM = 64  # that is worth a line of the list, and a file for the board to open
_MESSAGES_LIST, _PAGE_LIST = "messages.lst", "page.lst"
# A board is slow to look for the end of a line, so those for private files are all 16 bytes.
_LINE = "{size:5} {name:9}\n"
PAGE_MODULE = "effects_lib.remote._page"

#: For the board, in each package. ``index`` is where a message would be in the whole text.
MESSAGE_READER = f"""
def say(index, *args):
    with open(__path__ + "/{_MESSAGES_LIST}") as file:
        while index >= 0:
            line = file.read(16)
            index -= int(line[:5])
    with open(__path__ + "/" + line[5:].strip(), "rb") as file:
        file.seek(index, 2)
        return str(file.readline(), "utf-8")[:-1].format(*args)
"""
# It yields 256 bytes at a time, as the source does, since two of those fill a packet.
_PAGE_READER = f"""
_PAGE = "/effects_lib/{_PAGE_LIST}"

def _pieces(lines):
    piece = b""
    with lines:
        for line in lines:
            file = __file__[: __file__.rfind("effects_lib/") + 12] + line[5:].strip().decode()
            with open(file, "rb") as file:
                file.seek(-int(line[:5]), 2)
                lacking = 256 - len(piece)  # in the call, it would keep the old piece in RAM
                piece += file.read(lacking)
                while len(piece) == 256:
                    yield piece
                    piece = file.read(256)
    yield piece
"""


def page_module() -> ast.Module:
    """The module that serves the Remote's page, changed to read that from its pieces."""
    source = library.source_of(PAGE_MODULE)
    assert source
    tree, reader = strip(source.read_bytes()), strip(_PAGE_READER).body
    tree.body = [node for node in tree.body if not bound_by(node) & bound_by(*reader)] + reader
    return tree


def _cut(text: bytes, files: dict[str, bytes], ending: bytes) -> dict[str, bytes]:
    """The pieces in order, by the file that each is for. A cut comes only after an ``ending``."""
    rooms = {place: -len(data) % _BLOCK for place, data in files.items()}
    pieces: dict[str, bytes] = {}
    for place in sorted(rooms, key=lambda place: (-rooms[place], place)):
        size = text.rfind(ending, 0, rooms[place]) + len(ending)
        if size and rooms[place] >= _LEAST_ROOM:
            pieces[place], text = text[:size], text[size:]
    last = next(reversed(pieces), min(files))
    pieces[last] = pieces.get(last, b"") + text  # what found no room
    return pieces


def tucked(code: dict[str, bytes], said: dict[str, bytes]) -> dict[str, bytes]:
    """The .mpy files with their tails, and the lists. ``said`` has each package's messages."""
    files = dict(code)

    def tuck(text: bytes, listed_in: str, pattern: str, ending: bytes = b"") -> None:
        folder = library.top_of(listed_in) + "/"
        # One tail each. An __init__ is read by circup, and differs from sketch to sketch.
        hosts = {
            place: data
            for place, data in code.items()
            if re.match(folder + pattern, place) and "__init__" not in place
            if files[place] == data
        }
        pieces = _cut(text, hosts, ending)
        files.update({place: code[place] + piece for place, piece in pieces.items()})
        files[listed_in] = "".join(
            _LINE.format(size=len(piece), name=place.removeprefix(folder))
            for place, piece in pieces.items()
        ).encode()

    for package, text in said.items():
        # In private files alone, so that errors keep their words if a user deletes an effect.
        tuck(text, f"{package}/{_MESSAGES_LIST}", "_", b"\n")
    (page,) = library.pages_of([PAGE_MODULE]).values()
    tuck(page, f"effects_lib/{_PAGE_LIST}", "")
    return files
