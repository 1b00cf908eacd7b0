"""A strip on a pixel controller, over the Distributed Display Protocol."""

from ws281x._network.base import NetworkStrip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_MOST_DATA = 1440  # a whole number of RGB or RGBW pixels
_VERSION_1, _PUSH = 0x40, 0x01
_TYPES = {3: 0x0B, 4: 0x1B}  # RGB and RGBW, 8 bits a channel
_DISPLAY = 1


class DDPStrip(NetworkStrip):
    """LEDs behind WLED, Falcon, FPP or another DDP receiver.

    :param host: The controller's name or IPv4 address.
    :param n: Number of LEDs.
    :param port: The controller's UDP port.
    :param socket_pool: On a board, ``socketpool.SocketPool(wifi.radio)``.
    :param options: The keywords of :class:`~ws281x.strip.Strip`. The order is RGB by default.
    """

    _header = 10

    def __init__(
        self, host: str, n: int, *, port: int = 4048, socket_pool: "Any" = None, **options: "Any"
    ) -> None:
        super().__init__(host, n, port, socket_pool, options)
        self._sequence = 0
        for offset in range(0, len(self._out), _MOST_DATA):
            size = min(_MOST_DATA, len(self._out) - offset)
            header = bytes((_VERSION_1, 0, _TYPES[self.bpp], _DISPLAY))
            header += offset.to_bytes(4, "big") + size.to_bytes(2, "big")
            self._add_packet(bytearray(header + bytes(size)), offset, size)
        self._packets[-1][0] |= _PUSH

    def _send(self) -> None:
        self._fill_packets()
        for packet in self._packets:
            packet[1] = self._sequence = self._sequence % 15 + 1  # 0 would mean "not used"
        self._link.send(self._packets)
