"""The lightsaber, the lamp and the clock, with their buttons pressed."""

import json
import os
import runpy
import sys
import time
from types import SimpleNamespace

import adafruit_ticks
import numpy as np
import pytest

from board_modules.nvm import ByteArray, PowerCut
from effects_lib.effects.text import Text
from helpers import render
from installed import install, new_drive, run_on_pico
from interpreters import ROOT
from snippets import snippets_of
from ws281x.virtual import VirtualStrip

EXAMPLES = ROOT / "examples"


@pytest.fixture
def run(monkeypatch):
    """Plays an example, with presses as {second: key}. It gives the LEDs' light by the second."""
    nvm = ByteArray()

    def play(name, seconds, presses=None):
        now_ms, frames = [0], {}
        due = {round(1000 * at): key for at, key in (presses or {}).items()}

        def next_event():
            now_ms[0] += 10
            if now_ms[0] > 1000 * seconds:
                raise PowerCut
            for after_ms, pressed in ((0, True), (50, False)):
                if now_ms[0] - after_ms in due:
                    return SimpleNamespace(key_number=due[now_ms[0] - after_ms], pressed=pressed)
            return None

        class Strip(VirtualStrip):
            def _send(self):
                frames[now_ms[0]] = np.array(self._out, int).reshape(-1, 3)[:, [1, 0, 2]]

        keys = SimpleNamespace(events=SimpleNamespace(get=next_event))
        modules = {
            "board": SimpleNamespace(D4=4, D5=5, D6=6),
            "keypad": SimpleNamespace(Keys=lambda pins, value_when_pressed: keys),
            "microcontroller": SimpleNamespace(nvm=nvm, cpu=SimpleNamespace(temperature=21.4)),
        }
        with monkeypatch.context() as patch, pytest.raises(PowerCut):
            for module in modules.items():
                patch.setitem(sys.modules, *module)
            patch.setitem(
                vars(sys.modules["ws281x"]), "PinStrip", lambda _, n, **kw: Strip(n, **kw)
            )
            patch.setattr(adafruit_ticks, "ticks_ms", lambda: now_ms[0])
            patch.setattr(time, "time", lambda: 9 * 3600 + 5 * 60 + now_ms[0] // 1000)
            patch.setattr(time, "localtime", time.gmtime)
            runpy.run_path(str(EXAMPLES / f"{name}.py"))
        # Lights that are off are sent nothing, and keep their last frame.
        last = max(frames)
        return lambda at: frames[min(ms for ms in frames if ms >= min(round(1000 * at), last))]

    return play


def lit(leds):
    return int(leds.any(axis=1).sum())


@pytest.mark.parametrize("name", ["lightsaber", "two_button_lamp", "clock"])
def test_it_is_short(name):
    assert len((EXAMPLES / f"{name}.py").read_text("utf-8").splitlines()) < 30


def test_the_lightsaber_ignites_hums_clashes_and_retracts(run):
    at = run("lightsaber", 6, {2: 1, 3: 0, 4: 1, 5: 0, 5.2: 0})
    assert lit(at(0)) == 0 and 20 < lit(at(0.25)) < 40 and at(0.25)[:20].any(axis=1).all()
    for second in (1, 1.5, 2.5):  # all of it is blue, and it shimmers
        assert (at(second)[:, 2] > 100).all() and (at(second)[:, 0] < 20).all()
    assert (at(1) != at(1.5)).any()
    assert (at(2) == at(2)[0, 0]).all() and at(2)[0, 0] > 80  # white, in the very next frame
    assert 20 < lit(at(3.25)) < 40 and lit(at(3.6)) == lit(at(4)) == 0
    assert 0 < lit(at(5.3)) <= lit(at(5.2)) < 40 and lit(at(5.8)) == 0  # back from half way


def test_the_lamp_comes_back_as_it_was_left(run):
    warm = np.array([255, 180, 110]) ** 2 / 255  # with gamma 2
    at = run("two_button_lamp", 8, {1: 0, 3: 1})
    assert (at(0.2) != at(0.6)).any()
    assert at(2.5) == pytest.approx(np.tile(0.8 * warm, (30, 1)), abs=1.5)
    left = at(7)
    assert left == pytest.approx(np.tile(0.4 * warm, (30, 1)), abs=1.5)
    at = run("two_button_lamp", 7, {1: 1, 2: 1})
    assert (at(0) == left).all() and 0 < at(2.25).sum() < at(1.5).sum() / 2 and lit(at(2.6)) == 0
    at = run("two_button_lamp", 2, {1: 0})
    assert lit(at(0)) == lit(at(0.9)) == 0
    assert at(1.7) == pytest.approx(np.tile(0.8 * warm, (30, 1)), abs=1.5)


def test_the_tutorial_ends_with_that_lamp(run, tmp_path):
    sketch = snippets_of(ROOT / "docs/tutorial/lamp.rst")[-1].code
    (tmp_path / "lamp.py").write_text(sketch.replace("board.GP", "board.D"))
    at = run(tmp_path / "lamp", 10, {1: 0, 3: 1, 3.5: 1, 4: 1})
    assert [at(second)[0, 0] for second in (2.9, 3.4, 3.9, 5)] == [204, 102, 51, 0]
    at = run(tmp_path / "lamp", 2, {1: 1})
    assert lit(at(0.9)) == 0 and at(1.7)[:, 0].tolist() == [204] * 30


def on_the_panel(leds):
    columns = leds.any(axis=1).reshape(32, 8)
    columns[1::2] = columns[1::2, ::-1]
    return columns.T


def test_the_clock_blinks_is_set_and_tells_the_temperature(run):
    at = run("clock", 14, {2.1: 0, 2.3: 1, 2.5: 1})
    for second, words in {0.5: "09:05", 1.5: "09 05", 2.2: "10:05", 2.7: "10:07"}.items():
        assert (on_the_panel(at(second)) == render(Text(words), 32, 8).any(axis=2)).all()
    assert (on_the_panel(at(0.5)) != on_the_panel(at(1.5))).sum() == 2
    wanted = render(Text("21°C", align="left"), 20, 8).any(axis=2)
    pictures = [on_the_panel(at(tick / 50)) for tick in range(330, 600)]
    assert any((picture[:, 2:22] == wanted).all() for picture in pictures)
    assert (on_the_panel(at(12.5)) == render(Text("10:07"), 32, 8).any(axis=2)).all()


# An RP2040 can force what a pin reads, so the firmware's own keypad sees these presses.
FINGERS = """
import memorymap, struct, supervisor
class Fingers:
    began = None
    controls = [memorymap.AddressRange(start=0x40014004 + 8 * pin, length=4) for pin in (4, 5)]
    def update(self):
        self.began = self.began or supervisor.ticks_ms()
        ms = (supervisor.ticks_ms() - self.began) % (1 << 29)
        for key in (0, 1):
            is_down = any(0 <= ms - at < 150 for at in {presses}[key])
            control = struct.unpack("<I", self.controls[key][:])[0] & ~0x30000
            self.controls[key][:] = struct.pack("<I", control | (0x20000 if is_down else 0x30000))
player.attach(Fingers())
"""


def on_pico(name, tmp_path, seconds, presses):
    """The LEDs' light by the second, from the first frame."""
    if not os.environ.get("PICO_RUN"):
        pytest.skip("PICO_RUN does not name a command")
    sketch = (EXAMPLES / f"{name}.py").read_text("utf-8").replace("board.D", "board.GP")
    sketch = sketch.replace("while True:", FINGERS.format(presses=presses) + "while True:")
    (tmp_path / "sketch.py").write_text(sketch, "utf-8")
    drive, dump = new_drive(tmp_path / "drive"), tmp_path / "frames"
    install(drive, "--sketch", tmp_path / "sketch.py")
    printed = run_on_pico(drive, seconds, HIGH="4,5", DUMP=str(dump))
    assert "Traceback" not in printed and "Saved:" not in printed, printed
    frames = [json.loads(line) for line in dump.read_text().splitlines()]

    def at(second):
        later = (one for one in frames if one["start"] - frames[0]["start"] >= second * 1e9)
        frame = next(later, frames[-1])  # a player that is off stops sending, and the LEDs hold it
        return np.array(list(bytes.fromhex(frame["hex"]))).reshape(-1, 3)[:, [1, 0, 2]]

    return at


def test_the_lightsaber_on_a_pico(tmp_path):
    at = on_pico("lightsaber", tmp_path, 7, [[1600], [1000]])
    assert lit(at(0.9)) == 60 and at(0.9)[:, 0].max() < 20 and lit(at(2.4)) == 0
    assert max(at(1 + tick / 100)[:, 0].min() for tick in range(10)) > 80


def test_the_lamp_on_a_pico(tmp_path):
    at = on_pico("two_button_lamp", tmp_path, 8, [[200], [1500, 1900, 2300]])
    assert at(1.4)[:, 0].tolist() == [204] * 30 and at(1.8)[0, 0] == 102 and lit(at(3)) == 0


def test_the_clock_on_a_pico(tmp_path):
    at = on_pico("clock", tmp_path, 7, [[300], [700]])
    either = [render(Text(words), 32, 8).any(axis=2) for words in ("01:01", "01 01")]
    assert any((on_the_panel(at(1.2)) == picture).all() for picture in either)
