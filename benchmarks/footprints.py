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

COMET = _AROUND.format(
    before="",
    sketch="""
from effects_lib.effects.comet import Comet
from effects_lib.player import Player
from ws281x.pin import PinStrip
player = Player(PinStrip(board.D6, 30, brightness=0.5), Comet(color=(255, 128, 0)))
for _ in range(200):
    player.step(17)
player.update()
""",
)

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

SCENE = """
import heap
playing = heap.scene()
for _ in range(300):
    playing.step(17)
print(heap.in_use())
"""
