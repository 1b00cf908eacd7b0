"""The requests of Hyperion, LedFx and marimapper, replayed on 127.0.0.1."""

import socket
import struct

import pytest

from effects_lib import Fire, Layers, Region, Regions, Sequence, Solid, Stream
from remote_rig import HERE, dimmed

RED, GREEN, BLUE, WHITE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255,) * 3, (0, 0, 0)
COUNT = 500  # which takes two packets
PICTURE = [(n % 251, n // 2, 7) for n in range(COUNT)]
NO_SYNC = {"recv": False, "send": False}


def whole(count):
    return Sequence(Solid(RED), Fire(), seconds=None, transition="cut")


def in_sections(count):
    return Regions(
        Region(whole(4), x=0, width=4, name="Roof"),
        Region(Solid(GREEN), x=4, width=4, name="Porch"),
        Region(Solid(BLUE), x=8, width=count - 8, name="Window"),
    )


@pytest.fixture(params=[whole, in_sections])
def scene(request):
    return request.param


@pytest.fixture
def lights(rig, scene):
    """A show that a stream may cover, with `stream` to send it a picture."""
    with Stream(host=HERE, port=0) as stream, socket.socket(type=socket.SOCK_DGRAM) as sender:

        def send(colors, kind):
            data = b"".join(map(bytes, colors))
            for number, at in enumerate(range(0, len(data), 1440)):
                part, is_last = data[at : at + 1440], at + 1440 >= len(data)
                head = struct.pack(">BBBBIH", 0x40 | is_last, number, kind, 1, at, len(part))
                sender.sendto(head + part, (HERE, stream.port))

        made = rig(Layers(scene(COUNT), stream), count=COUNT)
        made.own, made.stream = made.sent(), send
        yield made


def get(lights, path):
    answer = lights.ask(path)
    assert answer.status == 200, answer.body
    return answer.json


def put(lights, **command):
    """As Hyperion does, which names no type of content."""
    answer = lights.raw(b"PUT" + lights.bytes_for("/json/state", command).removeprefix(b"POST"))
    assert answer.status == 200 and answer.json, answer.body


def after(lights, ticks, ms):
    """The LEDs when that long has passed, both by the clock and in the show."""
    for _ in range(ms // 100):
        ticks.ms += 100
        lights.player.step(100)
    return lights.sent()


def test_hyperion_switches_on_streams_and_switches_off(ticks, lights):
    lights.tell(on=False, bri=40, tt=0)
    found = get(lights, "/json/")
    assert tuple(map(int, found["info"]["ver"].split("."))) >= (0, 13, 3)
    put(lights, bri=255, live=True, on=True, udpn=NO_SYNC)
    after(lights, ticks, 2000)
    lights.stream(PICTURE, 0x8B)
    assert lights.sent(17) == PICTURE
    lights.stream([BLACK] * COUNT, 0x8B)
    put(lights, live=False, on=False, tt=0, udpn=found["state"]["udpn"])
    assert set(after(lights, ticks, 3000)) == {BLACK}
    lights.tell(on=True, tt=0)
    assert lights.sent(17) == lights.own


def test_hyperions_white_is_added_to_the_colours(lights):
    lights.stream([(n % 200, 0, 5, 50) for n in range(COUNT)], 0x9B)
    assert lights.sent(17) == [(n % 200 + 50, 50, 55) for n in range(COUNT)]


@pytest.mark.parametrize("was_on", [True, False])
def test_hyperion_restores_the_state_that_it_found(ticks, lights, was_on):
    lights.tell(on=was_on, bri=51, tt=0)
    shown, stored = lights.sent(17), get(lights, "/json/")["state"]
    assert shown[0] == (dimmed(51) * was_on, 0, 0)
    put(lights, bri=255, live=True, on=True, udpn=NO_SYNC)
    lights.stream(PICTURE, 0x8B)
    assert after(lights, ticks, 2000) == PICTURE
    put(lights, **stored | {"live": False, "tt": 0})
    assert after(lights, ticks, 1000) == shown and get(lights, "/json/state") == stored


def test_hyperion_identifies_the_lights_by_an_effect_that_they_may_not_have(ticks, lights):
    stored = get(lights, "/json/")["state"]
    put(lights, lor=1, on=True, seg=[{"bri": 255, "fx": 25, "id": 0, "on": True, "sx": 128}])
    after(lights, ticks, 2000)
    put(lights, **stored | {"live": False, "tt": 0})
    assert after(lights, ticks, 1000) == lights.own and get(lights, "/json/state") == stored


def test_hyperion_is_not_led_to_stream_to_one_section(lights):
    """Its page offers that if there is a liveseg, but a stream covers all of its frame."""
    assert "liveseg" not in get(lights, "/json/")["info"]


def test_ledfx_adds_the_lights_and_chooses_ddp(ticks, lights):
    info = get(lights, "/json/info")
    assert info["brand"] and info["name"] and info["leds"]["rgbw"] is False
    assert info["leds"]["count"] == COUNT and info["vid"] >= 2110060
    assert isinstance(get(lights, "/json/cfg"), dict)
    segments = get(lights, "/json/state")["seg"]
    assert [one["id"] for one in segments] == list(range(len(segments)))
    assert sum(one["stop"] - one["start"] for one in segments) == COUNT
    assert get(lights, "/json/nodes") == {"nodes": []}
    lights.stream(PICTURE, 0x0B)
    assert lights.sent(17) == PICTURE and after(lights, ticks, 2600) == lights.own


def test_marimapper_lights_each_led_of_the_chain_alone(rig, scene):
    lights = rig(scene(12))
    own, before = lights.sent(), get(lights, "/json/state")["seg"]
    count = get(lights, "/json/info")["leds"]["count"]
    lights.tell(seg=[{"start": 0, "stop": count, "sel": True}, {"stop": 0}])
    for led in range(count):
        lights.tell(seg={"i": [led, "000000"]})
    assert lights.sent(17) == [BLACK] * 12
    for led in range(count):
        lights.tell(seg={"i": [led, "FFFFFF"]})
        assert lights.sent(17) == [WHITE if one == led else BLACK for one in range(12)]
        lights.tell(seg={"i": [led, "000000"]})
        assert lights.sent(5000) == [BLACK] * 12
    # It leaves them frozen. In WLED it would also have deleted a segment.
    assert lights.tell(seg=[{"id": one["id"], "frz": False} for one in before])["seg"] == before
    assert lights.sent(5000) == own
