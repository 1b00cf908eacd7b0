"""Heap counts on the small interpreters. The tests use these as guards."""

import gc


def garbage(step, count=60):
    """The mean bytes a frame, once running."""
    for _ in range(200):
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


def scene():
    """Three layers, one of them text, on 16x16."""
    from effects_lib.compose.layers import Layer, Layers
    from effects_lib.effects.comet import Comet
    from effects_lib.effects.text import Text

    playing = player("plasma", gamma=2, max_milliamps=1500)
    text = Text("Hello, maker!", color="white")
    playing.effect = Layers(playing.effect, Layer(Comet(), blend="add", opacity=0.8), text)
    return playing


def growth(playing, frames):
    """Bytes more in use after ``frames`` than after 100."""
    for _ in range(100):
        playing.step(17)
    before = in_use()
    for _ in range(frames - 100):
        playing.step(17)
    return in_use() - before
