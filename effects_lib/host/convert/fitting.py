"""A picture as the channels of a matrix: RGB, row by row from the top left."""

import math
from argparse import Namespace
from typing import NamedTuple

from PIL import Image, ImageOps

DEFAULT_SIZE = (32, 32)

_MOST_SPLIT_SIDE = 1024

Size = tuple[int, int]


def _within(shape: tuple[float, float], size: Size) -> Size:
    scale = min(size[0] / shape[0], size[1] / shape[1])
    return max(1, round(shape[0] * scale)), max(1, round(shape[1] * scale))


def _on_black(picture: Image.Image) -> Image.Image:
    if picture.mode == "RGB":
        return picture
    black = Image.new("RGB", picture.size)
    black.paste(picture, mask=picture)
    return black


def _averaged(picture: Image.Image, size: Size) -> Image.Image:
    # Pillow gives each pixel wholly to one LED. So those of a small picture are split first, for
    # the LEDs that they lie across to share.
    width, height = (
        side * min(leds // math.gcd(side, leds), max(1, _MOST_SPLIT_SIDE // side))
        for side, leds in zip(picture.size, size)
    )
    if (width, height) != picture.size:
        picture = picture.resize((width, height), Image.Resampling.NEAREST)
    return picture.resize(size, Image.Resampling.BOX)


class Matrix(NamedTuple):
    size: Size
    fit: str

    @property
    def channel_count(self) -> int:
        return 3 * self.size[0] * self.size[1]

    @property
    def clip_keywords(self) -> str:
        return f", layout=Grid{self.size}"

    def channels(self, picture: Image.Image, pixel_width: float = 1) -> bytes:
        """The picture is RGB or RGBA, and ``pixel_width`` is a share of a pixel's height."""
        size = self.size
        if self.fit == "inside":
            size = _within((picture.width * pixel_width, picture.height), size)
        elif self.fit == "crop":
            width, height = _within((size[0] / pixel_width, size[1]), picture.size)
            left, top = (picture.width - width) // 2, (picture.height - height) // 2
            picture = picture.crop((left, top, left + width, top + height))
        spare_x, spare_y = self.size[0] - size[0], self.size[1] - size[1]
        border = (spare_x // 2, spare_y // 2, spare_x - spare_x // 2, spare_y - spare_y // 2)
        return ImageOps.expand(_averaged(_on_black(picture), size), border).tobytes()


def matrix_for(options: Namespace, shape: tuple[float, float]) -> Matrix:
    """With no --size it is the size that a sprite would be."""
    if options.size or options.fit != "inside":
        return Matrix(options.size or DEFAULT_SIZE, options.fit)
    most = min(DEFAULT_SIZE[0], math.ceil(shape[0])), min(DEFAULT_SIZE[1], math.ceil(shape[1]))
    return Matrix(_within(shape, most), "stretch")
