"""Lights on a Wi-Fi board that a phone, Home Assistant or LedFx can control.

Put CIRCUITPY_WIFI_SSID and CIRCUITPY_WIFI_PASSWORD in settings.toml, so that the
board joins your network as it starts. Then open the address that this prints.
"""

import board
import socketpool
import wifi

from effects_lib import Comet, Fire, Layers, Player, Rainbow, Remote, Saved, Sequence, Solid, Stream
from ws281x import PinStrip

pool = socketpool.SocketPool(wifi.radio)
strip = PinStrip(board.D6, 150, brightness=0.4, gamma=2, max_milliamps=1500)
show = Sequence(Rainbow(), Fire(), Comet(), Solid("orange"))
player = Player(strip, Layers(show, Stream(host="0.0.0.0", pool=pool)))

player.attach(Saved(player))
player.attach(Remote(player, host="0.0.0.0", pool=pool, name="Shelf"))
if wifi.radio.ipv4_address:  # With no Wi-Fi yet, it prints this once it has joined.
    print(f"Open http://{wifi.radio.ipv4_address}/ on your phone")
player.run()
