"""Pictures of round, glowing LEDs."""

import io
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image, ImageChops, ImageFilter

from effects_lib.host.progress import progress

FRAME_MS = 40
_UNLIT = 22
_FRAMES_A_PALETTE = 25


class Camera:
    """Draws the same LEDs again and again."""

    def __init__(self, places: Any, size: int = 420) -> None:
        used = np.flatnonzero(~np.isnan(places[:, 0]))
        across, down = places[used].max(axis=0) + 2
        room = size * 2 if across > 3 * down else size  # a long, thin picture can be wider
        self._pitch = pitch = int(max(1, min(26, room // across, size // down)))
        width, height = int(np.ceil(across * pitch)), int(np.ceil(down * pitch))
        # The last colour is the dark between the LEDs.
        self._owner = np.full((height, width), len(places), np.intp)
        distance = np.full((height, width), 9.0, np.float32)
        reach = np.arange(-(pitch // 2), (pitch + 1) // 2)
        centres = np.rint((places[used] + 1) * pitch).astype(int).clip(0, (width - 1, height - 1))
        middle = reach.mean()
        for dy in reach:
            for dx in reach:
                far = np.hypot(dx - middle, dy - middle) / pitch
                ys, xs = (centres[:, 1] + dy) % height, (centres[:, 0] + dx) % width
                nearer = distance[ys, xs] > far
                distance[ys[nearer], xs[nearer]] = far
                self._owner[ys[nearer], xs[nearer]] = used[nearer]
        disc = np.clip((0.4 - distance) * pitch + 0.5, 0, 1) if pitch > 3 else distance < 9
        self._disc = _grey(disc)
        self._core = _grey(np.clip(1 - distance / 0.3, 0, 1) * 0.5 * (pitch > 5))
        self._unlit = _grey(disc * (_UNLIT / 255))

    def shoot(self, colors: Any) -> Image.Image:
        """``colors`` is a screen colour for each LED."""
        table = np.zeros((len(colors) + 1, 4), np.uint8)
        table[:-1, :3] = colors
        table[:-1, 3] = colors.max(axis=1).astype(int) ** 3 // 255**2  # bright ones bleach the eye
        pixels = table.view(np.uint32)[:, 0].take(self._owner)
        flat = Image.frombytes("RGBA", self._owner.shape[::-1], pixels.tobytes())
        lamps = ImageChops.multiply(flat.convert("RGB"), self._disc)
        glow = lamps.reduce(2).filter(ImageFilter.GaussianBlur(self._pitch * 0.22))
        glow = glow.resize(lamps.size, Image.Resampling.BILINEAR)
        cores = ImageChops.multiply(flat.getchannel("A").convert("RGB"), self._core)
        lit = ImageChops.screen(ImageChops.lighter(lamps, glow), cores)
        return ImageChops.lighter(lit, self._unlit)


def _grey(levels: Any) -> Image.Image:
    return Image.fromarray((levels * 255).astype(np.uint8)).convert("RGB")


def _indexed(camera: Camera, frames: Sequence[Any]) -> Iterator[Image.Image]:
    """A palette a second: one a frame is slow and shimmers, and one for all is poor."""
    for first in range(0, len(frames), _FRAMES_A_PALETTE):
        shots = [camera.shoot(colors) for colors in frames[first : first + _FRAMES_A_PALETTE]]
        pixels = np.concatenate([np.asarray(shot).reshape(-1, 3) for shot in shots])
        sample = pixels[:: len(pixels) // 40000 * 2 + 1]
        palette = Image.fromarray(sample[None]).quantize(253, Image.Quantize.MAXCOVERAGE)
        # The dark must not take a tint from whatever is near it.
        palette.putpalette([0] * 3 + [_UNLIT] * 3 + (palette.getpalette() or [])[: 3 * 253])
        for shot in shots:
            yield shot.quantize(palette=palette, dither=Image.Dither.NONE)


def write_gif(path: str | Path, places: Any, frames: Sequence[Any], size: int = 420) -> None:
    """``frames`` are screen colours, ``FRAME_MS`` apart."""
    images = progress(_indexed(Camera(places, size), frames), len(frames), "drawing")
    data = io.BytesIO()  # so that an interruption leaves the old file as it was
    next(images).save(
        data, "GIF", save_all=True, append_images=images, duration=FRAME_MS, loop=0, optimize=False
    )
    Path(path).write_bytes(data.getvalue())
