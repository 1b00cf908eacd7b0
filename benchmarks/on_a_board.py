"""Frame rates on a board. Run `effects-lib install`, and copy this to code.py.

Set PIN, and for the SPI row the two SPI pins. LEDs need not be connected. The rows against
Adafruit's libraries also need neopixel and adafruit_led_animation.

It prints one row and then reloads, so that each row has the memory of a new sketch. All of them
take about ten minutes. For one row alone, put a line like BENCH = "Fire, 16x16" in settings.toml.
BENCH = "list" prints their names.
"""

import math
import os
import time

import alarm
import board
import supervisor

import effects_lib as fx

PIN = board.GP6
SPI_CLOCK, SPI_DATA = board.GP2, board.GP3
SECONDS = 2

FIVE = ("Rainbow", "Comet", "Chase", "Pulse", "Sparkle")
IN_3D = ("Tumble", "Spheres", "Helix", "Nebula", "Shower")
BRIGHTNESS_ONLY = {"gamma": 1, "max_milliamps": None, "auto_write": False}


def make(name):
    if name == "Sprites":
        ball = fx.Sprite.from_strings(".##. #### #### .##.", colors={"#": "red"})
        return fx.Sprites(*[fx.Actor(ball, vx=9 + i, vy=14 - i, edges="bounce") for i in range(4)])
    return fx.Text("The quick brown fox") if name == "Text" else getattr(fx, name)()


def pin_strip(count, **options):
    from ws281x import PinStrip

    settings = {"brightness": 0.3, "gamma": 2, "max_milliamps": 1500 if count <= 256 else 6000}
    settings.update(options)
    return PinStrip(PIN, count, **settings)


def neopixel(count):
    from neopixel import NeoPixel

    return NeoPixel(PIN, count, brightness=0.3, auto_write=False)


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


def played(strip, effect, width=16, height=16, begin=None, layout=None):
    """With no limit on the rate, so that it shows what is to spare."""
    if layout is None and height > 1:
        layout = fx.Grid(width, height, serpentine=True, vertical=width > height)
    player = fx.Player(strip, effect, layout=layout, fps=10000)
    if begin:
        begin()
    result = rate(player.update)
    if player.slow_path:
        print("note:", player.slow_path)
    return result


def one_effect(name, width, height, options=None):
    return played(pin_strip(width * height, **(options or {})), make(name), width, height)


def on_a_tree(name):
    def place(led):
        radius = math.sqrt(1 - led / 500)
        return radius * math.cos(138 * radius), radius * math.sin(138 * radius), -3.6 * radius

    strip = pin_strip(500, max_milliamps=3000)
    return played(strip, make(name), layout=fx.Space(place(led) for led in range(500)))


def fire_on_spi():
    import busio

    from ws281x import SPIStrip

    spi = busio.SPI(SPI_CLOCK, SPI_DATA)
    return played(SPIStrip(spi, 256, brightness=0.3, gamma=2, max_milliamps=1500), make("Fire"))


def three_layers():
    strip = pin_strip(256)
    sparkle = fx.Layer(make("Sparkle"), blend="add")
    return played(strip, fx.Layers(make("Plasma"), sparkle, make("Text")))


def crossfade():
    strip, slowly = pin_strip(256), fx.Transition(seconds=4)
    show = fx.Sequence(make("Plasma"), make("Fire"), seconds=None, transition=slowly)
    return played(strip, show, begin=show.next)


def animated(name, count):
    module = __import__("adafruit_led_animation.animation." + name.lower(), None, None, (name,))
    colors = () if name == "Rainbow" else ((255, 128, 0),)
    return rate(getattr(module, name)(neopixel(count), 0, *colors).animate)


def pixels_set(is_ours):
    """Thousands a second, with no show."""
    strip = pin_strip(256, **BRIGHTNESS_ONLY) if is_ours else neopixel(256)

    def set_all():
        for i in range(256):
            strip[i] = 0xFF8000

    return rate(set_all, 0.5) * 256 / 1000


def effect_names():
    for file in sorted(os.listdir(fx.__path__ + "/effects")):
        if not file.startswith(("_", ".", "clip.")):
            yield "".join(word[0].upper() + word[1:] for word in file.split(".")[0].split("_"))


def rows():
    """Each row's name, the function that measures it, and that function's arguments."""
    yield "Fire on SPIStrip", fire_on_spi, ()
    yield "Plasma, Sparkle and Text in layers", three_layers, ()
    yield "A crossfade from Plasma to Fire", crossfade, ()
    yield "Plasma with gamma 2.2", one_effect, ("Plasma", 16, 16, {"gamma": 2.2})
    yield "Plasma with dither", one_effect, ("Plasma", 16, 16, {"dither": True})
    yield (
        "Plasma on RGBW, extracting white",
        one_effect,
        ("Plasma", 16, 16, {"bpp": 4, "white": "extract"}),
    )
    yield (
        "Plasma on RGBW, with white_kelvin",
        one_effect,
        ("Plasma", 16, 16, {"bpp": 4, "white_kelvin": 3000}),
    )
    for name in IN_3D + ("Fire",):
        yield f"{name} on a tree of 500", on_a_tree, (name,)
    for width, height in ((16, 16), (32, 8), (32, 32)):
        for name in effect_names():
            yield f"{name}, {width}x{height}", one_effect, (name, width, height)
    for count in (60, 256):
        for name in FIVE:
            yield f"{name} on {count}, ours", one_effect, (name, count, 1, BRIGHTNESS_ONLY)
            yield f"{name} on {count}, LED Animation", animated, (name, count)
    yield "strip[i] = color, ours", pixels_set, (True,)
    yield "strip[i] = color, NeoPixel", pixels_set, (False,)


def report(name, measure, arguments):
    try:
        print(f"row: {name} = {measure(*arguments):.1f}")
    except MemoryError:
        print(f"row: {name} = out of memory")


def main():
    wanted = os.getenv("BENCH")
    is_reload = supervisor.runtime.run_reason == supervisor.RunReason.SUPERVISOR_RELOAD
    turn = alarm.sleep_memory[0] if is_reload else 0  # this memory lasts through a reload
    for number, row in enumerate(rows()):
        if wanted == "list":
            print("name:", row[0])
        elif wanted == row[0]:
            report(*row)
        elif not wanted and number == turn:
            report(*row)
            alarm.sleep_memory[0] = turn + 1
            supervisor.reload()


main()
