"""The board edition has all that the source has, does the same, and stays small."""

import ast
import os
import re
import shutil

import pytest

import beginner
import installed
import interpreters
import survey
from effects_lib.host import build
from effects_lib.host.build import compiler, edition, tails, usage
from effects_lib.host.modules import library
from installed import install, new_drive, run_on_drive
from interpreters import ROOT, SUPPORT
from scene_calls import CALLS, on_numpy
from surface import LINES, documented

boards = pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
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
def drive(tmp_path_factory):
    install(made := new_drive(tmp_path_factory.mktemp("edition") / "drive"))
    return made


@pytest.fixture
def run(run_on, drive):
    """Runs a script beside the edition and the tests' own helpers."""
    return lambda runtime, script: run_on(runtime, script, path=(drive / "lib", SUPPORT))


@pytest.mark.parametrize("runtime", ["micropython", *interpreters.WITH_ULAB])
@pytest.mark.parametrize("work", CALLS)
def test_it_gives_the_same_bytes(run, runtime, work):
    assert run(runtime, f"import scenes; scenes.{CALLS[work]}").splitlines() == on_numpy(
        CALLS[work]
    )


@boards
def test_errors_keep_all_their_words(run, drive, runtime):
    expected = interpreters.run("numpy", MISTAKES)
    assert run(runtime, MISTAKES) == expected and expected.count("\n") == 10
    assert not [text for text in edition.texts()[0].values() if "is not a colour" in text]


@boards
def test_every_message_is_found_though_the_effects_are_deleted(run_on, drive, runtime, tmp_path):
    copy = shutil.copytree(drive, tmp_path / "drive", ignore=shutil.ignore_patterns("effects"))
    sources, said = edition.texts()
    script, expected = "import effects_lib, ws281x\n", []
    for package, text in said.items():
        reader = re.search(r"def (\w+).*\n.*messages.lst", sources[f"{package}/__init__.py"])[1]
        for line in re.finditer(b".+", text):
            script += f"print({package}.{reader}({line.start()}, *range(9)))\n"
            expected.append(line[0].decode().format(*range(9)))
    assert run_on(runtime, script, run_on_drive, drive=copy).splitlines() == expected
    assert len(expected) > 200


@pytest.mark.parametrize("size", [0, 448, 450, 511])
def test_no_text_is_lost_when_the_files_leave_too_little_room(size):
    code = {f"effects_lib/_m{number}.mpy": bytes(size) for number in range(3)}
    code["effects_lib/color.mpy"] = bytes(size)
    messages, (page,) = b"a few words\n" * 9, library.pages_of([tails.PAGE_MODULE]).values()
    files = tails.tucked(code, {"effects_lib": messages})
    for listed_in, text in (("messages.lst", messages), ("page.lst", page)):
        lines = map(bytes.split, files[f"effects_lib/{listed_in}"].splitlines())
        pieces = [files[f"effects_lib/{name.decode()}"][-int(count) :] for count, name in lines]
        assert b"".join(pieces) == text


@boards
def test_every_documented_and_released_name_is_there(run, runtime):
    paths = {f"{module}:{name}" for module, name in documented()}
    paths |= {re.match(r"[\w.:]+", line)[0] for line in LINES if line.startswith(library.OURS)}
    paths |= {f"{top}:{name}" for top in library.OURS for name in library.short_names(top)}
    homes = {path: path.partition(":")[0] for path in paths}
    homes |= {
        f"{top}:{n}": home for top in library.OURS for n, home in library.short_names(top).items()
    }
    wanted = sorted(path for path in paths if not library.is_host_only(homes[path]))
    script = f"""
for path in {wanted}:
    module, names = path.split(":")
    found = __import__(module, None, None, "_")
    for name in names.split("."):
        found = getattr(found, name)
print("found")
"""
    assert len(wanted) > 400 and run(runtime, script) == "found\n"


@boards
def test_every_page_loads_and_knows_its_stubs(run, drive, runtime):
    needs_firmware = ("atexit", "rp2pio", "displayio", "ulab")
    script = f"""
for name in {sorted(f"{path.parent.name}.{path.stem}" for path in drive.glob("lib/*/_p[0-9]*"))}:
    try:
        page = __import__(name, None, None, "_")
    except ImportError as error:
        assert any(module in str(error) for module in {needs_firmware}), error
        continue
    for at in range(0, len(page.items), 3):
        function, kind, name = page.items[at : at + 3]
        assert callable(function) and (not name or getattr(getattr(page.self, kind) if kind else page.self, name))
    print("loaded")
"""
    assert run(runtime, script).count("loaded") > 20


LOADS = """
import builtins
loaded, load = [], builtins.__import__
def watch(name, *more):
    loaded.extend([name] * ("._p" in name and name[-1].isdigit()))
    return load(name, *more)
builtins.__import__ = watch
"""


@boards
def test_set_up_code_goes_after_the_first_frame_and_comes_back_once(run, runtime):
    script = f"""{LOADS}
from effects_lib import Comet, Player, Solid
from ws281x import VirtualStrip
player = Player(VirtualStrip(8), Comet())
for making in (0, 0, 0, 1, 1):
    if making:
        Player(VirtualStrip(8), Solid()).step(0)
    player.step(20)
    print(len(loaded))
"""
    first, second, third, fourth, fifth = map(int, run(runtime, script).split())
    assert 0 < first <= second == third < fourth == fifth


def test_a_loop_that_calls_on_several_pages_does_not_load_them_for_ever(run):
    script = f"""{LOADS}
from effects_lib import Comet, Palette, Sequence, Step
from ws281x import VirtualStrip
for _ in range(100):
    strip = VirtualStrip(3, gamma=2)
    strip.fill(Sequence(Step(Comet(palette=Palette(["red"]).reversed()))).color)
print(len(loaded))
"""
    assert int(run("micropython", script)) < 50


def test_a_method_that_the_sketch_replaces_stays_replaced(run):
    script = """
from effects_lib import Palette, Player, Solid
from ws281x import VirtualStrip
Palette.blended = lambda *given: "mine"
Palette(["red"]).reversed()  # which is on the same page
print(Palette(["red"]).blended())
Player(VirtualStrip(1), Solid()).step(0)
print(Palette(["red"]).blended())
"""
    assert run("micropython", script) == "mine\nmine\n"
    (page,) = (
        page
        for pages in usage.Usage.read().pages.values()
        for page in pages
        if "Palette.blended" in page.get("effects_lib.palette", ())
    )
    assert "Palette.reversed" in page["effects_lib.palette"]


def test_keywords_of_public_functions_are_kept(run):
    script = """
from effects_lib import Field, Frame, Palette
from effects_lib.ops.paint import paint
from effects_lib.toolkit.colors import between
frame = Frame(width=1, height=1)
paint(frame=frame, field=Field(width=1), palette=Palette(colors=["black", "white"]), shift=9)
print(frame[0, 0], between(first=0, second=8, part=1, whole=2))
"""
    assert run("micropython", script) == "(9, 9, 9) 4\n"


def test_the_layout_is_up_to_date():
    assert usage.PLACE.read_text("utf-8") == survey.survey().text(), "run `make usage`"


# Bytes, on a MicroPython with 64-bit words and no ulab. A Pico holds about 0.7 of these.
BUDGETS = {"Fire": 108000, "Five": 161000, "Lamp": 168000, "Ten": 190000}


@pytest.mark.parametrize("name", BUDGETS)
def test_the_heap_keeps_to_its_budget(name, drive, run_on):
    script = f"""
import gc, board, digitalio, microcontroller, neopixel_write, adafruit_pixelbuf
gc.collect()
start, most = gc.mem_alloc(), 0
{beginner.SKETCHES[name].replace("GP6", "D6")}
for _ in range(64):
    player.step(500)
    gc.collect()
    most = max(most, gc.mem_alloc() - start)
print(most)
"""
    held = int(run_on("micropython", script, run_on_drive, drive=drive))
    assert held <= BUDGETS[name]
    assert held > 0.9 * BUDGETS[name], "lower the budget: one that is far too high guards nothing"


def test_the_drive_keeps_to_its_budget(drive):
    assert installed.blocks_taken(drive) <= 482000


def difference_in(source):
    """A construct that PyPI's mpy-cross and CircuitPython's do not compile alike."""
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.AsyncFunctionDef():
                return "async"
            case ast.AnnAssign(value=ast.Call(ast.Name("const"))):
                return "an annotated const"
            case ast.FormattedValue(value) if ast.JoinedStr in map(type, ast.walk(value)):
                return "an f-string in an f-string"
            case ast.Call(_, [*_, last], [first, *_]):
                if (first.lineno, first.col_offset) < (last.lineno, last.col_offset):
                    return "*arguments after a keyword"


def test_nothing_is_compiled_on_which_the_two_compilers_differ():
    for bad in ("async def f(): 0", "X: int = const(1)", "f'{f\"{1}\"}'", "f(a=1, *b)"):
        assert difference_in(bad)
    sources = library.needed(library.everything())
    plain = {place: data.decode() for place, data in build.plain(sources).items()}
    ours = {p: path.read_text("utf-8") for p, path in sources.items() if p.startswith(library.OURS)}
    for texts in (edition.texts()[0], plain, ours):
        assert not [
            place for place in texts if place.endswith(".py") and difference_in(texts[place])
        ]


def test_a_library_with_async_in_it_stays_as_source(tmp_path):
    for name, text in (("a.py", "async def f():\n    pass\n"), ("b.py", "x = 1\n")):
        (tmp_path / name).write_text(text)
    files = build.plain({path.name: path for path in tmp_path.iterdir()}, compiler.usual())
    assert sorted(files) == ["a.py", "b.mpy"] and files["b.mpy"].startswith(b"C\x06")


@pytest.mark.skipif(not os.environ.get("MPY_CROSS"), reason="MPY_CROSS does not name a program")
def test_the_two_compilers_give_the_same_files():
    ours, adafruits = (
        build.whole(library.everything(), one)
        for one in (compiler.usual(), os.environ["MPY_CROSS"])
    )
    assert ours == adafruits


@pytest.mark.parametrize("has_compiler", [True, False])
def test_plain_source_has_true_line_numbers(has_compiler, tmp_path, run_on, monkeypatch):
    if not has_compiler:
        monkeypatch.setattr(compiler, "usual", lambda: None)
    drive = new_drive(tmp_path / "drive")
    assert ("no mpy-cross" in install(drive, *["--source"] * has_compiler)) != has_compiler
    lines = (ROOT / "effects_lib/field.py").read_text().splitlines()
    line = 1 + next(at for at, text in enumerate(lines) if "a level must be" in text)
    with pytest.raises(RuntimeError, match=rf'field.py", line {line}, in _checked'):
        run_on(
            "micropython",
            "from effects_lib import Field\nField(1).fill(300)",
            run_on_drive,
            drive=drive,
        )


@pytest.mark.parametrize("source", ["[1, 2", "import effects_lib.nothing", "print('mine')"])
def test_a_bare_install_leaves_a_code_py_that_it_cannot_use_alone(source, drive, tmp_path):
    copy = shutil.copytree(drive, tmp_path / "drive")
    (copy / "code.py").write_text(source)
    assert install(copy) == f"{copy} is up to date\n" and (copy / "code.py").read_text() == source
