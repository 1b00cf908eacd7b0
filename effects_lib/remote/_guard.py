"""Who may come in."""

import binascii

import adafruit_ticks

from effects_lib.remote._connection import Refusal
from effects_lib.remote._port import address_list, is_address, ms_since

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value
    from effects_lib.remote._connection import Connection
    from effects_lib.remote._http import Request

_PAUSE_MS = 1000  # after a wrong password, so that guessing is slow
_MOST_PAUSED = 16


class Guard:
    def __init__(self, hostnames: "list[str]", password: "str | None", trusted: "Value") -> None:
        if password is not None and (not isinstance(password, str) or not password):
            raise ValueError("password must be some text in quotes: leave it out to have none")
        self._hostnames = [name.lower() for name in hostnames]
        self._password = password and bytes(password, "utf-8")
        self._trusted = address_list("trusted", trusted)
        self._wrong_at: dict[str, int] = {}

    def check(self, client: "Connection", request: "Request", listening_on: str) -> None:
        host = request.headers.get("host", "").lower()
        self._check_host(client, host, listening_on)
        _check_site(request, "http://" + host)
        if self._password and client.address not in self._trusted:
            self._check_password(client.address, request)

    def _check_host(self, client: "Connection", host: str, address: str) -> None:
        """Another site can point a name of its own at our address, and a browser would trust it."""
        parts = host.split(":")
        name = parts[0].rstrip(".")
        if hasattr(client.socket, "getsockname"):
            address = client.socket.getsockname()[0]
        is_ours = name == address or name in self._hostnames
        is_ours = is_ours or (name == "localhost" and address.startswith("127."))
        # A board cannot tell which of its addresses was called. But no site owns a bare address.
        is_ours = is_ours or (address == "0.0.0.0" and is_address(name))
        if not is_ours or len(parts) > 2 or (len(parts) == 2 and not parts[1].isdigit()):
            raise Refusal(
                403, "this device has no such name: use its address, or list the name in hostnames"
            )

    def _check_password(self, address: str, request: "Request") -> None:
        given, wrong_at = request.headers.get("authorization"), self._wrong_at
        for other in [one for one in wrong_at if not 0 <= ms_since(wrong_at[one]) < _PAUSE_MS]:
            del wrong_at[other]
        if given is None:
            raise Refusal(401, "this needs the password, or an address that is listed as trusted")
        if address in wrong_at or len(wrong_at) >= _MOST_PAUSED:
            # For 401 a browser asks again, where for anything else it would show our JSON.
            raise Refusal(
                401 if request.method == "GET" else 429, "wait a second after a wrong password"
            )
        if not _is_same(_password_in(given), self._password or b""):
            wrong_at[address] = adafruit_ticks.ticks_ms()
            raise Refusal(401, "the password is wrong")


def _check_site(request: "Request", ours: str) -> None:
    """A browser says which site's page a request comes from. Other programs say nothing."""
    headers = request.headers
    is_foreign = headers.get("origin", ours).lower() != ours
    if request.method != "GET" or request.path != "/":  # any site may link to the page
        is_foreign = (
            is_foreign
            or headers.get("sec-fetch-site", "none") not in ("none", "same-origin")
            or not (headers.get("referer", ours).lower() + "/").startswith(ours + "/")
        )
    if is_foreign:
        raise Refusal(403, "this request comes from another site's page")


def _password_in(authorization: str) -> bytes:
    """It is "Basic", and then "user:password" in base 64. Any user will do."""
    if authorization[:6].lower() != "basic ":
        return b""
    try:
        both = binascii.a2b_base64(authorization[6:])
    except ValueError:
        return b""
    return both[both.find(b":") + 1 :] if b":" in both else b""


def _is_same(given: bytes, secret: bytes) -> bool:
    """It takes as long wherever the two differ, so that its time gives nothing away."""
    differences = len(given) ^ len(secret)
    for i in range(min(len(given), len(secret))):
        differences |= given[i] ^ secret[i]
    return not differences
