"""Help for sketches that stay on Adafruit's own driver."""

from ws281x._chip import Chip, latch_us
from ws281x._order import wire_order
from ws281x._spi.clocks import BLINKA, check_controller, possible_clocks
from ws281x._spi.timing import choose


def neopixel_spi_options(chip: Chip, controller: "str | None" = None) -> "dict[str, float | str]":
    """Keywords that bring the stock ``NeoPixel_SPI`` into a chip's spec.

    :param chip: A record from :mod:`ws281x.chips`.
    :param controller: One of those that :class:`~ws281x.virtual_spi.VirtualSPI` names. By
        default the result holds on the Pi 4, the Pi 5 and the FT232H.
    """
    check_controller(controller)
    controllers = (controller,) if controller else BLINKA
    timing = choose(chip, lambda hz: possible_clocks(hz, controllers), 0, widths=((8,),))
    if not timing:
        raise ValueError(
            f"NeoPixel_SPI's 8 bits cannot suit {chip.name} on {controller}: use SPIStrip"
        )
    return {
        "frequency": timing.request,
        "bit0": timing.zero,
        "bit1": timing.one,
        # NeoPixel_SPI counts this in clocks that it believes, and the real ones may be faster.
        "reset_time": latch_us(chip) * 11 // 10 / 1000000,
        "pixel_order": wire_order(chip),
    }
