"""Each piece of work, as we do it and as a peer does. This runs on every interpreter.

Brightness is 0.5, the wire takes no time, and each of our frames is 17 ms after the last.
"""

import json

import board

from effects_lib.layouts.grid import Grid
from effects_lib.player import Player
from timing import side_by_side  # before LED Animation, which needs its clock
from ws281x.pin import PinStrip
from ws281x.spi import SPIStrip

FIVE = ("Rainbow", "Comet", "Chase", "Pulse", "Sparkle")
HALF = {"brightness": 0.5, "auto_write": False}


def _class(package, name):
    return getattr(__import__(f"{package}.{name.lower()}", None, None, (name,)), name)


def ours(count, spi=True, **options):
    options.update(HALF)
    return SPIStrip(board.SPI(), count, **options) if spi else PinStrip(board.D6, count, **options)


def theirs(count, spi=True):
    if spi:
        from neopixel_spi import NeoPixel_SPI

        return NeoPixel_SPI(board.SPI(), count, **HALF)
    from neopixel import NeoPixel

    return NeoPixel(board.D6, count, **HALF)


def frames(strip, effect, layout=None):
    player = Player(strip, effect, layout=layout)
    for _ in range(100):
        player.step(17)
    return lambda: player.step(17)


def animation(name, pixels):
    colors = () if name == "Rainbow" else ((255, 128, 0),)
    return _class("adafruit_led_animation.animation", name)(pixels, 0, *colors).animate


def five(count, spi):
    return {
        name: side_by_side(
            frames(ours(count, spi), _class("effects_lib.effects", name)()),
            animation(name, theirs(count, spi)),
        )
        for name in FIVE
    }


def plasma():
    """The peer only looks up and sets each pixel: its levels are worked out beforehand."""
    from adafruit_fancyled import adafruit_fancyled as fancy

    pixels, levels = theirs(256, False), [i * 37 % 256 / 256 for i in range(256)]
    palette = [fancy.CRGB(255, 0, 160), fancy.CRGB(255, 216, 64), fancy.CRGB(16, 96, 255)]

    def peer():
        for i in range(256):
            pixels[i] = fancy.palette_lookup(palette, levels[i]).pack()
        pixels.show()

    effect = _class("effects_lib.effects", "Plasma")()
    return side_by_side(frames(ours(256, False), effect, Grid(16, 16, serpentine=True)), peer)


def sprite():
    """Both move a pixel a frame. Ours has transparent corners; the peer's is a plain block."""
    from adafruit_pixel_framebuf import PixelFramebuffer

    from effects_lib.actor import Actor
    from effects_lib.effects.sprites import Sprites
    from effects_lib.sprite import Sprite

    screen, place = PixelFramebuffer(theirs(256, False), 32, 8), [0]

    def peer():
        place[0] = (place[0] + 1) % 24
        screen.fill(0)
        screen.fill_rect(place[0], 0, 8, 8, 0xFF8000)
        screen.display()

    ball = ["..####..", ".######."] + ["########"] * 4 + [".######.", "..####.."]
    actor = Actor(Sprite.from_strings(ball, colors={"#": "orange"}), vx=59, edges="bounce")
    return side_by_side(
        frames(ours(256, False), Sprites(actor), Grid(32, 8, serpentine=True)), peer
    )


def show():
    strips = ours(256), theirs(256)
    for strip in strips:
        strip[:] = [i * 65793 ^ 0x3C00A5 for i in range(256)]
    return side_by_side(strips[0].show, strips[1].show)


def per_pixel():
    """A sketch that sets every pixel in turn and then shows."""

    def work(strip):
        def frame():
            for i in range(256):
                strip[i] = i << 16 | 40
            strip.show()

        return frame

    return side_by_side(work(ours(256, False)), work(theirs(256, False)))


def report(result):
    print(json.dumps(result))
