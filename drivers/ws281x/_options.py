"""A strip's keywords: its chip, the order of its bytes, and the options of its colour stage."""

from ws281x.strip import _errors

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

STAGE_OPTIONS = ("gamma", "white_balance", "dither", "max_milliamps", "white")
_KEYWORDS = ("chip", "bpp", "pixel_order") + STAGE_OPTIONS


def apply(strip: "Any", options: "dict[str, Any]") -> bool:
    """Note the keywords on a new strip, and say whether it needs a colour stage."""
    for name in options:
        if name not in _KEYWORDS:
            raise _errors().keyword(name, ("brightness", "auto_write") + _KEYWORDS)
    strip._chip = chip = options.get("chip")
    strip._order = wire_order(chip, options.get("pixel_order"), options.get("bpp"))
    plain = strip._options
    strip._options = tuple(options.get(name, plain[i]) for i, name in enumerate(STAGE_OPTIONS))
    return bool(strip._options != plain or len(strip._order) == 4 or (chip and "A" in chip.order))


def wire_order(chip: "Any", order: "Any", bpp: "int | None") -> str:
    """The order on the wire as PixelBuf spells it. On WWA, R is cool, G amber and B warm."""
    if chip is not None and not hasattr(chip, "t0h"):
        raise _errors().chip(chip)
    usual = "GRB" if chip is None else chip.order
    if bpp not in (None, 3, 4):
        raise _errors().bpp(bpp)
    given = order
    if not order:
        order = usual
        if bpp == 4 and len(order) == 3:
            order += "W"
        elif bpp == 3 and len(order) == 4:
            order = order.replace("W", "")
    elif isinstance(order, tuple) and all(i in (0, 1, 2, 3) for i in order):
        order = "".join("RGBW"[i] for i in order)
    letters = "".join(sorted(order)) if isinstance(order, str) else ""
    if "A" in str(usual):
        if letters == "ACW":
            return "".join("RGB"["CAW".index(letter)] for letter in order)
        if letters != "BGR":
            raise _errors().wwa_order(chip.name, given or order)
    elif letters not in ("BGR", "BGRW"):
        raise _errors().order(given)
    return str(order)
