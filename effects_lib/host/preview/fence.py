"""Keeping a previewed sketch off real devices and the network.

This guards against accidents. It is no sandbox for a sketch that you do not trust.
"""

import contextlib
import os
import sys
from collections.abc import Iterator
from typing import Any

# The other libraries for a computer's hardware never load either, as they have quiet stand-ins.
_DRIVERS = (
    "Adafruit_PureIO _rpi_ws281x adafruit_raspberry_pi5_neopixel_write pyftdi rpi_ws281x usb"
).split()
_NETWORK = "bind connect getaddrinfo gethostbyaddr gethostbyname sendmsg sendto".split()
_EVENTS = {f"socket.{name}": "the network" for name in _NETWORK} | dict.fromkeys(
    ("os.exec", "os.posix_spawn", "os.system", "subprocess.Popen"), "other programs"
)
_HARMLESS = ("/dev/null", "/dev/urandom", "/dev/shm/")
_open_events: set[str] = set()


@contextlib.contextmanager
def gate() -> Iterator[None]:
    """Lets the preview itself listen on a port."""
    _open_events.add("socket.bind")
    try:
        yield
    finally:
        _open_events.clear()


def _audit(event: str, details: tuple[Any, ...]) -> None:
    what = None if event in _open_events else _EVENTS.get(event)
    if event == "open" and isinstance(details[0], (str, bytes, os.PathLike)):
        path = os.path.abspath(os.fsdecode(details[0]))
        if path.startswith(("/dev/", "/sys/class/", "/sys/bus/")) and not path.startswith(
            _HARMLESS
        ):
            what = path
    elif event == "import" and details[0].split(".")[0] in _DRIVERS:
        reason = f"preview does not load {details[0]}, which drives real hardware"
        raise ModuleNotFoundError(reason, name=details[0])
    # On Windows, asyncio wakes itself through a pair of local sockets.
    if what and "socketpair" not in sys._getframe(1).f_code.co_name:
        raise PermissionError(f"preview does not let a sketch reach {what}")


def raise_fence() -> None:
    sys.addaudithook(_audit)
