"""A recorded show takes turns with an effect that is drawn as it plays.

Put recorded_show.fseq beside this sketch. It was recorded from another example, with:
effects-lib preview layers.py --fseq recorded_show.fseq --seconds 3
"""

import board

from effects_lib import Clip, Fire, Grid, Player, Sequence, Step
from ws281x import PinStrip

matrix = Grid(16, 16, serpentine=True)
# The file has its LEDs in the order of their wire, so the clip is told their shape too.
clip = Clip("recorded_show.fseq", layout=matrix)
show = Sequence(Step(clip, cycles=1), Step(Fire(), seconds=3))

strip = PinStrip(board.D6, 256, brightness=0.4, gamma=2, max_milliamps=2000)
Player(strip, show, layout=matrix).run()
