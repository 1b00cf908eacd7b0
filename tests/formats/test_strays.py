"""A scan's stray and unseen LEDs are warned of, and mended from their neighbours."""

import math
import random
import runpy

import pytest

from effects_lib.formats.layouts import load_layout, load_points
from effects_lib.host.shapes import shape_in

# Wound five times round a pole, with 0.16 from each LED to the next.
COIL = [
    (math.cos(led * math.pi / 20), math.sin(led * math.pi / 20), led / 50) for led in range(200)
]
ROWS = [(x, y) for y in range(5) for x in range(40)]


def table(points, changes=()):
    changed = (dict(changes).get(led, point) for led, point in enumerate(points))
    lines = (",".join(f"{v:.6f}" for v in point) if point else "none" for point in changed)
    return ",".join("xyz"[: len(points[0])]) + "\n" + "\n".join(lines)


@pytest.mark.parametrize("load", [load_points, load_layout])
def test_a_far_led_is_named_and_left_where_it_is(load, saved, capsys):
    path = saved(table(COIL, {0: (9, 0, 0), 77: (0, 0, 40)}))
    load(path)
    said = capsys.readouterr().out
    assert "LEDs 0, 77 far from the rest" in said and "--mend" in said
    assert load_points(path)[77] == (0, 0, 40)


@pytest.mark.parametrize(
    "points",
    [
        COIL,
        ROWS,
        [(x, y, z) for z in range(6) for y in range(6) for x in range(6)],
        COIL + [(x + 50, y, z) for x, y, z in COIL[:8]],  # a second prop, far away
        [tuple(random.Random(3 * led + axis).random() for axis in range(3)) for led in range(200)],
        [(1, 1)] * 20,
        [(0, 0), (0, 1), (0, 90)],
    ],
)
def test_a_true_shape_is_left_alone(points, saved, capsys):
    path = saved(table(points))
    before = load_points(path)
    assert not capsys.readouterr().out
    assert shape_in(str(path), True).points == before


@pytest.mark.parametrize(
    "changes",
    [
        {77: (0, 0, 40)},
        {77: (0, 0, 3.5)},  # inside the shape, as a reflection is
        {50: (5, 5, 5), 51: (-7, 0, 2), 52: (5, 9, 5), 120: None, 121: None},
        {100: None, 101: (9, 9, 9), 102: None},
        dict.fromkeys(range(150, 155), (0, 0, 0)),
    ],
)
def test_mended_leds_are_near_their_true_places_and_no_other_moves(changes, saved):
    points = shape_in(str(saved(table(COIL, changes))), True).points
    for led, (point, true) in enumerate(zip(points, COIL, strict=True)):
        assert math.dist(point, true) < (0.12 if led in changes else 1e-5), led


def test_the_ends_take_the_nearest_good_place(saved):
    points = shape_in(str(saved(table(ROWS, {0: None, 1: (900, 0), 199: (0, 900)}))), True).points
    assert points == [ROWS[2]] * 2 + ROWS[2:199] + [ROWS[198]]


def test_leds_that_are_seen_between_long_gaps_are_not_strays(saved):
    unseen = dict.fromkeys([*range(2, 20), *range(60, 79), *range(81, 100)])
    points = shape_in(str(saved(table(COIL, unseen))), True).points
    assert all(math.dist(points[led], COIL[led]) < 1e-5 for led in range(200) if led not in unseen)


@pytest.mark.parametrize("flags", [["--space"], ["--size", "40x5"]])
def test_convert_writes_what_the_true_scan_gives(flags, saved, command, tmp_path):
    def converted(changes, *more):
        said = command(
            "convert", saved(table(ROWS, changes)), "-o", tmp_path / "a.py", *flags, *more
        )
        assert runpy.run_path(str(tmp_path / "a.py"))["layout"].led_count == 200
        return said[1], (tmp_path / "a.py").read_text()

    faults = {9: (0, 500), 50: None}
    said, module = converted(faults, "--mend")
    assert "moved LED 9, and found a place for LED 50" in said and module == converted({})[1]
    assert "LED 9 far from the rest" in converted(faults)[0]


def test_mend_is_refused_where_it_has_no_use(saved, command, tmp_path):
    for text, cause in (('{"map":[0,1]}', "measured points"), ("GIMP Palette\n1 2 3", "a layout")):
        assert cause in command("convert", saved(text), "--mend", "-o", tmp_path / "a.py")[2]
    assert "--points" in command("serve", "--mend")[2]
