"""A strip with no hardware behind it."""

from ws281x.strip import Strip


class VirtualStrip(Strip):
    """Keeps what it would have sent. It takes the arguments of :class:`~ws281x.strip.Strip`."""

    #: How many frames have been sent.
    frames = 0

    @property
    def sent(self) -> bytes:
        """The last frame, after the colour stage and in wire order."""
        return bytes(self._out)

    def _send(self) -> None:
        self.frames += 1
