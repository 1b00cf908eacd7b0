"""Remote and Stream on the small interpreters, with a stand-in for socketpool."""

import json
import os
import re
import shutil

import pytest

import installed
from interpreters import BOARD_MODULES, ROOT
from remote_on_a_board import ROUND, SKETCH, held

PAGE = (ROOT / "effects_lib" / "remote" / "_page.html").read_bytes()
boards = pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
ports = pytest.mark.parametrize("port", ["raspberrypi", "espressif"])
# Time that passes with the frames, so that nothing waits for a real clock.
CLOCK = """
import adafruit_ticks
now = [0]
def ticks_ms():
    now[0] += 1
    return now[0] // 8
adafruit_ticks.ticks_ms = ticks_ms
def wait(seconds):
    now[0] += 8000 * seconds
    player.step(1000 * seconds)
"""


@boards
@ports
def test_a_board_serves_the_page_and_obeys(run_on, runtime, port):
    script = f"""{CLOCK}{SKETCH.replace("(None)", f"(None, {port!r})")}
print(ask("/")[2], ask("/places")[2], ask("/live")[2], ask("/json/effects")[1].decode())
print(ask("/json/state", '{{"bri": 255, "seg": {{"fx": 3, "col": [[0, 0, 255]]}}, "psave": 1}}')[0])
wait(3)
print(strip.brightness, show.index, strip[0][:2], ask("/presets.json")[1][:12])
for body in ('{{"bri": 256}}', "[" * 999, "{{", '{{"seg": {{"fx": "é"}}}}', " " * 2049):
    print(ask("/json/state", body)[0])
print(ask("/json", None, "Origin: http://evil.example\\r\\n")[0])
"""
    first, *rest = run_on(runtime, script).splitlines()
    names = ["Rainbow", "Comet", "Chase", "Pulse", "Sparkle", "ColorCycle", "Blink", "Solid"]
    assert first == f"{len(PAGE)} 600 450 {json.dumps(names)}"
    assert rest == ["200", """1.0 3 (0, 0) b'{"0":{},"1":'""", *["400"] * 4, "413", "403"]


@boards
@ports
def test_silent_clients_a_lost_network_and_no_sockets_do_not_stop_it(run_on, runtime, port):
    script = f"""{CLOCK}{SKETCH.replace("(None)", f"(None, {port!r})")}
silent = [pool.call(80, b"GET") for _ in range(4)]
for _ in range(5):
    wait(1)
    player.step(0)
print(ask("/json")[0])
pool.drop()
for _ in range(9):
    wait(1)
print(len(pool.connections), pool.call(80, b""))
pool.is_up = pool.is_out_of_sockets = True
wait(2)
pool.call(80, b"")
wait(1)
pool.is_out_of_sockets = False
print(ask("/json")[0])
"""
    first, told, *rest = run_on(runtime, script).splitlines()
    assert [first, *rest] == ["200", "0 None", "200"] and "Cannot listen on 0.0.0.0:80" in told


@boards
def test_a_password_a_websocket_and_mdns_on_a_board(run_on, runtime):
    stand_ins = """
import sys
class Stand:
    "For hashlib, which the unix builds lack or have in part, and for mdns and wifi."
    radio, said = None, []
    def __init__(self, *_): pass
    def digest(self): return bytes(20)
    def advertise_service(self, *, service_type, protocol, port):
        print(self.hostname, service_type, protocol, port)
    def deinit(self): pass
Stand.new = Stand.Server = Stand
sys.modules["hashlib"] = sys.modules["mdns"] = sys.modules["wifi"] = Stand
"""
    sketch = SKETCH.replace('"Shelf"', '"Top shelf", password="pw", announce=True')
    script = rf"""{stand_ins}{CLOCK}{sketch}
login = "Authorization: Basic YTpwdw==\r\n"
print(ask("/json")[0], ask("/json", None, login)[0], ask("/json", None, login.replace("dw", "dg"))[0])
wait(2)
head = "GET /ws HTTP/1.1\r\nHost: top-shelf.local\r\nSec-WebSocket-Key: a\r\n" + login + "\r\n"
end, heard = pool.call(80, head.encode() + b'\x81\x89\0\0\0\0{{"bri":3}}'), b""
for _ in range(30):
    player.step(17)
    heard += pool.heard(end)
print(heard[9:12], heard.count(b'"uptime"'), round(strip.brightness * 255))
pool.hang_up(end)
wait(1)
print(len(pool.connections))
"""
    assert run_on(runtime, script).splitlines() == [
        "top-shelf _wled _tcp 80",
        "401 200 401",
        "b'101' 2 3",
        "0",
    ]


@boards
@ports
def test_a_stream_on_a_board_outlasts_the_network(run_on, runtime, port):
    script = f"""{CLOCK}
import socketpool
from effects_lib import Layers, Player, Solid, Stream
from ws281x import VirtualStrip
pool, strip = socketpool.SocketPool(None, {port!r}), VirtualStrip(2)
player = Player(strip, Layers(Solid(9), Stream(host="0.0.0.0", pool=pool)))
for is_up in (True, False, True):
    pool.is_up = is_up or pool.drop()
    wait(3)
    pool.datagram(4048, bytes((0x41, 0, 1, 1, 0, 0, 0, 3, 0, 3, 1, 2, 3)))
    player.step(17)
    print(strip[1])
"""
    lines = [line for line in run_on(runtime, script).splitlines() if "keep trying" not in line]
    assert lines == ["(1, 2, 3)", "(0, 0, 9)", "(1, 2, 3)"]


# settings.toml, and a radio that behaves as CircuitPython's: a try takes 8 s, and is never repeated.
ROUTER = """
import sys
class os:
    getenv = SETTINGS.get
class radio:
    enabled, connected, ap_active, ipv4_address = True, False, False, None
    is_router_up, tries = False, []
    def connect(name, password):
        assert (name, password) == ("Home", "12345678")
        radio.tries.append(now[0] // 8000)
        now[0] += 8 * 8000
        if not radio.is_router_up:
            raise OSError("No network with that ssid")
        radio.connected, radio.ipv4_address = True, "192.0.2.1"
class wifi:
    radio = radio
sys.modules["os"], sys.modules["wifi"] = os, wifi
"""
WIFI = {"CIRCUITPY_WIFI_SSID": "Home", "CIRCUITPY_WIFI_PASSWORD": "12345678"}


@boards
def test_a_board_joins_the_wifi_by_itself_and_backs_off(run_on, runtime):
    script = f"""{CLOCK}SETTINGS = {WIFI}{ROUTER}{SKETCH}
def waits(seconds):
    radio.tries.clear()
    for _ in range(seconds):
        wait(1)
    print([later - earlier - 8 for earlier, later in zip(radio.tries, radio.tries[1:])])
waits(1000)
radio.is_router_up = True
waits(400)
print(ask("/json")[0])
radio.connected = radio.is_router_up = False
waits(20)
radio.enabled = False
waits(900)
"""
    lines = [line for line in run_on(runtime, script).splitlines() if "keep trying" not in line]
    lost, waits, joined, _, status, lost_again, new_waits, none = lines
    assert json.loads(waits) == pytest.approx([10, 20, 40, 80, 160, 300, 300], abs=2)
    assert lost == lost_again and "stand still" in lost and "http://192.0.2.1/" in joined
    assert (status, none) == ("200", "[]") and json.loads(new_waits) == pytest.approx([10], abs=1)


@boards
def test_the_web_workflow_is_named_when_it_has_the_port(run_on, runtime):
    taken = SKETCH.replace(
        "player.attach", 'pool.socket(2, 1).bind(("0.0.0.0", 80))\nplayer.attach'
    )
    with pytest.raises(RuntimeError, match="CIRCUITPY_WEB_API_PORT = 8080"):
        run_on(runtime, f'SETTINGS = {{"CIRCUITPY_WEB_API_PASSWORD": "pw"}}{ROUTER}{taken}')


# One command for each feature that waits on the drive, and then what the first LED shows.
FEATURES = r"""
for body in ('{"bri": "~127", "seg": {"fx": "Solid", "col": ["ff0000"]}}',
             '{"seg": {"col": ["0000ff", "0000ff"]}, "tt": 20}', '{"seg": {"i": ["00ff00"]}}',
             '{"nl": {"on": true, "dur": 1}}'):
    assert ask("/json/state", body)[0] == 200
    for _ in range(16):
        player.step(4000)
    print(strip[0])
"""
FEATURES_SHOW = ["(255, 0, 0)", "(0, 0, 255)", "(0, 255, 0)", "(0, 0, 0)"]
WEBSOCKET = r"""
import time
time.sleep(0)
end = pool.call(80, b"GET /ws HTTP/1.1\r\nHost: 192.0.2.1\r\nSec-WebSocket-Key: a\r\n\r\n")
heard = b""
for _ in range(30):
    player.step(17)
    heard += pool.heard(end)
print(heard[9:12], heard.count(b'"uptime"'))
"""
# The router answers once the sketch has slept. The unix builds lack hashlib, or have it in part.
BEHIND_A_SLOW_ROUTER = """
now = [0]
class supervisor:
    def ticks_ms():
        now[0] += 1
        return now[0] // 8
class time:
    def sleep(seconds):
        radio.is_router_up = True
        now[0] += 8 * 10000
class hashlib:
    def __init__(self, *_): pass
    def digest(self): return bytes(20)
hashlib.new = hashlib
sys.modules.update(supervisor=supervisor, time=time, hashlib=hashlib)
"""


@boards
def test_a_feature_is_loaded_only_when_it_is_used(run_on, runtime):
    loaded = "import sys\nprint(*sorted(name.split('.')[-1] for name in sys.modules))"
    script = f"{SKETCH}{ROUND}\none_round(1)\n{loaded}{FEATURES}{loaded}"
    before, *shown, after = run_on(runtime, script).splitlines()
    used = {"_shorthand", "_fades", "_ink_fade", "_single_leds", "_night_light", "sleep"}
    assert shown == FEATURES_SHOW and used <= set(after.split())
    assert set(before.split()).isdisjoint({*used, "_wifi", "_region_switch"})


@boards
@pytest.mark.parametrize("option", ["--shrink", "--no-shrink"])
def test_the_features_and_sections_work_as_installed(run_on, runtime, tmp_path, option):
    in_a_section = 'Player(strip, Regions(Region(show, name="A")))'
    sketch = SKETCH.replace("Player(strip, show)", in_a_section).replace(
        "Pulse, ", "Pulse, Region, Regions, "
    )
    (tmp_path / "code.py").write_text(sketch + FEATURES + WEBSOCKET)
    drive = installed.new_drive(tmp_path / "drive", "pico_w")
    said = installed.install(drive, "--sketch", tmp_path / "code.py", option)
    assert ("shrank" in said) == (option == "--shrink")
    script = f"SETTINGS = {WIFI}{ROUTER}{BEHIND_A_SLOW_ROUTER}import code"
    printed = run_on(runtime, script, installed.run_on_drive, drive=drive)
    lost, *shown, joined, handshake = printed.splitlines()
    assert shown == FEATURES_SHOW and "no Wi-Fi" in lost and "192.0.2.1" in joined
    assert handshake == "b'101' 1"


@pytest.mark.skipif(not os.environ.get("PICO_RUN"), reason="PICO_RUN does not name a command")
def test_commands_fit_the_stack_of_circuitpython_9(tmp_path):
    presets = """ask("/json/state", '{"psave": 1}'), ask("/json/state", '{"ps": 1, "np": true}')"""
    (tmp_path / "code.py").write_text(SKETCH.replace(".D6", ".GP6") + FEATURES + presets)
    drive = installed.new_drive(tmp_path / "drive", "pico_w")
    installed.install(drive, "--sketch", tmp_path / "code.py")
    shutil.copy(BOARD_MODULES / "socketpool.py", drive / "lib")
    (drive / "settings.toml").write_text("CIRCUITPY_PYSTACK_SIZE = 1536\n")
    printed = installed.run_on_pico(drive, 30)
    assert "\n".join(FEATURES_SHOW) in printed.replace("\r", "") and "Error" not in printed


@boards
def test_a_board_is_told_to_give_a_pool(run_on, runtime):
    with pytest.raises(RuntimeError, match=r"pool=socketpool.SocketPool\(wifi.radio\)"):
        run_on(runtime, "from effects_lib import Stream\nStream(host='0.0.0.0')")


def test_eight_effects_and_a_remote_run_in_140_kb_and_do_not_grow(run_on):
    first, last = run_on("circuitpython", 200, held, heap="140K")
    assert last <= first


WHOLE_PAGE = r"""
end, heard = pool.call(80, b"GET / HTTP/1.1\r\nHost: 192.0.2.1\r\n\r\n"), b""
for _ in range(300):
    player.step(17)
    heard += pool.heard(end)
print(str(heard[heard.find(b"\r\n\r\n") + 4 :], "utf-8"), end="")
"""


@boards
@pytest.mark.parametrize("option", ["--shrink", "--no-shrink"])
def test_the_page_is_served_as_installed_and_goes_with_the_remote(
    run_on, runtime, tmp_path, option
):
    (sketch := tmp_path / "code.py").write_text(SKETCH + WHOLE_PAGE)
    drive = installed.new_drive(tmp_path / "drive")
    assert "cannot be shrunk" not in installed.install(drive, "--sketch", sketch, option)
    assert run_on(runtime, "import code", installed.run_on_drive, drive=drive) == PAGE.decode()
    installed.install(drive, "--sketch", ROOT / "examples" / "layers.py", "--shrink")
    assert not list(drive.rglob("*page*"))


# It fills the heap until that has to grow, which changes the total by the tables of the new part.
FILLING = """
player.step(17)
gc.collect()
total, kept = gc.mem_alloc() + gc.mem_free(), None
while abs(total - gc.mem_alloc() - gc.mem_free()) < 40:
    inside, outside = gc.mem_alloc(), gc.mem_free()
    for _ in range(16):
        kept = (kept, None)
print("sizes", inside, outside)
"""


@pytest.mark.skipif(not os.environ.get("PICO_RUN"), reason="PICO_RUN does not name a command")
def test_a_copy_for_a_pico_w_can_pass_128_kb_and_leave_the_network_its_memory(tmp_path):
    (tmp_path / "code.py").write_text(SKETCH.replace(".D6", ".GP6") + FILLING)
    drive = installed.new_drive(tmp_path / "drive", "pico_w")
    installed.install(drive, "--sketch", tmp_path / "code.py")
    shutil.copy(BOARD_MODULES / "socketpool.py", drive / "lib")
    inside, outside = re.search(r"sizes (\d+) (\d+)", installed.run_on_pico(drive, 20)).groups()
    assert int(inside) > 128 * 1024 and int(outside) > 12 * 1532  # packets, as lwIP holds them


@pytest.mark.parametrize(
    ("imports", "free", "grows"),
    [
        ("", 60000, True),
        ("Remote, ", 60000, False),
        ("Stream, ", 60000, False),
        ("Remote, ", 300000, True),
    ],
)
def test_beside_a_network_the_heap_is_made_to_grow_only_if_there_is_plenty(
    run_on, imports, free, grows
):
    script = f"""import gc
gc.mem_alloc, gc.mem_free = lambda: 110000, lambda: {free}
from effects_lib import {imports}Player
from effects_lib.ops._ulab import heap
heap.claim_room()
print(bool(heap._foothold))"""
    assert run_on("numpy", script) == f"{grows}\n"


@pytest.mark.parametrize(
    ("used", "unused"), [("Remote", ("Stream", "Saved")), ("Stream", ("Remote", "Saved"))]
)
def test_with_the_edition_one_part_does_not_bring_the_others(run_on, tmp_path, used, unused):
    installed.install(drive := installed.new_drive(tmp_path / "drive"))
    script = f"""import sys
from effects_lib import {used}
print(*[name for module in sys.modules.values() for name in module.__dict__])"""
    loaded = run_on("micropython", script, installed.run_on_drive, drive=drive).split()
    assert used in loaded and set(loaded).isdisjoint(unused)


SCHEDULED = (
    r"""
import gc, board, socketpool
from effects_lib import Blink, Period, Player, Remote, Schedule, Sequence, Solid
from ws281x import VirtualStrip

player, pool = Player(VirtualStrip(1), Sequence(Solid(), Blink())), socketpool.SocketPool(None)
now = [1798135200]  # 18:00 on 24 December
player.attach(Schedule(player, Period("1:00", "2:00"), zone="GMT0", clock=lambda: now[0]))
player.attach(Remote(player, host="0.0.0.0", pool=pool))
"""
    + SKETCH[SKETCH.index("def ask") :]
    + r"""
ask("/json/state", '{"bri": 128, "seg": {"fx": 0, "col": [[0, 0, 200]]}, "psave": 1, "n": "Blue"}')
ask("/json/state", '{"bri": 255, "seg": {"fx": 1, "col": [[9, 9, 9]]}}')
period = '{"start": "sunset+3:00", "end": "11 pm", "show": "Blue", "dates": "Dec 24-26", "fade_in_minutes": 1}'
print(ask("/schedule", '{"periods": [' + period + '], "latitude": 51.5, "longitude": 0}')[0])
print(ask("/schedule", '{"periods": [{"start": "1:00", "end": "2:00", "dates": "1/6"}]}')[:2])
for _ in range(3):
    now[0] += 7200
    player.step(1000)
    player.step(1000)
    print("sent", list(player.pixels.sent))
"""
)


def assert_the_preset_came_on(printed):
    assert re.search("200\\s+\\(400, .*two ways", printed), printed
    assert re.findall("sent (.*])", printed) == ["[0, 0, 100]", "[0, 0, 100]", "[0, 0, 0]"], printed


@boards
@pytest.mark.parametrize("option", ["--shrink", "--no-shrink"])
def test_a_schedule_is_edited_and_shows_a_preset(run_on, runtime, option, tmp_path):
    drive = installed.new_drive(tmp_path / "drive")
    (drive / "code.py").write_text(SCHEDULED)
    assert "cannot be shrunk" not in installed.install(drive, option)
    assert_the_preset_came_on(run_on(runtime, "import code", installed.run_on_drive, drive=drive))


@pytest.mark.skipif(not os.environ.get("PICO_RUN"), reason="PICO_RUN does not name a command")
def test_a_schedules_edits_and_presets_fit_the_stack_of_circuitpython_9(tmp_path):
    (tmp_path / "code.py").write_text(SCHEDULED)
    drive = installed.new_drive(tmp_path / "drive", "pico_w")
    installed.install(drive, "--sketch", tmp_path / "code.py")
    shutil.copy(BOARD_MODULES / "socketpool.py", drive / "lib")
    (drive / "settings.toml").write_text("CIRCUITPY_PYSTACK_SIZE = 1536\n")
    assert_the_preset_came_on(installed.run_on_pico(drive, 30))
