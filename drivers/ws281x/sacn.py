"""A strip on a pixel controller, over sACN (E1.31). For hosts only.

The `sacn` package makes the packets. Its sender is not used, since that binds to every
interface and announces itself by multicast.
"""

import threading
import time
import uuid
from typing import Any

from ws281x._checks import number
from ws281x._network.base import NetworkStrip

_SEQUENCE, _OPTIONS, _TERMINATED = 111, 112, 0x40
_KEEP_ALIVE_SECONDS = 0.8  # a receiver gives up on a source after 2.5


class SACNStrip(NetworkStrip):
    """LEDs behind an sACN receiver: 170 RGB pixels a universe, or 128 RGBW, by unicast.

    It needs the ``sacn`` extra. A still picture is sent again every 0.8 seconds, to hold it.

    :param host: The controller's name or IPv4 address.
    :param n: Number of LEDs.
    :param universe: The first universe.
    :param priority: From 0 to 200.
    :param port: The controller's UDP port.
    :param options: The keywords of :class:`~ws281x.strip.Strip`. The order is RGB by default.
    :ivar universes: The universes that it fills.
    """

    _header = 126

    def __init__(
        self,
        host: str,
        n: int,
        *,
        universe: int = 1,
        priority: int = 100,
        port: int = 5568,
        **options: Any,
    ) -> None:
        try:
            from sacn import DataPacket
        except ImportError:
            raise ImportError("SACNStrip needs the sacn package: pip install sacn") from None
        super().__init__(host, n, port, None, options)
        size = 512 // self.bpp * self.bpp
        starts = range(0, len(self._out), size)
        number(f"universe (the first of {len(starts)})", universe, 1, 64000 - len(starts))
        number("priority", priority, 0, 200)
        self.universes = range(int(universe), int(universe) + len(starts))
        source = tuple(uuid.uuid4().bytes)
        for each, start in zip(self.universes, starts):
            packet = DataPacket(source, "effects-lib", each, priority=int(priority))
            self._add_packet(bytearray(packet.getBytes()), start, size)
        self._lock, self._over = threading.Lock(), threading.Event()
        self._keeper: threading.Thread | None = None

    def _transmit_packets(self) -> None:
        if self._power_gate and not self._power_gate.is_powered():
            return  # the keeper and the last words do not pass the gate
        for packet in self._packets:
            packet[_SEQUENCE] = (packet[_SEQUENCE] + 1) & 255
        self._link.send(self._packets)
        self._sent_at = time.monotonic()

    def _send(self) -> None:
        with self._lock:
            self._fill_packets()
            self._transmit_packets()
        if not self._keeper:
            self._keeper = threading.Thread(target=self._keep_alive, name="ws281x", daemon=True)
            self._keeper.start()

    def _keep_alive(self) -> None:
        while not self._over.wait(0.1):
            with self._lock:
                if time.monotonic() - self._sent_at >= _KEEP_ALIVE_SECONDS:
                    self._transmit_packets()

    def _sign_off(self) -> None:
        self._over.set()
        if self._keeper:
            self._keeper.join()
        for packet in self._packets:
            packet[_OPTIONS] |= _TERMINATED
        for _ in range(3):  # as the standard asks
            self._transmit_packets()
