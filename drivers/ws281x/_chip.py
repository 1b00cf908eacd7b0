"""The chip record and the default chip, apart from the rest so that a board can load one."""

# Strips sold as WS2812B are of any revision. These high times, for a 0 and a 1, suit them all.
ANY_REVISION = ((250, 380), (750, 950))


class Chip:
    """What a datasheet says about one kind of LED. A window is ``(shortest, longest)`` in ns.

    :param name: Shown in messages.
    :param t0h: Window for the high part of a 0 bit.
    :param t0l: Window for the low part of a 0 bit.
    :param t1h: Window for the high part of a 1 bit.
    :param t1l: Window for the low part of a 1 bit.
    :param reset_us: How long the line must stay low for the pixels to latch.
    :param period: Window for a whole bit, if the sheet gives one.
    :param order: Bytes on the wire: letters of ``"RGB"`` or ``"RGBW"``, or of ``"CAW"`` for
        cool white, amber and warm white.
    :param channel_ma: Current of one emitter at full level.
    :param idle_ma: Current of one dark pixel.
    :param backup_line: Whether data gets past a dead pixel.
    """

    _needs_check = True

    def __init__(
        self,
        name: str,
        *,
        t0h: "tuple[int, int]",
        t0l: "tuple[int, int]",
        t1h: "tuple[int, int]",
        t1l: "tuple[int, int]",
        reset_us: int,
        period: "tuple[int, int] | None" = None,
        order: str = "GRB",
        channel_ma: float = 20,
        idle_ma: float = 1,
        backup_line: bool = False,
    ) -> None:
        self.name = name
        self.t0h = t0h
        self.t0l = t0l
        self.t1h = t1h
        self.t1l = t1l
        self.reset_us = reset_us
        self.period = period
        self.order = order
        self.channel_ma = channel_ma
        self.idle_ma = idle_ma
        self.backup_line = backup_line
        if self._needs_check:
            from ws281x._chip_check import check_chip

            check_chip(self)

    def __repr__(self) -> str:
        return self.name


class KnownChip(Chip):
    """One of our own records. The tests check those, which spares a board loading the check."""

    _needs_check = False


def latch_us(chip: Chip) -> int:
    """Later revisions of most chips need 280, whatever the label says; the sheets say "over"."""
    return max(300, int(chip.reset_us)) + 2


WS2812B = KnownChip(
    "WS2812B",
    t0h=(250, 550),
    t0l=(700, 1000),
    t1h=(650, 950),
    t1l=(300, 600),
    period=(650, 1850),
    reset_us=50,
)
