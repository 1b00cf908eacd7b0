"""Home Assistant's own WLED integration, against a Remote on 127.0.0.1."""

import asyncio
import contextlib
import socket
import time
from types import SimpleNamespace

import pytest

from effects_lib import Comet, Fire, Region, Regions, Sequence, Solid
from remote_rig import HERE
from ws281x import VirtualStrip

pytest.importorskip("homeassistant", reason="Home Assistant is not installed")

from awesomeversion import AwesomeVersion
from homeassistant import bootstrap, config_entries, core, loader
from homeassistant.helpers import aiohttp_client
from homeassistant.setup import async_setup_component
from wled import WLEDReleases

# It calls a light by its segment's number, whatever name the segment has.
MAIN, ROOF, PORCH = "light.house_main", "light.house", "light.house_segment_1"
RED, GREEN, BLUE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)


def house():
    return Regions(
        Region(Fire(), x=0, width=10, name="Roof"),
        Region(held(Solid(RED), Comet()), x=10, width=6, name="Porch"),
        Region(Solid(BLUE), x=16, width=4, name="Window"),
    )


def held(*steps):
    return Sequence(*steps, seconds=None, transition="cut")


@pytest.fixture(autouse=True)
def only_the_loopback(monkeypatch):
    """Home Assistant catches what goes wrong, so a refusal also fails the test at its end."""
    refused = []

    def guard(owner, name, host_in):
        real = getattr(owner, name)

        def guarded(*given, **options):
            if host_in(given) != HERE:
                refused.append((name, host_in(given)))
                raise OSError("only the loopback may be used")
            return real(*given, **options)

        monkeypatch.setattr(owner, name, guarded)

    for name in ("bind", "connect", "connect_ex", "sendto"):
        guard(socket.socket, name, lambda given: given[-1][0])
    guard(socket, "getaddrinfo", lambda given: given[0])

    async def releases(self):
        return SimpleNamespace(stable=AwesomeVersion("16.0.0"), beta=AwesomeVersion("17.0.0-b1"))

    monkeypatch.setattr(WLEDReleases, "releases", releases)
    yield
    assert not refused


class ToOurPort:
    """It always calls port 80. This takes the place of its resolver, which would start mDNS."""

    def __init__(self, port):
        self.address = {"host": HERE, "port": port, "family": socket.AF_INET}

    async def resolve(self, host, port=0, family=0):
        assert host == "localhost"
        return [{"hostname": host, "proto": 0, "flags": 0} | self.address]

    async def real_close(self):
        pass


async def until(holds, seconds=8):
    """It polls after 10 s, so what comes sooner came by the WebSocket."""
    end = time.monotonic() + seconds
    while not holds():
        assert time.monotonic() < end, "it never came true"
        await asyncio.sleep(0.01)


@pytest.fixture
def home(rig, tmp_path, monkeypatch):
    """Starts a core with no discovery, and adds the lights. Their time moves when a test says."""

    @contextlib.asynccontextmanager
    async def start(scene, strip):
        lights = rig(scene, count=20, strip=strip, name="House")
        resolver = ToOurPort(lights.remote.port)
        monkeypatch.setattr(aiohttp_client, "_async_make_resolver", lambda hass: resolver)

        async def play():
            while True:
                lights.player.step(0)
                await asyncio.sleep(0.002)

        async def call(service, entity=None, **data):
            data |= {"entity_id": entity} if entity else {}
            await hass.services.async_call(*service.split("."), data, blocking=True)

        hass, playing = core.HomeAssistant(str(tmp_path)), asyncio.create_task(play())
        try:
            hass.config.skip_pip = True
            loader.async_setup(hass)
            hass.config_entries = config_entries.ConfigEntries(hass, {})
            await bootstrap.async_load_base_functionality(hass)
            for part in ("homeassistant", "scene"):
                assert await async_setup_component(hass, part, {})
            await hass.async_start()
            added = await hass.config_entries.flow.async_init(
                "wled", context={"source": "user"}, data={"host": "localhost"}
            )
            await hass.async_block_till_done()
            assert added["result"].state is config_entries.ConfigEntryState.LOADED
            await until(lambda: added["result"].runtime_data.wled.connected)
            yield lights, hass.states, call
        finally:
            await hass.async_stop(force=True)
            playing.cancel()

    def run(scene, use, strip=None):
        async def both():
            async with start(scene, strip) as parts:
                await use(*parts)

        asyncio.run(both())

    return run


def burns(lights, count):
    """Whether the first LEDs have the colours of fire, once any fade is over."""
    for _ in range(150):
        lights.player.step(40)
    seen = {led for _ in range(50) for led in lights.sent(40)[:count]}
    return all(r >= g >= b for r, g, b in seen) and any(r > g > b for r, g, b in seen)


def test_it_makes_a_light_for_each_section_and_a_main_one(home):
    async def use(lights, states, call):
        assert set(states.async_entity_ids("light")) == {MAIN, ROOF, PORCH, "light.house_segment_2"}
        assert [one["n"] for one in lights.tell()["seg"]] == ["Roof", "Porch", "Window"]
        await call("light.turn_on", PORCH, rgb_color=GREEN)
        assert burns(lights, 10) and lights.sent()[10:] == [GREEN] * 6 + [BLUE] * 4
        await call("light.turn_off", ROOF)
        await call("light.turn_on", PORCH, brightness=128)
        leds = lights.sent(5000)
        assert leds[:10] + leds[16:] == [BLACK] * 10 + [BLUE] * 4
        assert leds[10] == pytest.approx((0, 128, 0), abs=2)
        await call("light.turn_on", PORCH, effect="Comet")
        assert states.get(PORCH).attributes["effect"] == "Comet"
        await call("light.turn_off", MAIN)
        assert lights.sent(5000) == [BLACK] * 20
        assert [states.get(one).state for one in (MAIN, ROOF, PORCH)] == ["off", "off", "on"]

    home(house(), use)


@pytest.mark.parametrize("change", [{"brightness": 40}, {"rgb_color": BLUE}, {"effect": "Solid"}])
def test_a_scene_brings_back_fire_in_its_own_colours(home, change):
    async def use(lights, states, call):
        before = states.get(ROOF).attributes
        await call("scene.create", scene_id="evening", snapshot_entities=[ROOF])
        await call("light.turn_on", ROOF, **change)
        assert states.get(ROOF).attributes != before
        await call("scene.turn_on", "scene.evening")
        assert burns(lights, 20) and states.get(ROOF).attributes == before

    home(held(Fire(), Solid(GREEN)), use)


def test_a_scene_brings_back_each_section(home):
    async def use(lights, states, call):
        before = {one.entity_id: one.attributes for one in states.async_all("light")}
        await call("scene.create", scene_id="evening", snapshot_entities=list(before))
        await call("light.turn_on", ROOF, rgb_color=BLUE, brightness=90)
        await call("light.turn_on", PORCH, rgb_color=GREEN, effect="Comet")
        await call("light.turn_off", ["light.house_segment_2", MAIN])
        await call("scene.turn_on", "scene.evening")
        assert burns(lights, 10) and lights.sent()[10:] == [RED] * 6 + [BLUE] * 4
        assert {one: states.get(one).attributes for one in before} == before

    home(house(), use)


@pytest.mark.parametrize(
    "scene, light", [(lambda: held(Solid(RED)), ROOF), (house, MAIN), (house, PORCH)]
)
def test_a_transition_of_half_an_hour_is_half_done_in_a_quarter(home, scene, light):
    async def use(lights, states, call):
        await call("light.turn_on", light, brightness=55, transition=1800)
        reds = [lights.sent(60_000)[10][0] for minute in range(31)]
        assert reds == sorted(reds, reverse=True) and reds[0] > 240
        assert reds[14] == pytest.approx(155, abs=20) and reds[29:] == pytest.approx(
            [55, 55], abs=1
        )

    home(scene(), use)


def test_a_preset_that_another_client_saves_is_listed_at_once(home):
    async def use(lights, states, call):
        def listed():
            return states.get("select.house_preset").attributes["options"]

        lights.tell(psave=4, n="Embers")
        await until(lambda: listed() == ["Embers"])
        await call("light.turn_on", ROOF, effect="Solid")
        await call("select.select_option", "select.house_preset", option="Embers")
        assert burns(lights, 20)
        lights.tell(pdel=4)
        await until(lambda: not listed())

    home(held(Fire(), Solid(GREEN)), use)


def test_its_white_slider_lights_the_white_led_and_a_scene_brings_back_fire(home):
    async def use(lights, states, call):
        before = states.get(ROOF).attributes
        await call("scene.create", scene_id="evening", snapshot_entities=[ROOF])
        await call("light.turn_on", ROOF, rgbw_color=(0, 0, 0, 255))
        assert states.get(ROOF).attributes["rgbw_color"] == (0, 0, 0, 255)
        await call("scene.turn_on", "scene.evening")
        assert states.get(ROOF).attributes == before
        assert list(lights.player.effect.current.palette) == list(Fire().palette)
        await call("light.turn_on", ROOF, effect="Solid", rgbw_color=(0, 0, 0, 255))
        lights.player.step(5000)
        assert list(lights.strip.sent[:4]) == [0, 0, 0, 255]

    home(held(Fire(), Solid(GREEN)), use, VirtualStrip(20, pixel_order="RGBW", white_kelvin=3000))


def test_it_offers_no_firmware(home):
    async def use(lights, states, call):
        assert [one.state for one in states.async_all("update")] in ([], ["off"], ["unknown"])

    home(held(Fire()), use)
