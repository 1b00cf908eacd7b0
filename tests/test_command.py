import re
import subprocess
import sys

import pytest
from PIL import Image

from effects_lib import _palettes
from effects_lib.host import machine
from effects_lib.host.arguments import CHIPS
from effects_lib.host.listing import catalogue
from interpreters import ROOT
from ws281x._spi import blinka


@pytest.mark.parametrize("chip", CHIPS)
def test_the_demo_sums_up_when_there_is_no_terminal(chip, command):
    status, said, _ = command("demo", "--chip", chip.lower(), "--seconds", "0.2")
    assert status == 0 and "\x1b" not in said
    assert re.search(f"32x32 {chip} .*5 frames.*frames a second.* mA.*in spec", said, re.S)


def test_the_demo_writes_a_gif(command, tmp_path):
    command("demo", "--seconds", "0.4", "--gif", tmp_path / "demo.gif")
    with Image.open(tmp_path / "demo.gif") as gif:
        assert gif.n_frames == 10 and gif.convert("L").getextrema()[1] > 150


def test_list(command):
    said = command("list")[1]
    assert all(f"\n{effect.__name__}(" in said for effect in catalogue().values())
    assert all(name in said for name in _palettes.names())
    assert "size=2: Lit pixels in a bar. (1 to 1000)" in said


@pytest.mark.parametrize("name", ["demo", "preview", "install", "convert", "doctor", "list"])
def test_each_command_has_help_with_an_example(name, command):
    assert f"example: effects-lib {name}" in command(name, "--help")[1]
    assert name in command()[1]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("demo --chip WS2813", "'WS2813B_V5'"),
        ("demo --seconds nan", "seconds above 0"),
        ("demo --grid 16", "16x16"),
        ("demo --gif no/such/folder.gif", "folder that exists"),
        ("demo --ddp 127.0.0.1:port", "HOST:PORT"),
        ("doctor --pixels 0", "1 to"),
        ("preview nothing.py", "no sketch at nothing.py"),
        ("convert nothing.png", "nothing.png: No such file"),
        ("dance", "dance"),
    ],
)
def test_a_mistake_is_one_line_and_a_failure(arguments, words, command):
    status, _, error = command(*arguments.split())
    assert status and error.count("\n") == 1 and words in error


@pytest.fixture
def host(tmp_path, monkeypatch):
    monkeypatch.setattr(machine, "MODEL", str(tmp_path / "model"))
    monkeypatch.setattr(machine, "CONFIGS", (str(tmp_path / "config.txt"),))
    monkeypatch.setattr(machine.glob, "glob", lambda _: [])
    monkeypatch.setattr(blinka, "BUFSIZ", str(tmp_path / "bufsiz"))
    return tmp_path


def test_the_doctor_is_useful_on_a_laptop(command, host):
    status, said, _ = command(
        "doctor", "--chip", "WS2813B_V5", "-n", "1024", "--device", host / "spi"
    )
    assert status == 0 and said.count("in spec") == 4 and "580-1000" in said
    assert (
        f"{1024 * (3 * 16 + 0.6):.0f} mA" in said and "up to 32." in said and "bufsiz=65536" in said
    )


def test_the_doctor_gives_each_fix_on_a_pi_until_it_is_made(command, host):
    def fixes():
        before = {path: path.read_bytes() for path in host.iterdir()}
        status, said, _ = command("doctor", "-n", "1024", "--device", host / "spi")
        assert (
            status == ("FIX" in said)
            and {path: path.read_bytes() for path in host.iterdir()} == before
        )
        return re.findall(r"FIX .*\n +Add (?:the lines )?(\S+)", said)

    (host / "model").write_text("Raspberry Pi 4 Model B Rev 1.4\0")
    (host / "bufsiz").write_text("4096\n")
    (host / "config.txt").write_text("core_freq=500\n[pi3]\ncore_freq_min=500\n")
    assert fixes() == ["dtparam=spi=on", "spidev.bufsiz=65536", "core_freq=500"]
    (host / "spi").touch()
    (host / "bufsiz").write_text("65536\n")
    (host / "config.txt").write_text("core_freq=500\n[pi4]\ncore_freq_min = 500 # for LEDs\n")
    assert fixes() == []
    (host / "model").write_text("Raspberry Pi 3 Model B Plus Rev 1.3\0")
    assert fixes() == ["core_freq=250"]


def test_every_package_is_in_the_metadata():
    folders = [
        p.parent for top in ("effects_lib", "drivers") for p in (ROOT / top).rglob("__init__.py")
    ]
    listed = (ROOT / "setup.cfg").read_text().split()
    assert all(
        ".".join(f.relative_to(ROOT).parts).removeprefix("drivers.") in listed for f in folders
    )


def test_the_readmes_sketch_runs(tmp_path):
    sketch = re.search(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)[1]
    (tmp_path / "sketch.py").write_text(sketch)
    arguments = ["-m", "effects_lib.host.cli", "preview", tmp_path / "sketch.py", "--seconds", "1"]
    assert len(sketch.splitlines()) < 10
    assert "60 frames" in subprocess.check_output([sys.executable, *arguments], text=True)
