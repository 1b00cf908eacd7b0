"""Work that must give the same bytes on every interpreter. Each prints a line of checksums."""

import board

from effects_lib.actor import Actor
from effects_lib.chance import Chance
from effects_lib.layouts.grid import Grid
from effects_lib.player import Player
from effects_lib.sprite import Sprite
from ws281x import chips
from ws281x.spi import SPIStrip
from ws281x.virtual import VirtualStrip

SIZES = ((1, 1), (2, 1), (7, 1), (300, 1), (1, 9), (5, 3), (32, 32))
STEPS = (0, 17, 50, 333, 3600000, 0, 16, 1001)


def checksum(data, total=0):
    for byte in data:
        total = (total * 31 + byte) % 16777213
    return total


def noise(size, seed):
    chance = Chance(seed)
    return bytes(chance.below(256) for _ in range(size))


def make(name, **settings):
    module = __import__("effects_lib.effects." + name, None, None, ("_",))
    kind = getattr(module, "".join(word[0].upper() + word[1:] for word in name.split("_")))
    if name == "sprites":
        ball = Sprite.from_strings(".a. aba .a.", "b.b .a. b.b", colors={"a": "red", "b": "cyan"})
        glass = Sprite.from_bytes(4, 3, noise(48, 1))
        bouncing, wrapping = (
            Actor(ball, vx=7.3, vy=4.1, edges="bounce"),
            Actor(glass, vx=-5, edges="wrap"),
        )
        return kind(bouncing, wrapping, **settings)
    if name == "sunrise":
        settings.setdefault("seconds", 8)
    return kind("Héllo, wörld 21°", **settings) if name == "text" else kind(**settings)


def _play(effect, layout, strip, sent, steps=STEPS):
    player, total = Player(strip, effect, layout=layout), 0
    for ms in steps:
        player.step(ms)
        total = checksum(sent(), checksum(player.frame.rgb, total))
    return total


def _virtual(effect, width, height, steps=STEPS):
    strip = VirtualStrip(width * height)
    return _play(effect, Grid(width, height), strip, lambda: b"", steps)


def _tuned_and_counted(name):
    """With its first setting swinging, in a step that is over after a cycle."""
    from effects_lib import Sequence, Setting, Step, Wave

    effect = make(name, speed=2)
    shared = ("color", "palette", "speed", "seed", "sound")
    found = [getattr(type(effect), one) for one in sorted(dir(type(effect))) if one[0] != "_"]
    for setting in [one for one in found if isinstance(one, Setting) and one.name not in shared]:
        if setting.name == "direction":
            effect.direction = "left" if len(name) % 2 else "up"
        elif setting.high is not None:
            setattr(effect, setting.name, Wave(setting.low, setting.slider_high, seconds=3))
    return Sequence(Step(effect, cycles=1), make("solid"), seconds=1)


def effects(names):
    rigs = []
    for width, height in SIZES:
        bus = board.SPI()
        rigs.append(
            (
                Grid(width, height, serpentine=True),
                SPIStrip(bus, width * height, brightness=0.5),
                bus,
            )
        )
    for name in names:
        sums = [
            _play(make(name, seed=7), grid, strip, lambda b=bus: b.sent)
            for grid, strip, bus in rigs
        ]
        sums.append(_virtual(_tuned_and_counted(name), 9, 8, STEPS[:4] + (700,) * 9))
        for settings in ({"color": "coral", "speed": -1.3}, {"palette": "sunset", "speed": 100}):
            sums += [
                _virtual(make(name, **settings), width, height)
                for width, height in ((40, 1), (9, 8))
            ]
        print(name, sums)


def driver():
    for chip in (chips.WS2812B, chips.WS2812B_WWA, chips.SK6812_RGBW, chips.WS2811):
        for number, options in enumerate(
            (
                {},
                {"brightness": 0.3, "max_milliamps": 200},
                {"brightness": 0.05, "dither": True, "white": "boost"},
                {"gamma": 2},
                {
                    "gamma": 2,
                    "brightness": 0.37,
                    "white_balance": (1, 0.81, 0.6),
                    "max_milliamps": 400,
                },
                {"gamma": 2.2, "white": "extract", "max_milliamps": 900},
                {"white_balance": (0.9, 1, 0.33), "white": "off", "frequency": 6400000},
                {"gamma": 0.45, "bit0": 0xE0, "bit1": 0x3C},
            )
        ):
            bus, total = board.SPI(), 0
            strip = SPIStrip(bus, 86, chip=chip, **options)
            for frame in (bytes(i & 255 for i in range(258)), noise(258, 2), b"\xff" * 258):
                strip.show_frame(frame)
                total = checksum(bus.sent, total)
            print(chip, number, total, int(strip.milliamps + 0.505))
    for order in ("RGB", "RBG", "GRB", "GBR", "BRG", "BGR", "WRGB", "GRBW", "BWGR"):
        for count in (1, 2, 5):
            strip = VirtualStrip(count, pixel_order=order, brightness=0.7, gamma=1 + count % 2)
            strip.show_frame(noise(3 * count, 3))
            print(order, checksum(strip.sent))


def joined():
    from ws281x.multi import MultiStrip, Reversed

    strips = VirtualStrip(5), VirtualStrip(4, bpp=4), VirtualStrip(6, gamma=2)
    both = MultiStrip(strips[0], Reversed(strips[1]), strips[2], brightness=0.8, max_milliamps=150)
    both.show_frame(noise(45, 4))
    both[6] = (1, 2, 3, 4)
    both.wait()
    print([checksum(strip.sent) for strip in strips], list(both))


def layouts():
    from effects_lib.layouts.index_map import IndexMap
    from effects_lib.layouts.points import Points
    from effects_lib.layouts.rings import Ring, Rings
    from effects_lib.layouts.tiles import Tiles

    shapes = [
        Grid(
            6,
            5,
            serpentine=way & 1,
            vertical=way & 2,
            origin=origin,
            rotation=90 * way,
            skip_turn=way,
        )
        for way in range(4)
        for origin in ("top-left", "top-right", "bottom-left", "bottom-right")
    ]
    data = noise(120, 5)
    shapes += [
        Tiles(Grid(5, 5, serpentine=True), 2, 2, rotations=(0, 90, 180, 270)),
        IndexMap([[None, 7, 6, 5, 4, 3], [0, 1, None, 9, 2, 8]]),
        Points([(data[i] / 8, data[i + 1] / 8, data[i + 2]) for i in range(0, 120, 3)]),
        Ring(12, top=5, clockwise=False),
        Rings((16, 8, 1)),
        Rings((6, 12), polar=True),
    ]
    for layout in shapes:
        strip = VirtualStrip(layout.led_count + 2)
        print(layout.width, _play(make("plasma"), layout, strip, lambda s=strip: s.sent, (0, 99)))


def spaces():
    import shapes_3d
    from effects_lib import (
        Formula3D,
        Layer,
        Layers,
        Ramp,
        Reveal,
        Sequence,
        Space,
        Transition,
        View,
    )

    def show():
        steps = [make(name, seed=3) for name in ("tumble", "spheres", "helix", "nebula", "shower")]
        steps += [
            Reveal(make("helix"), Ramp(seconds=2)),
            View(Layers(make("fire"), make("text")), "around"),
            Layers(Layer(Formula3D(lambda x, y, z, t: "red" if x > z else 0), mask=make("ocean"))),
        ]
        return Sequence(*steps, seconds=1.5, transition=Transition("wipe", direction="up"))

    wall = [(x / 4, 0.5, z / 4) for x in range(6) for z in range(5)]
    for points in (shapes_3d.tree(150), shapes_3d.cloud(90, 2) + [None], shapes_3d.cube(4), wall):
        for up in ("z", "-x"):
            strip, space = VirtualStrip(len(points)), Space(points, up=up)
            print(up, _play(show(), space, strip, lambda s=strip: s.sent, (0,) + (430,) * 29))


def compositions():
    from effects_lib.color import hsv, kelvin
    from effects_lib.compose.blur import Blur
    from effects_lib.compose.layers import Layer, Layers
    from effects_lib.compose.regions import Region, Regions
    from effects_lib.compose.remap import Remap
    from effects_lib.compose.reshape import Mirror, Repeat, Reverse, Rotate, ScaleUp
    from effects_lib.compose.reveal import Reveal
    from effects_lib.compose.scroll import Scroll
    from effects_lib.compose.sequence import Sequence
    from effects_lib.compose.trails import Trails
    from effects_lib.layouts.index_map import IndexMap
    from effects_lib.ops.blend import BLENDS
    from effects_lib.signals import Ramp, Wave

    def layers(mode):
        return Layers(
            make("plasma"),
            Layer(make("spiral"), blend=mode),
            Layer(make("sprites"), blend=mode, opacity=0.7),
            Layer(make("fire"), blend=mode, opacity=Wave(0.1, 0.9), mask=make("clouds")),
            Layers(Layer(Blur(make("text")), opacity=0.6), Layer(make("sprites"), blend=mode)),
        )

    def sequence(kind):
        return Sequence(
            make("text"),
            make("ocean"),
            make("sprites"),
            seconds=1.2,
            transition=kind,
            order="shuffle",
        )

    def deep():
        effect = make(
            "comet", color=Wave(hsv(0.6), kelvin(2700)), tail=Wave(2, 6), speed=Ramp(-1, 2.5)
        )
        for _ in range(3):
            effect = Sequence(
                Layers(effect, Layer(make("rainbow", palette=Wave("fire", "neon")), opacity=0.3))
            )
        return effect

    makers = [lambda m=mode: layers(m) for mode in BLENDS] + [deep]
    makers += [
        lambda k=kind: sequence(k)
        for kind in ("crossfade", "wipe", "push", "dissolve", "through-black")
    ]
    for wrap in (
        Blur,
        Mirror,
        Repeat,
        Reverse,
        Rotate,
        ScaleUp,
        Trails,
        lambda e: Reveal(e, Ramp(seconds=3), direction="left"),
        lambda e: Scroll(e, vx=3.3, vy=-7),
    ):
        makers.append(lambda w=wrap: Layers(w(make("plasma")), w(make("sprites"))))
    makers.append(lambda: Regions(Region(make("fire"), width=5), Region(make("text"), -1, 0, 9, 6)))
    makers.append(lambda: make("comet", bounce=True))
    steps = (0, 700, 777, 300, 3600000, 450)
    for number, maker in enumerate(makers):
        print(
            number, [_virtual(maker(), w, h, steps) for w, h in ((1, 1), (11, 1), (1, 6), (12, 9))]
        )
    pairs, runs = [[(n, 39 - n) for n in range(15)]], [range(20, 10, -1), range(25, 35)]
    remapped = Remap(make("rainbow"), IndexMap(pairs)), Remap(make("sprites"), IndexMap(runs))
    print(_virtual(Layers(make("plasma"), *remapped), 40, 1, steps))
