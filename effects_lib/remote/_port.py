"""A socket that listens on one address, never waits, and opens again after the network drops."""

import errno
import os
import sys

import adafruit_ticks

from effects_lib._checks import check_number, check_whole
from effects_lib.ops._ulab.heap import leave_room_for_the_network

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._types import Value

IS_A_HOST = sys.implementation.name == "cpython"
#: What a socket may raise. A board that is out of sockets raises RuntimeError.
SOCKET_ERRORS = (OSError, RuntimeError, MemoryError)
_RETRY_MS = 2000

if IS_A_HOST:
    import socket

leave_room_for_the_network()  # now, since the player is made before any port is


def _setting(name: str) -> object:
    """From a board's settings.toml."""
    try:
        return None if IS_A_HOST else os.getenv(name)
    except (AttributeError, ValueError):  # MicroPython's os may have none. A line may be ill-formed
        return None


def is_only_busy(error: Exception) -> bool:
    """Whether a socket means just that it has nothing to give, or no room, at this moment."""
    if IS_A_HOST and isinstance(error, BlockingIOError):
        return True
    return isinstance(error, OSError) and error.errno == errno.EAGAIN


def close_quietly(closing: "Value") -> None:
    try:
        closing.close()
    except SOCKET_ERRORS:  # it is dead already, which may be why it is being closed
        pass


def ms_since(ticks: int) -> int:
    since: int = adafruit_ticks.ticks_diff(adafruit_ticks.ticks_ms(), ticks)
    return since


def is_address(name: str) -> bool:
    parts = name.split(".")
    return len(parts) == 4 and all([part.isdigit() for part in parts])


def address_list(name: str, given: "Value") -> "list[str]":
    """A list of IPv4 addresses from a user, who may have given just one."""
    addresses = [str(one) for one in (given if isinstance(given, (list, tuple, set)) else [given])]
    for address in addresses:
        if not is_address(address):
            raise ValueError(f'{name} takes addresses like "192.168.1.20", not {address!r}')
    return addresses


class Port:
    """:param backlog: How many TCP clients may wait to be accepted, or 0 for UDP."""

    def __init__(self, host: "Value", number: int, pool: "Value", backlog: int) -> None:
        self.host = "127.0.0.1" if host == "localhost" else str(host)
        if not is_address(self.host) or max([int(part) for part in self.host.split(".")]) > 255:
            raise ValueError(
                f'host is the address to listen on, not {host!r}: give "0.0.0.0" for all of this '
                + 'device\'s addresses, or "127.0.0.1" for this computer alone. On a board that '
                + "has no address, join the Wi-Fi first"
            )
        self.number = check_whole("port", number)
        check_number("port", number, 0, 65535)
        if pool is None and not IS_A_HOST:
            raise ValueError("a board needs pool=socketpool.SocketPool(wifi.radio)")
        self._pool, self._backlog = pool or socket, backlog
        self._socket: Value = None
        self._failed_at: int | None = None
        self._is_closed = False
        self._joiner: Value = None
        if _setting("CIRCUITPY_WIFI_SSID"):
            from effects_lib.remote._wifi import the_joiner

            self._joiner = the_joiner()
            if backlog:
                self._joiner.page_port = self.number
        try:
            self._open()
        except SOCKET_ERRORS as error:
            self._refuse_a_mistake(getattr(error, "errno", None))
            self.fail(error)

    def _refuse_a_mistake(self, code: "int | None") -> None:
        """Anything else, such as a network that is not up yet, may mend by itself."""
        if code == errno.EADDRINUSE and self._backlog and _setting("CIRCUITPY_WEB_API_PASSWORD"):
            raise ValueError(
                f"port {self.number} is in use, perhaps by CircuitPython's web workflow: move that "
                + "with a line such as CIRCUITPY_WEB_API_PORT = 8080 in settings.toml, and reset"
            ) from None
        if code == errno.EADDRINUSE:
            raise ValueError(
                f"port {self.number} is in use: stop the program that has it, or give another port"
            ) from None
        if code == errno.EACCES:
            raise ValueError(
                f"this user may not listen on port {self.number}: give a port such as 8080"
            ) from None

    def _open(self) -> None:
        pool = self._pool
        made = pool.socket(pool.AF_INET, pool.SOCK_STREAM if self._backlog else pool.SOCK_DGRAM)
        try:
            made.setblocking(False)
            # So that a restart need not wait. On Windows it would let others share the port.
            if self._backlog and sys.platform != "win32":
                made.setsockopt(pool.SOL_SOCKET, pool.SO_REUSEADDR, 1)
            if not self._backlog and hasattr(pool, "SO_RCVBUF"):  # room for a few large frames
                made.setsockopt(pool.SOL_SOCKET, pool.SO_RCVBUF, 1 << 20)
            made.bind((self.host, self.number))
            if self._backlog:
                made.listen(self._backlog)
        except SOCKET_ERRORS:
            close_quietly(made)
            raise
        if hasattr(made, "getsockname"):  # a host picks a free port for 0
            self.number = made.getsockname()[1]
        self._socket, self._failed_at = made, None

    def keep_joined(self) -> None:
        """On a board that has lost its Wi-Fi, this now and then waits for some seconds."""
        if self._joiner is not None and not self._is_closed:
            self._joiner.update()

    def socket(self) -> "Value":
        """``None`` while the network is down."""
        failed_at = self._failed_at
        if failed_at is not None and not self._is_closed and ms_since(failed_at) >= _RETRY_MS:
            try:
                self._open()
            except SOCKET_ERRORS as error:
                self.fail(error)
        return self._socket

    def send_promptly(self, accepted: "Value") -> None:
        """Or a short message would be held back until the one before it is acknowledged."""
        accepted.setsockopt(self._pool.IPPROTO_TCP, self._pool.TCP_NODELAY, 1)

    def fail(self, error: Exception) -> None:
        if self._failed_at is None:
            print(f"Cannot listen on {self.host}:{self.number} ({error}). It will keep trying.")
        self._failed_at = adafruit_ticks.ticks_ms()
        self._drop_socket()

    def close(self) -> None:
        self._is_closed = True
        self._drop_socket()

    def _drop_socket(self) -> None:
        if self._socket is not None:
            close_quietly(self._socket)
            self._socket = None
