"""Sunrise, over its whole half hour."""

import numpy as np
import pytest

from effects_lib import Player, Sequence, Solid, Sunrise
from helpers import player, step
from ws281x import VirtualStrip


def sent_each_half_second(count, **options):
    playing = Player(VirtualStrip(count, pixel_order="RGB", **options), Sunrise())
    frames = []
    for _ in range(2 * 1900):
        playing.step(500 * bool(frames))
        frames.append(np.frombuffer(playing.pixels.sent, np.uint8).reshape(-1, 3))
    return np.array(frames, int)


@pytest.mark.parametrize("count", [1, 8, 60])
def test_it_goes_from_a_red_glow_to_daylight_a_level_at_a_time_and_holds(count):
    frames = sent_each_half_second(count)
    assert 0 < frames[0, :, 0].max() < 40 and not frames[:240, :, 1:].any()
    assert set(np.unique(np.diff(frames, axis=0))) == {0, 1}
    assert frames[3500].min() < frames[3600].min() > 220 and (frames[3600:] == frames[-1, 0]).all()


def test_at_the_dim_end_the_leds_do_not_step_up_together():
    light = sent_each_half_second(60, gamma=2, brightness=0.5).sum(axis=(1, 2))
    assert light[0] > 0 and np.diff(light[:600]).max() <= 60 // 5
    assert (np.diff(light) / light[1:]).max() < 0.15


def test_a_new_length_does_not_make_it_jump():
    playing = player(Sunrise(seconds=100), 5)
    before = step(playing, 50000)
    playing.effect.seconds = 1000
    assert np.abs(step(playing, 0) - before).max() <= 1
    assert step(playing, 450000).min() < step(playing, 50000).min() == step(playing, 9000).min()


def test_backwards_it_is_a_sunset():
    rise, fall = player(Sunrise(seconds=10), 9), player(Sunrise(seconds=10, speed=-1), 9)
    rising, falling = ([step(one, 1000 * bool(n)) for n in range(11)] for one in (rise, fall))
    assert np.array_equal(rising, falling[::-1])


def test_it_begins_again_each_time_it_comes_on():
    looks = Sequence(Sunrise(seconds=10), Solid(), seconds=None, transition="cut")
    playing = player(looks, 9)
    first = step(playing, 0)
    for _ in range(2):
        playing.step(20000)
        looks.next()
    assert (step(playing, 0) == first).all()


@pytest.mark.parametrize("ink", [{"color": "white"}, {"palette": ["blue", "white"]}])
def test_any_ink_begins_dim_and_ends_whole(ink):
    playing = player(Sunrise(**ink), 9)
    assert 0 < step(playing, 0).max() < 40 and step(playing, 1800000).min() == 255
