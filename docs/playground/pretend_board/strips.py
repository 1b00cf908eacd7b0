"""Watching the strips that a sketch makes, and telling the page their shapes and their bytes."""

from effects_lib.color import kelvin
from effects_lib.layouts.layout import Layout, cells_of
from effects_lib.player import Player
from pretend_board import clock, page
from pretend_board.modules import add_module, nothing
from ws281x.multi import MultiStrip
from ws281x.strip import Strip
from ws281x.virtual import VirtualStrip

MOST_LEDS, MOST_STRIPS = 10000, 32
_strips = []
_layouts = {}  # by the strip's number
_is_shape_stale = False
#: The one that was made last.
player = None
#: How many have been sent, to all strips together.
frames = 0


def _number_of(strip):
    return [id(other) for other in _strips].index(id(strip))


def _places(layout, count):
    """A form, and for each LED its coordinates in that form or else None."""
    if layout is None:
        return "row", [[led] for led in range(count)]
    cells, width = cells_of(layout, count), layout.width
    if getattr(layout, "_is_3d", False):
        axes = list(zip(layout._places, layout._sides))
        return "space", [
            [places[cell] * side for places, side in axes] if cell >= 0 else None for cell in cells
        ]
    spots = layout._spots() if isinstance(layout, Layout) else None
    if spots:
        return "points", [list(spot) for spot in spots]
    if layout.height == 1:
        return "row", [[cell] if cell >= 0 else None for cell in cells]
    return "grid", [[cell % width, cell // width] if cell >= 0 else None for cell in cells]


def _shape(strip):
    form, places = _places(_layouts.get(_number_of(strip)), len(strip))
    is_joined = isinstance(strip, MultiStrip)
    outputs = zip(strip.outputs, strip._backwards) if is_joined else [(strip, False)]
    parts = [
        {"strip": _number_of(output), "count": len(output), "isReversed": is_reversed}
        for output, is_reversed in outputs
    ]
    return {"form": form, "places": places, "parts": parts}


def exist():
    return bool(_strips)


def shown():
    """All but those that are a part of a MultiStrip."""
    parts = [
        id(part) for strip in _strips if isinstance(strip, MultiStrip) for part in strip.outputs
    ]
    return [strip for strip in _strips if id(strip) not in parts]


def _tell_frame(strip, number):
    global _is_shape_stale, frames
    frames += 1
    if _is_shape_stale:
        _is_shape_stale = False
        page.tell("shapes", shapes=[_shape(one) for one in shown()])
    page.tell(
        "frame",
        strip=number,
        us=clock.now_us,
        hex=bytes(strip._out).hex(),
        order=strip.byteorder,
        isWWA="A" in strip.chip.order,
        white=list(kelvin(strip.white_kelvin)) if strip.white_kelvin else None,
        dithers=bool(strip.dither),
    )


def _watch(strip):
    global _is_shape_stale
    number, send = len(_strips), strip._send
    _strips.append(strip)
    _is_shape_stale = True
    if isinstance(strip, MultiStrip):
        return
    if len(_strips) > MOST_STRIPS or sum(map(len, shown())) > MOST_LEDS:
        raise ValueError(
            f"the playground shows up to {MOST_LEDS} LEDs on {MOST_STRIPS} strips: use fewer"
        )

    def send_and_tell():
        send()
        _tell_frame(strip, number)
        clock.spend(int(1000000 / strip.max_fps))

    strip._send = send_and_tell


class NeoPixel(VirtualStrip):
    """Stands for each of Adafruit's drivers."""

    def __init__(self, pin, n, *, num_strands=1, **options):
        for timing in ("frequency", "reset_time", "bit0", "bit1"):
            options.pop(timing, None)
        super().__init__(n, **options)
        self.max_fps *= num_strands


def _colorwheel(position):
    """Red at 0, green at 85 and blue at 170."""
    third, along = divmod((int(position) % 256) % 255, 85)
    rising, falling = 3 * along, 255 - 3 * along
    red, green, blue = ((falling, rising, 0), (0, falling, rising), (rising, 0, falling))[third]
    return (red << 16) | (green << 8) | blue


def install():
    make_strip, make_player = Strip.__init__, Player.__init__

    def watch_strip(strip, *args, **options):
        make_strip(strip, *args, **options)
        _watch(strip)

    def watch_player(made, pixels, effect, **options):
        global player, _is_shape_stale
        make_player(made, pixels, effect, **options)
        player = made
        if isinstance(pixels, Strip) and _layouts.get(_number_of(pixels)) is not made.layout:
            _layouts[_number_of(pixels)], _is_shape_stale = made.layout, True

    Strip.__init__, Player.__init__ = watch_strip, watch_player
    orders = {name: name for name in ("RGB", "GRB", "BGR", "RGBW", "GRBW")}
    add_module("neopixel", NeoPixel=NeoPixel, **orders)
    add_module("neopixel_spi", NeoPixel_SPI=NeoPixel, **orders)
    add_module("adafruit_neopxl8", NeoPxl8=NeoPixel, **orders)
    add_module("neopixel_write", neopixel_write=nothing)
    add_module("rainbowio", colorwheel=_colorwheel)
