"""A comet that comes back."""

import numpy as np
import pytest

from effects_lib import Comet, Once
from effects_lib.remote._knobs import knobs_of
from helpers import player, step


def reds(playing, frames, ms=10):
    return np.array([step(playing, ms)[..., 0].ravel() for _ in range(frames)])


@pytest.mark.parametrize("speed", [1, -1])
@pytest.mark.parametrize(("length", "tail"), [(30, 8), (60, 5), (100, 32), (20, 45)])
def test_it_flies_out_and_back_head_first_and_never_wraps(length, tail, speed):
    lap_ms = 1600 + 12 * max(length, tail + 1)
    pass_ms = lap_ms * (length + tail) // max(length, tail + 1)
    rows = reds(player(Comet("red", tail=tail, bounce=True, speed=speed), length), pass_ms // 5)
    assert all(np.ptp(np.flatnonzero(row)) <= tail for row in rows if row.any())
    out, back = np.array_split(rows, 2)
    for flight in (out, back[:, ::-1]):
        heads = [row.argmax() for row in flight if row.max() > 200]
        assert heads == sorted(heads) and set(heads) == set(range(length))
        for row in flight:  # nothing is ahead of its leading edge
            assert not row[row.argmax() + 2 :].any()
    assert out[-1].sum() < 128 and back[-1].sum() < 128  # it turns out of sight


def test_direction_is_the_way_that_it_sets_off():
    rows = reds(player(Comet("red", bounce=True, direction="left"), 30), 20)
    assert rows[:, -1].any() and not rows[:, :15].any()


def test_a_cycle_is_there_and_back():
    ends = []
    playing = player(Once(Comet("red", tail=4, bounce=True), on_end=lambda: ends.append(1)), 20)
    rows = reds(playing, 1000)
    heads = [row.argmax() for row in rows if row.max() > 200]
    assert ends == [1] and not rows[450:].any()
    assert (heads[0], max(heads), heads[-1]) == (0, 19, 0)


def test_a_reversed_speed_turns_it_where_it_is():
    comet = Comet("red", tail=6, bounce=True)
    playing = player(comet, 60)
    before = np.flatnonzero(reds(playing, 100)[-1])
    comet.speed = -1
    after = step(playing, 0)[0, :, 0]
    assert abs(after.argmax() - before[0]) <= 1 and abs(np.flatnonzero(after)[-1] - before[-1]) <= 1


def test_it_can_stop_bouncing_on_the_way_back():
    comet = Comet("red", tail=6, bounce=True)
    playing = player(comet, 60)
    reds(playing, 400)
    comet.bounce = False
    plain = player(Comet("red", tail=6), 60)
    assert {row.tobytes() for row in reds(playing, 50, 37)} <= {
        row.tobytes() for row in reds(plain, 2320, 1)
    }


def test_the_remote_offers_a_switch_after_the_tail():
    playing = player(Comet(), 30)
    knobs = [(knob.key, knob.kind) for knob in knobs_of([playing.effect], playing.frame)]
    assert knobs == [("tail", "whole"), ("direction", "choice"), ("bounce", "switch")]
