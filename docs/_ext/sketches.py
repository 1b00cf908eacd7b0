"""The sketches that the manual films and the playground offers."""

import ast
from pathlib import Path

from effects_lib.host.listing import catalogue

ROOT = Path(__file__).resolve().parents[2]

_TREE = '''

def place(led):
    """Where an LED is on a string that is wound from the foot of a cone to its tip."""
    radius = math.sqrt(1 - led / 500)
    angle = 138 * radius
    return radius * math.cos(angle), radius * math.sin(angle), -3.6 * radius


'''
#: For each shape: how many LEDs it has, its layout's class, and the layout.
SHAPES = {
    "matrix": (256, "Grid", "Grid(16, 16, serpentine=True)"),
    "strip": (60, None, None),
    "ring": (24, "Ring", "Ring(24)"),
    "tree": (500, "Space", "Space(place(led) for led in range(500))"),
}
_HEART = 'heart = Sprite.from_strings(".r.r. rrrrr .rrr. ..r..", colors={"r": "rose"})\n'


def examples():
    """The source of each, by name."""
    paths = sorted((ROOT / "examples").glob("*.py"))
    return {path.stem: path.read_text(encoding="utf-8") for path in paths}


def first_sentences(source):
    return " ".join(ast.get_docstring(ast.parse(source)).split("\n\n")[0].split())


def shapes_for(name):
    """The one that suits the effect best comes first."""
    best = "tree" if catalogue()[name].draws_in_3d else "matrix"
    best = "strip" if name == "bulbs" else best
    return sorted(SHAPES, key=lambda shape: shape != best)


def effect_sketch(name, shape):
    """A whole sketch that plays one effect of the catalogue."""
    count, layout_class, layout = SHAPES[shape]
    kind = catalogue()[name].__name__
    names, before, arguments = {kind, "Player", layout_class} - {None}, "", ""
    if name == "text":
        arguments = '"Hello, maker!"'
    if name == "sunrise":
        arguments = "seconds=3"
    if name == "sprites":
        motion = 'edges="wrap"' if shape in ("strip", "ring") else 'vy=5, edges="bounce"'
        names, before = names | {"Actor", "Sprite"}, _HEART
        arguments = f"Actor(heart, 0, -1, vx=9, {motion})"
    return (
        ("import math\n\n" if shape == "tree" else "")
        + f"import board\n\nfrom effects_lib import {', '.join(sorted(names))}\n"
        + "from ws281x import PinStrip\n"
        + (_TREE if shape == "tree" else "\n")
        + f"{before}effect = {kind}({arguments})\n\n"
        + f"strip = PinStrip(board.D6, {count}, brightness=0.4, gamma=2, max_milliamps=2000)\n"
        + (f"layout = {layout}\n" if layout else "")
        + f"Player(strip, effect{', layout=layout' if layout else ''}).run()\n"
    )


def all_sketches():
    """By the names that links to the playground use, like "clock" and "fire-on-a-ring"."""
    return examples() | {
        f"{name}-on-a-{shape}": effect_sketch(name, shape)
        for name in catalogue()
        for shape in shapes_for(name)
    }
