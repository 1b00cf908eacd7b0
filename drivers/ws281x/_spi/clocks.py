"""The clock that each SPI controller really makes when it is asked for one."""


def even_down(source: int, hz: int) -> int:
    divider = (source + hz - 1) // hz
    return source // (divider + (divider & 1))


def _nearest(source: int, hz: int) -> int:
    divider = max(1, source // hz)
    above, below = source // divider, source // (divider + 1)
    return above if above - hz <= hz - below else below


CLOCKS = {
    "rp2040": lambda hz: even_down(125000000, hz),
    "rp2350": lambda hz: even_down(150000000, hz),
    "samd": lambda hz: 24000000 // max(1, (24000000 + hz // 2) // hz),
    "nrf52840": lambda hz: 8000000 if hz >= 8000000 else 4000000 if hz >= 4000000 else 2000000,
    "esp32s3": lambda hz: _nearest(80000000, hz),
    "pi4": lambda hz: even_down(500000000, hz),
    "pi5": lambda hz: even_down(200000000, hz),
    "ft232h": lambda hz: _nearest(30000000, hz),
}

# These report the clock that was asked for, not the one they make.
BLINKA = ("pi4", "pi5", "ft232h")


def possible_clocks(hz: int, controllers: "tuple[str, ...]") -> "tuple[int, ...]":
    return (hz,) + tuple(CLOCKS[name](hz) for name in controllers)


def check_controller(name: "str | None") -> None:
    if name is not None and name not in CLOCKS:
        raise ValueError(f"controller must be one of {sorted(CLOCKS)}, not {name!r}")
