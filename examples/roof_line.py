"""A roof line that comes on at dusk, and knows the holidays. Its clock must be set to UTC."""

import board

from effects_lib import Chase, Period, Player, Schedule, Sequence, Solid, Step, Twinkle
from effects_lib.color import kelvin
from ws281x import SPIStrip

looks = Sequence(
    Step(Solid(kelvin(2700)), name="Warm"),
    Step(Chase(palette="christmas", speed=0.3), name="Christmas"),
    Step(Twinkle(palette="halloween"), name="Halloween"),
    seconds=None,
)
spi = board.SPI()  # on a Pico: import busio, and use busio.SPI(board.GP2, board.GP3)
player = Player(SPIStrip(spi, 150, brightness=0.6, gamma=2, max_milliamps=3000), looks)

periods = (  # where two overlap, the upper one is shown
    Period("sunset-0:15", "1:00", show="Christmas", dates="Dec 1 to Jan 6"),
    Period("sunset", "midnight", show="Halloween", dates="Oct 25 to Oct 31"),
    Period("sunset", "23:00", show="Warm", fade_in_minutes=20, fade_out_minutes=10),
    Period("6:30", "sunrise", show="Warm", days="Mon to Fri", brightness=0.2),
)
LONDON = "GMT0BST,M3.5.0/1,M10.5.0"  # `effects-lib list zones` shows yours
player.attach(Schedule(player, *periods, latitude=51.5, longitude=-0.1, zone=LONDON))
player.run()
