"""Incoming DDP, on 127.0.0.1."""

import asyncio
import random
import socket
import struct

import ddp
import pytest

from effects_lib import Grid, Layers, Player, Solid, Space, Stream
from ws281x import VirtualStrip

HERE = "127.0.0.1"
OWN = (0, 0, 9)


@pytest.fixture
def streaming():
    """Makes a player whose own show a stream may cover, with `send` for a packet."""
    made = []

    def make(count, layout=None, **options):
        stream = Stream(host=HERE, port=0, **options)
        sender = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        made.append((stream, sender))
        playing = Player(VirtualStrip(count), Layers(Solid(OWN), stream), layout=layout)
        playing.stream, playing.send = stream, lambda data: sender.sendto(data, (HERE, stream.port))
        return playing

    yield make
    for stream, sender in made:
        stream.deinit()
        sender.close()


def packet(data, offset=0, flags=0x41, kind=0x0B, target=1):
    timecode = bytes(4 if flags & 0x10 else 0)
    return (
        struct.pack(">BBBBIH", flags, 0, kind, target, offset, len(data)) + timecode + bytes(data)
    )


def leds(playing, ms=17):
    playing.step(ms)
    return list(playing.pixels)


def test_another_senders_frames_are_shown_whole_and_then_the_show_returns(streaming):
    playing, chance = streaming(2400, Grid(60, 40, serpentine=True)), random.Random(1)
    assert set(leds(playing)) == {OWN}

    async def send(rgb):
        sender = await ddp.DDPConnection.create(
            f"{HERE}:{playing.stream.port}", ddp.PixelConfig.default(), ddp.ID.DEFAULT, f"{HERE}:0"
        )
        await sender.write(rgb)
        await sender.close()

    for _ in range(3):
        rgb = chance.randbytes(7200)
        asyncio.run(send(rgb))
        shown = leds(playing)
        assert playing.frame.rgb == rgb and shown[60] == tuple(rgb[3 * 119 : 3 * 120])
    assert leds(playing, 2400) == shown and playing.stream.is_live
    assert set(leds(playing, 101)) == {OWN} and not playing.stream.is_live


def test_each_packet_shows_until_a_push_has_been_seen(streaming):
    playing = streaming(2)
    playing.send(packet([1, 1, 1], flags=0x40))
    assert leds(playing) == [(1, 1, 1), (0, 0, 0)]
    playing.send(packet([2, 2, 2], 3))
    playing.send(packet([3, 3, 3], flags=0x40))
    assert leds(playing) == [(1, 1, 1), (2, 2, 2)]
    playing.send(packet([]))
    assert leds(playing) == [(3, 3, 3), (2, 2, 2)]
    leds(playing, 2500)
    playing.send(packet([4, 4, 4], flags=0x40))  # a new sender, which never pushes
    assert leds(playing) == [(4, 4, 4), (0, 0, 0)]


def test_timecodes_types_and_offsets(streaming):
    playing = streaming(2, offset=3000)
    playing.send(packet(range(12), 2997, flags=0x51, kind=0))
    assert leds(playing) == [(3, 4, 5), (6, 7, 8)]
    playing.send(packet([9] * 4 + [1, 2, 3, 10, 250, 0, 0, 20] + [9] * 4, 2996, kind=0x1B))
    assert leds(playing) == [(11, 12, 13), (255, 20, 20)]


@pytest.mark.parametrize(
    "data",
    [
        b"",
        packet([1, 2, 3])[:-1],
        packet([1, 2, 3], flags=0x81),
        packet([1, 2, 3], flags=0x43),
        packet([1, 2, 3], flags=0x45),
        *(packet([1, 2, 3], target=target) for target in (246, 250, 251)),
    ],
)
def test_what_is_not_pixels_is_ignored(streaming, data):
    playing = streaming(1)
    playing.send(data)
    assert leds(playing) == [OWN]


def test_only_trusted_senders_are_shown(streaming):
    for trusted, shown in ((["127.0.0.2"], OWN), (HERE, (1, 2, 3))):
        playing = streaming(1, trusted=trusted)
        playing.send(packet([1, 2, 3]))
        assert leds(playing) == [shown]


def test_on_a_space_the_pixels_are_in_the_order_of_the_wire(streaming):
    playing = streaming(3, Space([(0, 0, 0), None, (0, 1, 0)]))
    playing.send(packet(range(1, 10)))
    assert leds(playing) == [(1, 2, 3), (0, 0, 0), (7, 8, 9)]


def test_what_came_while_it_was_off_show_is_not_shown(streaming):
    playing = streaming(1)
    scene, playing.effect = playing.effect, Solid()
    playing.send(packet([1, 2, 3]))
    playing.effect = scene
    assert leds(playing) == [OWN]


@pytest.mark.parametrize("seed", range(3))
def test_random_packets_land_where_they_say_or_nowhere(streaming, seed):
    chance, playing = random.Random(seed), streaming(20)
    expected = bytearray(60)
    for _ in range(300):
        offset = chance.choice((chance.randrange(70), chance.getrandbits(32)))
        data = chance.randbytes(chance.randrange(80))
        playing.send(packet(data, offset))
        playing.send(bytes([chance.randrange(0x80, 256)]) + chance.randbytes(chance.randrange(30)))
        playing.send(packet(data, offset + 80 & 0xFFFFFFFF | 80, kind=0x1B))
        if offset < 60:
            expected[offset : offset + len(data)] = data
            del expected[60:]
        leds(playing)
        assert playing.frame.rgb == expected


def test_a_flood_is_read_only_so_far_in_a_frame(streaming):
    playing = streaming(1)
    for number in range(200):
        playing.send(packet([number] * 3))
    assert 10 < leds(playing)[0][0] < 100


@pytest.mark.parametrize("change", ["speed = 0.1", "speed = 8", "speed = 0", "paused", "off"])
@pytest.mark.parametrize("by_the_clock", [False, True])
def test_the_timeout_is_in_real_time(streaming, ticks, change, by_the_clock):
    playing = streaming(1)
    playing.fade_seconds = 0
    playing.send(packet([1, 2, 3]))
    leds(playing)
    playing.paused, playing.on = change == "paused", change != "off"
    playing.effect.speed = float(change.partition("=")[2] or 1)
    for ms, is_live in ((2400, True), (101, False)):
        ticks.ms += ms * by_the_clock
        leds(playing, ms * (not by_the_clock))
        assert playing.stream.is_live == is_live
    playing.on = True
    assert leds(playing) == [OWN]


@pytest.mark.parametrize(
    ("kind", "rgbw", "has_white"),
    [
        (0x9B, False, True),
        (0x8B, False, False),
        (0, False, False),
        (0, True, True),
        (0x0B, True, False),
    ],
)
def test_the_type_says_if_there_is_white_or_else_the_sketch_does(streaming, kind, rgbw, has_white):
    playing = streaming(2, rgbw=rgbw)
    playing.send(packet([1, 2, 3, 10, 4, 5, 6, 0], kind=kind))
    assert leds(playing) == ([(11, 12, 13), (4, 5, 6)] if has_white else [(1, 2, 3), (10, 4, 5)])


def test_the_picture_moves_when_the_pushes_are_lost(streaming):
    """A Pico W keeps the first packet of each picture, and drops those that come behind it."""
    playing = streaming(2)
    playing.send(packet([9, 9, 9], 3))
    for level in range(1, 6):
        playing.send(packet([level] * 3, flags=0x40))
        assert leds(playing) == [(level - 1,) * 3, (9, 9, 9)]
