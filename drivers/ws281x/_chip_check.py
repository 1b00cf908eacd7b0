"""The check on a user's own chip record."""

from ws281x._checks import number
from ws281x._order import wire_order

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Protocol

    class Record(Protocol):
        t0h: tuple[int, int]
        t1h: tuple[int, int]
        reset_us: int
        order: str
        channel_ma: float
        idle_ma: float


def check_chip(chip: "Record") -> None:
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
    wire_order(chip, chip.order)
