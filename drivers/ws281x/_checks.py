"""Checks on arguments that a plain strip does not have, and so need not load."""

from ws281x._options import wire_order

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ws281x.chips import Chip


def number(name: str, value: "Any", low: float, high: float) -> None:
    if not isinstance(value, (int, float)) or not low <= value <= high:
        raise ValueError(f"{name} must be a number from {low} to {high}, not {value!r}")


def check_chip(chip: "Chip") -> None:
    for name in ("t0h", "t0l", "t1h", "t1l", "period"):
        window = getattr(chip, name)
        if name == "period" and window is None:
            continue
        if not (
            isinstance(window, (tuple, list))
            and len(window) == 2
            and all(isinstance(ns, int) for ns in window)
            and 0 < window[0] <= window[1]
        ):
            raise ValueError(
                f"{name} must be (shortest, longest) in whole ns, like (220, 380), not {window!r}"
            )
    if chip.t0h[1] > chip.t1h[0]:
        raise ValueError(f"t0h {chip.t0h} must end before t1h {chip.t1h} begins")
    number("reset_us", chip.reset_us, 1, 100000)
    number("channel_ma", chip.channel_ma, 0.01, 5000)
    number("idle_ma", chip.idle_ma, 0, 5000)
    wire_order(chip, chip.order, None)


def frame_bytes(rgb: "Any", count: int) -> bytes:
    """The bytes of a frame that came as something other than a flat buffer of the right size."""
    needed = f"show_frame needs {3 * count} bytes (R, G, B for each of {count} LEDs)"
    try:
        if isinstance(rgb, (int, str)) or getattr(rgb, "itemsize", 1) != 1:
            raise TypeError
        data = bytes(rgb)
    except (TypeError, ValueError):
        raise TypeError(
            f"{needed} as a bytearray, but this {type(rgb).__name__} does not hold bytes"
        ) from None
    if len(data) != 3 * count:
        raise ValueError(f"{needed}, but got {len(data)}")
    return data
