"""Seeded random strips and frames, whose bytes must be the same on every interpreter."""

import ws281x._memory as _memory
from ws281x import MultiStrip, Reversed, SPIStrip, VirtualStrip, chips

CHIPS = (chips.WS2812B, chips.WS2812B, chips.SK6812_RGBW, chips.WS2812B_WWA, chips.WS2811)


class Dice:
    def __init__(self, seed):
        self.state = seed * 7919 % 65537 + 1

    def below(self, top):
        self.state = self.state * 75 % 65537
        return self.state % top

    def pick(self, *options):
        return options[self.below(len(options))]


class Bus:
    """Makes any clock, less 1 Hz so that it is believed."""

    def try_lock(self):
        return True

    def unlock(self):
        pass

    def configure(self, *, baudrate, **_):
        self.frequency = baudrate - 1

    def write(self, data):
        self.sent = data


def checksum(data, total):
    for byte in data:
        total = (total * 31 + byte) % 16777213
    return total


def frame(dice, count):
    """With greys, zeros and full levels among the noise."""
    levels = []
    for _ in range(count):
        pixel = [dice.pick(0, 255, dice.below(256), dice.below(256)) for _ in range(3)]
        levels += pixel if dice.below(4) else pixel[:1] * 3
    return bytes(levels)


def options(dice, count):
    # Each fraction is exact in a board's short floats.
    return {
        "chip": dice.pick(*CHIPS),
        "brightness": dice.pick(1, dice.below(1024) / 1024),
        "gamma": dice.pick(1, 1, 2, 2, 2, 2.25, 0.5),
        "dither": not dice.below(4),
        "white": dice.pick("equal", "extract", "boost", "off"),
        "white_kelvin": dice.pick(None, None, 3000, 1000 + dice.below(9000)),
        "white_balance": dice.pick(None, None, (1, dice.below(64) / 64, 0.75)),
        "max_milliamps": dice.pick(None, count * (2 + dice.below(12))),
        "auto_write": False,
    }


def case(seed):
    dice, total = Dice(seed), 0
    count = dice.pick(1, 2, 7, 23, 41)
    bus, kind = Bus(), dice.below(4)
    if kind == 0:
        timing = dice.pick({"frequency": 3200001, "chip": chips.WS2812B}, {"bit0": 0xE0})
        strip = SPIStrip(bus, count, **dict(options(dice, count), **timing))
    else:
        strip = VirtualStrip(count, **options(dice, count))
    parts = [strip] if kind else []
    if kind == 1:
        parts.append(VirtualStrip(5, **options(dice, 5)))
        strip = MultiStrip(
            Reversed(strip), parts[1], max_milliamps=6 * count + 30, auto_write=False
        )
    for step in range(5):
        if step == 3:
            strip[0] = (9, 200, 77, 40)
            strip.show()
        else:
            strip.show_frame(frame(dice, len(strip)))
        strip.wait()
        for data in [part.sent for part in parts] or [bus.sent]:
            total = checksum(data, total)
    return total, int(strip.milliamps + 0.505)


def run(seeds):
    whole = _memory._USUAL_SCRATCH, _memory._SMALL_PART
    for seed in range(seeds):
        # Half of the strips are worked in pieces, as long ones are on a board.
        _memory._USUAL_SCRATCH, _memory._SMALL_PART = (160, 1000000) if seed % 2 else whole
        print(seed, *case(seed))
