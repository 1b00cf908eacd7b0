"""Cells that light several LEDs, and effects that have layouts of their own."""

import pytest

import effects_lib as fx
from effects_lib import Grid, IndexMap, Layers, Player, Remap, Solid
from helpers import Numbered, player, render, step
from ws281x import VirtualStrip

RED, BLUE, BLACK = [255, 0, 0], [0, 0, 255], [0, 0, 0]


def cell(x, y=0):
    return [x, y, 1]


def shown(effect, count, layout=None):
    strip = VirtualStrip(count)
    Player(strip, effect, layout=layout).step(0)
    return [list(color) for color in strip]


def test_a_cell_lights_several_leds():
    layout = IndexMap([[(5, 0), range(1, 3)], [[], 7, [None, 6, -1]]])
    assert (layout.width, layout.height, layout.led_count) == (3, 2, 8)
    assert str(layout) == "5 1 .\n. 7 6"
    wanted = [cell(0), cell(1), cell(1), BLACK, BLACK, cell(0), cell(2, 1), cell(1, 1)]
    assert shown(Numbered(), 8, layout) == shown(Remap(Numbered(), layout), 8) == wanted


def test_such_cells_are_tiled():
    wall = fx.Tiles(IndexMap([[(0, 2), 1]]), 2, 1, rotations=(0, 180))
    assert shown(Numbered(), 6, wall) == [cell(x) for x in (0, 1, 0, 3, 2, 3)]


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: IndexMap([[(0, 1), (2, 1)]]), r"LED 1 is in cell \(0, 0\) and again in cell \(1"),
        (lambda: IndexMap([[0, (1, 2.5)]]), r"cell \(1, 0\) has 2.5"),
        (lambda: IndexMap([[(0, (1, 2))]]), r"cell \(0, 0\) has \(1, 2\)"),
        (lambda: IndexMap([[range(10**9)]]), "0 to 65535"),
        (lambda: IndexMap([[()]]), "no LEDs"),
        (lambda: IndexMap([2, 0, 1]), r"list of rows.*\[\[2, 0, 1\]\]"),
        (lambda: shown(Solid(), 4, IndexMap([[(0, 4)]])), "needs 5 LEDs.*has 4"),
        (lambda: shown(Remap(Solid(), Grid(5, 1)), 4), "needs 5 LEDs.*has 4"),
        (lambda: Remap(Solid(), [2, 0, 1]), "flat layout, like IndexMap.*not a list"),
        (lambda: Remap(Solid(), Grid), "flat layout"),
        (lambda: Remap(Solid(), fx.Space([(0, 0, 0), (1, 1, 1)])), "flat layout.*not a Space"),
        (lambda: Remap(Grid(2, 2), Solid()), "not an effect"),
    ],
)
def test_mistakes_are_named(make, words):
    with pytest.raises((TypeError, ValueError), match=words):
        make()


@pytest.mark.parametrize(
    "layout",
    [Grid(4, 3, serpentine=True, vertical=True), fx.Ring(12, top=5), fx.Rings((8, 1))],
)
def test_it_shows_what_a_player_with_that_layout_does(layout):
    assert shown(Remap(Numbered(), layout), 12) == shown(Numbered(), 12, layout)


def test_two_effects_see_the_same_leds_in_different_orders():
    scene = Layers(
        Solid("red"),
        Remap(Numbered(), IndexMap([[3, 2, 1]])),
        Remap(Numbered(), IndexMap([[4], [1]])),
    )
    assert shown(scene, 5) == [RED, cell(0, 1), cell(1), cell(0), cell(0)]


def test_its_numbers_count_the_cells_that_it_is_given():
    remap = Remap(Numbered(), IndexMap([[3, 0]]))
    assert render(remap, 2, 2).tolist() == [[cell(1), BLACK], [BLACK, cell(0)]]
    assert shown(fx.Region(remap, 1), 5) == [BLACK, cell(1), BLACK, BLACK, cell(0)]


def test_the_effect_and_the_layout_are_live_and_transparency_is_kept():
    remap = Remap(Solid("blue"), IndexMap([[2, 1]]))
    playing = player(Layers(Solid("red"), remap), 3)
    assert step(playing, 0)[0].tolist() == [RED, BLUE, BLUE]
    remap.effect = fx.Region(Solid("blue"), width=1)
    assert step(playing, 0)[0].tolist() == [RED, RED, BLUE]
    remap.effect = Solid("blue")
    assert step(playing, 0)[0].tolist() == [RED, BLUE, BLUE]
    remap.layout = IndexMap([[0, 1]])
    assert step(playing, 0)[0].tolist() == [BLUE, BLUE, RED]
    remap.restart()
    assert step(playing, 0)[0].tolist() == [BLUE, BLUE, RED]


def test_what_is_inside_is_saved():
    def boot(memory):
        playing = player(Remap(fx.Comet(), IndexMap([[2, 0, 1]])), 3)
        return playing.effect.effect, fx.Saved(playing, memory)

    comet, saved = boot(memory := bytearray(512))
    comet.bounce = True
    saved.save()
    assert boot(memory)[0].bounce is True


@pytest.mark.parametrize("kind", ["crossfade", "wipe", "push", "dissolve", "through-black"])
def test_a_transition_leaves_its_holes_as_they_were(kind):
    looks = Solid("green"), Remap(Solid("blue"), IndexMap([[2, 1]]))
    playing = player(Layers(Solid("red"), fx.Sequence(*looks, seconds=2, transition=kind)), 4)
    for _ in range(35):
        last = step(playing, 100)
    assert last[0].tolist() == [RED, BLUE, BLUE, RED]
