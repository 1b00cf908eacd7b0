"""Frames that come as something other than a flat buffer of the right size."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def load(strip: "Any", rgb: "Any") -> None:
    count = len(strip)
    needed = f"show_frame needs {3 * count} bytes (R, G, B for each of {count} LEDs)"
    try:
        if isinstance(rgb, (int, str)) or getattr(rgb, "itemsize", 1) != 1:
            raise TypeError
        data = bytes(rgb)
    except (TypeError, ValueError):
        raise TypeError(
            f"{needed} as a bytearray, but this {type(rgb)} does not hold bytes"
        ) from None
    if len(data) != 3 * count:
        raise ValueError(f"{needed}, but got {len(data)}")
    if strip._stage:
        strip._stage.load(data)
    else:
        strip._view[:] = data
