import os
import re
import select
import socket

import numpy as np
import pytest

from interpreters import ROOT
from previewing import Terminal, frames_of, posix

STOCK = "import board, neopixel, time\npixels = neopixel.NeoPixel(board.D6, {})\n"
WHEN_LIT = {
    "bedside_lamp": ("--at", "2026-12-24 6:30", "--day-seconds", "60"),
    "roof_line": ("--at", "2026-12-24 19:00"),
}


@pytest.mark.parametrize("example", sorted((ROOT / "examples").glob("*.py")), ids=lambda p: p.stem)
def test_every_example_lights_and_changes(example, preview, tmp_path):
    time = WHEN_LIT.get(example.stem, ())
    result = preview(example, "--seconds", "1.4", *time)
    assert (result.returncode, result.stderr) == (0, "")
    pictures = [picture for picture, _ in frames_of(tmp_path / "out.gif")]
    assert np.max(pictures) > 100 and np.ptp(pictures, axis=0).max() > 20


def test_it_is_the_same_on_each_run_and_keeps_virtual_time(preview, tmp_path):
    sketch = (
        STOCK.format(3)
        + "import random\nwhile True:\n pixels.fill(random.getrandbits(24))\n time.sleep(10)"
    )
    made = []
    for _ in range(2):
        preview(sketch, "--seconds", "30")
        made.append((tmp_path / "out.gif").read_bytes())
    assert made[0] == made[1]
    assert [ms for _, ms in frames_of(tmp_path / "out.gif")] == pytest.approx([10000] * 3, abs=40)


@pytest.mark.parametrize(
    "make",
    [
        "neopixel.NeoPixel(board.D6, 6, bpp=4)",
        "__import__('neopixel_spi').NeoPixel_SPI(board.SPI(), 6, frequency=1)",
    ],
)
def test_stock_sketches_take_a_grid_and_look_like_leds(make, preview, tmp_path):
    sketch = f"import board, neopixel\np = {make}\np[0], p[1], p[3] = 0xFF0000, 0x001000, 0x0000FF"
    assert preview(sketch, "--grid", "3x2", "--serpentine").returncode == 0
    picture = frames_of(tmp_path / "out.gif")[-1][0]
    pitch = len(picture) // 3
    red, dim, blue = (
        picture[pitch, pitch + 6],
        picture[pitch, 2 * pitch],
        picture[2 * pitch, 3 * pitch + 6],
    )
    assert picture.shape[1] == 4 * pitch and (red.argmax(), dim.argmax(), blue.argmax()) == (
        0,
        1,
        2,
    )
    assert 70 < dim[1] < 170  # a sixteenth of the light looks about half as bright
    glow, corner = picture[pitch, pitch // 2, 0], picture[pitch // 2, pitch // 2, 0]
    assert red[0] > glow > corner and glow > 20
    assert "6" in preview(sketch, "--grid", "4x4").stderr


def test_an_error_is_the_sketchs_own_traceback(preview, tmp_path):
    result = preview("def divide():\n    1 / 0\ndivide()")
    assert result.returncode == 1 and not (tmp_path / "out.gif").exists()
    assert re.findall(r'File ".*?(\w+\.py)", line (\d)', result.stderr) == [
        ("code.py", "3"),
        ("code.py", "2"),
    ]
    assert "SyntaxError" in preview("def").stderr
    assert "showed nothing" in preview("pass").stderr


@pytest.mark.parametrize(
    "loop", ["pass", "time.monotonic()", "\n try: time.sleep(1)\n except: pass"]
)
def test_it_ends_whatever_the_sketch_does(loop, preview):
    assert (
        preview(
            STOCK.format(1) + f"pixels.fill(9)\nwhile True: {loop}", "--seconds", "1"
        ).returncode
        == 0
    )


def test_it_reaches_no_network_and_no_device(preview):
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as listener:
        listener.bind(("127.0.0.1", 0))
        port = listener.getsockname()[1]
        strips = "from ws281x import ddp, sacn\n" + "".join(
            f"{kind}('127.0.0.1', 4, port={port}).fill(99)\n"
            for kind in ("ddp.DDPStrip", "sacn.SACNStrip")
        )
        assert "8 LEDs" in preview(strips).stdout
        raw = f"import socket\nsocket.socket(type=socket.SOCK_DGRAM).sendto(b'x', ('127.0.0.1', {port}))"
        assert "does not let a sketch reach the network" in preview(raw).stderr
        assert not select.select([listener], [], [], 0)[0]
    assert "reach /dev/spidev-none" in preview("open('/dev/spidev-none')").stderr
    assert "real hardware" in preview("import rpi_ws281x").stderr


def test_a_sketch_reads_files_beside_it(preview, tmp_path):
    from sample_files import BDF

    (tmp_path / "tiny.bdf").write_text(BDF, "utf-8")
    sketch = (
        STOCK.format(4)
        + "from effects_lib.formats.fonts import load_font\npixels.fill(load_font('tiny.bdf').height)"
    )
    assert preview(sketch, "--seconds", "0.1").stderr == ""


@posix
def test_in_a_terminal_it_reloads_shows_errors_and_takes_enter_as_a_button(tmp_path):
    sketch = tmp_path / "code.py"
    sketch.write_text(STOCK.format(2) + "pixels.fill(0xFF0000)")
    with Terminal("preview", sketch) as terminal:
        terminal.expect("2;255;20;20")
        sketch.write_text("oops")
        assert "NameError" in terminal.expect("to try again")
        button = "import digitalio\nb = digitalio.DigitalInOut(board.D5)\npixels.show()\nwhile not b.value: pass\n"
        sketch.write_text(STOCK.format(2) + button + "pixels.fill(0x0000FF)")
        terminal.expect("2 LEDs, 1 frames")
        os.write(terminal.master, b"\n")
        terminal.expect("2;20;20;255")
        terminal.interrupt()


@posix
def test_the_demo_draws_and_restores_the_terminal():
    with Terminal("demo") as terminal:
        screen = terminal.expect("in spec")
        assert screen.count("▀") >= 32 * 16 and "frames a second" in screen and "mA" in screen
        terminal.interrupt()
    with Terminal("demo", "--seconds", "0.3") as terminal:
        terminal.expect("\x1b[?1049l")
        assert terminal.process.wait(30) == 0
