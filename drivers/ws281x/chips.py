"""One record for each chip, from its datasheet."""

_check_new_chips = False  # not those below, which spares a board loading the checks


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
        if _check_new_chips:
            from ws281x._checks import check_chip

            check_chip(self)

    def __repr__(self) -> str:
        return self.name


WS2812B = Chip(
    "WS2812B",
    t0h=(250, 550),
    t0l=(700, 1000),
    t1h=(650, 950),
    t1l=(300, 600),
    period=(650, 1850),
    reset_us=50,
)

# The sheet's figure says 50 us and its table 300; it says 18.5 mA typical and 20 rated.
# The larger is the safe one both times.
WS2812B_DL = Chip(
    "WS2812B_DL",
    t0h=(220, 480),
    t0l=(750, 2000),
    t1h=(750, 2000),
    t1l=(220, 480),
    period=(650, 1850),
    reset_us=300,
)

# The sheet gives typical times only, so these windows are assumed. 910 ns is its 1,100 kbit/s.
WS2812B_WWA = Chip(
    "WS2812B_WWA",
    t0h=(220, 380),
    t0l=(580, 15000),
    t1h=(580, 1000),
    t1l=(220, 15000),
    period=(910, 16000),
    reset_us=80,
    order="CAW",
    channel_ma=12,
)

WS2812C_2020 = Chip(
    "WS2812C_2020",
    t0h=(220, 380),
    t0l=(580, 1000),
    t1h=(580, 1000),
    t1l=(220, 420),
    reset_us=280,
    channel_ma=5,
)

WS2813B_V5 = Chip(
    "WS2813B_V5",
    t0h=(220, 380),
    t0l=(580, 1000),
    t1h=(580, 1000),
    t1l=(580, 1000),
    reset_us=280,
    channel_ma=16,
    idle_ma=0.6,
    backup_line=True,
)


def _relative(name: str, typical: "tuple[int, ...]", reset_us: int, order: str) -> Chip:
    t0h, t0l, t1h, t1l = ((ns - 150, ns + 150) for ns in typical)
    return Chip(name, t0h=t0h, t0l=t0l, t1h=t1h, t1l=t1l, reset_us=reset_us, order=order)


SK6812 = _relative("SK6812", (300, 900, 600, 600), 80, "GRB")
SK6812_RGBW = _relative("SK6812_RGBW", (300, 900, 600, 600), 80, "GRBW")
# Early WS2811s latch after 50 us and later ones after 280.
WS2811 = _relative("WS2811", (250, 1000, 600, 650), 280, "RGB")
WS2811_400K = _relative("WS2811_400K", (500, 2000, 1200, 1300), 280, "RGB")

_check_new_chips = True
