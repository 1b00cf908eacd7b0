"""The copy that `install` makes of the whole library behaves as the source does."""

import ast

import pytest

import interpreters
from effects_lib.host import build, library
from effects_lib.host.compact import compact
from interpreters import ROOT
from test_runtimes import CALLS, on_numpy

MISTAKES = """
from effects_lib import Comet, Frame, Grid, Layer, Palette, Player, Sequence, Solid
from ws281x import VirtualStrip
for mistake in (
    lambda: Comet(color="ornage"), lambda: Comet(tale=3), lambda: Comet(color=(256, 0, 0)),
    lambda: Layer(Solid(), opacity=80), lambda: Frame(3, 2)[3, 0], lambda: Palette("fire"),
    lambda: Sequence(Comet()).select("comit"), lambda: VirtualStrip(2, gamma=0),
    lambda: Player(VirtualStrip(60), Solid(), layout=Grid(8, 8)), lambda: VirtualStrip(2.5),
):
    try:
        mistake()
    except Exception as error:
        print(error)
"""


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    lib = tmp_path_factory.mktemp("lib")
    for place, data in build.whole(library.needed(library.everything())).items():
        (lib / place).parent.mkdir(parents=True, exist_ok=True)
        (lib / place).write_bytes(data)
    return lib, ROOT / "tests"


@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
@pytest.mark.parametrize("work", CALLS)
def test_it_gives_the_same_bytes(run_on, installed, runtime, work):
    script = f"import scenes; scenes.{CALLS[work]}"
    assert run_on(runtime, script, path=installed).splitlines() == on_numpy(CALLS[work])


@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
def test_errors_keep_all_their_words(run_on, installed, runtime):
    expected = interpreters.run("numpy", MISTAKES)
    assert run_on(runtime, MISTAKES, path=installed) == expected and expected.count("\n") == 10
    assert "is not a colour" not in (installed[0] / "effects_lib/_packed.py").read_text()


def test_every_error_is_raised_on_the_line_that_the_source_has_it():
    for place, path in library.needed(library.everything()).items():
        if library.top_of(place) in library.OURS:
            small, source = (
                sorted(
                    node.lineno for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Raise)
                )
                for text in (compact(place), path.read_text("utf-8"))
            )
            assert small == source, place


def test_keywords_of_public_functions_are_kept(run_on, installed):
    script = """
from effects_lib import Field, Frame, Palette
from effects_lib.ops.paint import paint
from effects_lib.toolkit.colors import between
frame = Frame(width=1, height=1)
paint(frame=frame, field=Field(width=1), palette=Palette(colors=["black", "white"]), shift=9)
print(frame[0, 0], between(first=0, second=8, part=1, whole=2))
"""
    assert run_on("micropython", script, path=installed) == "(9, 9, 9) 4\n"
