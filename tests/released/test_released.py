"""What has been released keeps working. Each release has a folder, with its surface and examples."""

import ast
import contextlib
import importlib
import inspect
import re
import socket
import wave

import pytest

import effects_lib
import ws281x
from effects_lib import Effect, Frame, Palette, Player
from effects_lib.color import rgb
from effects_lib.fonts.five_rows import FONT
from effects_lib.host.cli import _parser
from effects_lib.host.modules import library
from interpreters import ROOT
from previewing import frames_of
from surface import LINES, RELEASED, documented
from ws281x import VirtualStrip, chips

MARK = object()
# One that is still in examples/, byte for byte, is previewed with those.
CURRENT = {path.read_bytes() for path in ROOT.glob("examples/*.py")}
EXAMPLES = [p for p in sorted(RELEASED.glob("*/examples/*.py")) if p.read_bytes() not in CURRENT]


def find(path):
    module, names = path.split(":")
    found = importlib.import_module(module)
    for name in names.split("."):
        found = getattr(found, name)
    return found


def check_call(function, parameters, has_self):
    """Every way of calling it that the old parameters allowed still binds, to the same defaults."""
    old = inspect.signature(eval(f"lambda {parameters}: 0", vars(chips))).parameters.values()
    new = inspect.signature(function)
    first = [MARK] * has_self
    either = [p for p in old if p.kind is p.POSITIONAL_OR_KEYWORD]
    keywords = {p.name: MARK for p in old if p.kind is p.KEYWORD_ONLY}
    new.bind(*first, *[MARK] * len(either), **keywords)
    new.bind(*first, **{p.name: MARK for p in either}, **keywords)
    new.bind(
        *first,
        *[MARK for p in either if p.default is p.empty],
        **{p.name: MARK for p in old if p.name in keywords and p.default is p.empty},
    )
    positional = [p.name for p in new.parameters.values() if p.kind is p.POSITIONAL_OR_KEYWORD]
    assert all(a == b.name for a, b in zip(positional[has_self:], either))
    for parameter in old:
        if parameter.default is not parameter.empty and parameter.name in new.parameters:
            assert new.parameters[parameter.name].default == parameter.default
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            assert parameter.kind in [p.kind for p in new.parameters.values()]


def check_setting(setting, default, low, high, choices=()):
    """It has the same default, and takes all that it took."""
    assert setting.default == default
    assert low is None or setting.low is None or setting.low <= low
    assert low is None or setting.high is None or (high is not None and high <= setting.high)
    assert not setting.choices or set(choices) <= set(setting.choices)


@contextlib.contextmanager
def one_of(kind, folder):
    """An object of a class, for the attributes that only its objects have."""
    if kind.__name__ == "SoundFile":
        with wave.open(str(folder / "quiet.wav"), "wb") as file:
            file.setparams((1, 2, 16000, 0, "NONE", ""))
            file.writeframes(bytes(3200))
        with kind(folder / "quiet.wav") as sound:
            yield sound
    elif kind.__name__ == "SACNStrip":
        with socket.socket(type=socket.SOCK_DGRAM) as receiver:
            receiver.bind(("127.0.0.1", 0))
            with kind("127.0.0.1", 2, port=receiver.getsockname()[1]) as strip:
                yield strip
    elif kind.__name__ == "SoundEffect":
        yield type("Still", (kind,), {"draw": lambda self, frame, ms: self.listen(ms)})()
    else:
        yield kind(*arguments_for(kind.__name__))


def arguments_for(name):
    return {
        "Analyzer": [16000],
        "Field": [2, 2],
        "Frame": [2, 2],
        "Layout": [2, 2],
        "Lettering": ["Hi", FONT],
        "MultiStrip": [VirtualStrip(2)],
        "Particles": [Frame(2, 2)],
        "Places": [Frame(2, 2)],
        "Player": [VirtualStrip(2), lambda x, y, seconds: 0],
        "Sprite": [[Frame(2, 2)]],
        "Strip": [2],
        "Tape": [Frame(2), print],
        "VirtualChain": [2],
        "Violation": [("T0H", 100, (220, 380)), 0, 0, 0],
    }.get(name, [])


@pytest.mark.parametrize("line", [line for line in LINES if line.startswith("attribute:")])
def test_the_released_attributes(line, tmp_path):
    path, _, name = line.removeprefix("attribute:").rpartition(".")
    with one_of(find(path), tmp_path) as made:
        if isinstance(made, Effect):
            Player(VirtualStrip(2), made).step(0)
        assert hasattr(made, name)


@pytest.mark.parametrize("line", [line for line in LINES if not line.startswith("attribute:")])
def test_the_released_surface(line, command):
    kind, rest = line.split(":", 1)
    if kind == "palette":
        assert len(Palette.named(rest)) == 256
    elif kind == "cyclic":
        assert Palette.named(rest).cyclic
    elif kind == "value":
        path, value = rest.split(" = ")
        assert find(path) == ast.literal_eval(value)
    elif kind == "color":
        name, digits = rest.split(" = ")
        assert bytes(rgb(name)).hex() == digits
    elif kind == "command":
        name, *flags = rest.split()
        status, said, _ = command(name, "--help")
        assert status == 0 and set(flags) <= set(re.findall(r"--?[\w-]+", said))
    elif " = " in line:
        path, values = line.split(" = ")
        check_setting(find(path), *ast.literal_eval(values))
    else:
        path, _, parameters = line.removesuffix(")").partition("(")
        found = find(path)
        if "(" in line:
            is_method = inspect.isfunction(found) and "." in path.split(":")[1]
            is_class = inspect.isclass(found)
            check_call(found.__init__ if is_class else found, parameters, is_method or is_class)


def test_a_colour_may_still_come_first():
    assert Effect("red").color == Effect(color="red").color == (255, 0, 0)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda p: f"{p.parts[-3]}-{p.stem}")
def test_the_released_examples_light(example, preview, tmp_path):
    result = preview(example, "--seconds", "1.4")
    assert (result.returncode, result.stderr) == (0, "")
    assert max(picture.max() for picture, _ in frames_of(tmp_path / "out.gif")) > 100


def test_every_public_class_has_a_short_import_that_editors_and_the_installer_see():
    classes = {
        (module, name) for module, name in documented() if inspect.isclass(find(f"{module}:{name}"))
    }
    for package in (effects_lib, ws281x):
        own = {name: module for module, name in classes if module.startswith(package.__name__)}
        assert library.short_names(package.__name__) == own
        assert all(getattr(package, name) is find(f"{own[name]}:{name}") for name in own)


@pytest.mark.parametrize("runtime", ["numpy", "micropython", "circuitpython"])
def test_short_imports_load_only_what_is_named(run_on, runtime):
    script = """
import sys
from effects_lib import Fire, color
print(Fire.default_palette, color.rgb("red"), "effects_lib.effects.comet" in sys.modules)
try:
    from effects_lib import Fyre
except (ImportError, AttributeError) as error:
    print("Fyre" in str(error))
"""
    assert run_on(runtime, script) == "fire (255, 0, 0) False\nTrue\n"


@pytest.mark.parametrize("line", [line for line in LINES if re.match("command:.* --", line)])
def test_a_flag_that_is_cut_short_means_what_it_did(line, capsys):
    name, *flags = line.removeprefix("command:").split()

    def parsed(*words):
        try:
            return _parser().parse_args([name, *words])
        except SystemExit:
            return capsys.readouterr().err

    for flag in flags:
        for short in (flag[:length] for length in range(3, len(flag))):
            if sum(other.startswith(short) for other in [*flags, "--help"]) == 1:
                assert parsed(short, "1") == parsed(flag, "1")
                assert parsed(f"{short}=1", "x.py") == parsed(f"{flag}=1", "x.py")
