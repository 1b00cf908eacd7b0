"""Frame rates on a board. Run `effects-lib install --mpy-cross ...`, and copy this to code.py.

Set PIN, and for the SPI row the two SPI pins. LEDs need not be connected. The rows against
Adafruit's libraries also need neopixel and adafruit_led_animation. It takes about five minutes,
and prints a line for each row.

To run some parts only, put a line like BENCH = "scenes peers" in settings.toml.
"""

import gc
import os
import sys
import time

import board

PIN = board.GP6
SPI_CLOCK, SPI_DATA = board.GP2, board.GP3
SECONDS = 2

FIVE = ("Rainbow", "Comet", "Chase", "Pulse", "Sparkle")


def load(name):
    return getattr(__import__("effects_lib"), name)


def make(name):
    if name == "Sprites":
        ball = load("Sprite").from_strings(".##. #### #### .##.", colors={"#": "red"})
        actors = [load("Actor")(ball, vx=9 + i, vy=14 - i, edges="bounce") for i in range(4)]
        return load(name)(*actors)
    return load(name)("The quick brown fox") if name == "Text" else load(name)()


def pin_strip(count, **options):
    from ws281x import PinStrip

    settings = {"brightness": 0.3, "gamma": 2, "max_milliamps": 1500 if count <= 256 else 6000}
    settings.update(options)
    return PinStrip(PIN, count, **settings)


def rate(show_a_frame, seconds=SECONDS):
    """Frames a second, with the wire and the garbage collections included."""
    for _ in range(3):
        show_a_frame()
    frames, start = 0, time.monotonic_ns()
    now = start
    while now - start < seconds * 1000000000:
        frames += show_a_frame() is not False
        now = time.monotonic_ns()
    return frames * 1e9 / (now - start)


def new_player(strip, effect, width, height):
    """With no limit on the rate, so that it shows what is to spare."""
    layout = load("Grid")(width, height, serpentine=True, vertical=width > height)
    return load("Player")(strip, effect, layout=layout if height > 1 else None, fps=10000)


def rate_of(player):
    result = rate(player.update)
    if player.slow_path:
        print("note:", player.slow_path)
    return result


def played(effect, strip, width, height=1, begin=None):
    with strip:
        player = new_player(strip, effect, width, height)
        if begin:
            begin()
        return rate_of(player)


def row(name, measure):
    """Each row loads what it needs and forgets it, so that all have the memory of a new sketch."""
    try:
        print(f"row: {name} = {measure():.1f}")
    except MemoryError:
        print(f"row: {name} = out of memory")
    for module in list(sys.modules):
        if module.startswith(("effects_lib.", "ws281x", "adafruit_led_animation", "neopixel")):
            if module not in SHARED:
                del sys.modules[module]
                parent, child = (["", ""] + module.rsplit(".", 1))[-2:]
                if parent in sys.modules:
                    delattr(sys.modules[parent], child)
    gc.collect()


def effects(width, height):
    folder = __import__("effects_lib.effects", None, None, ("_",)).__path__
    with pin_strip(width * height) as strip:
        blank = load("Effect")()
        player = new_player(strip, blank, width, height)

        def measure(name):
            try:
                player.effect = make(name)
                return rate_of(player)
            finally:
                player.effect = blank

        for file in sorted(os.listdir(folder)):
            if not file.startswith(("_", ".")):
                name = "".join(word[0].upper() + word[1:] for word in file.split(".")[0].split("_"))
                row(f"{name}, {width}x{height}", lambda n=name: measure(n))


def fire_on_spi():
    import busio

    from ws281x import SPIStrip

    with busio.SPI(SPI_CLOCK, SPI_DATA) as spi:
        strip = SPIStrip(spi, 256, brightness=0.3, gamma=2, max_milliamps=1500)
        return played(make("Fire"), strip, 16, 16)


def three_layers():
    from effects_lib import Layer, Layers

    scene = Layers(make("Plasma"), Layer(make("Sparkle"), blend="add"), make("Text"))
    return played(scene, pin_strip(256), 16, 16)


def crossfade():
    from effects_lib import Sequence, Transition

    show = Sequence(make("Plasma"), make("Fire"), seconds=None, transition=Transition(seconds=4))
    return played(show, pin_strip(256), 16, 16, show.next)


def scenes():
    row("Plasma, Sparkle and Text in layers", three_layers)
    row("A crossfade from Plasma to Fire", crossfade)
    row("Fire on SPIStrip", fire_on_spi)
    for label, options in (
        ("gamma 2.2", {"gamma": 2.2}),
        ("dither", {"dither": True}),
        ('RGBW "extract"', {"bpp": 4, "white": "extract"}),
    ):
        row(
            f"Plasma with {label}",
            lambda o=options: played(make("Plasma"), pin_strip(256, **o), 16, 16),
        )


def neopixel(count):
    from neopixel import NeoPixel

    return NeoPixel(PIN, count, brightness=0.3, auto_write=False)


def animated(name, count):
    module = __import__("adafruit_led_animation.animation." + name.lower(), None, None, (name,))
    colors = () if name == "Rainbow" else ((255, 128, 0),)
    with neopixel(count) as pixels:
        return rate(getattr(module, name)(pixels, 0, *colors).animate, 0.5)


def pixels_set(strip):
    """Thousands a second, with no show."""

    def set_all():
        for i in range(256):
            strip[i] = 0xFF8000

    with strip:
        return rate(set_all, 0.5) * 256 / 1000


def peers():
    plain = {"gamma": 1, "max_milliamps": None, "auto_write": False}
    for count in (60, 256):
        for name in FIVE:
            row(
                f"{name} on {count}, ours",
                lambda n=name, c=count: played(make(n), pin_strip(c, **plain), c),
            )
            row(f"{name} on {count}, LED Animation", lambda n=name, c=count: animated(n, c))
    row("strip[i] = color, ours", lambda: pixels_set(pin_strip(256, **plain)))
    row("strip[i] = color, NeoPixel", lambda: pixels_set(neopixel(256)))


PARTS = {
    "scenes": scenes,
    "16x16": lambda: effects(16, 16),
    "32x8": lambda: effects(32, 8),
    "32x32": lambda: effects(32, 32),
    "peers": peers,
}

# What every row needs stays loaded.
with pin_strip(256) as first:
    load("Player")(first, lambda x, y, t: 0, layout=load("Grid")(16, 16, serpentine=True))
SHARED = set(sys.modules)
del first
for part in (os.getenv("BENCH") or "scenes 16x16 32x8 32x32 peers").split():
    PARTS[part]()
