"""Things attached to a player, and switching it off and on."""

import random
from types import SimpleNamespace

import adafruit_pixelbuf
import pytest

from effects_lib.effects.solid import Solid
from effects_lib.layouts.grid import Grid
from effects_lib.player import Player
from effects_lib.signals import Wave
from helpers import Log
from ws281x.virtual import VirtualStrip


class Stock(adafruit_pixelbuf.PixelBuf):
    def _transmit(self, buffer):
        self.sent = bytes(buffer)


class DrawnOnce(Solid):
    """Draws in its first frame only, and counts on the frame to keep the picture."""

    def draw(self, frame, elapsed_ms):
        if self.settings_changed():
            frame.fill(self.color)


def lamp(**options):
    playing = Player(Stock(2, byteorder="RGB", **options), DrawnOnce((200, 100, 0)))
    playing.fade_seconds = 1
    return playing


def red_after(playing, ms):
    playing.step(ms)
    return playing.pixels.sent[0]


@pytest.mark.parametrize("how", ["step", "update", "run"])
@pytest.mark.parametrize("is_on", [True, False])
def test_attached_things_are_called_in_order_before_each_frame(clock, how, is_on):
    playing, calls = Player(VirtualStrip(1), Solid(), fps=10), []
    for name in "ab":
        thing = SimpleNamespace(
            update=lambda name=name: calls.append((name, playing.pixels.frames))
        )
        assert playing.attach(thing) is playing.attach(thing) is thing
    playing.paused, playing.on = True, is_on
    if how == "run":
        playing.run(0.25)
    for _ in range(3 if how == "step" else 0):
        playing.step(100)
    for _ in range(250 if how == "update" else 0):
        playing.update()
        clock[0] += 1
    assert calls == [(name, frame) for frame in (0, 1, 1 + is_on) for name in "ab"]


def test_what_an_attached_thing_changes_shows_in_that_frame():
    playing, log, late = lamp(), Log(), []

    def change():
        playing.effect, playing.brightness = Solid(0x800000), 0.5
        playing.attach(SimpleNamespace(update=lambda: late.append(1)))

    playing.attach(SimpleNamespace(update=change))
    assert red_after(playing, 10) == 64 and late == []
    playing = Player(VirtualStrip(1), log)
    playing.attach(SimpleNamespace(update=lambda: setattr(playing, "paused", True)))
    playing.step(10)
    assert log.steps == [0]


@pytest.mark.parametrize("thing", [None, print, dict, SimpleNamespace(update=3)])
def test_a_thing_that_cannot_be_updated_is_refused(thing):
    with pytest.raises(TypeError, match="an object with an update"):
        lamp().attach(thing)


@pytest.mark.parametrize("paused", [False, True])
def test_it_fades_off_and_on_and_keeps_its_brightness(paused):
    playing = lamp(brightness=0.5)
    assert playing.on is True and red_after(playing, 0) == 100
    playing.paused, playing.on = paused, False
    assert [red_after(playing, 250) for _ in range(5)] == [75, 50, 25, 0, 0]
    assert playing.pixels.sent == bytes(6) and playing.brightness == 0.5
    playing.on = True
    assert [red_after(playing, 250) for _ in range(5)] == [25, 50, 75, 100, 100]


def test_a_fade_turns_back_from_where_it_is():
    chance, playing, level = random.Random(1), lamp(), 1.0
    playing.step(0)
    for _ in range(2000):
        if chance.random() < 0.1:
            playing.on, playing.fade_seconds = chance.random() < 0.5, chance.choice([0.3, 1, 7])
        ms = chance.randrange(60)
        level = min(1, max(0, level + (1 if playing.on else -1) * ms / 1000 / playing.fade_seconds))
        assert red_after(playing, ms) == pytest.approx(200 * level, abs=2)


def test_a_fade_of_an_hour_moves_in_frames_of_a_few_ms():
    playing = lamp()
    playing.step(0)
    playing.on, playing.fade_seconds = False, 3600
    for _ in range(9000):
        playing.step(20)
    assert red_after(playing, 0) == pytest.approx(190, abs=1)


def test_with_no_fade_it_switches_at_once():
    playing = lamp()
    playing.step(0)
    playing.on, playing.fade_seconds = False, 0
    assert red_after(playing, 0) == 0
    playing.on = True
    assert red_after(playing, 0) == 200


def test_off_from_the_start_shows_no_flash():
    playing = Player(VirtualStrip(6), Solid("white"), layout=Grid(3, 2, serpentine=True))
    playing.on = False
    playing.step(0)
    assert playing.pixels.frames == 1 and list(playing.pixels) == [(0, 0, 0)] * 6


def test_the_effect_plays_through_the_fade_and_stands_still_in_the_dark():
    playing = Player(VirtualStrip(1), Log())
    playing.step(1)
    playing.on = False
    for _ in range(4):
        playing.step(250)
    playing.on = True
    playing.step(7)
    assert playing.effect.steps == [1, 250, 250, 0, 0, 7]


def test_on_can_follow_a_signal_even_in_the_dark():
    playing = lamp()
    playing.on, playing.fade_seconds = Wave(seconds=2, shape="square"), 0
    assert [red_after(playing, 500) for _ in range(6)] == [0, 200, 200, 0, 0, 200]


def test_a_word_is_not_taken_for_true():
    playing = lamp()
    with pytest.raises(ValueError, match="on must be True or False, not 'off'"):
        playing.on = "off"
    assert playing.on


@pytest.mark.parametrize("runtime", ["micropython", "circuitpython", "circuitpython-loops"])
def test_the_fade_is_the_same_on_a_board(run_on, runtime):
    script = """
import adafruit_pixelbuf
from effects_lib.effects.solid import Solid
from effects_lib.player import Player
class Stock(adafruit_pixelbuf.PixelBuf):
    def _transmit(self, buffer):
        print(buffer[27], end=" ")
playing = Player(Stock(10, byteorder="RGB"), Solid((200, 0, 0)))
for on in (True, False, False, False, False, True):
    playing.on = on
    playing.step(125)
"""
    assert run_on(runtime, script).split() == ["200", "150", "100", "50", "0", "50"]


def test_the_sleep_timer_fades_out_and_keeps_the_brightness():
    strip = VirtualStrip(1, brightness=0.5)
    player = Player(strip, Solid((200, 0, 0)))
    player.step(0)
    assert player.sleep_seconds is None
    player.sleep_seconds, player.paused = 8 * 3600, True
    for hour in range(1, 9):
        assert player.on and player.sleep_seconds == (9 - hour) * 3600
        player.step(3600000)
        assert strip[0][0] == pytest.approx(200 * (8 - hour) / 8, abs=1)
    assert (player.on, player.sleep_seconds, player.brightness) == (False, None, 0.5)
    player.on = True
    player.step(500)
    assert strip[0] == (200, 0, 0)


@pytest.mark.parametrize("name, value", [("on", False), ("sleep_seconds", None)])
def test_the_sleep_timer_can_be_stopped(name, value):
    player = Player(VirtualStrip(1), Solid("red"))
    player.sleep_seconds = 10
    player.step(5000)
    with pytest.raises(ValueError, match="from 0 to 86400"):
        player.sleep_seconds = -1
    assert player.sleep_seconds == 5
    setattr(player, name, value)
    player.step(100)
    player.on = True
    player.step(60000)
    assert player.on and player.sleep_seconds is None and player.pixels[0] == (255, 0, 0)


def test_once_it_has_faded_out_it_sends_only_a_rare_refresh_and_sleeps(clock):
    log = Log()
    playing = Player(VirtualStrip(3), log)
    playing.run(1)
    playing.on = False
    playing.run(1)
    frames, pictures = playing.pixels.frames, len(log.steps)
    playing.pixels[0] = 0xFFFFFF  # as noise on the wire might
    playing.run(60)
    assert playing.pixels.frames - frames == 12 and not any(playing.pixels.sent)
    assert 200 < len(log.steps) - pictures < 260 and not any(log.steps[pictures:])
    playing.on, frames = True, playing.pixels.frames
    playing.run(1)
    assert playing.pixels.frames - frames >= 59


def test_each_time_that_it_goes_off_the_last_frame_is_black():
    playing = lamp()
    playing.fade_seconds = 0
    for _ in range(3):
        assert red_after(playing, 10) == 200
        playing.on = False
        assert red_after(playing, 10) == 0 == red_after(playing, 10)
        playing.on = True
