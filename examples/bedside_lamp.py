"""A lamp that wakes you on weekdays. A button on D4 switches it, and one on D5 picks a look."""

import board
import keypad

from effects_lib import Candle, Period, Player, Saved, Schedule, Sequence, Solid, Sunrise
from ws281x import PinStrip

# Set the board's clock here, from a clock chip or the network: see "Switch lights by the clock".

looks = Sequence(Solid("warmwhite"), Candle(), Sunrise(seconds=30 * 60), seconds=None)
player = Player(PinStrip(board.D6, 30, brightness=0.4, gamma=2, max_milliamps=1500), looks)
player.attach(Saved(player))  # it remembers the look that you picked

alarm = Period("6:30", "7:30", show="Sunrise", days="Mon to Fri", brightness=1)
player.attach(Schedule(player, alarm, zone="GMT0BST,M3.5.0/1,M10.5.0"))

buttons = keypad.Keys((board.D4, board.D5), value_when_pressed=False)

while True:
    event = buttons.events.get()
    if event and event.pressed:
        if event.key_number == 0:
            player.on = not player.on  # which holds until the alarm starts or ends
        else:
            looks.select(1 if looks.index == 0 else 0)
            player.on = True
    player.update()
