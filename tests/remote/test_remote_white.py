"""WLED's fourth level, on strips with a white LED and without."""

import random

import pytest

from effects_lib import Solid
from effects_lib.color import kelvin
from ws281x import MultiStrip, VirtualStrip


def rgbw(**options):
    return VirtualStrip(1, pixel_order="RGBW", **options)


def sent_for(lights, levels):
    state = lights.tell(seg={"col": [levels]})
    lights.player.step(0)
    return list(lights.strip.sent), state["seg"][0]["col"][0]


@pytest.mark.parametrize(
    "options",
    [{}, {"white": "extract"}, {"white_kelvin": 3000}, {"white_kelvin": 2700, "gamma": 2}],
)
def test_the_fourth_level_alone_lights_the_white_led(rig, options):
    lights = rig(Solid(), strip=rgbw(**options))
    assert sent_for(lights, [0, 0, 0, 255]) == ([0, 0, 0, 255], [0, 0, 0, 255])
    for level in range(1, 255, 3):
        expected = 255 * (level / 255) ** options.get("gamma", 1)
        sent, told = sent_for(lights, [0, 0, 0, level])
        assert sent[:3] == [0, 0, 0] and sent[3] == pytest.approx(expected, abs=1)
        assert told == [0, 0, 0, level]


@pytest.mark.parametrize("gamma", [1, 2])
def test_a_colour_and_a_white_come_out_as_they_went_in_and_can_be_sent_back(rig, gamma):
    chance, lights = random.Random(4), rig(Solid(), strip=rgbw(white_kelvin=3000, gamma=gamma))
    for _ in range(60):
        levels = [chance.randrange(120) for _ in range(4)]
        levels[chance.randrange(3)] = 0  # or they would have some white of their own
        sent, told = sent_for(lights, levels)
        assert sent == pytest.approx([255 * (level / 255) ** gamma for level in levels], abs=3)
        assert told == levels and sent_for(lights, told) == (sent, told)
    red, green, blue, white = sent_for(lights, [255, 0, 0, 255])[0]
    assert red == pytest.approx(white, abs=4) and white > 120 and green < 2 > blue


def test_the_info_says_whether_there_is_a_white_led(rig):
    strips = (rgbw(), MultiStrip(VirtualStrip(1), rgbw()), rgbw(white="off"), VirtualStrip(1))
    for strip, has_white in zip(strips, (True, True, False, False)):
        found = rig(Solid(kelvin(3000)), strip=strip).ask("/json").json
        assert (found["info"]["leds"]["rgbw"], found["info"]["leds"]["seglc"]) == (
            has_white,
            [1 + 2 * has_white],
        )
        assert found["state"]["seg"][0]["col"][0] == [*kelvin(3000), 0][: 3 + has_white]
