"""The order of a pixel's bytes on the wire."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    Order = str | tuple[int, ...] | None


def wire_order(chip: object, given: "Order" = None, bpp: "int | None" = None) -> str:
    """The order as PixelBuf spells it. On WWA, R is cool, G amber and B warm."""
    if not hasattr(chip, "t0h") or not hasattr(chip, "order"):
        raise TypeError(f"chip must be a record from ws281x.chips, like WS2812B, not {chip!r}")
    if bpp not in (None, 3, 4):
        raise ValueError(f"bpp must be 3 (RGB) or 4 (RGBW), not {bpp!r}")
    order = given or chip.order
    if isinstance(order, tuple) and all(i in (0, 1, 2, 3) for i in order):
        order = "".join("RGBW"[i] for i in order)
    order = str(order)
    if not given and bpp and bpp != len(order):
        order = order + "W" if bpp == 4 else order.replace("W", "")
    letters = "".join(sorted(order))
    if "A" in str(chip.order):
        if letters == "ACW":
            return "".join("RGB"["CAW".index(letter)] for letter in order)
        if letters != "BGR":
            raise ValueError(
                f"{chip} has three emitters: its order needs C (cool), A (amber) and W (warm) "
                + f'once each, like "CAW", not {given or order!r}'
            )
    elif letters not in ("BGR", "BGRW"):
        raise ValueError(
            f'the order needs R, G and B once each, and W on RGBW, like "GRB", not {given!r}'
        )
    return order
