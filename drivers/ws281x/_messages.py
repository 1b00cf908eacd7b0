"""Errors of the modules that must fit the smallest boards."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def count(n: object) -> Exception:
    return ValueError(f"n is the number of LEDs, a whole number of 1 or more, not {n!r}")


def chip(value: object) -> Exception:
    return TypeError(f"chip must be a record from ws281x.chips, like WS2812B, not {value!r}")


def brightness(value: object) -> Exception:
    return TypeError(f"brightness must be a number from 0 to 1, not {value!r}")


def too_slow(name: object) -> Exception:
    return ValueError(
        f"{name} needs slower bits than the fixed 800 kHz of neopixel_write: use SPIStrip"
    )


def no_pin(cause: Exception) -> Exception:
    return NotImplementedError(
        f"neopixel_write cannot run here ({cause}): use SPIStrip, or run the sketch with "
        "`effects-lib preview` to see it with no hardware"
    )


def closed() -> Exception:
    return RuntimeError("this strip was shut down by deinit(): make a new one")


def bpp(value: object) -> Exception:
    return ValueError(f"bpp must be 3 (RGB) or 4 (RGBW), not {value!r}")


def order(value: object) -> Exception:
    return ValueError(
        f'the order needs R, G and B once each, and W on RGBW, like "GRB", not {value!r}'
    )


def wwa_order(name: str, value: object) -> Exception:
    return ValueError(
        f"{name} has three emitters: its order needs C (cool), A (amber) and W (warm) once each, "
        + f'like "CAW", not {value!r}'
    )


def keyword(name: str, names: "tuple[str, ...]") -> Exception:
    return TypeError(f"a strip has no keyword {name!r}; it has {', '.join(names)}")


def number(name: str, value: object, low: float, high: float) -> Exception:
    return ValueError(f"{name} must be a number from {low} to {high}, not {value!r}")


def white(policies: "Any", white: "Any") -> Exception:
    return ValueError(f"white must be one of {policies}, not {white!r}")


def balance(given: "Any") -> Exception:
    return ValueError(
        f"white_balance needs a factor for each emitter, like (1, 0.8, 0.7), not {given!r}"
    )


def budget(milliamps: "Any") -> Exception:
    return ValueError(
        f"max_milliamps must be the supply's mA, like 1500, or None, not {milliamps!r}"
    )


def under_idle(milliamps: "Any", budget: "Any", count: "Any") -> Exception:
    return ValueError(
        f"max_milliamps={milliamps} is under the {budget.idle / 100} mA that {count} LEDs "
        "draw while dark: use a larger supply or fewer LEDs"
    )


def not_a_bus(spi: "Any") -> Exception:
    return TypeError(
        f"SPIStrip needs an SPI bus, like board.SPI(), not {spi!r}; for a pin use PinStrip"
    )


def locked() -> Exception:
    return RuntimeError("the SPI bus stays locked: call its unlock() after other use")
