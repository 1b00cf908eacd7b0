"""As much of HTTP/1.1 as a remote needs, within fixed limits.

microdot needs asyncio and has no time limits. biplane has no WebSocket, drops bad requests without
an answer, and lets five silent clients shut out the rest.
"""

import json

from effects_lib.remote._connection import MOST_SENT, Refusal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from effects_lib._types import Value
    from effects_lib.remote._connection import Connection, Work

MOST_BODY = 2048
JSON = "application/json"
_MOST_LINE, _MOST_HEAD, _MOST_HEADERS, _MOST_DEPTH = 2048, 8192, 64, 8
_REQUEST_MS, _IDLE_MS = 5000, 15000
# Only these are kept. Each may come once.
_KEPT = (
    "host origin referer sec-fetch-site authorization connection content-length transfer-encoding "
    "sec-websocket-key"
).split()
# No other site may frame the page or read an answer, and the page loads nothing from elsewhere.
_SAFETY = (
    "Cache-Control: no-store\r\nX-Content-Type-Options: nosniff\r\n"
    "Cross-Origin-Resource-Policy: same-origin\r\n"
)
_LAST = "Connection: close\r\n"
_PAGE_SAFETY = (
    "Content-Security-Policy: default-src 'none'; script-src 'unsafe-inline'; style-src "
    "'unsafe-inline'; connect-src 'self'; img-src data:; frame-ancestors 'none'\r\n"
)


class Request:
    def __init__(self, first_line: str) -> None:
        words = first_line.split(" ")
        if len(words) != 3 or words[2] not in ("HTTP/1.0", "HTTP/1.1"):
            raise Refusal(400, "this is not an HTTP request: use an address that begins http://")
        self.method, self.path = words[0], words[1].split("?")[0]
        self.is_last = words[2] == "HTTP/1.0"
        self.headers: dict[str, str] = {}

    def add_header(self, line: str) -> None:
        colon = line.find(":")
        name = line[: max(colon, 0)].lower()
        if not name or name != name.strip() or name in self.headers:
            raise Refusal(400, "a header has no name, or comes twice")
        if name in _KEPT:
            self.headers[name] = line[colon + 1 :].strip()
            self.is_last = self.is_last or (name == "connection" and "close" in line.lower())

    def body_length(self, most: int) -> int:
        if "transfer-encoding" in self.headers:
            raise Refusal(411, "send the body whole, with a Content-Length")
        length = self.headers.get("content-length", "0")
        if not length or length.strip("0123456789"):
            raise Refusal(400, "Content-Length is not a number")
        if len(length) > 8 or int(length) > most:
            raise Refusal(413, f"the body is over {most} bytes")
        return int(length)


def read_head(client: "Connection", is_first: bool) -> "Work":
    """It gives a Request, and leaves the time limit running for the body."""
    client.is_waiting = True
    if not is_first and not client.received:
        client.allow(_IDLE_MS)
        try:
            yield from client.receive_more()
        except Refusal:
            raise EOFError from None  # it asked nothing, so it is told nothing
    client.allow(_REQUEST_MS)
    request, size = None, 0
    for _ in range(_MOST_HEADERS + 2):
        while b"\n" not in client.received and len(client.received) <= _MOST_LINE:
            yield from client.receive_more()
        length = client.received.find(b"\n") + 1
        size += length
        if not 0 < length <= _MOST_LINE or size > _MOST_HEAD:
            raise Refusal(431 if request else 414, "the address or the headers are too long")
        line = _text((yield from client.take(length))).rstrip("\r\n")
        if request is None:
            request = Request(line)
        elif line:
            request.add_header(line)
        else:
            return request
    raise Refusal(431, f"there are over {_MOST_HEADERS} headers")


def _text(data: bytes) -> str:
    try:
        return str(data, "utf-8")
    except UnicodeError:
        raise Refusal(400, "the request is not UTF-8 text") from None


def parse_json(body: bytes) -> "Value":
    if body.count(b"[") + body.count(b"{") > _MOST_DEPTH:
        _check_depth(body)
    try:
        return json.loads(_text(body))
    except ValueError:
        raise Refusal(400, 'the body is not JSON: send something like {"on": true}') from None


def _check_depth(body: bytes) -> None:
    # With the escapes gone, every other piece between quotes is outside a string.
    depth, plain = 0, body.replace(b"\\\\", b"").replace(b'\\"', b"")
    for byte in b"".join(plain.split(b'"')[::2]):
        if byte | 32 == ord("{"):  # or "["
            depth += 1
            if depth > _MOST_DEPTH:
                raise Refusal(400, f"the JSON is nested over {_MOST_DEPTH} deep")
        elif byte | 32 == ord("}") and depth:
            depth -= 1


def as_json(value: object) -> bytes:
    return bytes(json.dumps(value), "utf-8")


def json_pieces(document: "Value") -> "list[bytes]":
    """An object's members are each a piece, as a board's heap may have no gap for the whole."""
    if not isinstance(document, dict):
        return [as_json(document)]
    pieces = [b"{"]
    for key in document:
        pieces += [(b"," if pieces[1:] else b"") + as_json(key) + b":", as_json(document[key])]
    return pieces + [b"}"]


def _head(status: int, kind: str, more: str) -> bytes:
    if status == 401:
        more += 'WWW-Authenticate: Basic realm="lights", charset="UTF-8"\r\n'
    if kind.startswith("text/html"):
        more += _PAGE_SAFETY
    words = "OK" if status == 200 else "Refused"
    return bytes(
        f"HTTP/1.1 {status} {words}\r\nContent-Type: {kind}\r\n{_SAFETY}{more}\r\n", "utf-8"
    )


def refusal_answer(status: int, reason: str) -> bytes:
    body = as_json({"error": reason})
    return _head(status, JSON, f"Content-Length: {len(body)}\r\n{_LAST}") + body


def send_answer(
    client: "Connection", kind: str, pieces: "Iterable[bytes]", is_last: bool
) -> "Work":
    """Pieces come as a list, or from a generator if they are too large or slow to make at once.

    A generator's length is not known, so only the closing of the connection marks its end.
    """
    length = f"Content-Length: {sum(map(len, pieces))}\r\n" if isinstance(pieces, list) else ""
    waiting = _head(200, kind, length + (_LAST if is_last else ""))
    for piece in pieces:
        if len(waiting) + len(piece) > MOST_SENT:
            yield from client.send(waiting)
            waiting = b""
        waiting += piece
        if not length:
            yield True
    yield from client.send(waiting)
