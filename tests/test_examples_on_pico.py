"""The README's sketch and the examples, installed on an emulated Pico with their pins renamed."""

import os
import re
import subprocess

import pytest

from installed import install, new_drive
from interpreters import ROOT

# Each says at its top what it is for: a Pi, a network, or a library that is not ours to install.
NOT_FOR_A_BARE_PICO = ("asyncio_tasks", "neopxl8_curtain", "network_wall", "pi_wall")
SKETCHES = {
    path.stem: path.read_text("utf-8")
    for path in sorted(ROOT.glob("examples/*.py"))
    if path.stem not in NOT_FOR_A_BARE_PICO
}
SKETCHES["README"] = re.search(
    r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S
)[1]


@pytest.mark.skipif(not os.environ.get("PICO_RUN"), reason="PICO_RUN does not name a command")
@pytest.mark.parametrize("name", SKETCHES)
def test_it_runs_from_source_and_sends_frames(name, tmp_path):
    sketch = re.sub(r"board\.D(\d)", r"board.GP\1", SKETCHES[name])
    sketch = sketch.replace("board.SPI()", "busio.SPI(board.GP2, board.GP3)")
    (tmp_path / "sketch.py").write_text(f"import busio\n{sketch}", "utf-8")
    drive = new_drive(tmp_path / "drive")
    assert "warning" not in install(drive, "--sketch", tmp_path / "sketch.py")
    printed = subprocess.check_output([os.environ["PICO_RUN"], drive, "8"], text=True)
    assert "Traceback" not in printed and "slower" not in printed, printed
    assert re.search(r"\b[1-9]\d* \w+ frames of", printed), printed
