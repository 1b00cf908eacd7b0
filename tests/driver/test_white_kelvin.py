"""A white LED that has a colour of its own."""

import functools
import random

import numpy as np
import pytest

import interpreters
from effects_lib.color import kelvin
from effects_lib.host.display import eye
from effects_lib.host.preview.chains import Chain
from ws281x import MultiStrip, VirtualStrip, chips
from ws281x._color.glow import glow

# Those with no blue, hardly any, the usual ones, pure white, and those whose peak is blue.
KELVINS = (1000, 1500, 1520, 1700, 2000, 2700, 3000, 4500, 6499, 6500, 7000, 40000)


def sent(colors, **options):
    """R, G, B and W for each of these colours."""
    strip = VirtualStrip(len(colors), pixel_order="RGBW", **options)
    strip.show_frame(np.array(colors, np.uint8).tobytes())
    return np.frombuffer(strip.sent, np.uint8).reshape(-1, 4).astype(int)


def test_the_white_leds_colour_is_the_engines():
    for temperature in (*range(1000, 40001), 1499.5, 2999.9, 3000.5):
        own = glow(temperature)
        assert tuple(own) == kelvin(temperature)
        assert 255 in own and min(own[:2]) > 0  # which the stages count on


@pytest.mark.parametrize("temperature", KELVINS)
@pytest.mark.parametrize("gamma", [1, 2, 2.2])
@pytest.mark.parametrize("dither", [False, True])
def test_its_own_colour_lights_it_alone_all_through_a_fade(temperature, gamma, dither):
    fade = np.outer(np.arange(257), kelvin(temperature)) >> 8
    for brightness in (1, 0.7, 0.3, 0.02):
        options = {"gamma": gamma, "dither": dither, "brightness": brightness}
        got = sent(fade, white_kelvin=temperature, **options)
        assert not got[:, :3].any()
        exact = 255 * (fade.max(axis=1) / 255) ** gamma * brightness
        assert np.abs(got[:, 3] - exact).max() < (1.8 if gamma == 1 or dither else 0.6)
        assert got[-1, 3] == 255 or brightness < 1


@pytest.mark.parametrize("seed", range(48))
def test_it_carries_all_that_it_can_and_the_light_adds_up(seed):
    temperature, gamma = KELVINS[seed % 12], (1, 2, 2.2, 2.8)[seed // 12]
    colors = np.random.default_rng(seed).integers(0, 256, (2000, 3))
    own = np.array(kelvin(temperature))
    got = sent(colors, white_kelvin=temperature, gamma=gamma)

    def light(levels):
        return 255 * (np.maximum(levels, 0) / 255) ** gamma

    def most_white(levels):
        return np.minimum((light(levels)[:, own > 0] / light(own[own > 0])).min(axis=1), 1) * 255

    # A level stands for anything up to the next, and each byte is rounded.
    assert (got[:, 3] >= most_white(colors - 1) - 0.6).all()
    assert (got[:, 3] <= most_white(colors + 1) + 0.6).all()
    shown = got[:, :3] + np.outer(got[:, 3], light(own) / 255)
    assert (shown >= light(colors - 1) - 1.1).all() and (shown <= light(colors + 1) + 1.1).all()

    boosted = sent(colors, white_kelvin=temperature, gamma=gamma, white="boost")
    assert (boosted[:, 3] == got[:, 3]).all()
    assert np.abs(boosted[:, :3] - light(colors)).max() < 0.6


@pytest.mark.parametrize("temperature", [1700, 2000, 2700, 3000, 7000])
def test_a_colour_that_lacks_a_channel_gets_no_white(temperature):
    colors = [(255, 0, 0), (255, 255, 0), (255, 128, 0), (255, 0, 255), (0, 255, 255), (0, 0, 0)]
    assert sent(colors, white_kelvin=temperature).tolist() == [[*color, 0] for color in colors]


@pytest.mark.parametrize("white", ["extract", "boost"])
def test_at_6500_it_is_pure_white(white):
    colors = np.random.default_rng(0).integers(0, 256, (500, 3))
    options = {"white": white, "gamma": 2}
    assert (sent(colors, white_kelvin=6500, **options) == sent(colors, **options)).all()


MORE_KELVINS = (*KELVINS, *random.Random(0).sample(range(1500, 6500), 4))
EVERY_LEVEL = f"""
from stage_cases import Dice, frame
from ws281x import VirtualStrip
dice = Dice(1)
frames = [frame(dice, 256), frame(dice, 256), bytes(dice.below(4) for _ in range(768))]
for channel in range(3):  # each in turn is the one that limits the white
    frames.append(bytes(i // 3 if i % 3 == channel else 255 for i in range(768)))
for temperature in {MORE_KELVINS}:
    total = 0
    for gamma, white, count in ((1, "extract", 6), (2, "extract", 6), (2, "boost", 1), (2.25, "extract", 1)):
        strip = VirtualStrip(256, bpp=4, gamma=gamma, white=white, white_kelvin=temperature)
        for data in frames[:count]:
            strip.show_frame(data)
            total += int.from_bytes(strip.sent, "big")
        strip[0] = (200, 150, 100, 7)
        total += int.from_bytes(strip.sent, "big")
    print(total % 1000003)
"""


@functools.cache
def on_numpy():
    return interpreters.run("numpy", EVERY_LEVEL)


# WebAssembly is slow at making strips, and the random ones of stage_cases cover it.
@pytest.mark.parametrize("runtime", ["loops", "ulab-subset", *interpreters.SMALL])
def test_every_runtime_sends_the_same_bytes(run_on, runtime):
    assert run_on(runtime, EVERY_LEVEL) == on_numpy() and len(set(on_numpy().split())) > 12


def test_a_w_that_is_given_is_sent_as_given():
    strip = VirtualStrip(2, pixel_order="RGBW", white_kelvin=3000)
    strip[:] = [(255, 180, 110, 6), (255, 180, 110, 0)]
    assert list(strip.sent) == [255, 180, 110, 6, 0, 0, 0, 255]


@pytest.mark.parametrize("white", ["extract", "boost"])
@pytest.mark.parametrize("budget", [150, 900, 2500])
def test_the_power_limit_holds(white, budget):
    colors, chip = np.random.default_rng(budget).integers(99, 256, (100, 3)), chips.SK6812_RGBW
    got = sent(colors, chip=chip, white_kelvin=2700, white=white, max_milliamps=budget)
    assert 0.85 * budget < 100 * chip.idle_ma + got.sum() * chip.channel_ma / 255 <= budget


def test_it_makes_white_extract_unless_white_was_given():
    strip = VirtualStrip(1, pixel_order="RGBW")
    strip.fill(kelvin(3000))
    assert (strip.white, strip.white_kelvin, list(strip.sent)) == (
        "equal",
        None,
        [255, 180, 110, 0],
    )
    strip.white_kelvin = 3000
    assert (strip.white, strip.white_kelvin, list(strip.sent)) == ("extract", 3000, [0, 0, 0, 255])
    strip.white_kelvin = None
    assert (strip.white, list(strip.sent)) == ("equal", [255, 180, 110, 0])
    strip.white = "equal"
    strip.white_kelvin = 3000
    assert (strip.white, list(strip.sent)) == ("equal", [255, 180, 110, 0])
    assert VirtualStrip(1, white_kelvin=3000, white="off").white == "off"


def test_a_multistrip_gives_it_to_every_output():
    plain, boosted = (VirtualStrip(1, pixel_order="RGBW", **o) for o in ({}, {"white": "boost"}))
    both = MultiStrip(plain, boosted, white_kelvin=3000)
    both.fill(kelvin(3000))
    assert (both.white, both.white_kelvin) == ("extract", 3000)
    assert list(plain.sent + boosted.sent) == [0, 0, 0, 255, 255, 180, 110, 255]
    both.white_kelvin = 6500
    assert list(plain.sent) == [145, 70, 0, 110]
    both.deinit()


@pytest.mark.parametrize("chip", [chips.WS2812B, chips.WS2812B_WWA, chips.SK6812_RGBW], ids=str)
@pytest.mark.parametrize("wrong", [0, 999, 40001, "3000K", True, float("nan")])
def test_it_is_checked_on_every_strip_and_the_old_value_stays(chip, wrong):
    strip = VirtualStrip(1, chip=chip, white_kelvin=2700)
    with pytest.raises(ValueError, match=f"white_kelvin.*1000 to 40000, not {wrong!r}"):
        strip.white_kelvin = wrong
    assert strip.white_kelvin == 2700


@pytest.mark.parametrize("chip", [chips.WS2812B, chips.WS2812B_WWA], ids=str)
def test_it_does_nothing_where_there_is_no_white_led(chip):
    plain, told = VirtualStrip(50, chip=chip), VirtualStrip(50, chip=chip, white_kelvin=2700)
    for strip in (plain, told):
        strip.show_frame(random.Random(0).randbytes(150))
    assert plain.sent == told.sent


def test_the_preview_draws_the_white_led_in_its_colour():
    strip = VirtualStrip(1, bpp=4)
    chain = Chain(strip)
    for temperature in (1500, 3000, 9000):
        strip.white_kelvin = temperature
        strip.fill((0, 0, 0, 255))
        chain.record(strip)
        assert tuple(eye.seen(chain.light())[0]) == kelvin(temperature)
