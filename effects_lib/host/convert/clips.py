"""A show, a video or an animation into a plain `.fseq`, for `Clip`."""

import contextlib
import errno
import json
from argparse import Namespace
from pathlib import Path

from effects_lib._clips.foreign import what_it_is
from effects_lib._clips.header import MAGICS, Header
from effects_lib.formats._files import binary_kind
from effects_lib.formats._foreign import foreign_cause
from effects_lib.formats._text import TextFile
from effects_lib.host import fseq
from effects_lib.host.convert import containers
from effects_lib.host.convert.animations import animation_source
from effects_lib.host.convert.destination import check_destination
from effects_lib.host.convert.shows import show_source
from effects_lib.host.convert.timing import Source, Timing, as_time, even_frames, timing_of
from effects_lib.host.convert.videos import NO_PICTURE, video_source
from effects_lib.host.progress import progress

_SOURCES = {"show": show_source, "video": video_source, "picture": animation_source}
# Only to word a refusal.
_CLIP_ENDINGS = (".mp4", ".m4v", ".mov", ".mkv", ".webm", ".avi", ".xsq")
_PICO_BYTES = 500 * 1024  # free on its drive, beside the library


def _is_fseq(name: str | None) -> bool:
    return (name or "").lower().endswith(".fseq")


def clip_kind(options: Namespace) -> str | None:
    """What the file is, going by its content, if it is to become an .fseq."""
    with open(options.file, "rb") as file:
        head = file.read(containers.HEAD_BYTES)
    if head[:4] in MAGICS:
        return "show"
    if (binary_kind(head) or "").endswith("image"):
        return "picture" if _is_fseq(options.output) else None
    if containers.is_photo(head):
        cause = "it is a HEIC or AVIF photo: save it as a JPEG or a PNG"
    elif containers.container_of(head):
        return "video"
    elif containers.is_sound(head):
        cause = NO_PICTURE
    elif _is_fseq(options.file) or head.startswith(b"ESEQ"):
        cause = what_it_is(head)
    elif _is_fseq(options.output) or options.file.lower().endswith(_CLIP_ENDINGS):
        cause = _why_not(options.file, head)
    else:
        return None
    raise ValueError(f"{options.file}: {cause}")


def _why_not(path: str, head: bytes) -> str:
    with contextlib.suppress(ValueError):  # it may not be text at all
        if cause := foreign_cause(TextFile(path)):
            return cause
    if (cause := what_it_is(head)) != what_it_is(b"?"):
        return cause
    return (
        "an .fseq is made of a show, a picture or a video (such as MP4, MOV, MKV, WebM or AVI), "
        "and this is none of them: export a video as an MP4, or for a module give --output NAME.py"
    )


def _output(kind: str, options: Namespace) -> Path:
    ending = "-plain.fseq" if kind == "show" or _is_fseq(options.file) else ".fseq"
    path = Path(options.output or Path(options.file).stem + ending)
    if not _is_fseq(path.name):
        raise ValueError(
            f"{options.file} is a {kind}, which becomes an .fseq: give --output a name that ends so"
        )
    check_destination(path, options, fseq.is_ours)
    return path


def _as_size(size: int) -> str:
    if size < 1000 << 10:
        return f"{-(-size // 1024)} KB"
    return f"{size / (1 << 20):.1f} MB" if size < 1000 << 20 else f"{size / (1 << 30):.1f} GB"


def _ways_to_shrink(kind: str) -> str:
    last = "fewer --channels" if kind == "show" else "a smaller --size"
    return f"fewer --seconds, a lower --fps or {last}"


def _write(path: Path, kind: str, source: Source, timing: Timing) -> None:
    estimate, step_ms = timing.estimate(source), timing.step_for(source)
    frames = progress(even_frames(source, timing), estimate, "converting")
    try:
        with (
            fseq.writing(path, source.channel_count, step_ms, source.sound_name) as add,
            contextlib.closing(frames),  # which clears its line before any error is told
        ):
            for frame in frames:
                add(frame)
    except OSError as error:
        if error.errno != errno.ENOSPC:
            raise
        needs = f", as it needs {_as_size(estimate * source.channel_count)}" if estimate else ""
        cure = f"make room, or give {_ways_to_shrink(kind)}"
        raise OSError(error.errno, f"the drive is too full{needs}: {cure}", str(path)) from None


def _report(path: Path, kind: str, source: Source) -> str:
    made = Header(path)
    drive = f"it needs {_as_size(made.size)} of drive, "
    if made.size <= _PICO_BYTES:
        drive += f"and fits a Pico, which has about {_as_size(_PICO_BYTES)} free"
    else:
        drive += (
            f"and a Pico has about {_as_size(_PICO_BYTES)} free: use an SD card, or give "
            + _ways_to_shrink(kind)
        )
        if fitting := _PICO_BYTES // made.channel_count * made.step_ms // 1000:
            drive += f" (--seconds {fitting} would fit)"
    lines = (
        f"wrote {path}: {made.frame_count} frame(s) of {made.channel_count} channels, "
        f"{round(1000 / made.step_ms, 1):g} a second ({made.step_ms} ms each), "
        f"lasting {as_time(made.length_ms)}",
        drive,
        *source.notes,
        f"play it with: Clip({json.dumps(path.name, ensure_ascii=False)}{source.clip_keywords})",
    )
    return "\n".join(lines)


def make_clip(kind: str, options: Namespace) -> None:
    timing, path = timing_of(options), _output(kind, options)
    try:
        source = _SOURCES[kind](options, timing)
        _write(path, kind, source, timing)
    except ValueError as error:
        if str(error).startswith((f"{options.file}: ", f"{path} ", "--")):
            raise
        raise ValueError(f"{options.file}: {error}") from None
    print(_report(path, kind, source))
