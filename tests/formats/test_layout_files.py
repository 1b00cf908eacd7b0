"""Each layout format: its points, its picture and its refusals."""

import json
import random
import re
import runpy

import numpy as np
import pytest

from effects_lib.formats.layouts import load_layout, load_points
from effects_lib.layouts.grid import Grid
from effects_lib.layouts.index_map import IndexMap
from effects_lib.layouts.points import Points
from effects_lib.layouts.space import Space
from installed import install, new_drive, run_on_drive
from sample_files import LAYOUTS, PALETTES, SAVED
from wirings import WIRINGS, cells_shown, numbers_of, walk

TREE = [(0.5, -0.25, 0), (-0.5, 1e-05, 1.5), (0, 0.75, 3)]
TREE_ROWS = ". 2 ./1 . ./. . 0"
BEND = [(0, 0), (20, 0), (20, 35)]
BEND_ROWS = "0 1/. 2"
HOLED = [(0.5, 0.25), None, (0.75, 0.25), (0.75, 0.5)]
VEE = [(0, 0), (1, 1), (2, 0)]
# The file, its points and its picture.
FILES = {
    "tree": ("0.5,-0.25,0\n-0.5,1e-05,1.5\n0,0.75,3\n", TREE, TREE_ROWS),
    "tree-header": ("X,Y,Z\n0.5,-0.25,0\n-0.5,1e-05,1.5\n0,0.75,3\n", TREE, TREE_ROWS),
    "tree-numpy": ("# x y z\n0.5 -0.25 0\n-0.5  1e-05 1.5\n0 0.75 3\n", TREE, TREE_ROWS),
    "tree-spaces": ("0.5 -0.25 0\n-0.5 1e-05 1.5\n0 0.75 3\n", TREE, TREE_ROWS),
    "tree-index": ("0,0.5,-0.25,0\n1,-0.5,1e-05,1.5\n2,0,0.75,3\n", TREE, TREE_ROWS),
    "tree-lines": ("[0.5, -0.25, 0]\n[-0.5, 1e-05, 1.5]\n[0, 0.75, 3]\n", TREE, TREE_ROWS),
    "tree-semicolons": ("0,5;-0,25;0\n-0,5;1e-05;1,5\n0;0,75;3\n", TREE, TREE_ROWS),
    "tree-tabs": ("0,5\t-0,25\t0\n-0,5\t1e-05\t1,5\n0\t0,75\t3\n", TREE, TREE_ROWS),
    "tree-quoted": ('"0,5","-0,25",0\n"-0,5",1e-05,"1,5"\n0,"0,75",3\n', TREE, TREE_ROWS),
    "fadecandy": (json.dumps([{"point": point} for point in TREE]) + "\n", TREE, TREE_ROWS),
    "whole-numbers": ("0,0\n20,0\n20,35\n", BEND, BEND_ROWS),
    "any-order": ("Y (mm),note,LED,pos_x\n35,end,3,20\n0,,1,0\n0,,2,20\n", BEND, BEND_ROWS),
    "pandas": (",x,y\n0,0,0\n1,20,0\n2,20,35\n", BEND, BEND_ROWS),
    "no-depth": ("x,y,z\n0,0,0\n20,0,0\n20,35,0\n", [(*p, 0) for p in BEND], BEND_ROWS),
    "screenmap-1": (
        '{"map":{"z":{"x":[0],"y":[0],"diameter":0.5},\n"a":{"x":[20],"y":[0]},"m":{"x":[20],"y":[35]}}}\n',
        BEND,
        BEND_ROWS,
    ),
    "screenmap-2": (
        '{"version":2,"groups":{},\n"segments":[{"x":[0,20],"y":[0,0]},{"x":[20],"y":[35]}]}\n',
        BEND,
        BEND_ROWS,
    ),
    "unused": ("[[0.5,0.25],null,\n[0.75,0.25],[0.75,0.5]]\n", HOLED, "0 2/. 3"),
    "unused-first": ('[null,{"point":[0,0,0]},{"point":[0,0,1]}]\n', [None, (0, 0, 0), (0, 0, 1)], "2/1"),
    "unseen-first": ("None\n[0, 0, 0]\n[0, 0, 1]\n", [None, (0, 0, 0), (0, 0, 1)], "2/1"),
    "unseen": ("0.5,0.25\nnan,nan\n0.75,0.25\n0.75,0.5\n", HOLED, "0 2/. 3"),
    "marimapper-2d": ("index,u,v\n1,0.5,0.25\n3,0.5,0.5\n", [None, (0.5, 0.25), None, (0.5, 0.5)], "1/3"),
    "marimapper-3d": (
        "index,x,y,z,xn,yn,zn,error\n0,0,0,1,0,0,1,0.1\n2,1,1,0,0,0,1,0.1\n",
        [(0, 0, 1), None, (1, 1, 0)],
        ". 2/0 .",
    ),
    "ledmap-repeat": ('{"map":[0,1,1,3]}\n', [(0, 0), (2, 0), None, (3, 0)], "0 . 1 3"),
    "compressed": (
        '<?xml version="1.0"?>\n<custommodel name="a > b" CustomWidth="4" CustomHeight="2" Depth="1"\n'
        'CustomModel="" CustomModelCompressed="1,0,0;3,0,2;2,1,1">\n</custommodel>\n',
        VEE,
        "0 . 2 ./. 1 . .",
    ),
    "show": (
        '<xrgb><models>\n<!-- <model CustomModel="9"/> -->\n'
        "<model name='Vee' CustomModel = '1,,3;,2,'><subModel name='s'/></model></models></xrgb>\n",
        VEE,
        "0 . 2/. 1 .",
    ),
    "wide-node": ('<custommodel CustomModel="1,1,2"/>\n', [(0, 0), (2, 0)], "0 . 1"),
    "layers": ("1,;,2|,3;,\n", [(0, 0, 0), (1, 1, 0), (1, 0, 1)], "0 2/. 1"),
    "compressed-layers": (
        '<model Depth="3" CustomModelCompressed="1,0,0,0;2,1,1,0;3,0,1,1"/>\n',
        [(0, 0, 0), (1, 1, 0), (1, 0, 1)],
        "0 2/. 1",
    ),
    "as-printed": ("0 . 2\n. 1 .\n", VEE, "0 . 2/. 1 ."),
    "one-hole": ("0,-1,2\n", [(0, 0), None, (2, 0)], "0 . 2"),
    "three-wide": ("0,1,2\n10,11,12\n", [(0, 0), (1, 0), (2, 0), *[None] * 7, (0, 1), (1, 1), (2, 1)], "0 1 2/10 11 12"),
}  # fmt: skip


def rows(layout):
    return "/".join(" ".join(line.split()) for line in str(layout).splitlines())


@pytest.fixture
def converted(command, tmp_path):
    def run(path, *flags):
        status, _, error = command("convert", path, "-o", tmp_path / "out.py", *flags)
        assert (status, error) == (0, "")
        return runpy.run_path(str(tmp_path / "out.py"))["layout"]

    return run


@pytest.mark.parametrize("kind", FILES)
def test_each_format_however_it_was_saved(kind, saved, converted):
    text, points, picture = FILES[kind]
    assert repr(load_points(saved(text))) == repr(points)  # ints stay ints
    assert cells_shown(converted(saved(text))) == cells_shown(load_layout(saved(text)))
    for way, save in SAVED.items():
        path = saved(save(text))
        assert (load_points(path), rows(load_layout(path))) == (points, picture), way
        assert load_layout(path).led_count == len(points)


@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
def test_boards_read_the_same(run_on, runtime, saved, tmp_path):
    script, expected = "from effects_lib.formats.layouts import load_layout, load_points\n", ""
    for way in ("clean", "bom", "utf-16", "comments", "title"):
        for kind, (text, points, _) in FILES.items():
            name = saved(SAVED[way](text), kind + way).name
            script += f"print(load_layout({name!r}), [p and [round(8 * v) for v in p] for p in load_points({name!r})])\n"
            eighths = [point and [round(8 * v) for v in point] for point in points]
            expected += f"{load_layout(tmp_path / name)} {eighths}\n"
    assert run_on(runtime, script, cwd=tmp_path) == expected


def test_a_board_loads_only_the_reader_that_it_needs(run_on, saved, tmp_path):
    saved(FILES["tree"][0].replace("\n", "\r\n").encode("utf-8-sig"), "tree.csv")
    script = "import sys\nfrom effects_lib.formats.layouts import load_points\nload_points('tree.csv')\nprint(*sys.modules)"
    loaded = {name.split(".")[-1] for name in run_on("micropython", script, cwd=tmp_path).split()}
    others = "_json _wled _xlights _spreadsheet _flatten _encodings _comments points index_map"
    assert "_coordinates" in loaded and not loaded & set(others.split())


@pytest.mark.parametrize("shrunk", [False, True])
def test_install_copies_the_files_and_their_readers(shrunk, run_on, saved, tmp_path):
    sketch = "from effects_lib.formats.layouts import load_layout\n"
    sketch += "from effects_lib.formats.palettes import load_palette\n"
    expected = ""
    for kind, (text, *_) in (FILES | LAYOUTS).items():
        expected += f"{load_layout(saved(SAVED['comments'](text), kind + '.map'))}\n"
        sketch += f"print(load_layout('{kind}.map'))\n"
    for kind, (text, colors) in PALETTES.items():
        saved(SAVED["utf-16"](text), kind + ".pal")
        sketch += f"print(load_palette('{kind}.pal')[255])\n"
        expected += f"{colors[255]}\n"
    drive = new_drive(tmp_path / "drive")
    flag = "--shrink" if shrunk else "--no-shrink"
    assert ("shrank" in install(drive, "--sketch", saved(sketch, "sketch.py"), flag)) == shrunk
    assert run_on("circuitpython", "import code", run_on_drive, drive=drive) == expected


# Where the viewer stands, and what is at the top of the picture, with z up.
VIEWERS = {
    "front": ((0, -1, 0), (0, 0, 1)),
    "back": ((0, 1, 0), (0, 0, 1)),
    "left": ((-1, 0, 0), (0, 0, 1)),
    "right": ((1, 0, 0), (0, 0, 1)),
    "top": ((0, 0, 1), (0, 1, 0)),
    "bottom": ((0, 0, -1), (0, -1, 0)),
}
CLOUD = np.array([(0, 1, 3), (1, 3, 0), (2, 0, 2), (3, 2, 1)])  # apart from every side


@pytest.mark.parametrize("flip", [None, "across", "down", "both"])
@pytest.mark.parametrize("view", VIEWERS)
def test_views_are_what_a_viewer_sees(view, flip, saved, converted):
    toward, top = VIEWERS[view]
    seen = np.stack([CLOUD @ np.cross(top, toward), -CLOUD @ top], axis=1)
    seen *= (-1 if flip in ("across", "both") else 1, -1 if flip in ("down", "both") else 1)
    expected = [tuple(cell) for cell in seen - seen.min(axis=0)]
    x, y, z = CLOUD.T
    # The same piece, in files whose axes are turned about x.
    for up, axes in {"z": (x, y, z), "y": (x, z, -y), "-z": (x, -y, -z), "-y": (x, -z, y)}.items():
        path = saved(json.dumps(np.stack(axes, axis=1).tolist()))
        assert cells_shown(load_layout(path, view=view, up=up, flip=flip)) == expected
    flags = ["--view", view, "--up=-y", *(["--flip", flip] if flip else [])]
    assert cells_shown(converted(path, *flags)) == expected


@pytest.mark.parametrize("corner", [(1, 0, 1), (1, 1, 0), (0, 1, 1)])
def test_a_flat_piece_is_seen_face_on(corner, saved):
    # A line that slants through two axes, and a point that makes it a triangle.
    third = np.array(corner) * (np.arange(3) == np.flatnonzero(corner)[0])
    points = [(0, 0, 0), corner, third.tolist()]
    assert rows(load_layout(saved(json.dumps([{"point": p} for p in points])))) == ". 1/0 2"
    assert rows(load_layout(saved(json.dumps(points)))) == "0 2/. 1"  # Pixelblaze: downward


@pytest.mark.parametrize("up", ["x", "y", "z", "-x", "-y", "-z"])
def test_the_front_is_that_of_a_space(up, saved):
    xs, _, zs = Space(CLOUD.tolist(), up=up)._places
    expected = [(round(3 * x / max(xs)), round(3 - 3 * z / max(zs))) for x, z in zip(xs, zs)]
    assert cells_shown(load_layout(saved(json.dumps(CLOUD.tolist())), up=up)) == expected


@pytest.mark.parametrize(
    ("kind", "up"),
    [
        ("tree", "z"),
        ("unused-first", "z"),
        ("marimapper-3d", "y"),
        ("marimapper-2d", "-y"),
        ("screenmap-2", "-y"),
        ("layers", "-y"),
        ("show", "-y"),
    ],
)
def test_convert_keeps_points_for_a_space(kind, up, saved, converted):
    text, points, _ = FILES[kind]
    for flags, way in (([], up), (["--up=-x"], "-x"), (["--up=z"], "z")):
        made, expected = converted(saved(text), "--space", *flags), Space(points, up=way)
        assert np.abs(np.array(made._places) - expected._places).max() <= 3  # of 16,384
        assert (str(made), made.led_count) == (str(expected), len(points))
        assert made._sides == expected._sides


def test_grids_flip_too(saved):
    assert rows(load_layout(saved(",3,\n0,1,2\n"), flip="both")) == "2 1 0/. 3 ."


@pytest.mark.parametrize("wiring", WIRINGS, ids=str)
def test_gaps_follow_the_wire(wiring, saved, converted):
    gaps = np.random.default_rng(len(str(wiring))).integers(-1, 2, (4, 5))
    order = walk(5, 4, **wiring)
    before = np.array([[(gaps[order < led] >= 0).sum() for led in row] for row in order])
    path = saved(json.dumps(gaps.ravel().tolist()))
    flags = [f"--{name}" for name in ("serpentine", "vertical") if wiring[name]]
    for layout in (
        load_layout(path, grid=Grid(5, 4, **wiring)),
        converted(path, "--grid", "5x4", "--origin", wiring["origin"], *flags),
    ):
        assert numbers_of(layout).tolist() == np.where(gaps > 0, before, -1).tolist()
        assert layout.led_count == (gaps >= 0).sum()


SHOW = '<models><model name="Café &amp; bar" CustomModel="1,2"/><model name="b" CustomModel="2,1"/></models>'
MIXED = (
    '<xrgb><models><model name="Tree" DisplayAs="Tree 360"/><model name="Arch" DisplayAs="Arches"/>'
    '<model name="Star" DisplayAs="Custom" CustomModel="1,2"/></models>'
    '<modelGroups><modelGroup name="All" DisplayAs="ModelGroup"/></modelGroups></xrgb>'
)


def test_the_models_that_a_show_leaves_out_are_named_unless_one_is_chosen(saved, capsys):
    assert rows(load_layout(saved(MIXED))) == "0 1"
    assert re.search(r"'star'.*out: 'tree', 'arch'\. .*Export as Custom", capsys.readouterr().out)
    load_layout(saved(MIXED), model="Star")
    assert not capsys.readouterr().out


@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
def test_a_board_names_them_too(run_on, runtime, saved, tmp_path):
    script = (
        f"from effects_lib.formats.layouts import load_points\nload_points({saved(MIXED).name!r})"
    )
    assert "left out: 'tree', 'arch'" in run_on(runtime, script, cwd=tmp_path)


@pytest.mark.parametrize(
    ("text", "keywords", "picture"),
    [
        ('{"map":[0,1,2,5,4,3]}', {"width": 3, "height": 2}, "0 1 2/5 4 3"),
        ('{"map":[0,1,2,5,4,3]}', {"height": 3}, "0 1/2 5/4 3"),
        ('{"map":[2,1,0]}', {"width": 5}, "2 1 0 3 4"),
        ('{"width":2,"map":[1,0]}', {"width": 2, "height": 2}, "1 0/2 3"),
        ('<model CustomModelCompressed="1,0,0;2,900,900"/>', {"width": 2}, "0 ./. 1"),
        ("1,4\n7,9\n", {"columns": "x,y"}, "0 ./. 1"),
        ("1,4\n7,9\n", {"columns": "leds"}, "0 3/6 8"),
        ("0,5,5\n1,8,5\n", {"columns": "index, x, y"}, "0 1"),
        ("row,column\n5,5\n5,8\n", {"columns": "y,x"}, "0 1"),
        ("x,y\n0,0\n0,1\n", {"up": "y"}, "1/0"),
        (SHOW, {"model": "Café & Bar"}, "0 1"),
        (SHOW, {"model": "B"}, "1 0"),
    ],
)
def test_keywords_are_used(text, keywords, picture, saved, converted):
    layout = load_layout(saved(text), **keywords)
    flags = [f"--{name}={value}" for name, value in keywords.items() if type(value) is str]
    size = ["--size", f"{layout.width}x{layout.height}"]
    assert rows(layout) == rows(converted(saved(text), *flags, *size)) == picture


@pytest.mark.parametrize(
    ("text", "keywords", "cause"),
    [
        ("10,40\n20,50\n30,60\n", {}, 'columns="x,y".*LED numbers.*--columns'),
        ("10,40\n20,50\n30\n", {}, "could be"),
        ("0,1,2\n3,3,5\n6,7,8\n", {}, "could be"),
        ("0,0.5,2\n1,0.7,3\n", {}, 'columns="x,y,z".*columns="index,x,y"'),
        ("row,column\n5,5\n5,8\n", {}, "called row, column"),
        ("1,2\n", {"columns": "a,b"}, "columns must be"),
        ("x,y\n0,0\n1\n", {}, "table of coordinates, but line 3 has 1 of 2"),
        ("x,y\n0,0\n1,2,3\n", {}, "line 3 has 3 cells"),
        ("x,y\n0,0\n,\n1,2\n", {}, "line 3 has only empty cells"),
        ("0.5,1\n0.5,inf\n", {}, "line 2 has 'inf'"),
        ('x,y\n0,"1,234"\n', {}, "decimals or thousands"),
        ("led,x,y\n0,1,1\n0,2,2\n", {}, "line 3 is the second for LED 0"),
        ("led,x,y\n99999999,1,1\n", {}, "limit is 65536"),
        ("x,y\nnan,nan\n1", {}, "line 3"),
        ('{"width":3,"hei', {}, "cut short"),
        ("index,x,y\n", {}, "table of coordinates, but it has no LEDs"),
        ("[[0,0],[NaN,1]]", {}, "Pixelblaze map, but .*NaN"),
        ("[null,null,[0]]", {}, "Pixelblaze map, but LED 2"),
        ('[{"point":[0,0,0]},{"line":[]}]', {}, 'Fadecandy layout, but LED 1 has no "point"'),
        ('[{"point":[0,0,0]},', {}, "Fadecandy layout, but .*cut short"),
        ('{"map":{"a":{"x":[0,1],"y":[0]}}}', {}, "screenmap, but strip 1 .*same length"),
        ('{"segments":[]}', {}, "screenmap, but it has no LEDs"),
        ("function (n) {\n return [\n[0, 0]]\n}", {}, "JavaScript.*export the points"),
        ('{"palette":[0,1,2,3]}', {}, "WLED palette, not a layout.*load_palette"),
        ("<!DOCTYPE html><p>1,2</p>", {}, "web page"),
        ('<treemodel StringType="RGB Nodes"/>', {}, "xLights model, but it has no custom model"),
        ('<custommodel CustomModel="1,2', {}, "xLights model, but it is cut short"),
        ('<model CustomModelCompressed="1,0,0;2,1"/>', {}, "'2,1' is not node,row,column"),
        ('<model CustomModelCompressed="1,900,900"/>', {}, "901x901.*limit.*smaller"),
        (SHOW, {}, "2 custom models.*--model.*'b'"),
        (MIXED, {"model": "Tree"}, "'Tree' is not a custom model.*Export as Custom"),
        (MIXED + SHOW, {}, "3 custom models.*left out: 'tree', 'arch'.*Export as Custom"),
        (SHOW, {"model": "c"}, "no custom models called 'c'"),
        ("[1,0,-1,1]", {"width": 2, "height": 2}, "gaps file.*grid=Grid"),
        ("[1,0,-1,1]", {"grid": Grid(3, 2)}, "4 cells, and a 3x2 grid has 6"),
        ("[4,0,-1,1]", {"grid": Grid(2, 2)}, 'bare list.*"map"'),
        ("[1,0,-1,1]", {"grid": Grid(2, 2), "width": 4}, "own size is 2x2"),
        ('{"width":2,"map":[0,1]}', {"width": 3}, "ledmap, but its own size is 2x1"),
        ('{"map":[0,1,2]}', {"width": 2, "height": 1}, "too many for 2x1"),
        ('{"map":[0]}', {"width": 0}, "width must be"),
        ('{"map":[0]}', {"width": 9999, "height": 9999}, "limit"),
        ("0,1,2,3", {"height": 2}, "own size is 4x1"),
        ('{"map":[0]}', {"grid": Grid(1, 1)}, "no use for grid"),
        ('{"map":[0]}', {"columns": "x,y"}, "no use for columns"),
        ("0,1,2,3", {"model": "a"}, "no use for model"),
        ('{"map":[0]}', {"view": "top"}, "flat grid"),
        ("[[0,0],[1,1]]", {"view": "top"}, "only a line"),
        ("[[0,0],[1,1]]", {"view": "frnt"}, "'front'"),
        ("[[0,0],[0.001,5],[0,9]]", {"width": 64}, "limit is 262144"),
    ],
)
def test_refusals_name_the_format_and_the_cause(text, keywords, cause, saved):
    with pytest.raises(ValueError, match=rf"wrong\.name: .*{cause}"):
        load_layout(saved(text), **keywords)


def test_load_points_takes_scattered_numbers_for_points(saved):
    assert load_points(saved("10,40\n20,50\n")) == [(10, 40), (20, 50)]
    assert load_points(saved("0,1\n3,2\n")) == [(0, 0), (1, 0), (1, 1), (0, 1)]
    assert load_points(saved("0,1\n3,2\n"), columns="x,y") == [(0, 1), (3, 2)]


@pytest.mark.parametrize("seed", range(10))
def test_random_points_come_back_unchanged(seed, saved):
    rng = random.Random(seed)
    points = [
        tuple(rng.choice([rng.randint(-999, 999), rng.gauss(0, 10.0 ** rng.randint(-6, 6))]) for _ in "xyz")
        if led in (0, 199) or rng.random() < 0.9
        else None
        for led in range(200)
    ]  # fmt: skip
    numbered = [f"{led},{p[0]},{p[1]},{p[2]}\n" for led, p in enumerate(points) if p]
    for text in (
        json.dumps(points),
        json.dumps([point and {"point": point} for point in points], indent=1),
        "".join(f"{point and list(point)}\n" for point in points),
        "".join(",".join(map(str, point or ["nan"] * 3)) + "\r\n" for point in points),
        "index,x,y,z\n" + "".join(rng.sample(numbered, len(numbered))),
    ):
        assert load_points(saved(text)) == points


@pytest.mark.parametrize("seed", range(10))
def test_random_grids_come_back_unchanged(seed, saved):
    rng = np.random.default_rng(seed)
    height, width = rng.integers(2, 7, 2).tolist()
    leds = (rng.permutation(width * height) - 1).reshape(height, width)
    leds.flat[[leds.argmin(), 0]] = leds[0, 0], -1
    nodes = [",".join(str(led + 1) if led >= 0 else "" for led in row) for row in leds]
    short = ";".join(f"{led + 1},{y},{x}" for (y, x), led in np.ndenumerate(leds) if led >= 0)
    for text in (
        json.dumps({"width": width, "map": leds.ravel().tolist()}),
        "".join(",".join(map(str, row)) + "\n" for row in leds),
        "\n".join(nodes),
        ";".join(nodes),
        f'<custommodel CustomModelCompressed="{short}"/>',
    ):
        assert numbers_of(load_layout(saved(text))).tolist() == leds.tolist()


@pytest.mark.parametrize("seed", range(10))
def test_a_damaged_file_loads_or_is_named(seed, saved):
    rng, refused = random.Random(seed), 0
    slips = [
        *"\0\n\"',;|[]{}<>=:-.#/ e9x",
        "null",
        "1e999",
        "nan",
        "true",
        "[]",
        "{}",
        "9" * 30,
        "",
    ]
    for text in [file[0] for file in FILES.values()] * 3 + ["[1,0,-1,1]"] * 5:
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text) + 1)
            text = text[:at] + rng.choice(slips) + text[at + rng.choice([0, 1, 1, 4, 999]) :]
        for load in (load_points, load_layout, lambda path: load_layout(path, grid=Grid(2, 2))):
            try:
                assert load(saved(text))
            except ValueError as error:
                assert "wrong.name: " in str(error)
                refused += 1
    assert refused


@pytest.mark.parametrize(
    ("make", "limit"),
    [
        (lambda: Points([(0, 0), (0.001, 5), (0, 9)], width=64), "262144 cells"),
        (lambda: Points([(0, 0)], width=513, height=512), "262144 cells"),
        (lambda: Points([(0, 0)] * 65537), "65536"),
        (lambda: IndexMap([[0] + [-1] * 512] + [[]] * 511), "262144 cells"),
        (lambda: IndexMap([[65536]]), "65535"),
        (lambda: IndexMap([[0]], led_count=65537), "65536"),
        (lambda: Points([None, None]), "every point is None"),
    ],
)
def test_the_classes_keep_the_limits(make, limit):
    with pytest.raises(ValueError, match=limit):
        make()


def test_a_board_with_no_room_is_told_to_convert(run_on, saved, tmp_path):
    saved("0.5,0.25,1\n" * 9000, "big.csv")
    script = "from effects_lib.formats.layouts import load_points\nload_points('big.csv')"
    with pytest.raises(RuntimeError, match="MemoryError: big.csv: .*effects-lib convert"):
        run_on("circuitpython", script, cwd=tmp_path, heap="200K")


def test_points_pick_a_size_within_the_limit():
    layout = Points(np.random.default_rng(0).random((65536, 2)).tolist())
    assert 250000 < layout.width * layout.height <= 262144


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        ("ff0000\n00ff00\n", "--size 8x8", "not a layout|LED's number"),
        ("GIMP Palette\n1 2 3\n", "--size 8x8", "--size is for a sprite or a layout.*a palette"),
        ("STARTFONT 2.1\n", "--size 8x8", "--size is for.*a font"),
        ('{"map":[0]}', "--sheet 8x8", "--sheet is for a sprite"),
        ('{"map":[0]}', "--undo-gamma", "--undo-gamma is for a palette"),
        ('{"width":1,"map":[0]}', "--size 8x8", "own size"),
        ("[1,1,0,1]", "", "name: it is a WLED gaps file.*--grid"),
        ("[1,1,0,1]", "--serpentine", "need a --grid"),
        ("10,40\n20,50\n", "", "name: it could be coordinates"),
        ("[[0,0,0],[1,1,1]]", "--space --view top", "--view is for a flat layout"),
    ],
)
def test_convert_refuses_what_it_cannot_use(text, flags, cause, saved, command, tmp_path):
    status, _, error = command("convert", saved(text), "-o", tmp_path / "out.py", *flags.split())
    assert status == 1 and re.search(cause, error) and not (tmp_path / "out.py").exists()
