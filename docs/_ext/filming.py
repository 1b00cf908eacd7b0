"""Making the manual's pictures. A film is NAME.webp, and its still is NAME.still.webp."""

import subprocess
import sys
import wave

import numpy as np
from PIL import Image, ImageSequence

from effects_lib.host.display import eye
from effects_lib.host.display.picture import FRAME_MS, write_gif
from effects_lib.layouts.grid import Grid
from effects_lib.palette import Palette
from effects_lib.player import Player
from sketches import ROOT, effect_sketch
from ws281x.virtual import VirtualStrip

#: The buttons that are pressed while an example is filmed.
PRESSES = {
    "button_playlist": ("D5@1.5",),
    "lightsaber": ("D5@1.5", "D5@2.5", "D4@5"),
    "sprite_game": ("D5@1.15", "D5@3.45"),
    "two_button_lamp": ("D4@1.2", "D4@2.4", "D4@3.6", "D5@4.8"),
}
#: When those that keep time are filmed.
TIMES = {
    "bedside_lamp": ("--at", "2026-12-24 6:29", "--day-seconds", "240"),
    "roof_line": ("--at", "2026-12-24 18:00"),
}
_SOUND_RATE = 16000


def _scene_of(name, shape):
    """The effect and the layout of a gallery entry's sketch."""
    lines = effect_sketch(name, shape).splitlines()
    hardware = ("import board", "strip =", "Player(")
    made = {}
    exec("\n".join(line for line in lines if not line.startswith(hardware)), made)
    return made["effect"], made.get("layout")


def _frames(effect, layout, led_count, frame_count):
    strip = VirtualStrip(led_count, pixel_order="RGB", gamma=2)
    player = Player(strip, effect, layout=layout)
    for _ in range(frame_count):
        player.step(FRAME_MS)
        yield eye.seen(eye.light(np.frombuffer(strip.sent, np.uint8).reshape(-1, 3)))


def _save_still(film, **options):
    """A frame that is brighter than most, but is not the peak of a flash."""
    with Image.open(film) as opened:
        frames = [frame.convert("RGB") for frame in ImageSequence.Iterator(opened)]
    frames.sort(key=lambda frame: np.asarray(frame)[::3, ::3].sum())
    frames[len(frames) * 4 // 5].save(film.with_suffix(".still.webp"), **options)


def matrix(folder, name):
    """A pixel for each LED, which the style sheet turns into a round lamp."""
    effect, _ = _scene_of(name, "matrix")
    from_top_left = Grid(16, 16)
    frames = _frames(effect, from_top_left, 256, 100)
    first, *rest = (Image.fromarray(colors.reshape(16, 16, 3)) for colors in frames)
    film = folder / f"matrix-{name}.webp"
    first.save(film, save_all=True, append_images=rest, duration=FRAME_MS, lossless=True)
    _save_still(film, lossless=True)


def strip(folder, name):
    """A row for each frame."""
    effect, _ = _scene_of(name, "strip")
    rows = np.array(list(_frames(effect, None, 80, 160)))
    Image.fromarray(rows).save(folder / f"strip-{name}.webp", lossless=True)


def tree(folder, name):
    effect, space = _scene_of(name, "tree")
    film, count = folder / f"tree-{name}.webp", space.led_count
    write_gif(film, eye.spots(count, space), list(_frames(effect, space, count, 100)), 230)
    _save_still(film)


def palette(folder, name):
    ramp = np.uint8([list(Palette.named(name))])
    Image.fromarray(ramp).save(folder / f"palette-{name}.webp", lossless=True)


def _write_music(path):
    """A kick drum on each beat, a hi-hat between them, and a tune, at 120 beats a minute."""
    seconds = np.arange(8 * _SOUND_RATE) / _SOUND_RATE
    random = np.random.default_rng(0)
    kick = np.sin(2 * np.pi * 70 * seconds) * np.exp(-9 * (seconds % 0.5))
    hi_hat = random.uniform(-1, 1, len(seconds)) * np.exp(-25 * ((seconds + 0.25) % 0.5))
    pitches = random.choice((262, 392, 659, 1047, 1568), 32)[(4 * seconds).astype(int)]
    tune = np.sin(2 * np.pi * pitches * seconds) * np.exp(-6 * (seconds % 0.25))
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, _SOUND_RATE, 0, "NONE", ""))
        file.writeframes((20000 * kick + 5000 * hi_hat + 5000 * tune).astype("<i2").tobytes())


def example(folder, name):
    film, music = folder / f"example-{name}.webp", folder / f"{name}.wav"
    film.unlink(missing_ok=True)
    command = ["preview", ROOT / "examples" / f"{name}.py", "--gif", film, "--seconds", "6"]
    command += TIMES.get(name, ())
    for press in PRESSES.get(name, ()):
        command += ["--press", press]
    if name.startswith("sound_"):
        _write_music(music)
        command += ["--sound", music]
    ran = subprocess.run(
        [sys.executable, "-m", "effects_lib.host.cli", *command], capture_output=True
    )
    music.unlink(missing_ok=True)
    if ran.returncode:
        raise RuntimeError(f"examples/{name}.py cannot be filmed:\n{ran.stderr.decode()}")
    _save_still(film, quality=70)
