"""The shrinker on small made-up libraries, each of which hides a use of something in its own way.

Each is run whole and shrunk, and must print the same. `unused` marks what must be dropped.
"""

import ast
import itertools
import sys

import pytest

import interpreters
from effects_lib.host import build
from effects_lib.host.build.shrink import CannotShrink, shrink
from effects_lib.host.build.shrink.rewrite import defer
from effects_lib.host.build.shrink.split import split
from effects_lib.host.modules import library

CASES = {
    "names in strings": (
        """
class Box:
    _names = ("_first", "_second")
    _first = _second = 1
    def _on_left(self): return "left"
    def _on_right(self): return "right"
    def _on_up(self): return "unused"
    def go(self, side):
        for name in self._names:
            setattr(self, name, None)
        return getattr(self, "_on_" + side)(), getattr(self, f"_on_{'right'}")(), self._first
""",
        "print(Box().go('left'))",
    ),
    "tests in a comprehension": (
        """
class Step:
    def __init__(self, effect): self.effect = effect
class Box:
    def __init__(self, *things):
        self._steps = [thing if isinstance(thing, Step) else Step(thing) for thing in things]
        self._given = [thing for thing in things if isinstance(thing, Step)]
    def spare(self): return "unused"
    def go(self):
        return [step.effect(self) for step in self._steps + self._given]
""",
        "from PACKAGE.box import Step\nprint(Box(lambda box: 1, Step(lambda box: 2)).go())",
    ),
    "deleting an item": (
        """
class Box:
    def spare(self): return "unused"
    def go(self, key):
        self.table, self.gone = {1: 2, 3: 4}, 0
        del self.table[key], self.gone
        return self.table, hasattr(self, "gone")
""",
        "print(Box().go(1))",
    ),
    "the __dict__ of what may be None": (
        """
class Box:
    def __init__(self): self.size = 1
    def spare(self): return "unused"
    def go(self):
        for thing in (None, self):
            for name in getattr(thing, "__dict__", {}):
                setattr(self, name, 2)
        return self.size
""",
        "print(Box().go())",
    ),
    "the class of what may be a number": (
        """
class Tool:
    def use(self, box): return box.size
class Box:
    tool, size = Tool(), 3
    def spare(self): return "unused"
    def go(self):
        return [type(thing).tool.use(self) for thing in [1, "a", self][2:]]
""",
        "print(Box().go())",
    ),
    "an object where a list or a number may be": (
        """
class Other:
    def spare(self): return "unused"
class Box:
    def go(self, count):
        for value in (2, [1], Other()):
            try:
                print(value * count)
            except TypeError:
                pass
""",
        "import sys\nBox().go(sys.version_info[0])",
    ),
    "fields that are set only if they differ from the class's": (
        """
class Part:
    _check = None
    def __init__(self, check):
        if check:
            self._check = check
    def go(self, value):
        return self._check(value) if self._check else value
class Checked(Part):
    def __init__(self):
        super().__init__(lambda value: Box())
class Early(Part):
    def __init__(self):
        self.first = self.go(5)
        super().__init__(abs)
class Other:
    def name(self): return "unused"
class Box:
    def name(self): return "box"
    def go(self):
        return Checked().go(Other()).name(), Part(None).go(-1), Part(abs).go(-2), Early().first
""",
        "print(Box().go())",
    ),
    "a generator's own methods": (
        """
class Box:
    def _count(self):
        try:
            yield 1
        finally:
            print("closed")
    def go(self):
        work = self._count()
        return next(work), hasattr(work, "close") and work.close()
""",
        "print(Box().go())",
    ),
    "a name that is not known": (
        """
class Box:
    def _on_left(self): return "left"
    def go(self, side): return getattr(self, "_on_" + side.lower())()
""",
        "print(Box().go('LEFT'))",
    ),
    "descriptors and keywords": (
        """
class Setting:
    def __init__(self, name, check): self._slot, self._check = "_" + name, check
    def __get__(self, owner, kind): return self if owner is None else getattr(owner, self._slot, 0)
    def __set__(self, owner, value): setattr(owner, self._slot, self._check(value))
class Base:
    def __init__(self, **settings):
        for name, value in settings.items():
            setattr(self, name, value)
class Box(Base):
    tail = Setting("tail", lambda value: value * 2)
    head = Setting("head", lambda value: "unused")
    def __init__(self, size=1, **settings):
        super().__init__(**settings)
        self._size = size
    def go(self): return self._tail + self._size
""",
        "print(Box(**{'tail': 4, 'size': 2}).go())",
    ),
    "the sketch's subclass": (
        """
class Box:
    def go(self): return self.hook(self._helper)
    def hook(self, helper): return "unused"
    def _helper(self, *, word): return word + self._end
    def _private(self): return "?"
    _end = "!"
""",
        """
class Mine(Box):
    _A = _B = _C = "mine"
    def hook(self, helper): return helper(word="hi") + self._private() + self._A
print(Mine().go())
""",
    ),
    "what the firmware calls": (
        """
from adafruit_pixelbuf import PixelBuf
class Box(PixelBuf):
    def _transmit(self, buffer): print(self._count(buffer))
    def _count(self, buffer): return sum(buffer)
    def _other(self): return "unused"
""",
        "box = Box(2)\nbox.fill(0x010203)\nbox.show()",
    ),
    "handed to another library": (
        """
class Box:
    auto_write, level = True, None
    def __len__(self): return 2
    def __setitem__(self, index, color): print(index, self._shade(color))
    def fill(self, color): print(self._shade(color))
    def show(self): print("auto" if self.auto_write else "by hand")
    def _shade(self, color): return color
    def _other(self): return "unused"
""",
        "from adafruit_led_animation.helper import PixelSubset\npart = PixelSubset(Box(), 0, 2)\n"
        "part[0] = 5\npart.auto_write = False\npart.show()",
    ),
    "callbacks in containers": (
        """
def _double(x): return x * 2
def _negate(x): return -x
def _never(x): return "unused"
_TABLE = {"double": _double, "never": _never}
class Box:
    def __init__(self): self._later = []
    def add(self, *functions): self._later += [(f, i) for i, f in enumerate(functions)]
    def go(self):
        self.add(_TABLE["double"], *[_negate])
        first, *others = sorted(self._later, key=lambda pair: -pair[1])
        return [f(i + 1) for f, i in others + [first]], list(map(_negate, (1, 2)))
""",
        "print(Box().go())",
    ),
    "state that changes": (
        """
_count = 0
_LIMIT = -2
def _tick():
    global _count
    _count += 1
    return _count
class Box:
    def go(self):
        seen, last = [], None
        def note(x):
            nonlocal last
            last = x
        state = "start"
        while _tick() < 5:
            if state == "end": seen.append(last)
            elif last is not None: state = "end"
            note(_LIMIT**2)
        try:
            step = 1
            step = [][0]
        except IndexError:
            if step == 1: seen.append("caught")
        return seen
""",
        "print(Box().go())",
    ),
    "special methods": (
        """
class Box:
    def __init__(self, n=2): self._n = n
    def __iter__(self):
        for i in range(self._n): yield _Part(i)
    def __add__(self, other): return Box(self._n + other._n)
    def __enter__(self): return self + self
    def __exit__(self, *error): print("left")
    @classmethod
    def make(cls): return cls(cls._one())
    @staticmethod
    def _one(): return 1
class _Part:
    def __init__(self, i): self._i = i
    def __repr__(self): return f"{self._i:>{2}}{{{type(self).__name__!r}}}"
""",
        "with Box.make() as box:\n print(list(box))",
    ),
    "a method named like a built-in type's": (
        """
class _Tally:
    def count(self, x): return 7
    def append(self, x): return "unused"
class Box:
    def go(self):
        items = [1]
        items.append(1)
        return [one.count(1) for one in (_Tally(), items)]
""",
        "print(Box().go())",
    ),
    "modules": (
        {
            "box": """
try:
    from ulab import numpy
except ImportError:
    numpy = None
if numpy:
    from . import quick as backend
else:
    from . import slow as backend
from .other import *
class Box:
    def go(self, which):
        from . import other, slow
        try:
            from .rare import name
        except ImportError:
            name = "absent"
        return backend.size(), size(), (other if which else slow).size(), name
""",
            "quick": "def size(): return 'unused'",
            "slow": "_N = 3\ndef size(): return _N\ndef spare(): return 'unused'",
            "other": "_N = 4\ndef size(): return _N",
            "rare": "import no_board_has_this\ndef name(): return no_board_has_this.x",
        },
        "import PACKAGE.slow\nprint(Box().go(0), Box().go(1), PACKAGE.slow.size())",
    ),
    "calls that are written out or simplified": (
        """
_log = []
def _note(x, spare=0, *, times=1):
    _log.extend([x] * times)
    return x
def _twice(x, by=2): return _note(x, times=by) * by
def _sign(x):
    if x < 0:
        x = -x
        return "minus", x
    if x: _note("plus")
    else: return "zero", x
    return "plus", x
def _first(items):
    for item in items:
        if item: return item
def _late():
    _log.append("late")
    return 1
def _bump(box):
    box._n += 1
    return 0
class _Base:
    def __init__(self, n): self._n = self._double(n)
    def _double(self, n): return "unused"
class Box(_Base):
    def __init__(self, n): super().__init__(n + 1)
    def _double(self, n): return _twice(_twice(n))
    def go(self, x):
        word, size = _sign(x)
        late = x and _late()
        both = self._n + _bump(self), late
        return x, word, size, both, _first([0, x]), isinstance(self, _Base), _log
""",
        "for x in (-2, 0, 3): print(Box(x).go(x))",
    ),
    "messages": (
        """
_ADVICE = "too big: try less"
def suggestion(names): return "unused"
class Box:
    def go(self, n):
        if n > 5: raise OverflowError(_ADVICE)
        names = ["unused"]
        raise ValueError(f"there is no {n}. " + suggestion(names))
""",
        """
for n in (1, 9):
    try: Box().go(n)
    except (ValueError, OverflowError) as error: print(type(error), str(error)[:7])
""",
    ),
}
_numbers = itertools.count()


@pytest.fixture
def made_up(tmp_path, monkeypatch):
    """Makes a library, and gives the sketch with its import, and the two folders to run it from."""
    package = f"made_up_{next(_numbers)}"  # since what is known of a module is remembered
    monkeypatch.setattr(library, "OURS", (package,))
    monkeypatch.setattr(sys, "path", [str(tmp_path / "whole"), *sys.path])

    def make(modules, sketch):
        sketch = f"from PACKAGE.box import Box\n{sketch}".replace("PACKAGE", package)
        modules = {"box": modules} if isinstance(modules, str) else modules
        files = {f"whole/{package}/{name}.py": text.encode() for name, text in modules.items()}
        write(files | {f"whole/{package}/__init__.py": b""})
        copy = shrink({"code.py": sketch.encode()})
        write({f"shrunk/{name}": data for name, data in build.shrunk(copy, None).items()})
        return sketch, "\n".join(copy.packages[package])

    def write(files):
        for name, data in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_bytes(data)

    return make


@pytest.fixture
def run(run_on, tmp_path):
    runtime = "circuitpython-loops" if interpreters.program("circuitpython") else "micropython"
    return lambda copy, sketch: run_on(
        runtime, sketch, path=(tmp_path / copy, interpreters.libraries())
    )


@pytest.mark.parametrize("case", CASES)
def test_it_does_the_same_with_less(case, made_up, run):
    sketch, shrunk = made_up(*CASES[case])
    assert run("shrunk", sketch) == run("whole", sketch) != ""
    assert "unused" not in shrunk


EDITABLE = """
class Base:
    def fill(self): return "base"
class Box(Base):
    paused = False
    def __init__(self, size, mode=None):
        self._size = size if mode is None else len(mode)
    def fill(self): return "box"
    @property
    def gamma(self): return 1
    @gamma.setter
    def gamma(self, value): self._size = 0
    def __getitem__(self, i): return i
    def go(self):
        if self.paused: return self.fill()
        return Base.fill(self) if self._size > 100 else self._size
class Other: pass
"""


@pytest.mark.parametrize(
    "edit",
    [
        "Box(3, mode='fast')",
        "Box(3).fill()",
        "Box(3).gamma = 2",
        "Box(3)[0]",
        "box = Box(3); box.paused = True; box.go()",
        "from PACKAGE.box import Other",
        "import PACKAGE.more",
        "from PACKAGE import more",
    ],
)
def test_an_edit_that_reaches_what_was_dropped_says_to_install_again(edit, made_up, run):
    sketch, _ = made_up({"box": EDITABLE, "more": ""}, "print(Box(3).go())\n")
    sketch += edit.replace("PACKAGE", library.OURS[0])
    run("whole", sketch)
    with pytest.raises(RuntimeError, match="left out.*run effects-lib install --shrink"):
        run("shrunk", sketch)


def test_numbers_can_be_edited(made_up, run):
    sketch, _ = made_up(EDITABLE, "print(Box(3).go())")
    assert (
        run("shrunk", sketch.replace("Box(3).go()", "Box(2.5).go(), Box(size=300).go()"))
        == "2.5 base\n"
    )


@pytest.mark.parametrize(
    "sketch",
    [
        "eval('Box(1).fill()')",
        "globals()['Box']",
        "setattr(Box(1), input(), 2)",
        "import sys\nsys.modules[Box.__module__].Other",
        "import PACKAGE.box\nPACKAGE.box.Base = None",
        "import PACKAGE.box\ngetattr(PACKAGE.box, input())",
        "async def main(): Box(1).fill()\nmain()",
    ],
)
def test_what_cannot_be_followed_is_not_guessed_at(sketch, made_up):
    with pytest.raises(CannotShrink):
        made_up(EDITABLE, sketch)


def test_deferred_code_is_run_once_and_serves_every_part(tmp_path):
    filler = [f"def _F{i}():\n    return {'0 + ' * 250}{i}" for i in range(100)]
    tree = ast.parse("def _R():\n    return _F1() + _S()\ndef _S():\n    return _F40()")
    deferred = "print('run')\n" + ast.unparse(defer.take_out(tree, dict(zip(tree.body, (1, 0)))))
    stand_ins = list(map(ast.unparse, tree.body))
    statements = [*filler[:9], *stand_ins, *filler[9:], "def go():\n    return _R()"]
    modules = split("whole", statements, {"go"}, deferred)
    (tmp_path / "whole").mkdir()
    (tmp_path / "whole" / defer.FILE_NAME).write_text(deferred)
    for name, part in modules.items():
        (tmp_path / "whole" / f"{name}.py").write_text("\n".join(part))
    assert stand_ins[0] in modules["part0"] and statements[-1] not in modules["part0"]
    script = "from whole import go\nprint('start')\nprint(go(), go())"
    assert interpreters.run("numpy", script, path=[tmp_path]) == "start\nrun\n41 41\n"


def test_a_large_module_is_cut_only_where_its_parts_can_stand_apart(tmp_path):
    filler = [f"def _F{i}():\n    return {'0 + ' * 250}{i}" for i in range(150)]
    statements = [
        "del __path__",
        "try:\n    import absent as _A\nexcept ImportError:\n    pass",
        *filler[:20],
        "def maybe():\n    return _A",
        "_N = 0",
        *filler[20:45],  # a cut is due among these, but would part the counter from its users
        "def count():\n    global _N\n    _N += 1",
        "def counted():\n    return _N",
        *filler[45:],
        "class Box:\n    _F3 = 7\n    def go(self):\n        return _F3() + _F149() + self._F3",
        "Box = Box",
    ]
    modules = split("whole", statements, {"Box", "count", "counted"})
    (tmp_path / "whole").mkdir()
    for name, part in modules.items():
        (tmp_path / "whole" / f"{name}.py").write_text("\n".join(part))
    script = "from whole import Box, count, counted\ncount()\nprint(counted(), Box().go())"
    assert len(modules) > 4 and split("small", filler[:9], set()) == {"__init__": filler[:9]}
    assert interpreters.run("numpy", script, path=[tmp_path]) == "1 159\n"
