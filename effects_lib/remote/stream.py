"""Pictures that another program sends, over the Distributed Display Protocol."""

import adafruit_ticks

from effects_lib._checks import check_whole
from effects_lib.effect import Effect
from effects_lib.frame import Frame
from effects_lib.ops._back_end import moves
from effects_lib.remote._port import (
    IS_A_HOST,
    SOCKET_ERRORS,
    Port,
    address_list,
    is_only_busy,
    ms_since,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from effects_lib._types import Value

# A header is flags, a sequence number, a type, an id, an offset of 4 bytes and a length of 2.
_HEADER = 10
_VERSION_BITS, _VERSION_1 = 0xC0, 0x40
_HAS_TIMECODE, _REPLY, _QUERY, _PUSH = 0x10, 0x04, 0x02, 0x01
_UNSAID, _RGBW = 0, 3  # kinds of pixel, which are bits 3 to 5 of the type
_NOT_PIXELS = (246, 250, 251)  # the ids of control, configuration and status
_USUAL_DATA = 1440
_TIMEOUT_MS = 2500


class Stream(Effect):
    """Shows what LedFx, xLights or Hyperion sends by DDP. It is transparent while nothing comes.

    The pixels fill the frame row by row from the top left. On a Space they are in the order of
    the wire. It goes transparent again 2.5 seconds after the last packet.

    :param host: The address to listen on, as for a :class:`~effects_lib.remote.server.Remote`.
    :param port: The UDP port.
    :param pool: On a board, ``socketpool.SocketPool(wifi.radio)``.
    :param offset: The channel that is our first LED's red, counted from 0, if the sender numbers
        its channels across several devices.
    :param trusted: The only addresses that may send. By default, any may.
    :param rgbw: Whether each pixel has four levels, if the sender does not say. xLights does not.
    """

    draws_in_3d = True
    buffer_names = ("_coming", "_packet", "_rearrange")
    _has_picture = False
    _sender = ""  # its address

    def __init__(
        self,
        *,
        host: object,
        port: int = 4048,
        pool: "Value" = None,
        offset: int = 0,
        trusted: "Value" = None,
        rgbw: bool = False,
    ) -> None:
        super().__init__()
        self._offset = check_whole("offset", offset)
        self._kinds_with_white = (_RGBW, _UNSAID) if rgbw else (_RGBW,)
        self._trusted = None if trusted is None else address_list("trusted", trusted)
        self._port = Port(host, port, pool, 0)

    @property
    def port(self) -> int:
        """The port that it listens on."""
        return self._port.number

    @property
    def is_live(self) -> bool:
        """Whether it is showing a stream now."""
        # Worked out when asked, since a player that is off seldom draws.
        return self._has_picture and self._quiet_ms() < _TIMEOUT_MS

    def deinit(self) -> None:
        """Stop listening."""
        self._port.close()

    def __enter__(self) -> "Stream":
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()

    def start(self, frame: Frame) -> None:
        self._packet = memoryview(bytearray(65536 if IS_A_HOST else _HEADER + 4 + _USUAL_DATA))
        self._rearrange: Callable[[], None] | None = None
        space = frame._viewpoint and frame._viewpoint.space
        # The picture that is arriving, which shows when it is whole.
        self._coming = Frame(space.led_count) if space else Frame(frame.width, frame.height)
        if space and space.led_count != frame.width:  # some LEDs have no place
            leds = [space.index(cell, 0) for cell in range(frame.width)]
            self._rearrange = moves.remapper(frame, self._coming, leds)
        # Enough to keep up with a quick sender, and no more, whatever floods in.
        self._most_packets = (64 if IS_A_HOST else 2) + 4 * len(self._coming._data) // _USUAL_DATA
        self.rewind(frame)
        for _ in range(16 * self._most_packets):  # those that came while it was off show
            if self._receive() is None:
                break

    def rewind(self, frame: Frame) -> None:
        self._has_picture = self._waits_for_push = False
        self._unshown_offset = -1  # of the last packet, while that waits for a push
        self._coming.fill(0)
        frame.clear()

    def stop(self) -> None:
        self._has_picture = False

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        self._port.keep_joined()
        if self._has_picture and self._quiet_ms() >= _TIMEOUT_MS:
            self.rewind(frame)
        for _ in range(self._most_packets):
            size = self._receive()
            if size is None:
                break
            self._read_packet(frame, size)

    def _player(self) -> "Value":
        return self._played_by and self._played_by._outermost().player

    def _quiet_ms(self) -> int:
        """An effect's own time would go at its speed, and stand still while the lights are off.

        The player's counts as well as the clock's, since step() may run ahead of the clock.
        """
        player, clock_ms = self._player(), ms_since(self._heard_at)
        played_ms = player._ms_played_since(self._heard_at_played) if player else 0
        return max(abs(clock_ms), played_ms)

    def _receive(self) -> "int | None":
        """The size of the next packet, or None if there is none."""
        socket = self._port.socket()
        if socket is None:
            return None
        try:
            size, sender = socket.recvfrom_into(self._packet)
        except SOCKET_ERRORS as error:
            if not is_only_busy(error):
                self._port.fail(error)
            return None
        self._coming_from = sender[0]
        return size if self._trusted is None or sender[0] in self._trusted else 0

    def _read_packet(self, frame: Frame, size: int) -> None:
        """Take in its pixels, and show the picture if that is now whole."""
        packet = self._packet
        flags = packet[0]
        start = _HEADER + (4 if flags & _HAS_TIMECODE else 0)
        length = (packet[8] << 8) | packet[9]
        is_pixels = not flags & (_QUERY | _REPLY) and packet[3] not in _NOT_PIXELS
        if size < start + length or flags & _VERSION_BITS != _VERSION_1 or not is_pixels:
            return
        player, self._sender = self._player(), self._coming_from
        self._heard_at = adafruit_ticks.ticks_ms()
        self._heard_at_played = player._played_ms if player else 0
        if packet[4] < 64:  # or it is far past our LEDs, and too large for a board's small ints
            offset = (packet[4] << 24) | (packet[5] << 16) | (packet[6] << 8) | packet[7]
            # A new picture has begun, so the last one's push was lost. On a Pico W most are.
            if length and offset <= self._unshown_offset:
                self._show(frame)
            self._unshown_offset = offset
            put = (
                self._put_rgbw if (packet[2] >> 3) & 7 in self._kinds_with_white else self._put_rgb
            )
            put(packet[start : start + length], offset - self._offset)
        # Until a sender is seen to mark its last packet with a push, each one is shown.
        self._waits_for_push = self._waits_for_push or bool(flags & _PUSH)
        if flags & _PUSH or not self._waits_for_push:
            self._show(frame)

    def _put_rgb(self, data: memoryview, offset: int) -> None:
        first, end = max(offset, 0), min(offset + len(data), len(self._coming._data))
        if first < end:
            self._coming._view[first:end] = data[first - offset : end - offset]

    def _put_rgbw(self, data: memoryview, offset: int) -> None:
        """The white is added to the three colours."""
        rgb = self._coming._data
        for pixel in range(
            max((offset + 3) // 4, 0), min((offset + len(data)) // 4, len(rgb) // 3)
        ):
            at = 4 * pixel - offset
            for channel in range(3):
                rgb[3 * pixel + channel] = min(data[at + channel] + data[at + 3], 255)

    def _show(self, frame: Frame) -> None:
        self._has_picture, frame.alpha, self._unshown_offset = True, None, -1
        if self._rearrange:
            self._rearrange()
        else:
            frame._view[:] = self._coming._data
