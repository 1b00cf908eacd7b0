"""`effects-lib convert` from a video to an .fseq."""

import sys
import wave
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from converting import Converter

av = pytest.importorskip("av")

CORNERS = np.array([[(200, 30, 30), (30, 200, 30)], [(30, 30, 200), (128, 128, 128)]], np.uint8)


@pytest.fixture
def convert(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Converter(command)


def film(name, pictures, codec="libx264", rate=25, times_ms=None, prepare=None, **more):
    with av.open("file:" + name, "w", **more) as video:
        stream = video.add_stream(codec, rate)
        stream.height, stream.width, depth = pictures[0].shape
        stream.pix_fmt = {"png": "rgba", "ffv1": "bgr0", "mjpeg": "yuvj420p"}.get(codec, "yuv420p")
        stream.codec_context.gop_size, stream.bit_rate = 12, 2000000
        if times_ms:
            stream.codec_context.time_base = Fraction(1, 1000)
        if prepare:
            prepare(stream)
        for number, picture in enumerate(pictures):
            frame = av.VideoFrame.from_ndarray(picture, "rgba" if depth == 4 else "rgb24")
            if stream.codec_context.colorspace == 1:
                frame = frame.reformat(format="yuv420p", dst_colorspace="ITU709")
            frame.pts = times_ms[number] if times_ms else number
            video.mux(stream.encode(frame))
        video.mux(stream.encode())
    return name


def enlarged(pixels, height=16, width=16):
    return np.ascontiguousarray(pixels.repeat(height, axis=0).repeat(width, axis=1))


def numbered(count):
    """Each shows its number in black and white bars, which outlast any compression."""
    bits = np.arange(count)[:, None, None, None] >> np.arange(12)[:, None] & np.ones(3, int)
    return [enlarged(255 * one.astype(np.uint8), 16, 8) for one in bits]


def numbers(convert, name, flags=""):
    made = convert(name, "--size 12x1 --fit stretch " + flags)
    return made.step, ((made.pictures[:, 0, :, 0] > 127) @ (1 << np.arange(12))).tolist()


@pytest.mark.parametrize(
    "name, codec",
    [
        ("in.mp4", "libx264"),
        ("in.mov", "mpeg4"),
        ("in.mkv", "libx264"),
        ("in.webm", "libvpx"),
        ("in.avi", "mpeg4"),
        ("in.avi", "libx264"),
        ("in.wmv", "wmv2"),
        ("in.flv", "libx264"),
        ("in.ogv", "libvpx"),
        ("in.mpg", "mpeg2video"),
        ("in.ts", "libx264"),
        ("in.m2ts", "libx264"),
        ("in.y4m", "rawvideo"),
    ],
)
def test_each_kind_of_file_whole_and_in_part(name, codec, convert):
    Path(film(name, numbered(130), codec)).rename("http:in.txt")
    assert numbers(convert, "http:in.txt") == (40, list(range(130)))
    assert numbers(convert, "http:in.txt", "--start 4.2 --seconds 0.4")[1] == list(range(105, 115))
    assert "ends at 5.2 s" in convert.refusal("http:in.txt", "--start 1:00")


@pytest.mark.parametrize("flags, step", [("", 33), ("--fps 12", 83), ("--fps 60", 17)])
def test_a_rate_that_is_no_whole_step_does_not_drift(flags, step, convert):
    name = film("in.mkv", numbered(900), "ffv1", Fraction(30000, 1001))
    made_step, shown = numbers(convert, name, flags)
    assert made_step == step and abs(len(shown) * step - 30030) < step
    assert abs(np.array(shown) + 0.5 - (np.arange(len(shown)) + 0.5) * step * 0.02997).max() < 1.3


def test_a_variable_rate_goes_by_each_frames_time(convert):
    name = film("in.mkv", numbered(5), "ffv1", 10, [5000, 5100, 5120, 5500, 5600])
    assert numbers(convert, name, "--fps 10")[1] == [0, 2, 2, 2, 2, 3, 4]


def test_recordings_that_were_joined_play_in_turn(convert):
    early = Path(film("in.ts", numbered(30))).read_bytes()
    late = Path(film("in.ts", numbered(30), times_ms=range(60000, 61200, 40))).read_bytes()
    Path("all.ts").write_bytes(early + late + early)
    assert numbers(convert, "all.ts", "--fps 25")[1] == 3 * list(range(30))


@pytest.mark.parametrize("name", ["in.mp4", "in.avi", "in.wmv"])
def test_frames_that_are_stored_out_of_order(name, convert):
    def prepare(stream):
        stream.codec_context.options = {"x264-params": "bframes=3:b-adapt=0:scenecut=0"}

    assert numbers(convert, film(name, numbered(40), prepare=prepare))[1] == list(range(40))


@pytest.mark.parametrize("colorspace", [1, 6], ids=["BT.709", "BT.601"])
def test_colours_and_rows(colorspace, convert):
    def prepare(stream):
        stream.codec_context.colorspace = colorspace

    made = convert(film("in.mp4", [enlarged(CORNERS, 50, 50)], prepare=prepare), "--size 2x2")
    assert abs(made.pictures[0] - CORNERS).max() <= 5
    assert made.said.endswith('play it with: Clip("in.fseq", layout=Grid(2, 2))\n')


def test_full_range_levels_are_not_stretched(convert):
    name = film("in.avi", [enlarged(CORNERS, 32, 32)], "mjpeg")
    assert abs(convert(name, "--size 2x2").pictures[0] - CORNERS).max() <= 5


def test_what_is_clear_is_black(convert):
    name = film(
        "in.mov", [enlarged(np.array([[(200, 100, 0, 0), (200, 100, 0, 51)]], "u1"))], "png"
    )
    assert convert(name, "--size 2x1").frames.tolist() == [[0, 0, 0, 40, 20, 0]]


@pytest.mark.parametrize("is_mirrored", [False, True])
@pytest.mark.parametrize("turns", range(4))
def test_a_video_is_shown_the_way_up_and_the_shape_that_it_says(turns, is_mirrored, convert):
    def prepare(stream):
        stream.codec_context.sample_aspect_ratio = Fraction(2)
        stream.set_display_rotation(90 * turns, hflip=is_mirrored)  # anticlockwise

    if not hasattr(av.VideoStream, "set_display_rotation"):
        pytest.skip("this av cannot write a rotation")
    name = film("in.mp4", [enlarged(CORNERS, 32, 32)], prepare=prepare)
    expected = np.rot90(np.pad(enlarged(CORNERS, 1, 2), ((1, 1), (0, 0), (0, 0))), turns)
    expected = expected[:, ::-1] if is_mirrored else expected
    assert abs(convert(name, "--size 4x4").pictures[0] - expected).max() <= 8
    assert convert(name).pictures.shape[1:3] == ((32, 16) if turns % 2 else (16, 32))


def test_a_crop_allows_for_wide_pixels(convert):
    def prepare(stream):
        stream.codec_context.sample_aspect_ratio = Fraction(2)

    picture = np.pad(enlarged(CORNERS, 64, 32), ((0, 0), (32, 32), (0, 0)))
    made = convert(film("in.mp4", [picture], prepare=prepare), "--size 2x2 --fit crop")
    assert abs(made.pictures[0] - CORNERS).max() <= 8


@pytest.mark.parametrize(
    "name, options",
    [("in.mp4", {}), ("in.mp4", {"movflags": "faststart"}), ("in.mkv", {}), ("in.avi", {})],
)
def test_a_cut_video_is_refused(name, options, convert):
    whole = Path(film(name, numbered(100), "mpeg4", options=options)).read_bytes()
    convert(name)
    for size in (20, 300, len(whole) // 2, len(whole) - 1):
        Path(name).write_bytes(whole[:size])
        assert f"{name}: the video is cut short" in convert.refusal(name)


@pytest.mark.parametrize(
    "name, options", [("in.mkv", {"live": "1"}), ("in.mp4", {"movflags": "frag_keyframe"})]
)
def test_a_live_recording_is_whole(name, options, convert):
    film(name, numbered(100), "mpeg4", options=options)
    assert numbers(convert, name, "--start 3")[1] == list(range(75, 100))


def test_a_damaged_time_does_not_become_hours_of_one_frame(convert):
    data = bytearray(Path(film("in.flv", numbered(50), "flv")).read_bytes())
    at = 13
    for _ in range(20):  # past each tag, whose size comes before its time
        at += 15 + int.from_bytes(data[at + 1 : at + 4], "big")
    data[at + 4] = 16
    Path("in.flv").write_bytes(data)
    assert "damaged at 0.72 s" in convert.refusal("in.flv")


def test_damage_half_way_keeps_the_older_file(convert):
    data = Path(film("in.mov", numbered(50), "png")).read_bytes()
    convert("in.mov")
    at = data.index(b"\x89PNG", len(data) // 2)
    Path("in.mov").write_bytes(data[:at] + bytes(8) + data[at + 8 :])
    assert "in.mov: the video is cut short, damaged" in convert.refusal("in.mov")


@pytest.mark.parametrize("name, codec", [("in.mp4", "aac"), ("in.mka", "ac3"), ("in.mp3", "mp3")])
def test_sound_alone_is_refused(name, codec, convert):
    with av.open(name, "w") as sound:
        stream = sound.add_stream(codec, 44100)
        if name == "in.mp4":  # with the album's cover
            cover = sound.add_stream("png", width=32, height=32, pix_fmt="rgb24")
            cover.disposition = av.stream.Disposition.attached_pic
            sound.mux(cover.encode(av.VideoFrame.from_ndarray(enlarged(CORNERS))) + cover.encode())
        frame = av.AudioFrame.from_ndarray(np.zeros((1, 9000), np.int16), "s16", "mono")
        frame.sample_rate = 44100
        sound.mux(stream.encode(frame) + stream.encode())
    assert "sound and no picture" in convert.refusal(name)


def test_other_files_never_reach_av(convert, monkeypatch):
    film("real.ts", numbered(5))
    monkeypatch.setattr(av, "open", None)
    Path("list.mp4").write_text("ffconcat version 1.0\nfile real.ts\n")
    Path("list.m3u8").write_text("#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\nreal.ts\n")
    Path("text.ts").write_text("G" * 2000)
    for name in ("list.mp4", "list.m3u8", "text.ts"):
        assert "none of them" in convert.refusal(name, "-o out.fseq")
    assert "none of them" in convert.refusal("list.mp4", "--size 8x8")
    assert "No such file" in convert.refusal("file:real.ts")
    Path("photo").write_bytes(b"\0\0\0\x18ftypheic" + bytes(40))
    assert "save it as a JPEG" in convert.refusal("photo")
    with wave.open("song", "wb") as sound:
        sound.setparams((1, 2, 8000, 0, "NONE", ""))
    assert "sound and no picture" in convert.refusal("song")


def test_without_av_the_extra_is_named(convert, monkeypatch):
    name = film("in.mp4", numbered(2))
    monkeypatch.setattr(av, "__version__", "10.0.0")
    assert "av 17 or later" in convert.refusal(name)
    monkeypatch.setitem(sys.modules, "av", None)
    assert "pip install --upgrade av" in convert.refusal(name)


def test_the_default_name_is_never_the_videos_own(convert):
    Path(film("in.mp4", numbered(2))).rename("in.fseq")
    assert "wrote in-plain.fseq" in convert("in.fseq").said
