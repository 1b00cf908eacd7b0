"""The page, in a real browser at the width of a phone."""

import socket
from types import SimpleNamespace

import pytest

from browsing import button, expect
from effects_lib import (
    Comet,
    Fire,
    Grid,
    Layers,
    Region,
    Regions,
    Sequence,
    Setting,
    Solid,
    Step,
    Stream,
    Text,
)
from effects_lib.color import kelvin
from remote_rig import HERE, Bar, eventually
from served import serving, spans
from timed_lights import TimedLights, looks


@pytest.fixture
def phone(browser):
    """Opens a remote's page. It may raise no error, and load nothing from elsewhere."""
    contexts, faults = [], []

    def open_page(lights, **options):
        contexts.append(browser.new_context(viewport={"width": 360, "height": 740}, **options))
        page, address = contexts[-1].new_page(), f"http://{lights.host}/"
        page.on("pageerror", faults.append)
        page.on("request", lambda asked: asked.url.startswith(address) or faults.append(asked.url))
        page.goto(address)
        expect(page.locator("#power")).to_have_text("On")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults


def lit(lights):
    return sum(map(any, lights.strip))


def test_two_phones_stay_in_step_and_the_leds_follow(rig, phone):
    with rig().playing() as lights:
        first, second = phone(lights), phone(lights)
        button(first, "My bar").click()
        button(first, "Blue").click()
        expect(button(second, "My bar")).to_have_attribute("aria-pressed", "true")
        eventually(lambda: lights.strip[0] == (0, 0x50, 255))
        second.get_by_label("length").fill("8")
        second.get_by_label("end").select_option("right")
        expect(first.get_by_label("length")).to_have_value("8")
        eventually(lambda: lit(lights) == 8 and any(lights.strip[11]))

        first.get_by_label("A name for this look").fill("Calm")
        button(first, "Save").click()
        expect(button(second, "Calm")).to_be_visible()
        button(second, "lava").click()
        expect(button(first, "lava")).to_have_attribute("aria-pressed", "true")
        button(first, "Calm").click()
        eventually(lambda: lights.strip[11] == (0, 0x50, 255))
        second.on("dialog", lambda dialog: dialog.accept())
        button(second, "Delete Calm").click()
        expect(button(first, "Calm")).to_have_count(0)
        assert first.evaluate("document.documentElement.scrollWidth") == 360


def test_the_picture_shows_the_leds(rig, phone):
    middle = (
        "live.getContext('2d').getImageData(400, live.height / 2, 1, 1).data.slice(0, 3).join()"
    )
    with rig(Solid((200, 100, 50)), 1).playing() as lights:
        page = phone(lights)
        eventually(lambda: page.evaluate(middle) == "200,100,50")
        lights.scene.color = (30, 60, 90)
        eventually(lambda: page.evaluate(middle) == "30,60,90")
        page.get_by_role("slider", name="Brightness").fill("64")  # a quarter of the light
        eventually(lambda: page.evaluate(middle) == "15,30,45")


def test_with_fifty_effects_the_colours_are_near_and_the_picture_stays_in_view(rig, phone):
    steps = [Step(Fire(), name=f"Look {number}") for number in range(50)]
    with rig(Sequence(*steps, seconds=None), 256, Grid(16, 16)).playing() as lights:
        page = phone(lights)
        button(page, "Look 49").click()
        eventually(lambda: lights.scene.index == 49)
        assert page.evaluate("colors.getBoundingClientRect().top + scrollY") < 800
        page.evaluate("scrollTo(0, 9999)")
        expect(page.locator("#live")).to_be_in_viewport(ratio=1)
        assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_a_tap_changes_one_section_and_a_palette_can_be_made(rig, phone):
    scene = Regions(Region(Solid("red"), width=1, name="Roof"), Region(Bar(), 1, name="Porch"))
    with rig(scene).playing() as lights:
        page = phone(lights)
        button(page, "Porch").click()
        expect(page.get_by_label("length")).to_be_visible()
        page.get_by_label("Colour 1 of my palette").fill("#00ff00")
        eventually(lambda: list(lights.strip)[:2] == [(255, 0, 0), (0, 255, 0)])
        button(page, "Add a colour to my palette").click()
        eventually(lambda: scene.inner_effects()[1].palette[255] == (255, 255, 255))
        button(page, "Porch power").click()
        eventually(lambda: lit(lights) == 1)
        page.get_by_label("Sleep timer").select_option("15")
        expect(page.get_by_text("ends in 15 min")).to_be_visible()
        button(page, "Stop the timer").click()
        eventually(lambda: lights.player.sleep_seconds is None)


def test_a_message_goes_to_its_sign_though_the_playlist_has_moved_on(rig, phone):
    first, second = Text("One"), Text("Two")
    with rig(Sequence(first, second, seconds=None), 40, Grid(8, 5)).playing() as lights:
        page, other = phone(lights), phone(lights)
        page.get_by_label("text", exact=True).fill("Hello")
        button(other, "Text 2").click()
        expect(other.get_by_label("text", exact=True)).to_have_value("Two")
        for _ in range(2):
            with page.expect_response("**/panel/0"):
                pass
        page.keyboard.press("Enter")
        expect(page.get_by_label("text", exact=True)).to_have_value("Two")
        assert (first.text, second.text, lights.scene.index) == ("Hello", "Two", 1)


def test_auto_and_both_ends_of_a_slider_can_be_reached(rig, phone):
    class Odd(Comet):
        share = Setting("share", 0.5, 0.1, 1.0)

    with rig(Odd()).playing() as lights:
        page = phone(lights)
        for key, value in (("End", 1), ("Home", 0.1)):
            page.get_by_label("share").press(key)
            eventually(lambda value=value: lights.scene.share == value)
        page.get_by_label("tail").press("End")
        eventually(lambda: lights.scene.tail is not None)
        button(page, "Auto").click()
        eventually(lambda: lights.scene.tail is None)


def test_it_says_who_has_the_lights(rig, phone):
    with Stream(host=HERE, port=0) as stream, socket.socket(type=socket.SOCK_DGRAM) as sender:
        lights = rig(Layers(Solid("red"), stream))
        lights.tell(seg={"i": ["0000ff"]})
        with lights.playing():
            page = phone(lights)
            notice = page.locator("#notice")
            expect(notice).to_contain_text("Another program has set these LEDs")
            button(page, "Resume").click()
            expect(notice).to_be_hidden()

            def is_told():
                sender.sendto(bytes((0x41, 0, 1, 1, 0, 0, 0, 0, 0, 0)), (HERE, stream.port))
                return notice.is_visible() and f"stream from {HERE}" in notice.inner_text()

            eventually(is_told)
            expect(notice).to_be_hidden()


def test_a_change_during_a_cut_is_sent_afterwards_or_said_to_be_lost(rig, phone):
    with rig(Solid("red")).playing() as lights:
        page = phone(lights)
        alert = page.get_by_role("alert")
        page.context.set_offline(True)
        button(page, "Blue").click()
        expect(alert).to_contain_text("has not arrived yet")
        page.context.set_offline(False)
        eventually(lambda: lights.strip[0] == (0, 0x50, 255))
        page.context.set_offline(True)
        button(page, "Power").click()
        page.evaluate("const now = Date.now; Date.now = () => now() + 16000; 0")
        expect(alert).to_contain_text("did not reach the lights: power")
        page.context.set_offline(False)
        lights.player.brightness = 0.2
        expect(page.get_by_role("slider", name="Brightness")).to_have_value("51")
        assert lights.player.on and "did not reach" in alert.inner_text()


def test_on_serves_page_sections_are_made_and_resized(tmp_path, phone):
    with serving(tmp_path, "-n", 10) as (port,):
        page = phone(SimpleNamespace(host=f"{HERE}:{port}"))
        page.get_by_text("Make and resize sections").click()
        for name, last in (("Roof", "6"), ("Porch", "9")):
            page.get_by_label("Name of a new section").fill(name)
            page.get_by_label("Last LED of a new section").fill(last)
            button(page, "Add the section").click()
            expect(button(page, name)).to_have_attribute("aria-pressed", "true")
        assert spans(port) == [("Roof", 0, 6), ("Porch", 6, 9)]
        page.get_by_label("First LED of Porch").fill("9")
        button(page, "Change Porch").click()
        page.on("dialog", lambda dialog: dialog.accept())
        eventually(lambda: spans(port)[1] == ("Porch", 8, 9))
        button(page, "Remove Roof").click()
        eventually(lambda: spans(port) == [("Porch", 8, 9)])


def test_it_can_be_used_by_keyboard(rig, phone):
    with rig(password="secret").playing() as lights:
        page = phone(lights, http_credentials={"username": "me", "password": "secret"})
        for key in ("Tab", "Space", "Tab", "Home", "ArrowRight", "Tab", "Tab", "Enter"):
            page.keyboard.press(key)
        expect(page.get_by_label("length")).to_be_visible()
        assert (lights.player.on, lights.player.brightness) == (True, 2 / 255)  # dimming lit it
        expect(button(page, "My bar")).to_be_focused()  # through all the updates
        for key in ("Tab",) * 5 + ("End",):
            page.keyboard.press(key)
        eventually(lambda: lights.scene.current.effect.length == 11)


def test_names_stay_text(rig, phone):
    trap = "<img src=x onerror=title=1>"
    scene = Sequence(Step(Bar(label=trap), name=trap), Solid(), seconds=None)
    lights = rig(scene, name=trap)
    lights.tell(psave=1, n=trap)
    with lights.playing():
        page = phone(lights)
        expect(button(page, trap)).to_have_count(2)
        expect(page.get_by_label("label")).to_have_value(trap)
        assert page.title() == trap and not page.locator("img").count()


def test_it_says_when_the_lights_are_gone_and_carries_on_when_they_return(rig, phone):
    with rig().playing() as lights:
        page = phone(lights)
    lights.close()
    expect(page.get_by_role("alert")).to_contain_text("not answering")
    with rig(Bar(), port=lights.remote.port).playing():
        expect(page.get_by_label("length")).to_be_visible()
        expect(page.get_by_role("alert")).to_have_text("")


def test_a_page_of_another_site_can_do_nothing(rig, browser):
    lights, page = rig(), browser.new_page()
    with rig().playing() as other_site:  # whose JSON, unlike its page, may call anyone
        page.goto(f"http://{other_site.host}/json/effects")
    attempt = """async host => {
        const command = {method: "POST", mode: "no-cors", body: '{"on": false}'};
        await fetch(`http://${host}/json/state`, command).catch(() => {});
        const socket = new WebSocket(`ws://${host}/ws`);
        return new Promise(say => { socket.onopen = socket.onerror = event => say(event.type); });
    }"""
    seen, check = [], lights.remote._guard.check
    lights.remote._guard.check = lambda *given: (seen.append(given[1].path), check(*given))
    with lights.playing():
        assert page.evaluate(attempt, lights.host) == "error"
    page.close()
    assert lights.player.on and set(seen) == {"/json/state", "/ws"}


def test_the_white_slider_gives_the_colours_of_kelvin(rig, phone):
    with rig(Solid()).playing() as lights:
        page = phone(lights)
        temperatures = list(range(1800, 6501, 100))
        found = page.evaluate("all => all.map(white)", temperatures)
        assert [tuple(one.to_bytes(3, "big")) for one in found] == list(map(kelvin, temperatures))
        page.get_by_label("Warm to cool white").fill("2700")
        eventually(lambda: lights.strip[0] == kelvin(2700))
        expect(phone(lights).get_by_text("2700 K")).to_be_visible()
        expect(page.locator("#schedule")).to_be_hidden()


def test_a_schedule_is_built_on_the_page(rig, phone):
    lights = rig(looks())
    clock = TimedLights(player=lights.player, at="2026-12-04 20:00", zone=None)

    def fill_in(**fields):
        for label, value in fields.items():
            field = page.locator("#schedule").get_by_label(label.replace("_", " ")).last
            (field.select_option if label in ("Show", "Order") else field.fill)(value)

    with lights.playing():
        page = phone(lights)
        button(page, "Add a period").click()
        fill_in(From="sunset", Until="11 pm", Show="Red", Brightness="50", Fade_out="10")
        button(page, "Keep").click()
        expect(page.get_by_role("alert")).to_contain_text("need the place")
        page.get_by_text("Place and time zone").click()
        fill_in(Latitude="51.5", Longitude="-0.1", Zone="Europe/London")
        button(page, "Keep the place").click()
        expect(page.locator("#today")).to_contain_text("sunset 15:52")
        button(page, "Keep").click()  # what was typed is still there
        expect(page.locator("#next")).to_contain_text("Next: Fri 4 Dec 23:00: Off")
        eventually(lambda: clock.color == (127, 0, 0))

        button(page, "Add a period").click()
        fill_in(From="19:00", Until="1:00", Show="Blue", Dates="Dec")
        button(page, "Keep").click()
        eventually(lambda: clock.color == (0, 0, 255))
        page.get_by_role("button", name="19:00 to 1:00").click()
        fill_in(Order="1")
        button(page, "Keep").click()
        expect(page.locator("#next")).to_contain_text("Next: Fri 4 Dec 23:00: Blue")
        assert [(one.show, one.fade_out_minutes) for one in clock.schedule.periods] == [
            ("Red", 10),
            ("Blue", 0),
        ]

        page.on("dialog", lambda dialog: dialog.accept())
        page.get_by_role("button", name="sunset to 11 pm").click()
        button(page, "Remove").click()
        expect(page.locator("#periods button")).to_have_count(1)
        page.get_by_label("Follow it").click()
        eventually(lambda: clock.color == (255, 255, 255))
        assert page.evaluate("document.documentElement.scrollWidth") == 360
