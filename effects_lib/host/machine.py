"""Reading how this host's SPI is set up. Nothing here writes or opens the device."""

import glob
import os
import re
from pathlib import Path
from typing import NamedTuple

from ws281x._spi import blinka

MODEL = "/proc/device-tree/model"
CONFIGS = ("/boot/firmware/config.txt", "/boot/config.txt")


class Finding(NamedTuple):
    fact: str
    fix: str = ""


def _read(path: str) -> str:
    try:
        return Path(path).read_text(errors="replace")
    except OSError:
        return ""


def model() -> str:
    return _read(MODEL).strip("\0\n ")


def pi_number(name: str) -> int:
    """5, 4, 3 for any older Raspberry Pi, or 0."""
    match = re.match(r"Raspberry Pi(?: (?:Compute Module )?(\d))?", name)
    return max(int(match[1] or 3), 3) if match else 0


def has_spi(device: str, name: str) -> bool:
    return bool(pi_number(name) or os.path.exists(device) or glob.glob("/dev/spidev*"))


def _config_path() -> str:
    return next((path for path in CONFIGS if os.path.exists(path)), CONFIGS[0])


def _config(name: str) -> dict[str, str]:
    """The settings in the sections that apply to this model."""
    number = re.search(r"\d+", name)
    mine = {"all", f"pi{pi_number(name)}", f"pi{number[0] if number else 0}"}
    if "Compute Module" in name:
        mine.add(f"cm{pi_number(name)}")
    if "Zero" in name:
        mine = {"all", "pi0", "pi02" if "Zero 2" in name else "pi0w"}
    settings, applies = {}, True
    for line in _read(_config_path()).splitlines():
        line = line.split("#")[0].strip()
        if line.startswith("["):
            applies = line.strip("[]") in mine
        elif applies and "=" in line:
            key, value = line.split("=", 1)
            settings[key.strip()] = value.strip()
    return settings


def _device(device: str) -> Finding:
    if not os.path.exists(device):
        others = ", ".join(sorted(glob.glob("/dev/spidev*")))
        fix = f"Add dtparam=spi=on to {_config_path()}, then reboot"
        return Finding(
            f"{device} does not exist", f"Pass --device, one of {others}" if others else fix
        )
    if not os.access(device, os.R_OK | os.W_OK):
        return Finding(
            f"you may not use {device}", "Run `sudo usermod -aG spi $USER`, then log in again"
        )
    if os.path.basename(device).startswith("spidev1.") and 0 < pi_number(model()) < 5:
        return Finding("SPI1 has no DMA, so it leaves gaps", "Use SPI0, whose data pin is GPIO10")
    return Finding(f"{device} exists, and you may use it")


def _kernel(size: int) -> Finding:
    limit = blinka.kernel_limit()
    fact = f"the kernel's bufsiz is {limit or '4096 by default'}, and a frame is {size} bytes"
    return Finding(fact, blinka.bufsiz_cure(size) if size > (limit or 4096) else "")


def _core_clock(name: str) -> Finding:
    number = pi_number(name)
    if number == 5:
        return Finding("a Pi 5's SPI clock does not follow its core clock")
    wanted, settings = "250" if number == 3 else "500", _config(name)
    if settings.get("core_freq") == settings.get("core_freq_min") == wanted:
        return Finding(f"the core clock is fixed at {wanted} MHz")
    return Finding(
        "SPI follows the core clock, which slows when the Pi is idle and turns the strip white",
        f"Add the lines core_freq={wanted} and core_freq_min={wanted} under [all] in "
        f"{_config_path()}, then reboot",
    )


def findings(device: str, size: int, name: str) -> list[Finding]:
    split = os.environ.get("SPI_BUFSIZE", "4096")
    found = [
        _device(device),
        _kernel(size),
        Finding(f"Blinka splits at {split} bytes (SPI_BUFSIZE); SPIStrip raises that by itself"),
    ]
    if pi_number(name) or not has_spi(device, name):
        found.append(_core_clock(name))
    return found
