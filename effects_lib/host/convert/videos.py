"""A video as the source of an `.fseq`, through `av`."""

import contextlib
import functools
import itertools
import operator
import os
import struct
from argparse import Namespace
from collections.abc import Iterator
from typing import Any

from PIL import Image

from effects_lib.formats._files import MOST_PIXELS
from effects_lib.host.convert.containers import HEAD_BYTES, check_whole, container_of
from effects_lib.host.convert.fitting import matrix_for
from effects_lib.host.convert.timing import Moment, Source, Timing, as_time

NO_PICTURE = "it has sound and no picture: give a video, or the .fseq that goes with the sound"

_LEAST_AV = 17  # before which the colours of HD video come out wrong
_USUAL_RATE, _MOST_RATE = 30, 250  # any more is a clock's rate, and not that of the frames
_SEEKABLE = ("mov", "matroska")  # the others may land after the place that was asked for
_RUN_UP_MS = 2000  # for the frames that are stored out of order
_WITHOUT_PTS = ("avi", "asf")  # they say only when a frame is decoded, and av guesses the rest
_JOINABLE = ("mpeg", "mpegts")  # their clock jumps where two recordings meet
_MOST_GAP_MS = 10000
_COVER_ART = 0x400  # in a stream's disposition
# By the signs of a, b, c and d in the display matrix, which takes x, y to ax + cy, bx + dy.
_TURNS: dict[tuple[int, ...], Image.Transpose] = {
    (0, 1, -1, 0): Image.Transpose.ROTATE_270,
    (-1, 0, 0, -1): Image.Transpose.ROTATE_180,
    (0, -1, 1, 0): Image.Transpose.ROTATE_90,
    (-1, 0, 0, 1): Image.Transpose.FLIP_LEFT_RIGHT,
    (1, 0, 0, -1): Image.Transpose.FLIP_TOP_BOTTOM,
    (0, 1, 1, 0): Image.Transpose.TRANSPOSE,
    (0, -1, -1, 0): Image.Transpose.TRANSVERSE,
}


def _av() -> Any:
    with contextlib.suppress(ImportError):
        import av

        if int(av.__version__.split(".")[0]) >= _LEAST_AV:
            return av
    raise ValueError(
        f"it is a video, and reading one needs av {_LEAST_AV} or later: pip install --upgrade av"
    )


@contextlib.contextmanager
def _decoding() -> Iterator[None]:
    fault = _av().FFmpegError
    try:
        yield
    except fault as error:
        raise ValueError(
            f"the video is cut short, damaged or of an unknown kind ({error.strerror}): "
            "copy it again, or export it again as an MP4"
        ) from None


def _stream_of(video: Any) -> Any:
    streams = [one for one in video.streams.video if not one.disposition.value & _COVER_ART]
    if not streams:
        raise ValueError(
            NO_PICTURE if video.streams.audio else "it has no picture that can be read"
        )
    stream = max(streams, key=lambda one: one.frames)  # as another may be a thumbnail
    if stream.codec_context is None:
        raise ValueError("its picture is of a kind that av cannot read: export it as an MP4")
    stream.codec_context.options = {"max_pixels": str(MOST_PIXELS)}
    return stream


def _usual_step_ms(stream: Any) -> float:
    rates = (stream.average_rate, stream.guessed_rate, _USUAL_RATE)
    return float(1000 / next(rate for rate in rates if rate and rate <= _MOST_RATE))


def _length_ms(stream: Any) -> float:
    if stream.duration:
        return float(1000 * stream.duration * stream.time_base)
    return (stream.container.duration or 0) / 1000


def _display_signs(frame: Any) -> tuple[int, ...]:
    """A phone stores what its sensor saw, and says which way up to show it."""
    matrix = frame.side_data.get("DISPLAYMATRIX")
    numbers = struct.unpack_from("=2i4x2i", bytes(matrix)) if matrix else (1, 0, 0, 1)
    return tuple(round(number / (max(map(abs, numbers)) or 1)) for number in numbers)


def _picture(frame: Any, turn: Image.Transpose | None) -> Image.Image:
    has_alpha = any(part.is_alpha for part in frame.format.components)
    picture = Image.fromarray(frame.to_ndarray(format="rgba" if has_alpha else "rgb24"))
    return picture if turn is None else picture.transpose(turn)


def _timed(frames: Iterator[Any], stream: Any, container: str) -> Iterator[tuple[Any, float]]:
    """Each frame with the time at which it ends, which is when the next begins."""
    unit_ms, step_ms = float(1000 * stream.time_base), _usual_step_ms(stream)
    stamp_of = operator.attrgetter("dts" if container in _WITHOUT_PTS else "pts")
    frame = next(frames)
    stamp = stamp_of(frame) or 0
    at_ms = (stamp - (stream.start_time or 0)) * unit_ms if container in _SEEKABLE else 0
    origin_ms = stamp * unit_ms - at_ms
    for following in frames:
        stamp = stamp_of(following)
        gap_ms = step_ms if stamp is None else stamp * unit_ms - origin_ms - at_ms
        if container in _JOINABLE and not 0 <= gap_ms <= _MOST_GAP_MS:
            origin_ms, gap_ms = origin_ms + gap_ms - step_ms, step_ms
        elif 0 < _length_ms(stream) < gap_ms - _MOST_GAP_MS:
            raise ValueError(
                f"the video is damaged at {as_time(at_ms)}, where a frame outlasts the whole of "
                "it: copy it again"
            )
        at_ms += max(0, gap_ms)
        yield frame, at_ms
        frame = following
    yield frame, at_ms + ((frame.duration or 0) * unit_ms or step_ms)


def _source(video: Any, container: str, options: Namespace, timing: Timing) -> Source:
    stream = _stream_of(video)
    if container in _SEEKABLE and timing.start_ms > _RUN_UP_MS:
        offset = int((timing.start_ms - _RUN_UP_MS) / (1000 * stream.time_base))
        video.seek((stream.start_time or 0) + offset, stream=stream)
    frames = video.decode(stream)
    first = next(frames, None)
    if first is None:
        raise ValueError("it has no frames that can be read: copy it again")
    signs, pixel_width = _display_signs(first), float(stream.sample_aspect_ratio or 1)
    shape = (first.width * pixel_width, float(first.height))
    if signs in _TURNS and not signs[0]:  # on its side
        shape, pixel_width = shape[::-1], 1 / pixel_width
    matrix = matrix_for(options, shape)

    def channels(frame: Any) -> bytes:
        with _decoding():
            return matrix.channels(_picture(frame, _TURNS.get(signs)), pixel_width)

    def moments() -> Iterator[Moment]:
        with video, _decoding():
            for frame, end_ms in _timed(itertools.chain([first], frames), stream, container):
                yield Moment(end_ms, functools.partial(channels, frame))

    return Source(
        moments(),
        matrix.channel_count,
        _usual_step_ms(stream),
        _length_ms(stream),
        matrix.clip_keywords,
        notes=("the video's sound is not in it",) if video.streams.audio else (),
    )


def video_source(options: Namespace, timing: Timing) -> Source:
    with open(options.file, "rb") as file:
        container = container_of(file.read(HEAD_BYTES)) or ""
    check_whole(options.file, container)
    with _decoding(), contextlib.ExitStack() as on_failure:
        # The prefix keeps a name with a colon in it from being taken for an address.
        video = _av().open(
            "file:" + os.path.abspath(options.file),
            format=container,
            container_options={"protocol_whitelist": "file"},
            metadata_errors="replace",
        )
        on_failure.enter_context(video)
        source = _source(video, container, options, timing)
        on_failure.pop_all()
    return source
