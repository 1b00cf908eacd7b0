"""A Clip shows the right channels at the right time, alone and among other effects."""

import random
import tracemalloc

import numpy as np
import pytest

from effects_lib import (
    Clip,
    Grid,
    IndexMap,
    Layer,
    Layers,
    Once,
    Period,
    Player,
    Schedule,
    Sequence,
    Solid,
    Space,
    Step,
    Transition,
)
from fseq_files import PACKERS, changed, counting, fseq, noise
from helpers import player, render, step
from ws281x import VirtualStrip

packings = pytest.mark.parametrize("packing", PACKERS)


def bytes_shown(playing, ms):
    playing.step(ms)
    return bytes(playing.frame.rgb)


def number_shown(playing, ms):
    return int.from_bytes(bytes_shown(playing, ms), "big")


@packings
@pytest.mark.parametrize("seed", range(6))
def test_it_keeps_to_the_clock_whatever_the_steps_and_the_speed(packing, seed, saved):
    chance = random.Random(seed)
    frames, step_ms = noise(chance.randint(1, 90), 32, seed), chance.choice([1, 16, 25, 50, 200])
    clip = Clip(saved(fseq(frames, packing, step=step_ms, block=chance.randint(1, 30))))
    playing, now = player(clip, 5, 2), 0
    assert clip.seconds == len(frames) * step_ms / 1000
    for _ in range(200):
        clip.speed, ms = chance.choice([1, 1, 3, -1, -2]), chance.choice([1, 17, 50, 333, 70000])
        now += clip.speed * ms
        number = (now if clip.speed > 0 else now - 1) // step_ms % len(frames)
        assert bytes_shown(playing, ms) == frames[number, :30].tobytes()


@pytest.mark.parametrize(
    "make",
    [
        lambda frames: fseq(frames, version=1),
        lambda frames: b"FSEQ" + fseq(frames, version=1)[4:],  # from an old Vixen
        lambda frames: changed(fseq(frames)[:24], 4, "HBBH", 24, 0, 2, 0) + frames.tobytes(),
        lambda frames: changed(fseq(frames, "zstd"), 6, "B", 2) + b"XR and more, after the frames",
        lambda frames: fseq(frames) + bytes(999),
        lambda frames: fseq(frames, "zstd", block=1),  # over 255 blocks
        lambda frames: changed(fseq(frames, tags=bytes(16)), 21, "B", 2),  # Vixen's unused index
    ],
)
def test_the_forms_that_real_files_have(make, saved):
    frames = noise(300, 8)
    playing = player(Clip(saved(make(frames))), 2)
    assert [bytes_shown(playing, ms) for ms in [0] + [50] * 299] == [
        frame[:6].tobytes() for frame in frames
    ]


@packings
@pytest.mark.parametrize("start_channel", [1, 2, 11, 14, 30, 44])
def test_channels_that_a_sparse_file_lacks_are_black(packing, start_channel, saved):
    frames, whole = noise(3, 20), np.zeros(100, np.uint8)
    whole[40:44], whole[10:19], whole[19:24] = frames[1, :4], frames[1, 4:13], frames[1, 13:18]
    path = saved(fseq(frames, packing, ranges=[(40, 4), (10, 9), (19, 5)]))
    shown = render(Clip(path, start_channel=start_channel), 8, ms=50)
    assert shown.ravel().tolist() == whole[start_channel - 1 :][:24].tolist()


def test_leds_that_get_none_of_the_channels_are_told_which_there_are(saved):
    path = saved(fseq(noise(3, 30), ranges=[(5000, 30)]))
    with pytest.raises(ValueError, match="channels 5001 to 5030.* start channel"):
        player(Clip(path), 60)
    with pytest.raises(ValueError, match="nothing from channel 5031"):
        Clip(path, start_channel=5031)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"start_channel": 0}, "1 or more"),
        ({"pixel_order": "RGBA"}, '"RGBW"'),
        ({"pixel_order": 4}, '"RGBW"'),
        ({"layout": (16, 16)}, "Grid"),
        ({"sound": 5}, "MP3Decoder"),
        ({"sound": "absent.mp3"}, "absent.mp3 does not exist"),
        ({"sped": 2}, "speed"),
    ],
)
def test_a_bad_argument_is_refused(options, words, saved):
    with pytest.raises((ValueError, TypeError), match=words):
        Clip(saved(fseq(noise(1, 3))), **options)


@pytest.mark.parametrize("order", ["GRB", "BRG", "RGBW", "wgrb"])
def test_white_is_added_to_the_colours(order, saved):
    frames = noise(1, 40 * len(order))
    leds = [dict(zip(order.upper(), map(int, led))) for led in frames.reshape(40, -1)]
    expected = [[min(255, led[color] + led.get("W", 0)) for color in "RGB"] for led in leds]
    assert render(Clip(saved(fseq(frames)), pixel_order=order), 40)[0].tolist() == expected


def test_an_rgbw_strip_gets_the_files_white_back(saved):
    leds = [0, 0, 0, 200, 90, 0, 0, 0, 60, 30, 0, 100]
    strip = VirtualStrip(3, pixel_order="RGBW", white="extract")
    Player(strip, Clip(saved(fseq(np.array([leds], np.uint8))), pixel_order="RGBW")).step(0)
    assert list(strip.sent) == leds


@pytest.mark.parametrize(
    "layout",
    [
        Grid(4, 3, serpentine=True),
        Grid(4, 3, serpentine=True, vertical=True),
        Space([(x, x % 3, x % 4) for x in range(12)]),
    ],
)
def test_with_the_players_layout_each_led_gets_its_own_channels(layout, saved):
    frames, strip = noise(1, 36), VirtualStrip(12, pixel_order="RGB")
    Player(strip, Clip(saved(fseq(frames)), layout=layout), layout=layout).step(0)
    assert bytes(strip.sent) == frames.tobytes()


def test_a_layout_is_stretched_to_the_frame_and_its_holes_are_black(saved):
    frames = noise(1, 9)
    one, two, three = frames.reshape(3, 3).tolist()
    clip = Clip(saved(fseq(frames)), layout=IndexMap([[2, 0], [None, 1]]))
    rows = [[three, three, one, one], [[0] * 3, [0] * 3, two, two]]
    assert render(clip, 4, 6).tolist() == [rows[0]] * 3 + [rows[1]] * 3


def test_a_flat_clip_is_laid_over_a_space(saved):
    frames, strip = noise(1, 12), VirtualStrip(4, pixel_order="RGB")
    corners = Space([(1, 1), (0, 1), (1, 0), (0, 0)])
    Player(strip, Clip(saved(fseq(frames)), layout=Grid(2, 2)), layout=corners).step(0)
    assert bytes(strip.sent) == frames.reshape(4, 3)[::-1].tobytes()


def test_in_layers(saved):
    clip = Clip(saved(fseq(counting(9))))
    playing = player(Layers(Solid(0x010000), Layer(clip, blend="add")), 1)
    assert [number_shown(playing, 25) - 0x10000 for _ in range(5)] == [0, 1, 1, 2, 2]


@packings
@pytest.mark.parametrize("speed", [1, -1])
def test_once_shows_every_frame_and_then_ends(packing, speed, saved):
    ends = []
    clip = Clip(saved(fseq(counting(21)[1:], packing)), speed=speed)
    once = Once(clip, times=2, on_end=lambda: ends.append(1))
    playing, expected = player(once, 1), list(range(1, 21))[::speed] * 2 + [0, 0]
    for _ in range(2):
        assert [number_shown(playing, ms) for ms in [0] + [50] * 41] == expected
        once.restart()
    assert len(ends) == 2


def test_a_cycle_of_a_long_show_ends_on_its_last_millisecond(saved):
    once = Once(Clip(saved(fseq(counting(300000), step=255))))
    playing = player(once, 1)
    for _ in range(10):
        playing.step(7650000 - 1)
    assert number_shown(playing, 9) == 299999 and not once.finished
    playing.step(1)
    assert once.finished


def test_as_a_step_of_one_cycle_it_holds_its_last_frame_while_it_fades(saved):
    frames = np.zeros((40, 3), np.uint8)
    frames[0], frames[-1] = (255, 0, 0), (0, 0, 255)
    fade = Transition(seconds=0.5)
    show = Sequence(Step(Clip(saved(fseq(frames))), cycles=1), Solid(0), seconds=1, transition=fade)
    playing = player(show, 1)
    shown = [step(playing, 50)[0, 0].tolist() + [show.index] for _ in range(50)]
    assert [index for *_, index in shown].index(1) == 39
    assert not any(red for red, *_ in shown) and 0 < shown[44][2] < shown[40][2]


def test_on_a_schedule_it_begins_with_its_period(saved):
    now = [1798135200 - 5]  # just before 18:00
    looks = Sequence(Solid(), Step(Clip(saved(fseq(counting(999)))), name="Show"), seconds=None)
    playing = player(looks, 1)
    playing.fade_seconds = 0
    period = Period("18:00", "19:00", show="Show")
    playing.attach(Schedule(playing, period, zone="GMT0", clock=lambda: now[0]))
    shown = []
    for _ in range(9):
        shown.append(number_shown(playing, 1000) * playing.on)
        now[0] += 1
    assert shown == [0] * 5 + [20, 40, 60, 80]


@packings
def test_the_file_is_open_only_on_show_and_may_be_rendered_again(packing, saved):
    clip = Clip(saved(fseq(counting(9), packing)))
    playing = player(clip, 1)
    assert number_shown(playing, 200) == 4
    file, playing.effect = clip._reader._file, Solid()
    assert file.closed
    saved(fseq(counting(99)[50:], step=100))
    playing.effect = clip
    assert number_shown(playing, 200) == 52


@packings
@pytest.mark.parametrize("speed", [1, -1])
def test_memory_does_not_grow_with_the_show(packing, speed, saved):
    peaks = []
    for frame_count in (160, 1600):  # the blocks grow with it, as a writer's do
        frames = noise(frame_count, 30000) // 64
        path = saved(fseq(frames, packing, block=frame_count // 4))
        tracemalloc.start()
        playing = player(Clip(path, speed=speed), 100, 100)
        for _ in range(frame_count // 8):
            playing.step(50)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < peaks[0] + 200000 < 4000000
