import re
import subprocess
import sys

import pytest
from PIL import Image

from effects_lib._color import named
from effects_lib.host.arguments import CHIPS
from effects_lib.host.doctor import machine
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
    assert all(name in said for name in named.names())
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


PI_2, PI_3, PI_3_PLUS, PI_4 = "2 Model B", "3 Model B", "3 Model B Plus", "4 Model B"
FIXED = "core_freq=250\ncore_freq_min=250\n"


@pytest.mark.parametrize(
    ("model", "config", "fixed"),
    [
        (PI_4, "", None),
        (PI_4, "force_turbo=1", 500),
        (PI_4, "force_turbo=0", None),
        (PI_4, "force_turbo=1\nhdmi_enable_4kp60=1", 550),
        (PI_4, "core_freq_min=500", 500),
        (PI_4, "core_freq_min=500\nhdmi_enable_4kp60=1", None),
        (PI_4, "core_freq=250", None),
        (PI_4, "core_freq=400\ncore_freq_min=400", 400),
        (PI_4, "[none]\n[pi4]\n" + FIXED, None),
        (PI_4, "[pi3]\n[gpio4=1]\n[all]\n" + FIXED, 250),
        (PI_4, "[cm4]\n" + FIXED, None),
        (PI_4, "include leds.txt", 250),
        (PI_4, "[pi3]\ninclude leds.txt", None),
        (PI_4, "include config.txt\ninclude gone.txt", None),
        ("400", "[pi400]\n" + FIXED, 250),
        ("Compute Module 4", "[cm4]\n" + FIXED, 250),
        (PI_3, "core_freq=250", 250),
        (PI_3, "force_turbo=1", 400),
        (PI_3, "[pi3+]\n" + FIXED, None),
        (PI_3_PLUS, "[pi3+]\n" + FIXED, 250),
        (PI_3_PLUS, "[pi3]\n" + FIXED, 250),
        (PI_2, "[pi3]\n" + FIXED, None),
        (PI_2, "[pi2]\n" + FIXED, 250),
        ("Model B Plus", "[pi1]\n" + FIXED, 250),
        ("Zero 2 W", "[pi0w]\n" + FIXED, 250),
        ("Zero", "[pi0w]\n" + FIXED, None),
    ],
)
def test_the_doctor_passes_any_fixed_core_clock(model, config, fixed, command, host, monkeypatch):
    monkeypatch.setattr(machine, "_blinka", lambda: machine.Finding("Blinka"))
    (host / "model").write_text(f"Raspberry Pi {model} Rev 1.2\0")
    (host / "config.txt").write_text(config)
    (host / "leds.txt").write_text(FIXED)
    said = command("doctor", "--device", host / "spi")[1]
    assert re.findall(r"ok +the core clock is fixed at (\d+)", said) == [str(fixed)] * bool(fixed)
    assert ("Add the lines core_freq" in said) == (not fixed)


def test_the_doctor_fails_a_fixed_clock_that_is_out_of_spec(command, host):
    (host / "model").write_text("Raspberry Pi 4 Model B Rev 1.2\0")
    (host / "config.txt").write_text("core_freq=20\n")
    assert "FIX the core clock is fixed at 20" in command("doctor", "--device", host / "spi")[1]


@pytest.mark.parametrize(
    ("board", "fix"),
    [
        ("import gpiod_that_is_not_here", "pip install gpiod_that_is_not_here"),
        (
            "import os\n"
            "os.environ.update(BLINKA_FORCEBOARD='RASPBERRY_PI_5', BLINKA_FORCECHIP='BCM2XXX')\n"
            "from adafruit_blinka.importing import raise_for_missing_platform_dependency as explain\n"
            "explain(ModuleNotFoundError(name='gpiod'))",
            "install .*gpiod",
        ),
        ("raise NotImplementedError('Board not supported')", "reinstall adafruit-blinka"),
    ],
)
def test_the_doctor_gives_the_fix_when_board_cannot_be_imported(
    board, fix, command, host, monkeypatch
):
    (host / "model").write_text("Raspberry Pi 5 Model B Rev 1.0\0")
    (host / "spi").touch()
    assert command("doctor", "--device", host / "spi")[0] == 0
    (host / "board.py").write_text(board)
    monkeypatch.setenv("PYTHONPATH", str(host))
    status, said, _ = command("doctor", "--device", host / "spi")
    assert status == 1 and re.search(f"FIX `import board` fails.*\n +Run `.*{fix}", said)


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
