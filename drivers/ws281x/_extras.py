"""The attributes of a strip that showing frames does not need."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def extra(strip: "Any", name: str) -> "Any":
    if name == "milliamps":
        from ws281x._power import drawn

        return drawn(strip) / 100
    if name == "max_fps":
        # 10 us a byte at 800 kHz, and neopixel_write waits at least 1 ms for the latch.
        return 100000 / (len(strip._out) + 100)
    if name == "write":  # NeoPixel's old name
        return strip.show
    value: Any
    if name == "n":
        value = len(strip)
    elif name == "chip":
        from ws281x._chip import WS2812B

        value = strip._chip or WS2812B
    elif name == "_access":
        from ws281x._access import Access

        value = Access(strip)
    else:
        raise AttributeError(f"a strip has no attribute {name!r}")
    setattr(strip, name, value)  # so that it is found at once next time
    return value
