"""Heap counts on the small interpreters. The tests use these as guards."""

import gc


def garbage(step, count=60, warm_up=200):
    """The mean bytes a frame, once running."""
    for _ in range(warm_up):
        step(17)
    gc.collect()
    gc.disable()
    before = gc.mem_alloc()
    for _ in range(count):
        step(17)
    made = gc.mem_alloc() - before
    gc.enable()
    return made // count


def in_use():
    gc.collect()
    gc.collect()
    return gc.mem_alloc()


def player(name, width=16, height=16, spi=True, **options):
    import board

    from effects_lib.layouts.grid import Grid
    from effects_lib.player import Player
    from ws281x.pin import PinStrip
    from ws281x.spi import SPIStrip

    module = __import__("effects_lib.effects." + name, None, None, ("_",))
    kind = getattr(module, "".join(word[0].upper() + word[1:] for word in name.split("_")))
    make, wire = (SPIStrip, board.SPI()) if spi else (PinStrip, board.D6)
    strip = make(wire, width * height, brightness=0.5, **options)
    return Player(strip, kind(), layout=Grid(width, height, serpentine=True))


def growth(playing, frames):
    """Bytes more in use after ``frames`` than now, after the first 100."""
    before = in_use()
    for _ in range(frames - 100):
        playing.step(17)
    return in_use() - before
