"""A relay or MOSFET in the supply: the order of what happens on its pin and on the data line."""

import importlib.util
import json
import sys
import threading
from types import SimpleNamespace
from unittest import mock

import pytest

import driver_on_pico
import installed
import interpreters
from effects_lib.host.preview.chains import Chain
from ws281x import MultiStrip, Reversed, Strip, VirtualStrip
from ws281x._supply import gate

LIT, DARK = b"\0\0\0\0\0\1", bytes(6)


class Bench(list):
    """What has happened, in order."""

    def take(self):
        taken, self[:] = list(self), []
        return taken

    def clicks(self):
        return [event for event in self.take() if event.startswith("relay")]


class ExpanderPin:
    """As an MCP23017's: an output drives its latch, which starts low, before it takes a value."""

    def __init__(self, bench, name="relay"):
        self._bench, self._name = bench, name
        self._is_output, self._latch, self._driven = False, False, None
        self.threads = set()

    def switch_to_output(self, value=False):
        self._is_output = True
        self.value = self._latch
        self.value = value

    def _set(self, level):
        self._latch = level
        self.threads.add(threading.current_thread())
        if self._is_output and level != self._driven:
            self._driven = level
            self._bench.append(f"{self._name} {'high' if level else 'low'}")

    value = property(lambda self: self._latch, _set)


class Wire(Strip):
    """A user's own kind of strip. As with PIO, a frame is on its way until something waits."""

    def __init__(self, bench, name="data", **options):
        super().__init__(2, **options)
        self._bench, self._name, self._is_busy = bench, name, False

    def _send(self):
        self._bench.append(f"{self._name} {'lit' if any(self._out) else 'dark'}")
        self._is_busy = True

    def wait(self):
        if self._is_busy:
            self._is_busy = False
            self._bench.append(f"{self._name} done")


@pytest.fixture
def bench(monkeypatch, ticks):
    made = Bench()

    def sleep(seconds):
        made.append(f"sleep {seconds}")
        ticks.ms += int(1000 * seconds)

    monkeypatch.setattr(gate, "time", SimpleNamespace(sleep=sleep))
    return made


@pytest.fixture
def strip(bench):
    made = Wire(bench, power_pin=ExpanderPin(bench))
    bench.clear()
    return made


ON = ["relay high", "sleep 0.05", "data lit"]
OFF = ["data dark", "data done", "sleep 0.002", "relay low"]


@pytest.mark.parametrize(
    ("active_low", "off", "on"), [(False, "low", "high"), (True, "high", "low")]
)
def test_it_is_on_from_before_the_first_light_until_after_the_last(bench, active_low, off, on):
    strip = Wire(bench, power_pin=ExpanderPin(bench), power_active_low=active_low, power_delay=0.2)
    strip.fill(0)
    strip.show_frame(DARK)
    assert bench.take() == [f"relay {off}"] and strip.milliamps == 0
    strip.fill(0x0000FF)
    strip.show()
    assert bench.take() == [f"relay {on}", "sleep 0.2", "data lit", "data lit"]
    assert strip.milliamps == 2 * (strip.chip.idle_ma + strip.chip.channel_ma)
    strip.fill(0)
    strip.show()
    assert bench.take() == [*OFF[:-1], f"relay {off}"] and strip.milliamps == 0


@pytest.mark.parametrize(
    "frame", [b"\1" * 6, *(bytes(i == at for i in range(6)) for at in range(6))]
)
def test_any_light_on_the_wire_counts_and_no_other(bench, strip, frame):
    strip.brightness = 0.5  # which rounds these down to black
    strip.show_frame(frame)
    assert bench.take() == []
    strip.brightness = 1
    assert bench.take() == ON


def test_dark_frames_cut_only_after_ten_seconds_of_them(bench, strip, ticks):
    for frame, ms in ((LIT, 60000), (DARK, 9000), (LIT, 20), (DARK, 9999), (DARK, 1)):
        strip.show_frame(frame)
        ticks.ms += ms
    assert bench.clicks() == ["relay high"]
    strip.show_frame(DARK)
    strip.show_frame(DARK)
    assert bench.take() == OFF


def test_a_dark_frame_days_after_the_one_before_cuts(bench, strip, ticks):
    strip.show_frame(LIT)
    strip.show_frame(DARK)
    ticks.ms += 4 * 86400000
    strip.show_frame(DARK)
    assert bench.clicks() == ["relay high", "relay low"]


@pytest.mark.parametrize(("dark_ms", "clicks"), [(500, 3), (9900, 3), (10000, 40)])
def test_blinking_by_hand_is_soon_taken_for_an_animation(bench, strip, ticks, dark_ms, clicks):
    for _ in range(20):
        strip.fill(255)
        ticks.ms += 500
        strip.fill(0)
        ticks.ms += dark_ms
    assert len(bench.clicks()) == clicks


def test_when_the_blinking_is_over_a_dark_picture_cuts_at_once_again(bench, strip, ticks):
    for color in (255, 0, 255, 0):
        strip.fill(color)
    bench.clear()
    ticks.ms += 10000
    strip.show()
    strip.fill(255)
    strip.fill(0)
    assert bench.take() == OFF + ON + OFF


@pytest.mark.parametrize("by_hand", [False, True])
def test_the_dimmest_dither_keeps_it_on(bench, ticks, by_hand):
    options = {"gamma": 2, "dither": True, "brightness": 0.1, "auto_write": False}
    strip = Wire(bench, power_pin=ExpanderPin(bench), **options)
    strip[0] = 1
    for _ in range(1000):
        strip.show() if by_hand else strip.show_frame(LIT)
        ticks.ms += 100
    assert 2 < bench.count("data lit") < 6  # so there are 25 seconds between them
    assert bench.clicks() == ["relay low", "relay high"]
    strip.brightness = 0
    strip.show()
    assert bench.take() == OFF


def test_a_picture_too_dim_even_for_dither_is_dark(bench):
    strip = Wire(bench, power_pin=ExpanderPin(bench), gamma=3, dither=True)
    strip.fill(255)
    for _ in range(256):
        strip.fill(1)
    assert bench.clicks() == ["relay low", "relay high", "relay low"]


def test_a_player_can_cut_it_at_once(bench, strip):
    for _ in range(2):
        strip.show_frame(LIT)
        strip.show_frame(DARK)
        strip._cut_power()
        strip.show_frame(DARK)
        strip._cut_power()
        assert bench.take() == ON + OFF
    assert not hasattr(Wire(bench), "_cut_power")
    assert not hasattr(MultiStrip(Wire(bench)), "_cut_power")


def test_deinit_cuts_for_good(bench, strip):
    with strip:
        strip.show_frame(LIT)
    strip.deinit()
    with pytest.raises(RuntimeError, match="deinit"):
        strip.fill(255)
    assert bench.take() == ON + OFF


def test_deinit_cuts_even_if_the_wire_has_failed(bench, strip):
    strip.show_frame(LIT)
    strip._bench = None
    with pytest.raises(AttributeError):
        strip.deinit()
    assert bench.clicks() == ["relay high", "relay low"]


def test_the_preview_counts_no_current_after_a_cut(strip):
    chain = Chain(strip)
    strip.show_frame(LIT)
    strip.show_frame(DARK)
    chain.record(strip)
    assert chain.milliamps == 2 * strip.chip.idle_ma
    strip._cut_power()
    assert chain.milliamps == 0


# Several strips


def test_a_multistrips_relay_feeds_every_output(bench):
    pin = ExpanderPin(bench)
    wall = MultiStrip(Wire(bench, "a"), Reversed(Wire(bench, "b")), power_pin=pin)
    wall.show_frame(DARK + DARK)
    wall.wait()
    assert bench.take() == ["relay low"] and wall.milliamps == wall.outputs[0].milliamps == 0
    for end in (lambda: wall.fill(0), wall.deinit):
        wall.show_frame(DARK + LIT)
        wall.wait()
        events = bench.take()
        assert events[:2] == ON[:2] and sorted(events[2:4]) == ["a dark", "b lit"]
        end()
        events = bench.take()
        assert sorted(events[:2]) == ["a dark", "b dark"]
        assert events[2:] == ["a done", "b done", *OFF[2:]]


def test_outputs_have_relays_of_their_own_which_settle_together(bench, ticks):
    pins = [ExpanderPin(bench, f"relay {name}") for name in "ab"]
    first = Wire(bench, "a", power_pin=pins[0])
    second = Wire(bench, "b", power_pin=pins[1], power_delay=0.3)
    wall = MultiStrip(first, second, Wire(bench, "c"))
    bench.clear()
    wall.show_frame(LIT * 3)
    assert bench[:3] == ["relay a high", "relay b high", "sleep 0.3"]
    wall.show_frame(DARK + LIT + DARK)
    assert bench.clicks() == ["relay a high", "relay b high"]
    ticks.ms += 10000
    wall.show_frame(DARK + LIT + DARK)
    assert bench.index("a done") < bench.index("relay a low")
    assert bench.clicks() == ["relay a low"]
    wall.show_frame(DARK * 3)
    wall.wait()
    assert sorted(bench.take()) == ["b dark", "b done", "c dark", "c done"]
    assert wall.milliamps == 4 * first.chip.idle_ma
    wall._cut_power()
    assert bench.clicks() == ["relay b low"]
    wall.deinit()
    assert pins[0].threads == pins[1].threads == {threading.current_thread()}


def test_an_output_with_its_own_relay_needs_the_multistrips_too(bench):
    inner = Wire(bench, power_pin=ExpanderPin(bench, "inner"))
    with MultiStrip(inner, power_pin=ExpanderPin(bench), power_delay=0.1) as wall:
        bench.clear()
        wall.show_frame(LIT)
    assert bench == ["relay high", "inner high", "sleep 0.1", "data lit", *OFF, "inner low"]


def test_two_strips_cannot_each_work_one_relay(bench):
    pin = ExpanderPin(bench)
    first = Wire(bench, power_pin=pin)
    for make in (lambda: Wire(bench, power_pin=pin), lambda: MultiStrip(first, power_pin=pin)):
        with pytest.raises(ValueError, match="another strip.*MultiStrip"):
            make()
    first.deinit()
    Wire(bench, power_pin=pin)  # and it is dropped
    Wire(bench, power_pin=pin).fill(255)
    assert bench.clicks() == ["relay low", "relay high"]


# Real pins


@pytest.fixture
def blinka(bench, monkeypatch):
    """Blinka's own digitalio, over a pin that goes low when it becomes an output, as a Pi's does."""

    class Pin:
        IN, OUT = "in", "out"

        def __init__(self, number):
            self.id = number

        def init(self, mode, pull=None):
            if mode == self.OUT:
                self.value(0)

        def value(self, level):
            bench.append(f"relay {'high' if level else 'low'}")

    spec = importlib.util.find_spec("digitalio")
    module = importlib.util.module_from_spec(spec)
    with mock.patch("adafruit_blinka.importing.import_microcontroller"):  # which finds no board
        spec.loader.exec_module(module)
    module.Pin = Pin
    monkeypatch.setitem(sys.modules, "digitalio", module)
    return Pin


def test_blinka_does_not_click_an_active_low_relay_as_it_starts(bench, blinka):
    strip = Wire(bench, power_pin=blinka(5), power_active_low=True)
    assert bench.take() == []
    strip.fill(255)
    assert set(bench.clicks()) == {"relay low"}
    strip.fill(0)
    strip.fill(255)
    assert bench.clicks() == ["relay high", "relay low"]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"power_pin": 5}, "power_pin must be a pin, like board.D5.*not 5"),
        ({"power_delay": 50}, "power_delay, in seconds.*0 to 10, not 50"),
        ({"power_delay": None}, "power_delay.*not None"),
        ({"power_active_low": "no"}, "True or False, not 'no'"),
        ({"power_pins": 5}, "no keyword 'power_pins'.*power_pin,"),
    ],
)
def test_mistakes_are_explained_and_touch_no_pin(bench, blinka, options, words):
    with pytest.raises((TypeError, ValueError), match=words):
        VirtualStrip(1, **{"power_pin": ExpanderPin(bench)} | options)
    assert bench == []


ON_A_BOARD = """
import board, digitalio, neopixel_write
from ws281x import MultiStrip, PinStrip, SPIStrip
digitalio.exclusive = True
relay = lambda: digitalio.claimed["D5"].value
neopixel_write.on_write = board.Bus.on_write = lambda data: print("data", relay())
def use(strip):
    with strip:
        print(relay())
        strip.show_frame(bytes(3))
        strip.fill(255)
        strip.fill(0)
        print(relay())
        try:
            PinStrip(board.D4, 1, power_pin=board.D5)
        except ValueError as error:
            print("MultiStrip" in str(error))
        strip.show_frame(b"abc")
    print(len(digitalio.claimed))
use(PinStrip(board.D6, 1, power_pin=board.D5))
use(SPIStrip(board.SPI(), 1, power_pin=board.D5))
use(MultiStrip(PinStrip(board.D6, 1), power_pin=board.D5))
own = digitalio.DigitalInOut(board.D5)
try:
    PinStrip(board.D6, 1, power_pin=board.D5)
except ValueError as error:
    print("D5 in use" in str(error))
PinStrip(board.D6, 1, power_pin=own, power_active_low=True).deinit()
print(own.value)
"""
SAID_ON_A_BOARD = "False data True data True False True data True data True 0 " * 3 + "True True"


@pytest.mark.parametrize("runtime", ["numpy", "micropython", "circuitpython"])
def test_on_a_boards_pins(run_on, runtime):
    assert run_on(runtime, ON_A_BOARD).split() == SAID_ON_A_BOARD.split()


@pytest.mark.parametrize("flag", ["--shrink", "--no-shrink"])
def test_as_it_is_installed(run_on, tmp_path, flag):
    tinted = """
from ws281x import VirtualStrip
strip = VirtualStrip(1, bpp=4, white_kelvin=3000)
strip.fill((255, 180, 110))
print(strip.sent.hex(), strip.white)
"""
    (tmp_path / "a.py").write_text(ON_A_BOARD + tinted)
    drive = installed.new_drive(tmp_path / "drive")
    said = installed.install(drive, "--sketch", tmp_path / "a.py", flag)
    assert ("shrank" in said) == (flag == "--shrink")
    runtime = "circuitpython" if interpreters.program("circuitpython") else "micropython"
    printed = run_on(runtime, "import code", installed.run_on_drive, drive=drive)
    assert printed.split() == [*SAID_ON_A_BOARD.split(), "000000ff", "extract"]


# The emulator times one pin. The sketch times the other, from the end of a byte that it sends first.
ON_A_PICO = """
import board, digitalio, json, neopixel_write, time
from ws281x import PinStrip
with digitalio.DigitalInOut(board.GP6) as line:
    line.switch_to_output()
    neopixel_write.neopixel_write(line, b"a")
    began, changes = time.monotonic_ns(), []
class Timed:
    def switch_to_output(self, value):
        pass
    def _set(self, level):
        changes.append((level, time.monotonic_ns() - began))
    value = property(None, _set)
strip = PinStrip(board.GP6, 300, power_pin=Timed())
{}
strip.fill(0)
strip.fill(0x010101)
strip.fill(0)
strip.show()
print(json.dumps(changes))
"""


@pytest.mark.parametrize("transport", ["", "strip.pin"], ids=["PIO", "neopixel_write"])
def test_on_a_pico_the_frames_lie_within_the_supply(transport):
    result = driver_on_pico.run(ON_A_PICO.format(transport))
    marker, lit, dark = result.frames
    levels, times = zip(*json.loads(result.lines[0]))
    assert levels == (False, True, False)
    assert (lit["hex"], dark["hex"]) == ("01" * 900, "00" * 900)
    on, off = (marker["end"] + ns for ns in times[1:])
    assert 49e6 < lit["start"] - on < 60e6
    assert 300e3 < off - dark["end"] < 10e6
