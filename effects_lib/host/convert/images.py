"""Fitting pictures and animations to a matrix."""

import itertools
import re
from argparse import Namespace
from collections.abc import Iterator

import numpy as np
from PIL import Image, ImageOps

from effects_lib.formats._files import MOST_FRAMES, reading
from effects_lib.formats._pillow import pictures
from effects_lib.host.convert.fitting import DEFAULT_SIZE
from effects_lib.host.progress import progress

_MOST_IN_ALL = 1000000000  # pixels; frames pass through one at a time
_BOARD_BYTES = 80000  # about what an RP2040 can spare
_AS_A_CLIP = "with --output NAME.fseq, an animation of any length plays from the drive"


def _frames(options: Namespace) -> Iterator[tuple[Image.Image, int]]:
    source = pictures(options.file, _MOST_IN_ALL)
    try:
        first = next(source, None)
    except ValueError as error:
        if re.search(r"frames.* limit|bytes, and the limit", str(error)):
            raise ValueError(f"{error}; {_AS_A_CLIP}") from None
        raise
    if first is None:
        raise ValueError("it has no frames")
    sheet, _, count = first
    if not options.sheet:
        for picture, delay, _ in progress(itertools.chain([first], source), count, "converting"):
            yield picture, delay
        return
    width, height = options.sheet
    if sheet.width % width or sheet.height % height:
        raise ValueError(
            f"{sheet.width}x{sheet.height} does not divide into {width}x{height} frames"
        )
    if (sheet.width // width) * (sheet.height // height) > MOST_FRAMES:
        raise ValueError(f"{width}x{height} would cut it into more than {MOST_FRAMES} frames")
    for top, left in itertools.product(
        range(0, sheet.height, height), range(0, sheet.width, width)
    ):
        yield sheet.crop((left, top, left + width, top + height)), 100


def _fitted(picture: Image.Image, size: tuple[int, int], fit: str) -> Image.Image:
    # Averaging keeps pixel art that was scaled up exact, and does not ring on photographs.
    if fit == "crop":
        return ImageOps.fit(picture, size, Image.Resampling.BOX)
    if fit == "inside":
        scale = min(size[0] / picture.width, size[1] / picture.height, 1)
        size = (max(1, round(picture.width * scale)), max(1, round(picture.height * scale)))
    return picture.resize(size, Image.Resampling.BOX)


def _shrunk(options: Namespace) -> tuple[list[Image.Image], list[int]]:
    size = options.size or DEFAULT_SIZE
    frames = [(_fitted(picture, size, options.fit), delay) for picture, delay in _frames(options)]
    keep = min(options.frames or len(frames), len(frames))
    kept: list[Image.Image] = []
    delays: list[int] = []
    for number, (picture, delay) in enumerate(frames):
        due = number * keep // len(frames) > (number - 1) * keep // len(frames)
        if due and (not kept or picture.tobytes() != kept[-1].tobytes()):
            kept.append(picture)
            delays.append(0)
        delays[-1] += delay  # a dropped frame's time goes to the one before
    return kept, delays


def sprite_source(options: Namespace) -> tuple[str, str]:
    frames, delays = reading(options.file, lambda _: _shrunk(options))
    pixels = np.stack([np.asarray(frame).reshape(-1, 4) for frame in frames])
    pixels[pixels[..., 3] == 0] = 0
    solid = bool((pixels[..., 3] == 255).all())
    colors, indices = np.unique(pixels.view(np.uint32), return_inverse=True)
    extra = [f"delay_ms={delays}"] if len(frames) > 1 else []
    if len(colors) <= 256:
        data = indices.reshape(len(frames), -1).astype(np.uint8)
        extra.append(f"colors={colors.tobytes()!r}")
    else:
        data = pixels[..., : 3 if solid else 4]
    width, height = frames[0].size
    parts = [f"{width}, {height}"] + [repr(frame.tobytes()) for frame in data] + extra
    body = "".join(f"    {part},\n" for part in parts)
    source = f"from effects_lib.sprite import Sprite\n\nsprite = Sprite.from_bytes(\n{body})"
    memory = data.size + len(frames) * (width * height * (3 if solid else 4) + 200)
    summary = f"{width}x{height}, {len(frames)} frame(s), about {-(-memory // 1024)} KB of RAM"
    if memory > _BOARD_BYTES:
        summary += ", which is a lot for a board: try --frames or a smaller --size"
        if len(frames) > 1 and not options.sheet:
            summary += f"; {_AS_A_CLIP}"
    return source, summary
