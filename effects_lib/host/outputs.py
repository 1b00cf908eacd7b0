"""The strip that the options of `effects-lib serve` describe."""

from argparse import Namespace
from typing import Any

from effects_lib._checks import suggestion
from effects_lib.host import arguments
from ws281x.ddp import DDPStrip
from ws281x.multi import MultiStrip
from ws281x.spi import SPIStrip
from ws281x.strip import Strip
from ws281x.virtual import VirtualStrip


def _spi_bus(number: int | None) -> Any:
    """With no number, the usual one."""
    try:
        import board

        if number is None:
            return board.SPI()
        import busio
        from microcontroller.pin import spiPorts

        # Blinka opens a bus by its number, and uses the pins only to look that up.
        clocks = {port[0]: port[1] for port in spiPorts}
        if number not in clocks:
            raise ValueError(f"this computer has only {', '.join(map(str, clocks))}")
        return busio.SPI(clocks[number])
    except Exception as error:  # Blinka raises many kinds on a computer that it does not know
        name, cure = "SPI bus", "run effects-lib doctor to see what to do"
        if number:
            name += f" {number}"
            cure = f"on a Raspberry Pi, add dtoverlay=spi{number}-1cs to config.txt, and reboot"
        raise ValueError(f"there is no {name} here ({error}): {cure}") from None


def _relay(options: Namespace) -> dict[str, Any]:
    if options.power_pin is None:
        return {}
    import board

    names = [name for name in dir(board) if name[0].isupper() and not callable(vars(board)[name])]
    name = options.power_pin.upper().replace("GPIO", "D")
    name = "D" + name if name.isdecimal() else name
    if name not in names:
        raise ValueError(f"there is no pin {options.power_pin!r}. {suggestion(name, names)}")
    return {"power_pin": getattr(board, name), "power_active_low": options.power_active_low}


def _on_spi(
    options: Namespace, count: int, of_each: dict[str, Any], of_all: dict[str, Any]
) -> Strip:
    if options.max_milliamps is None:
        raise ValueError(
            "a phone can turn the LEDs right up, so give --max-milliamps: three quarters of "
            "what your power supply gives, such as 1500 for one of 2 A"
        )
    runs = options.bus or [(None, count)]
    if len(dict(runs)) < len(runs):
        raise ValueError("a bus has one wire: give --bus once for each")
    if (total := sum(length for _, length in runs)) != count:
        raise ValueError(f"the buses come to {total} LEDs, and there are {count}: make them agree")
    buses = [(_spi_bus(number), length) for number, length in runs]
    of_all = of_all | _relay(options)
    if len(buses) == 1:
        return SPIStrip(buses[0][0], count, **of_each, **of_all)
    return MultiStrip(*[SPIStrip(bus, length, **of_each) for bus, length in buses], **of_all)


def strip_for(options: Namespace, count: int) -> Strip:
    if (options.bus or options.power_pin) and not options.spi:
        raise ValueError("--bus and --power-pin describe LEDs on --spi: give that too")
    if options.power_active_low and not options.power_pin:
        raise ValueError("--power-active-low describes a --power-pin: give that too")
    if options.white_kelvin and len(options.chip.order) < 4:
        raise ValueError(f"{options.chip.name} has no white LED: give --chip SK6812_RGBW")
    of_each = {"chip": options.chip, "gamma": 2}
    if options.white_kelvin:
        of_each["white_kelvin"] = options.white_kelvin
    of_all = {"brightness": options.brightness, "max_milliamps": options.max_milliamps}
    if options.spi:
        return _on_spi(options, count, of_each, of_all)
    if options.ddp:
        host, port = arguments.controller(options.ddp)
        return DDPStrip(host, count, port=port, **of_each, **of_all)
    return VirtualStrip(count, **of_each, **of_all)
