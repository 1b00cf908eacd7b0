"""What `install` makes of a sketch's imports."""

import pytest

from effects_lib.host import library

LAZY = """
TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib.effects.fire import Fire as Fire
    from effects_lib.effects.plasma import Plasma as Plasma
    from effects_lib.layouts.grid import Grid as Grid
__all__ = ["Fire", "Plasma", "Grid"]
def __getattr__(name):
    if name not in __all__:
        raise AttributeError(name)
    home = "effects_lib." + ("layouts." if name == "Grid" else "effects.") + name.lower()
    return getattr(__import__(home, None, None, (name,)), name)
"""


@pytest.fixture
def install(tmp_path, command, monkeypatch):
    if not library.short_names("effects_lib"):
        real = library.source_of
        (tmp_path / "__init__.py").write_text(LAZY)
        monkeypatch.setattr(
            library,
            "source_of",
            lambda m: tmp_path / "__init__.py" if m == "effects_lib" else real(m),
        )
    drive = tmp_path / "CIRCUITPY"
    drive.mkdir()

    def run(source):
        (tmp_path / "sketch.py").write_text(source)
        return drive, *command("install", drive, "--sketch", tmp_path / "sketch.py")

    return run


@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
@pytest.mark.parametrize(
    "source",
    [
        "from effects_lib import Fire, Grid\nkinds = Fire, Grid",
        "from effects_lib import Fire as F, Grid as G\nkinds = F, G",
        "import effects_lib\nkinds = effects_lib.Fire, effects_lib.Grid",
        "import effects_lib as fx\nkinds = fx.Fire, fx.Grid",
        "import effects_lib.layouts.grid\nkinds = effects_lib.Fire, effects_lib.layouts.grid.Grid",
        "from effects_lib import *\nkinds = Fire, Grid",
    ],
)
def test_short_imports_bring_just_what_they_name(source, runtime, install, run_on):
    drive, status, _, error = install(source + "\nprint(kinds[0].__name__, kinds[1].__name__)")
    assert (status, error) == (0, "")
    assert not (drive / "lib/effects_lib/effects/plasma.py").exists()
    assert run_on(runtime, "import code", path=(drive, drive / "lib")) == "Fire Grid\n"


def test_a_package_that_is_handed_around_brings_every_class(install):
    drive = install("import effects_lib\ngetattr(effects_lib, input())")[0]
    assert (drive / "lib/effects_lib/effects/plasma.py").exists()


@pytest.mark.parametrize(
    ("source", "cure"),
    [
        ("from effects_lib import Fier", "Did you mean Fire?"),
        ("import effects_lib as fx\nfx.plasma()", "Did you mean Plasma?"),
        ("from effects_lib.effects.fire import Frie", "Did you mean Fire?"),
        ("from ws281x import Fire", "from effects_lib import Fire"),
        ("import ws281x.sacn", "only on a computer"),
        ("from effects_lib.host import cli", "only on a computer"),
    ],
)
def test_an_import_that_would_fail_is_named(source, cure, install):
    drive, status, _, error = install(source)
    assert status == 1 and cure in error and not list(drive.iterdir())
