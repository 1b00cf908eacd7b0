"""What the network strips share."""

from ws281x._network.udp import Link
from ws281x.strip import Strip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_FRAMING = 66  # bytes of Ethernet, IP and UDP round each packet


class NetworkStrip(Strip):
    _header = 0
    _closed = False
    # How often a player that is off sends black again, or the controller would start its own show.
    _refresh_ms = 800

    def __init__(
        self, host: str, n: int, port: int, pool: "Any", options: "dict[str, Any]"
    ) -> None:
        # The controller puts the bytes in its chips' order.
        order = getattr(options.get("chip"), "order", "")
        if not options.get("pixel_order") and "A" not in order:
            options["pixel_order"] = "RGBW" if options.get("bpp", len(order)) == 4 else "RGB"
        super().__init__(n, **options)
        self._link = Link(host, port, pool)
        self._packets: list[bytearray] = []
        self._copies: list[tuple[memoryview, memoryview]] = []

    @property
    def fault(self) -> "Exception | None":
        """Why frames are not getting through, or ``None``. It clears soon after they do."""
        return self._link.fault

    def _add_packet(self, packet: bytearray, start: int, size: int) -> None:
        data = memoryview(self._out)[start : start + size]
        self._packets.append(packet)
        self._copies.append((memoryview(packet)[self._header : self._header + len(data)], data))

    def _fill_packets(self) -> None:
        if self._closed:
            raise RuntimeError("this strip was shut down by deinit(): make a new one")
        for payload, data in self._copies:
            payload[:] = data

    @property  # type: ignore[misc]
    def max_fps(self) -> float:
        """The most frames a second that 100 Mbit/s can carry. A controller's wires are slower."""
        return 12500000 / sum(len(packet) + _FRAMING for packet in self._packets)

    def _sign_off(self) -> None:
        """The last words to the controller."""

    def deinit(self) -> None:
        """Turn the LEDs off and close the socket."""
        if not self._closed:
            try:
                super().deinit()
                self._sign_off()
            finally:  # even if there was no room for a black frame
                self._closed = True
                self._link.close()
