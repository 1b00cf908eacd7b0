"""A stream of datagrams to one named host, which never blocks and never raises once it is made."""

import sys
import time

from ws281x._checks import number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_HOST = sys.implementation.name == "cpython"
_now = time.monotonic if _HOST else time.time  # a board's monotonic() grows coarse
_IP_RECVERR = 11
# UDP has no word for "it is back", so a fault ends when the errors have stopped for this long.
# A refusal comes about once a second, and a failed ARP search about every three.
_QUIET_SECONDS = {True: 1.5, False: 4}


if _HOST:
    import logging
    import socket


def _log(message: str) -> None:
    if _HOST:
        logging.getLogger("ws281x").warning(message)
    else:
        print(message)


class Link:
    def __init__(self, host: str, port: int, pool: "Any") -> None:
        if not isinstance(host, str) or not host.strip():
            raise ValueError(
                f'host is the controller\'s name or address, like "wled.local": {host!r}'
            )
        number("port", port, 1, 65535)
        if pool is None:
            if not _HOST:
                raise ValueError("a board needs socket_pool=socketpool.SocketPool(wifi.radio)")
            pool = socket
        try:
            self._address = pool.getaddrinfo(host, port, pool.AF_INET, pool.SOCK_DGRAM)[0][4]
        except (OSError, RuntimeError, UnicodeError) as error:
            raise ValueError(
                f"the host {host!r} cannot be found ({error}): check the name and the network, "
                "or give its IPv4 address"
            ) from None
        self._pool, self._name = pool, f"{host}:{port}"
        self._connects = _HOST and hasattr(pool, "SO_SNDBUF")
        self._socket: Any = None
        self.fault: Exception | None = None
        self._failed_at = 0.0
        self._clean = 0

    def _open(self) -> None:
        pool = self._pool
        self._socket = pool.socket(pool.AF_INET, pool.SOCK_DGRAM)
        self._socket.setblocking(False)
        if self._connects:  # only a connected socket hears that nobody is there
            self._socket.setsockopt(pool.SOL_SOCKET, pool.SO_SNDBUF, 1 << 20)
            if sys.platform == "linux":
                self._socket.setsockopt(pool.IPPROTO_IP, _IP_RECVERR, 1)
            self._socket.connect(self._address)

    def _put(self, packet: bytearray) -> None:
        if not self._connects:
            self._socket.sendto(packet, self._address)
            return
        try:
            self._socket.send(packet)
        except ConnectionError as error:  # about an earlier packet, so this one may get through
            self._fail(error)
            self._socket.send(packet)

    def send(self, packets: "list[bytearray]") -> None:
        """One frame. If a packet cannot go, the rest of the frame is dropped."""
        self._clean = min(self._clean + 1, 2)
        try:
            if not self._socket:
                self._open()
            for packet in packets:
                self._put(packet)
        except (OSError, RuntimeError, MemoryError) as error:  # a board out of sockets or buffers
            self._fail(error)
            if not (_HOST and isinstance(error, (BlockingIOError, ConnectionError))):
                self.close()  # the network may come back with another address
        if self.fault and self._clean == 2:
            refused = _HOST and isinstance(self.fault, ConnectionError)
            if _now() - self._failed_at > _QUIET_SECONDS[refused]:
                self.fault = None

    def _fail(self, error: Exception) -> None:
        if not self.fault:
            _log(f"{self._name} is not taking frames ({error}); the show goes on and will resume")
        self.fault, self._failed_at, self._clean = error, _now(), 0

    def close(self) -> None:
        closing, self._socket = self._socket, None
        if closing:
            try:
                closing.close()
            except (OSError, RuntimeError):  # it is already dead, which is why it is being closed
                pass
