"""Measures of what makes a look poor: blobs, greyness, sparseness, mud, blocks and gaps."""

import numpy as np
import pytest

from effects_lib import Solid
from effects_lib.toolkit.tints import deep_color
from helpers import player, step
from scenes import make

matrices = pytest.mark.parametrize("size", [(16, 16), (32, 8)])
strips = pytest.mark.parametrize("length", [60, 300])


def film(name, size, frames=200, ms=50, **settings):
    playing = player(make(name, **settings), *size)
    return np.array([step(playing, ms) for _ in range(frames)])


def runs(lit):
    """The length of each unbroken stretch of a row."""
    edges = np.flatnonzero(np.diff(np.r_[0, lit, 0]))
    return edges[1::2] - edges[::2]


def saturation(colors):
    return np.ptp(colors, axis=-1) / colors.max(axis=-1)


@pytest.mark.parametrize("size", [(16, 16), (32, 8), (8, 8), (60, 1)])
def test_a_chomper_is_hardly_ever_out_of_sight(size):
    assert film("chomper", size, 400).any(axis=(1, 2, 3)).mean() > 0.95


@matrices
def test_a_chomper_is_big_enough_for_a_mouth_and_its_ghosts_for_eyes(size):
    shown = film("chomper", size)
    yellow = (shown == (255, 224, 0)).all(axis=3).sum(axis=(1, 2))
    assert 37 / 2 < np.median(yellow) < 37  # a whole disc of 7 across has 37 cells
    assert (shown == 255).all(axis=3).sum(axis=(1, 2)).max() > 12


@matrices
def test_a_storm_is_blue_and_its_bolt_is_pale(size):
    shown = film("lightning", size)
    light = shown.max(axis=3)
    assert np.median(saturation(shown[light > 20])) > 0.7
    assert (shown == (0xB8, 0xC4, 0xFF)).all(axis=3).any(axis=2).all(axis=1).any()


@pytest.mark.parametrize("color", [0xB8C4FF, 0xFFE0C0, 0xFF8000, 0x203040, 0xFFFFFF, 0x000001, 0])
def test_a_deep_colour_keeps_its_hue_and_its_brightness(color):
    given = np.array(list(color.to_bytes(3, "big")))
    paler = given - given.min() * 15 // 16
    expected = paler * given.max() / max(paler.max(), 1)
    assert list(deep_color(Solid(color)).to_bytes(3, "big")) == pytest.approx(expected, abs=2)


@matrices
@pytest.mark.parametrize("name", ["fireworks", "starfield"])
def test_sparks_and_stars_draw_streaks(name, size):
    """Many cells are bright, and have a bright neighbour."""
    lit = np.pad(film(name, size).max(axis=3) > 80, ((0, 0), (1, 1), (1, 1)))
    around = sum(np.roll(lit, (y, x), (1, 2)) for y in (-1, 0, 1) for x in (-1, 0, 1) if x or y)
    assert (lit & (around > 0)).sum(axis=(1, 2)).mean() > 20


@matrices
def test_snow_fills_the_sky_and_leaves_dark_between_its_flakes(size):
    light = film("snow", size).max(axis=3)
    assert (light > 30).mean() > 0.25 and (light == 0).mean() > 0.4


def test_an_outflow_is_vivid_or_dark_and_seldom_olive_or_brown():
    shown = film("outflow", (16, 16))
    red, green, blue = np.moveaxis(shown, 3, 0)
    light = shown.max(axis=3)
    is_mud = (
        (40 < light) & (light < 170) & (blue < light / 3) & (green > red / 2) & (red > green / 2)
    )
    assert is_mud.mean() < 0.03 and (light > 200).mean() > 0.2


@strips
def test_confetti_on_a_strip_is_flecks_and_not_blocks(length):
    shown = film("confetti", (length, 1))[:, 0]
    lit = shown.max(axis=2) > 60
    is_like_the_next = (shown[:, 1:] == shown[:, :-1]).all(axis=2) & lit[:, 1:]
    assert is_like_the_next.sum() < 0.05 * lit.sum()


@strips
def test_a_drop_falls_the_whole_of_a_strip(length):
    """So each LED sees as many drops as the next, which passed it a moment before."""
    lit = film("shower", (length, 1), 600, 20, color="white")[:, 0, :, 0] > 100
    assert lit.any(axis=0).all()
    assert (lit[:, 1:] & lit[:, :-1]).sum(axis=0).min() > 0.5 * lit.sum(axis=0).min()


@pytest.mark.parametrize("length", [60, 300, 1000])
def test_a_juggled_dot_has_an_unbroken_trail_that_reaches_where_it_just_was(length):
    lit = film("juggle", (length, 1), 400, 16, count=1)[:, 0].any(axis=2)
    assert all(len(runs(row)) == 1 for row in lit)
    assert (lit[1:] & lit[:-1]).any(axis=1).all()


@pytest.mark.parametrize("ink", [{}, {"palette": "fire"}, {"color": "red"}])
@pytest.mark.parametrize("length", [1, 2, 3])
def test_a_gravity_meter_of_an_led_or_two_is_lit_and_follows_the_sound(length, ink):
    shown = film("gravity_meter", (length, 1), **ink)
    assert shown.any(axis=(1, 2, 3)).all() and shown.max() > 100
    assert len(np.unique(shown, axis=0)) > 8
