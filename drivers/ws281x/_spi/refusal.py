"""Explaining a clock that cannot work."""

from ws281x._chip import Chip
from ws281x._spi.timing import choose, fit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ws281x._spi.timing import Clocks


def describe_refusal(chip: Chip, clocks_for: "Clocks", request: "int | None") -> str:
    """Why a clock cannot work, and the ranges that can."""
    spans: list[list[int]] = []
    inside = False
    for khz in range(500, 16000, 10):
        hz = khz * 1000
        works = any(fit(chip, hz, (hz,), width) for width in range(3, 11))
        if works and inside:
            spans[-1][1] = khz
        elif works:
            spans.append([khz, khz])
        inside = works
    if not spans:
        return f"no SPI clock fits the windows of {chip.name}: check its record"
    ranges = ", ".join(f"{low / 1000:.2f}-{high / 1000:.2f}" for low, high in spans)
    made = clocks_for(request or 3200000)
    cause = f"frequency={request}" if request else "this SPI bus"
    if made and made != (request,):
        cause += " (it runs at " + " or ".join(str(hz) for hz in sorted(set(made))) + " Hz)"
    best = choose(chip, clocks_for, 0) if request else None
    cure = f"Leave frequency out, or use {best.request}" if best else "Use another bus, or PinStrip"
    return (
        f"{cause} cannot keep to the timing of {chip.name}. Clocks that can: {ranges} MHz. {cure}"
    )
