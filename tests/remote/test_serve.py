"""`effects-lib serve`, and a sketch's page in `preview`, on 127.0.0.1."""

import json
import shutil
import socket
import sys
from types import SimpleNamespace

import ddp
import pytest

from effects_lib import Player, Saved, Solid
from effects_lib.host.listing import catalogue
from interpreters import ROOT
from remote_rig import HERE, eventually
from served import ask, running, serving, spans
from ws281x import VirtualChain, VirtualSPI, VirtualStrip


def udp():
    made = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    made.bind((HERE, 0))
    made.settimeout(30)
    return made


def test_a_released_serves_numbers_and_state_still_hold(tmp_path):
    released = """Rainbow Solid Aurora Blink BouncingBalls Bursts Candle Chase Chomper Clouds ColorCycle
    Comet Confetti DigitalRain Fire Fireworks Gradient GravityMeter Heartbeat Helix Juggle LevelMeter
    Life Lightning Metaballs Meteor Nebula Ocean Outflow Plasma Pulse Radar Ripples Scanner Shower Snow
    Sparkle Spectrum Spheres Spiral Starfield Text Throb Tumble Twinkle Waterfall Wipe TestPattern"""
    state = shutil.copy(ROOT / "tests/released/95e73cd/serve.saved", tmp_path)
    with running(tmp_path, "serve", "--port", 0, "--saved", state) as (port,):
        assert json.loads(ask(port, "/json/effects"))[:48] == released.split()
        now, presets = (json.loads(ask(port, path)) for path in ("/json/state", "/presets.json"))
    assert (now["bri"], now["seg"][0]["fx"], now["seg"][0]["col"][0]) == (77, 44, [1, 2, 3])
    assert presets["3"]["seg"][0]["fx"] == 11


def test_it_offers_the_catalogue_takes_a_stream_and_remembers(tmp_path):
    with running(tmp_path, "serve", "--port", 0, "--stream", 0, ports=2) as (port, stream_port):
        names = json.loads(ask(port, "/json/effects"))
        assert {kind.__name__ for kind in catalogue().values()} - set(names) == {"Sprites"}
        ask(port, "/json/state", {"seg": {"fx": "Solid", "col": [[1, 2, 3]]}, "psave": 7})
        eventually(lambda: ask(port, "/live") == bytes((1, 2, 3)) * 256)
        with udp() as sender:
            sender.sendto(bytes((0x41, 0, 1, 1, 0, 0, 0, 0, 0, 3, 7, 8, 9)), (HERE, stream_port))
        eventually(lambda: ask(port, "/live")[:3] == bytes((7, 8, 9)))
    if sys.platform != "win32":  # where it is ended with no time to save
        with running(tmp_path, "serve", "--port", port):
            eventually(lambda: ask(port, "/live") == bytes((1, 2, 3)) * 256)
            assert "7" in json.loads(ask(port, "/presets.json"))


def test_a_preset_that_has_been_listed_outlives_kill_9(tmp_path):
    with serving(tmp_path, ending="kill") as (port,):
        ask(port, "/json/state", {"seg": {"fx": "Fire"}, "psave": True, "n": "Embers"})
        listed = ask(port, "/presets.json")
    with serving(tmp_path) as (port,):
        assert b"Embers" in listed and ask(port, "/presets.json") == listed


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no SIGHUP")
def test_closing_its_terminal_saves_even_a_fade_that_is_under_way(tmp_path):
    with serving(tmp_path, ending="hang up") as (port,):
        ask(port, "/json/state", {"bri": 7, "tt": 9000})
    with serving(tmp_path) as (port,):
        assert json.loads(ask(port, "/json/state"))["bri"] == 7


def solid(name, level, **more):
    return {"id": name, "fx": "Solid", "col": [[level] * 3]} | more


def shows(port, *levels):
    eventually(lambda: tuple(ask(port, "/live")[::3]) == levels)


@pytest.mark.parametrize("more", [(), ("--stream", 0)])
def test_sections_are_made_resized_renamed_and_removed_and_keep_their_looks(tmp_path, more):
    with serving(tmp_path, "-n", 6, *more) as (port,):
        ask(port, "/json/state", {"seg": solid(0, 9)})
        ask(port, "/json/state", {"seg": {"id": "Roof", "start": 0, "stop": 2}})
        shows(port, 9, 9, 0, 0, 0, 0)
        new = [solid("Porch", 20, start=2, stop=4), solid(7, 30, start=4, stop=6, n="Tree")]
        ask(port, "/json/state", {"seg": new})
        shows(port, 9, 9, 20, 20, 30, 30)
        changes = [{"id": 0, "stop": 0}, {"id": 1, "n": "Door", "start": 1}, {"id": 2, "on": False}]
        ask(port, "/json/state", {"seg": changes})
    with serving(tmp_path, "-n", 6, *more) as (port,):
        assert spans(port) == [("Door", 1, 4), ("Tree", 4, 6)]
        shows(port, 0, 20, 20, 20, 0, 0)
        state = json.loads(ask(port, "/json/state"))
        assert json.loads(ask(port, "/json/state", state)) == state
        # What marimapper begins with, which would stretch one and delete the other in WLED.
        ask(port, "/json/state", {"seg": [{"start": 0, "stop": 6, "sel": True}, {"stop": 0}]})
        for fault in ({"stop": 7}, {"start": 5}, {"n": "Tree"}, {"n": " "}, {"stop": 2, "fx": "?"}):
            segments = [{"id": "New", "stop": 1}, {"id": 0} | fault]
            ask(port, "/json/state", {"seg": segments}, 400)
        assert json.loads(ask(port, "/json/state")) == state
    with serving(tmp_path, "-n", 3, *more) as (port,):  # with fewer LEDs, nothing is forgotten
        shows(port, 0, 20, 20)
        ask(port, "/json/state", json.loads(ask(port, "/json/state")))
    with serving(tmp_path, "-n", 6, *more) as (port,):
        assert spans(port) == [("Door", 1, 4), ("Tree", 4, 6)]
        ask(port, "/json/state", {"seg": [{"id": 0, "stop": 0}, {"id": 1, "stop": 0}]})
        assert spans(port) == [(None, 0, 6)]
        shows(port, *[9] * 6)


def test_the_options_give_sections_until_the_page_changes_them_or_they_change(tmp_path):
    given = "-n 6 --section Roof:2 --section Porch:3".split()
    with serving(tmp_path, *given, ending="kill") as (port,):
        assert spans(port) == [("Roof", 0, 2), ("Porch", 2, 5)]
        ask(port, "/json/state", {"seg": [solid(0, 10), solid(1, 20, stop=6)]})
    with serving(tmp_path, *given) as (port,):
        shows(port, 10, 10, 20, 20, 20, 20)
    with serving(tmp_path, *"-n 6 --section Porch:1 --section Roof:5".split()) as (port,):
        shows(port, 20, *[10] * 5)
        extra = [{"id": str(number), "stop": 1} for number in range(15)]
        assert b"16 sections at most" in ask(port, "/json/state", {"seg": extra}, 400)


def test_it_plays_to_a_controller(tmp_path):
    with udp() as controller:
        address = f"{HERE}:{controller.getsockname()[1]}"
        with running(tmp_path, "serve", "--port", 0, "--ddp", address, "-n", 5) as (port,):
            ask(port, "/json/state", {"bri": 255, "seg": {"fx": "Solid", "col": [[255, 0, 0]]}})
            red = bytes((255, 0, 0)) * 5
            eventually(lambda: ddp.Packet.from_bytes(controller.recv(999)).data == red)


def test_it_plays_on_spi_within_its_limit(command, tmp_path, monkeypatch):
    chain, brightest = VirtualChain(30), []
    bus = VirtualSPI(chain, controller="pi4")
    write = bus.write
    bus.write = lambda *given, **more: (
        write(*given, **more),
        brightest.append(sum(map(sum, chain.colors))),
    )
    monkeypatch.setitem(sys.modules, "board", SimpleNamespace(SPI=lambda: bus))
    options = "--spi -n 30 --max-milliamps 100 --port 0 --seconds 0.2 --saved".split()
    assert command("serve", *options, tmp_path / "state")[0] == 0
    assert not chain.violations and 0 < max(brightest) * chain.chip.channel_ma / 255 < 100


def test_it_plays_on_further_buses_behind_a_relay(command, tmp_path, monkeypatch):
    chains, events = {"D11": VirtualChain(4), "D3": VirtualChain(2)}, []

    class Relay:
        value = property(None, lambda _, level: events.append(level))

        def switch_to_output(self, value=False):
            self.value = value

    def bus_on(clock):
        bus = VirtualSPI(chains[clock], controller="pi4")
        write = bus.write
        bus.write = lambda *given: (
            write(*given),
            events.append((clock, any(map(any, chains[clock].colors)))),
        )
        return bus

    ports = ((0, "D11", "D10", "D9"), (3, "D3", "D2", "D1"))  # as Blinka lists a Pi 4's
    monkeypatch.setitem(sys.modules, "board", SimpleNamespace(D17=Relay()))
    monkeypatch.setitem(sys.modules, "busio", SimpleNamespace(SPI=bus_on))
    monkeypatch.setitem(sys.modules, "microcontroller", SimpleNamespace())
    monkeypatch.setitem(sys.modules, "microcontroller.pin", SimpleNamespace(spiPorts=ports))
    options = "--spi --bus 0:4 --bus 3:2 --max-milliamps 100 --port 0 --seconds 0.3 --saved".split()
    options.append(tmp_path / "state")
    assert "Playing on 6 LEDs" in command("serve", *options, "--power-pin", "gpio17")[1]
    assert events[0] is events[-1] is False and not any(events[: events.index(True)])
    assert {("D11", True), ("D3", True)} <= set(events) and not events[-2][1]
    assert not any(chain.violations for chain in chains.values())
    assert "Did you mean 'D17'" in command("serve", *options, "--power-pin", "D71")[2]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--spi -n 9", "--max-milliamps"),
        ("--spi --max-milliamps 500", "--pixels"),
        ("--spi --ddp 127.0.0.1", "not allowed"),
        ("--serpentine", "--grid"),
        ("--bus 3:5", "--spi"),
        ("--spi --bus 3", "3:150"),
        ("--spi --max-milliamps 500 --bus 0:5 --bus 0:5", "once for each"),
        ("--spi --max-milliamps 500 -n 9 --bus 0:5", "come to 5 LEDs, and there are 9"),
        ("--spi --max-milliamps 500 --bus 3:5", "dtoverlay=spi3-1cs"),
        ("--power-active-low", "--power-pin"),
        ("--white-kelvin 3000", "--chip SK6812_RGBW"),
        ("--chip SK6812_RGBW --white-kelvin 30", "1000"),
        ("--stream-rgbw", "--stream"),
        ("-n 9 --section A:5 --section B:5", "come to 10 LEDs, and there are 9"),
        ("--section A:1 --section A:1", "named A already"),
        ("--section 40", "Porch:40"),
        ("--trust 127.0.0.1", "--password-file"),
        ("--password-file missing.txt", "missing.txt"),
        ("--host everywhere", "0.0.0.0"),
        ("--port 99999", "65535"),
    ],
)
def test_mistakes_are_named(command, options, words):
    status, _, error = command("serve", *options.split())
    assert status and words in error and error.count("\n") == 1


def test_preview_serves_a_boards_sketch_here_alone(tmp_path):
    sketch = (ROOT / "examples" / "phone_lights.py").read_text("utf-8")
    (tmp_path / "code.py").write_text(sketch.replace('"Shelf"', '"Shelf", announce=True'))
    with running(tmp_path, "preview", tmp_path / "code.py", "--seconds", 20, ports=2) as (_, port):
        assert b"<canvas" in ask(port, "/")
        ask(port, "/json/state", {"seg": {"fx": "Solid", "col": [[1, 2, 3]]}})
        eventually(lambda: ask(port, "/live") == bytes((1, 2, 3)) * 150)


@pytest.mark.parametrize(
    "record",
    [
        b"\xff",
        b"[]",
        b'{"given": [], "now": [[0, "A", 0]]}',
        b'{"given": [], "now": [[0, 1, 0, 1, 0, 1]]}',
    ],
)
def test_sections_that_cannot_be_read_are_reported_and_left_alone(command, tmp_path, record):
    path = tmp_path / "state"
    Saved(Player(VirtualStrip(1), Solid()), path)._keep_record("sections", record)
    status, said, _ = command("serve", "--port", 0, "--seconds", 0.05, "--saved", path)
    assert status == 0 and "sections cannot be read" in said and record in path.read_bytes()
