"""What is particular to Bulbs, ColorWaves, Kaleidoscope and SoapFilm."""

import numpy as np
import pytest

from effects_lib import Player, Space
from effects_lib.effects.bulbs import Bulbs
from effects_lib.effects.color_waves import ColorWaves
from effects_lib.effects.kaleidoscope import Kaleidoscope
from effects_lib.effects.soap_film import SoapFilm
from helpers import player, render, step
from ws281x import VirtualStrip

RED, GREEN, BLUE, OFF = [255, 0, 0], [0, 255, 0], [0, 0, 255], [0, 0, 0]
CHRISTMAS = [RED, [0, 208, 32], [255, 192, 48], [240, 240, 255]]


def film(effect, size, count, ms):
    playing = player(effect, *size)
    return np.array([step(playing, ms) for _ in range(count)])


def string_of(colors, size, spacing, length):
    return [led for color in colors * length for led in [color] * size + [OFF] * spacing][:length]


@pytest.mark.parametrize(("size", "spacing"), [(1, 0), (1, 4), (3, 2), (5, 0), (400, 1)])
@pytest.mark.parametrize(
    ("ink", "colors"),
    [
        ({"palette": "christmas"}, CHRISTMAS),
        ({"palette": ["red", "green", "blue"]}, [RED, GREEN, BLUE]),
        ({"palette": ["black", "red", "blue"]}, [OFF, RED, BLUE]),
        ({"color": "blue"}, [BLUE]),
    ],
)
def test_bulbs_are_the_pure_colours_in_turn(ink, colors, size, spacing):
    shown = render(Bulbs(size=size, spacing=spacing, **ink), 301, ms=777)
    assert shown[0].tolist() == string_of(colors, size, spacing, 301)


def test_bulbs_follow_each_change_while_they_play():
    playing = player(Bulbs(palette="christmas", size=3, spacing=0, shimmer=1), 20)
    playing.step(100)
    playing.effect.shimmer = 0
    assert step(playing, 9)[0].tolist() == string_of(CHRISTMAS, 3, 0, 20)
    playing.effect.spacing = 2
    assert step(playing, 9)[0].tolist() == string_of(CHRISTMAS, 3, 2, 20)
    playing.effect.size = 1
    assert step(playing, 9)[0].tolist() == string_of(CHRISTMAS, 1, 2, 20)
    playing.effect.palette = ["blue", "red"]
    assert step(playing, 9)[0].tolist() == string_of([BLUE, RED], 1, 2, 20)


def test_on_a_matrix_bulbs_are_whole_round_and_centred():
    shown = render(Bulbs(palette=["red", "blue"], size=4, spacing=1), 12, 11).tolist()
    letters = {tuple(RED): "r", tuple(BLUE): "b", tuple(OFF): "."}
    assert ["".join(letters[tuple(cell)] for cell in row) for row in shown] == [
        "............",
        "..rr...bb...",
        ".rrrr.bbbb..",
        ".rrrr.bbbb..",
        "..rr...bb...",
        "............",
        "..bb...rr...",
        ".bbbb.rrrr..",
        ".bbbb.rrrr..",
        "..bb...rr...",
        "............",
    ]


def test_on_a_space_bulbs_follow_the_wire():
    strip, points = VirtualStrip(40), np.random.default_rng(1).random((40, 3)).tolist()
    Player(strip, Bulbs(palette=["red", "blue"], size=1), layout=Space(points)).step(0)
    assert [list(led) for led in strip] == string_of([RED, BLUE], 1, 1, 40)


@pytest.mark.parametrize("shimmer", [0.25, 0.6, 1])
def test_each_bulb_shimmers_as_one_in_its_own_time_and_as_deeply_as_asked(shimmer):
    shown = film(Bulbs("red", size=2, spacing=1, shimmer=shimmer), (60, 1), 500, 40)[:, 0]
    assert not shown[..., 1:].any() and not shown[:, 2::3].any()
    bulbs = shown[:, ::3, 0]
    assert (bulbs == shown[:, 1::3, 0]).all()
    assert bulbs.max(axis=0) == pytest.approx(255, abs=2)
    assert bulbs.min(axis=0) == pytest.approx(255 * (1 - shimmer), abs=2)
    assert bulbs.mean(axis=1).std() < bulbs.std() / 2


@pytest.mark.parametrize("depth", [0, 0.3, 1])
def test_depth_is_how_far_the_waves_dim(depth):
    shown = film(ColorWaves(palette=["red", "red"], depth=depth), (60, 1), 50, 130)[..., 0]
    assert (shown.min(), shown.max()) == pytest.approx((255 * (1 - depth), 255), abs=1)


def test_waves_have_no_seam_on_a_long_strip():
    shown = film(ColorWaves("red", scale=1, depth=1), (1000, 1), 40, 1300)[:, 0, :, 0]
    # A sine of height 255 and at least 16 cells long moves by 255 * pi / 16 at most.
    assert np.abs(np.diff(shown)).max() <= 255 * np.pi / 16


def test_waves_roll_to_the_right_and_scale_is_their_length():
    crests = []
    for scale in (0, 0.5, 1):
        shown = film(ColorWaves("red", scale=scale), (300, 1), 300, 100)[:, 0, :, 0]
        assert (np.diff(shown, axis=0) * np.gradient(shown, axis=1)[1:]).mean() < 0
        crests.append(np.diff(shown > 150).sum())
    assert crests[0] > 1.5 * crests[1] > 3 * crests[2]


def test_waves_do_not_repeat_within_an_hour():
    playing = player(ColorWaves(), 60)
    first = step(playing, 0)
    playing.step(2000)
    assert min(np.abs(step(playing, 256) - first).mean() for _ in range(3600000 // 256)) > 10


@pytest.mark.parametrize("petals", range(2, 9))
def test_a_kaleidoscope_has_as_many_petals_as_asked(petals):
    playing = player(Kaleidoscope("red", petals=2 + petals % 7), 48, 48)
    playing.step(0)
    playing.effect.petals = petals
    shown = np.array([step(playing, 900)[..., 0] for _ in range(20)])
    assert np.abs(shown - shown[:, :, ::-1]).mean() < 2
    turn = np.linspace(0, 2 * np.pi, 360, endpoint=False)
    y, x = (np.floor(24 + 14 * wave(turn)).astype(int) for wave in (np.sin, np.cos))
    strengths = np.abs(np.fft.rfft(shown[:, y, x])).mean(axis=0)
    assert 1 + strengths[1:].argmax() == petals


def test_on_a_strip_a_kaleidoscope_is_reflected_to_and_fro():
    pieces = render(Kaleidoscope(petals=4), 128, ms=3000)[0].reshape(4, 32, 3)
    assert pieces.std(axis=1).min() > 20
    assert np.abs(pieces[1:] - pieces[:-1, ::-1]).mean() < 4


@pytest.mark.parametrize("size", [(60, 1), (16, 16)])
def test_more_swirl_draws_a_film_into_finer_bands(size):
    smooth, usual, marbled = (
        np.abs(np.diff(film(SoapFilm(swirl=swirl), size, 60, 700), axis=2)).mean()
        for swirl in (0, 0.5, 1)
    )
    assert smooth < usual < marbled
