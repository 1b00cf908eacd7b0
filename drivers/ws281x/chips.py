"""One record for each chip, from its datasheet."""

from ws281x._chip import WS2812B as WS2812B
from ws281x._chip import Chip as Chip
from ws281x._chip import KnownChip

# The sheet's figure says 50 us and its table 300; it says 18.5 mA typical and 20 rated.
# The larger is the safe one both times.
WS2812B_DL = KnownChip(
    "WS2812B_DL",
    t0h=(220, 480),
    t0l=(750, 2000),
    t1h=(750, 2000),
    t1l=(220, 480),
    period=(650, 1850),
    reset_us=300,
)

# The sheet gives typical times only, so these windows are assumed. 910 ns is its 1,100 kbit/s.
WS2812B_WWA = KnownChip(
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

WS2812C_2020 = KnownChip(
    "WS2812C_2020",
    t0h=(220, 380),
    t0l=(580, 1000),
    t1h=(580, 1000),
    t1l=(220, 420),
    reset_us=280,
    channel_ma=5,
)

WS2813B_V5 = KnownChip(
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
    return KnownChip(name, t0h=t0h, t0l=t0l, t1h=t1h, t1l=t1l, reset_us=reset_us, order=order)


SK6812 = _relative("SK6812", (300, 900, 600, 600), 80, "GRB")
SK6812_RGBW = _relative("SK6812_RGBW", (300, 900, 600, 600), 80, "GRBW")
# Early WS2811s latch after 50 us and later ones after 280.
WS2811 = _relative("WS2811", (250, 1000, 600, 650), 280, "RGB")
WS2811_400K = _relative("WS2811_400K", (500, 2000, 1200, 1300), 280, "RGB")
