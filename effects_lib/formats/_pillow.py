"""Images through Pillow. For hosts only."""

import warnings
from collections.abc import Iterator

from PIL import Image, ImageChops, ImageOps, UnidentifiedImageError

from effects_lib.formats._files import (
    MOST_IMAGE_BYTES,
    MOST_PIXELS,
    check_picture,
    read_bytes,
    size_of,
)
from effects_lib.formats._gif import gif_frames
from effects_lib.sprite import Sprite, picture_from

_FORMATS = ("BMP", "PNG", "GIF", "JPEG", "WEBP")


def _open(path: str) -> Image.Image:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", Image.DecompressionBombWarning)  # our limit is lower
        return Image.open(path, formats=_FORMATS)


def _count(path: str, most_in_all: int) -> int:
    """Check the file from its headers, before any memory is taken for pixels."""
    with _open(path) as image:
        check_picture(image.width, image.height, 1, most_in_all)
        if image.format == "GIF":  # Pillow would take a cut-off GIF for a shorter one
            count = sum(1 for _ in gif_frames(read_bytes(path, MOST_IMAGE_BYTES)))
        else:
            count = 1 if image.format == "MPO" else getattr(image, "n_frames", 1)
        check_picture(image.width, image.height, max(count, 1), most_in_all)
        image.verify()
        return count


def pictures(path: str, most_in_all: int) -> Iterator[tuple[Image.Image, int, int]]:
    """Each frame as RGBA, with its delay in ms and the number of frames."""
    size_of(path, MOST_IMAGE_BYTES)
    try:
        count = _count(path, most_in_all)
        with _open(path) as image:
            for number in range(count):
                image.seek(number)
                check_picture(image.width, image.height, count, most_in_all)  # a frame can grow it
                picture = ImageOps.exif_transpose(image) or image
                if picture.mode.startswith("I"):  # 16-bit grey, which convert() would clip
                    picture = picture.convert("I").point(lambda level: level * (1 / 256))
                yield picture.convert("RGBA"), round(image.info.get("duration") or 100), count
    except Image.DecompressionBombError:
        raise ValueError(f"it is past the limit of {MOST_PIXELS // 1000000} megapixels") from None
    except UnidentifiedImageError:
        raise ValueError("it is not a whole BMP, PNG, GIF, JPEG or WebP image") from None
    except (ValueError, PermissionError, IsADirectoryError):
        raise
    except Exception as error:  # Pillow's decoders raise many kinds
        raise ValueError(f"the image is cut short or damaged ({error})") from None


def load(path: str) -> Sprite:
    frames, delays = [], []
    for picture, delay, _ in pictures(path, MOST_PIXELS):
        alpha = picture.getchannel("A")
        rgb = picture.convert("RGB")
        solid = alpha.getextrema()[0] == 255
        if not solid:
            rgb = Image.composite(rgb, ImageChops.constant(rgb, 0).convert("RGB"), alpha)
        frames.append(
            picture_from(*picture.size, rgb.tobytes(), None if solid else alpha.tobytes())
        )
        delays.append(max(delay, 1))
    return Sprite(frames, delays)
