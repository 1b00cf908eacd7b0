"""The WebSocket (RFC 6455) by which WLED's clients hear of changes, and may send commands.

Loaded when first used.
"""

import binascii

from effects_lib.remote._connection import Refusal
from effects_lib.remote._http import as_json, parse_json

try:
    import hashlib
except ImportError:  # clients are then told to poll
    hashlib = None  # type: ignore[assignment]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib.remote._connection import Connection, Work
    from effects_lib.remote._wled import Wled

CAN_SHAKE_HANDS = hashlib is not None
_HANDSHAKE = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11"
_TEXT, _CLOSE, _PING, _PONG = 1, 8, 9, 10
_IS_WHOLE = _IS_MASKED = 128
_QUIET_MS, _MESSAGE_MS = 30000, 5000


def _frame(kind: int, data: bytes) -> bytes:
    size = len(data)
    length = (size,) if size < 126 else (126, size >> 8, size & 255)
    return bytes((_IS_WHOLE | kind,) + length) + data


def _read_frame(client: "Connection", most: int) -> "Work":
    """It gives the kind and the data."""
    client.allow(_MESSAGE_MS)
    first, second = yield from client.take(2)
    size = second & 127
    if size == 126:
        high, low = yield from client.take(2)
        size = (high << 8) | low
    if first & 0xF0 != _IS_WHOLE or not second & _IS_MASKED:
        raise Refusal(1002, "a message must be masked, and in one piece")
    if second & 127 == 127 or size > (125 if first & 8 else most):
        raise Refusal(1009, "the message is too long")
    mask = yield from client.take(4)
    data = bytearray((yield from client.take(size)))
    for i in range(size):
        data[i] ^= mask[i & 3]
    return first & 15, bytes(data)


def talk(client: "Connection", key: str, wled: "Wled") -> "Work":
    digest = hashlib.new("sha1", bytes(key + _HANDSHAKE, "utf-8")).digest()
    yield from client.send(
        b"HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
        + b"Sec-WebSocket-Accept: "
        + binascii.b2a_base64(digest).strip()
        + b"\r\n\r\n"
    )
    code, reason = 1000, ""
    try:
        yield from _listen_and_tell(client, wled)
    except Refusal as refusal:
        code, reason = max(refusal.args[0], 1002), refusal.args[1]
    yield from client.send(_frame(_CLOSE, bytes((code >> 8, code & 255)) + bytes(reason, "utf-8")))
    yield from client.linger()


def _listen_and_tell(client: "Connection", wled: "Wled") -> "Work":
    told, lists_told, has_pinged = None, None, False
    while True:
        answer = None
        if told != wled.revision():
            told = wled.revision()
            answer, lists_told = wled.news(lists_told)
            answer = _frame(_TEXT, answer)
        elif client.received or client.receive_now():
            kind, data = yield from _read_frame(client, wled.most_body())
            has_pinged = False
            if kind == _CLOSE:
                return
            if kind == _PING:
                answer = _frame(_PONG, data)
            elif kind == _TEXT and data == b"p":  # WLED's own kind of ping
                answer = _frame(_TEXT, b"pong")
            elif kind == _TEXT:
                try:
                    yield from wled.obey(parse_json(data))
                    told = None
                except Refusal as refusal:
                    answer = _frame(_TEXT, as_json({"error": refusal.args[1]}))
        elif client.is_late():
            if has_pinged:
                return
            answer, has_pinged = _frame(_PING, b""), True
        else:
            yield False
            continue
        if answer:
            yield from client.send(answer)
        client.allow(_QUIET_MS)
        yield True
