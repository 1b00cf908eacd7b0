"""A GIF, or a PNG or WebP that may be animated, or a still picture, as the source of an `.fseq`."""

import contextlib
import functools
import itertools
import math
import warnings
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator

from PIL import Image

from effects_lib.formats._files import MOST_PIXELS, check_picture
from effects_lib.formats._pillow import pictures
from effects_lib.host.convert.fitting import Matrix, matrix_for
from effects_lib.host.convert.gifs import gif_delays, gif_pictures
from effects_lib.host.convert.timing import MOST_STEP_MS, Moment, Source, Timing

_LEAST_STEP_MS = 20

Pictures = Iterator[tuple[Image.Image, float]]


def _as_browsers_wait(delay_ms: float) -> float:
    return delay_ms if delay_ms > 10 else 100


@contextlib.contextmanager
def _decoding() -> Iterator[None]:
    try:
        yield
    except ValueError:
        raise
    except Exception as error:  # Pillow's decoders raise many kinds
        raise ValueError(f"the image is cut short or damaged ({error})") from None


def _other_pictures(path: str) -> Pictures:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", Image.DecompressionBombWarning)  # our limit is lower
        image = Image.open(path)
    with image:
        check_picture(*image.size, 1, MOST_PIXELS)
        if image.format not in ("PNG", "WEBP") or not getattr(image, "is_animated", False):
            yield next(pictures(path, MOST_PIXELS))[:2]
            return
        # A PNG may start with a still that is only for programs that cannot animate it.
        for number in range(bool(image.info.get("default_image")), getattr(image, "n_frames", 1)):
            image.seek(number)
            yield image.convert("RGBA"), image.info.get("duration", 0)


def _step_ms(delays: set[int]) -> int:
    """The longest that keeps every delay exact, or if that is wasteful, that shows every frame."""
    common = math.gcd(*delays)
    exact = [step for step in range(_LEAST_STEP_MS, MOST_STEP_MS + 1) if common % step == 0]
    return max(exact, default=min(*delays, MOST_STEP_MS))


def _moments(frames: Pictures, matrix: Matrix) -> Iterator[Moment]:
    end_ms = 0.0
    with _decoding():
        for picture, delay_ms in frames:
            end_ms += _as_browsers_wait(delay_ms)
            yield Moment(end_ms, functools.partial(matrix.channels, picture))


def animation_source(options: Namespace, timing: Timing) -> Source:
    path = options.file
    with open(path, "rb") as file:
        is_gif = file.read(3) == b"GIF"
    frames = gif_pictures(path) if is_gif else _other_pictures(path)
    with _decoding():
        written = gif_delays(path) if is_gif else (delay for _, delay in _other_pictures(path))
        delays = Counter(map(_as_browsers_wait, written))
        if not delays:
            raise ValueError("it has no frames")
        first = next(frames)
    matrix = matrix_for(options, first[0].size)
    return Source(
        _moments(itertools.chain([first], frames), matrix),
        matrix.channel_count,
        _step_ms(set(map(round, delays))),
        sum(delay * count for delay, count in delays.items()),
        matrix.clip_keywords,
    )
