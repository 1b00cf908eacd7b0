"""Whole sketches whose heap is counted from before their first import."""

_AROUND = """
import gc, board, digitalio, neopixel_write
{before}
gc.collect()
start = gc.mem_alloc()
{sketch}
gc.collect()
print(gc.mem_alloc() - start)
"""

PEER_COMET = _AROUND.format(
    before="import timing",
    sketch="""
import neopixel
from adafruit_led_animation.animation.comet import Comet
comet = Comet(neopixel.NeoPixel(board.D6, 30, brightness=0.5), 0, (255, 128, 0))
for _ in range(200):
    comet.animate()
""",
)

# Three layers, one of them text, with all that a real sketch would turn on.
SCENE = """
import gc, board
from effects_lib.compose.layers import Layer, Layers
from effects_lib.effects.comet import Comet
from effects_lib.effects.plasma import Plasma
from effects_lib.effects.text import Text
from effects_lib.layouts.grid import Grid
from effects_lib.player import Player
from ws281x.spi import SPIStrip
strip = SPIStrip(board.SPI(), 256, brightness=0.5, gamma=2, max_milliamps=1500)
scene = Layers(Plasma(), Layer(Comet(), blend="add", opacity=0.8), Text("Hello, maker!"))
player = Player(strip, scene, layout=Grid(16, 16, serpentine=True))
for _ in range(100):
    player.step(17)
"""
SCENE_HELD = SCENE + "gc.collect()\nprint(gc.mem_alloc())"


def scene_growth(frames):
    return f"{SCENE}import heap\nprint(heap.growth(player, {frames}))"
