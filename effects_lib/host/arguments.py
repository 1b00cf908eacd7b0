"""Kinds of command-line argument."""

import calendar
import contextlib
import datetime
import math
import re
from argparse import ArgumentTypeError
from importlib import metadata
from pathlib import Path

from effects_lib._checks import suggestion
from effects_lib._clips.header import MOST_CHANNELS
from effects_lib._schedule.times import read_time
from effects_lib.layouts._limits import MOST_CELLS
from ws281x import chips
from ws281x._spi.clocks import CLOCKS

CHIPS = {name: chip for name, chip in vars(chips).items() if isinstance(chip, chips.Chip)}
CHIP_HELP = f"{', '.join(CHIPS)} (default: WS2812B)"
CONTROLLERS = tuple(CLOCKS)
DISTRIBUTION = "circuitpython-effects-lib"


def version() -> str:
    try:
        return metadata.version(DISTRIBUTION)
    except metadata.PackageNotFoundError:
        return "0+uninstalled"


def chip(text: str) -> chips.Chip:
    try:
        return CHIPS[text.upper().replace("-", "_")]
    except KeyError:
        raise ArgumentTypeError(f"there is no chip {text!r}. {suggestion(text, CHIPS)}") from None


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan


def seconds(text: str) -> float:
    if not 0 < _number(text) < math.inf:
        raise ArgumentTypeError(f"give a number of seconds above 0, not {text!r}")
    return float(text)


def share(text: str) -> float:
    if not 0 <= _number(text) <= 1:
        raise ArgumentTypeError(f"give a number from 0 to 1, not {text!r}")
    return float(text)


def count(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= MOST_CELLS:
        raise ArgumentTypeError(f"give a whole number from 1 to {MOST_CELLS}, not {text!r}")
    return int(text)


def channel(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= MOST_CHANNELS:
        raise ArgumentTypeError(f"give a channel from 1 to {MOST_CHANNELS}, not {text!r}")
    return int(text)


def pixel_order(text: str) -> str:
    if "".join(sorted(text.upper())) not in ("BGR", "BGRW"):
        raise ArgumentTypeError(f"give R, G, B and any W in some order, like RGBW, not {text!r}")
    return text.upper()


def frame_rate(text: str) -> float:
    """An .fseq has a frame's time in one byte, as whole milliseconds."""
    if not 4 <= _number(text) <= 1000:
        raise ArgumentTypeError(f"give frames a second from 4 to 1000, not {text!r}")
    return float(text)


def section(text: str) -> tuple[str, int]:
    name, _, length = text.rpartition(":")
    if not name.strip():
        raise ArgumentTypeError(f"give a name and a number of LEDs, like Porch:40, not {text!r}")
    return name, count(length)


def bus(text: str) -> tuple[int, int]:
    number, _, length = text.partition(":")
    if not number.isdecimal() or not length:
        raise ArgumentTypeError(f"give a bus's number and its LEDs, like 3:150, not {text!r}")
    return int(number), count(length)


def date_and_time(text: str) -> int:
    """As seconds since 1970 on a wall clock. The date is today's unless it is given."""
    written = re.match(r"(\d{4}-\d\d-\d\d)[ T]?", text)
    with contextlib.suppress(ValueError):
        date = datetime.date.fromisoformat(written[1]) if written else datetime.date.today()
        event, seconds = read_time((text[written.end() :] or "0:00") if written else text)
        if event is None and 2000 <= date.year < 2200:
            return calendar.timegm(date.timetuple()) + seconds
    raise ArgumentTypeError(
        f'give a date from 2000 on, a time or both, like "2026-12-24 16:00", not {text!r}'
    )


def size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d+)[xX×](\d+)", text.strip())
    if not match or not 1 <= int(match[1]) * int(match[2]) <= MOST_CELLS:
        raise ArgumentTypeError(
            f"give WIDTHxHEIGHT, like 16x16, up to {MOST_CELLS} LEDs, not {text!r}"
        )
    return int(match[1]), int(match[2])


def check_gif(name: str, length: float) -> None:
    """Before the work, not after it."""
    path = Path(name)
    if path.is_dir() or not path.parent.is_dir():
        raise ValueError(f"{name} cannot be written: give a file in a folder that exists")
    if path.is_file() and path.stat().st_size and path.suffix.lower() != ".gif":
        raise ValueError(f"{name} exists and is not a .gif: choose another name")
    if length > 300:
        raise ValueError(f"a GIF can be up to 300 seconds long, not {length:g}")


def controller(text: str) -> tuple[str, int]:
    """The host and the port that --ddp names."""
    host, _, number = text.partition(":")
    if number and not number.isdecimal():
        raise ValueError(f"--ddp takes HOST or HOST:PORT, like wled.local, not {text!r}")
    return host, int(number or 4048)
