"""A sketch with a Remote on a stand-in pool, as text for any interpreter. Benchmarks use it too."""

import tempfile
from pathlib import Path

import installed

SKETCH = r"""
import gc, board, socketpool
from effects_lib import Chase, Comet, Player, Pulse, Rainbow, Remote, Blink, Sequence, Solid
from effects_lib import Sparkle, ColorCycle
from ws281x import PinStrip

strip = PinStrip(board.D6, 150, brightness=0.5, gamma=2, max_milliamps=1500)
show = Sequence(Rainbow(), Comet(), Chase(), Pulse(), Sparkle(), ColorCycle(), Blink(), Solid())
player, pool = Player(strip, show), socketpool.SocketPool(None)
player.attach(Remote(player, host="0.0.0.0", pool=pool, name="Shelf"))

def ask(path, body=None, more=""):
    "The status, the start of the body, and its length. A phone keeps the rest."
    head = "POST" if body else "GET"
    head += " %s HTTP/1.1\r\nHost: 192.0.2.1\r\nConnection: close\r\n%s" % (path, more)
    body = body or ""
    end = pool.call(80, (head + "Content-Length: %d\r\n\r\n%s" % (len(body), body)).encode())
    start, size = b"", 0
    while end in pool.connections:
        player.step(17)
        data = pool.heard(end)
        start, size = start + data[: max(0, 400 - len(start))], size + len(data)
        if start:
            pool.hang_up(end)
    at = start.find(b"\r\n\r\n") + 4
    return int(start[9:12]), start[at:], size - at
"""

# What two phones and Home Assistant ask for, and some things that are refused.
ROUND = r"""
def one_round(turn):
    statuses = [ask(path)[0] for path in ("/json", "/panel", "/live", "/presets.json", "/nothing")]
    look = '{"bri":%d,"seg":{"fx":%d,"pal":%d,"ix":%d}}' % (turn % 256, turn // 25 % 8, turn % 34, turn % 200)
    for body in (look, '{"psave":%d}' % (1 + turn % 4), '{"on":true}', '{"bri%d":1' % turn):
        statuses.append(ask("/json/state", body)[0])
    statuses.append(ask("/json/si", None, "Origin: http://%d.example\r\n" % turn)[0])
    assert statuses == [200] * 4 + [404] + [200] * 3 + [400, 403], statuses
"""

_HEAP = (
    SKETCH
    + ROUND
    + r"""
assert ask("/")[2] > 10000
for path in ("/swatches", "/places", "/json/fxdata"):
    assert ask(path)[0] == 200
held = []
for turn in range(ROUNDS + 400):
    one_round(turn % 200)
    if turn in (399, ROUNDS + 399):
        for _ in range(80):
            player.step(17)
        gc.collect()
        held.append(gc.mem_alloc())
print(held)
"""
)

# On a board these are in flash. The usual stand-ins for them would take 5 KB of the heap.
_PINS = """
import sys
class Pins:
    D6 = OUTPUT = 1
    def __init__(self, pin): pass
    def neopixel_write(pin, data): pass
Pins.DigitalInOut = Pins.Direction = Pins
for name in ("board", "digitalio", "microcontroller", "neopixel_write"):
    sys.modules[name] = Pins
"""


# What a Wi-Fi board has besides, and a pool that the rounds can call through.
_RADIO = """
Pins.radio, Pins.ipv4_address, Pins.nvm = Pins, "192.0.2.1", bytearray(b"\\xff" * 1024)
sys.modules["wifi"] = Pins
"""
SMALL = """import board, socketpool, wifi
from effects_lib import Player, Rainbow, Remote
from ws281x import PinStrip

pool = socketpool.SocketPool(wifi.radio)
player = Player(PinStrip(board.D6, 60, brightness=0.3, gamma=2, max_milliamps=1500), Rainbow())
player.attach(Remote(player, host="0.0.0.0", pool=pool))
player.run()
"""
PHONE_LIGHTS = installed.SIMPLETEST.with_name("phone_lights.py").read_text("utf-8")
_VISIT = r"""
import gc
for path in ("/", "/swatches", "/places", "/json/fxdata"):
    assert ask(path)[0] == 200
for turn in range(24):
    look = '{"tt":5,"bri":%d,"seg":{"fx":"~","pal":%d}}' % (9 + turn, turn)
    for body in (look, '{"on":"t"}', '{"psave":1}', '{"ps":1,"np":true}', '{"nl":{"on":"t"}}'):
        assert ask("/json/state", body)[0] == 200
    for path in ("/json", "/panel", "/live", "/presets.json"):
        assert ask(path)[0] == 200
    for _ in range(20):
        player.step(50)
gc.collect()
print(gc.mem_alloc())
"""


def with_the_edition(sketch, heaps_kb):
    """The bytes held after a visit that uses most features, and the least heap that it ran in."""
    code = sketch.replace("player.run()", SKETCH[SKETCH.index("def ask") :] + _VISIT)
    with tempfile.TemporaryDirectory() as folder:
        drive = installed.new_drive(Path(folder, "drive"))
        (drive / "code.py").write_text(code, "utf-8")
        installed.install(drive, "--no-shrink")
        for heap_kb in heaps_kb:
            try:
                printed = installed.run_on_drive(
                    "circuitpython", f"{_PINS}{_RADIO}import code", drive, heap=f"{heap_kb}K"
                )
            except RuntimeError:
                if heap_kb == heaps_kb[-1]:
                    raise
            else:
                return int(printed.split()[-1]), heap_kb


def held(runtime, rounds, heap, is_heavy=False):
    """The bytes held once it has warmed up, and after these rounds of ten requests."""
    sketch = _HEAP.replace("ROUNDS", str(rounds))
    if is_heavy:
        for light, heavy in (("Blink", "Plasma"), ("Solid", "Fire"), ("ColorCycle", "Twinkle")):
            sketch = sketch.replace(light, heavy)
    return installed.held_by(runtime, sketch, heap, "pico_w", _PINS)
