"""The playground, in a real browser."""

import itertools
import json
import operator
import re
import subprocess
import sys

import numpy as np
import pytest

import sketches
from browsing import button, chromium, expect
from effects_lib.host.display import eye
from effects_lib.host.listing import catalogue
from interpreters import SUPPORT
from playground_rig import Visitor, link_to
from remote_rig import eventually
from ws281x import VirtualStrip

IMPORTS = "import board, time\nimport effects_lib as fx\nfrom ws281x import PinStrip\n"


@pytest.fixture(scope="module")
def visitor(site):
    """One page for all the tests. It may raise no error, and load nothing from elsewhere."""
    with chromium() as browser:
        allowed = ["clipboard-read", "clipboard-write"]
        page = browser.new_context(permissions=allowed, reduced_motion="reduce").new_page()
        faults, ours = [], (site.address, "blob:")
        page.on("pageerror", faults.append)
        page.on("request", lambda asked: asked.url.startswith(ours) or faults.append(asked.url))
        page.goto(site.address + "playground.html")
        yield Visitor(page)
    assert not faults


def printed(messages):
    assert messages[-1]["kind"] == "ended", messages[-1]
    return "".join(message["text"] for message in messages if message["kind"] == "print")


def frames_in(messages, length_ms=60000):
    assert messages[-1]["kind"] == "ended", messages[-1]
    frames = [message for message in messages if message["kind"] == "frame"]
    return [[frame["strip"], frame["hex"]] for frame in frames if frame["us"] < 1000 * length_ms]


# The same bytes


@pytest.mark.parametrize("name", sketches.examples())
def test_an_example_gives_the_bytes_that_cpython_does(visitor, name):
    length_ms = 3300 if name == "asyncio_tasks" else 500  # which begins with a countdown
    path = sketches.ROOT / "examples" / f"{name}.py"
    command = [sys.executable, SUPPORT / "playground_on_cpython.py"]
    with subprocess.Popen([*command, path, str(length_ms)], stdout=subprocess.PIPE) as cpython:
        messages = visitor.record(path.read_text(encoding="utf-8"), length_ms)
        expected = [json.loads(line) for line in cpython.stdout]
    assert expected and cpython.returncode == 0
    by_strip = operator.itemgetter(0)  # the outputs of a MultiStrip go in no set order
    assert sorted(frames_in(messages, length_ms), key=by_strip) == sorted(expected, key=by_strip)


def test_a_schedule_goes_by_the_readers_own_time_and_says_when_it_is_off(visitor):
    sketch = IMPORTS + (
        "for start in ('11:55', '13:00'):\n"  # it is noon
        "    player = fx.Player(PinStrip(board.D6, 1), fx.Solid())\n"
        "    player.attach(fx.Schedule(player, fx.Period(start, '14:00'), zone='EST5EDT'))\n"
        "    player.step(0)\n"
        "    print(player.on)\n"
    )
    assert re.fullmatch(
        "True\nThe schedule has the lights off.*\nFalse\n", printed(visitor.record(sketch))
    )


def test_every_gallery_sketch_gives_the_bytes_that_cpython_does(visitor):
    steps, scripts, expected = (0, 17, 700, 33, 2500), [], []
    for shape, (count, *_) in sketches.SHAPES.items():
        strip = VirtualStrip(count, brightness=0.4, gamma=2, max_milliamps=2000)
        mine = {"strip": strip, "layout": None, "show": lambda: expected.append(strip.sent.hex())}  # noqa: B023
        for number, name in enumerate(catalogue()):
            script = sketches.effect_sketch(name, shape).replace("Player(", "player = Player(")
            script = script.replace(".run()", f"\nfor ms in {steps}: player.step(ms); show()")
            if number:  # the first one's strip and layout serve for all
                script = re.sub(r"(?m)^(strip|layout) =.*", "", script)
            scripts.append(script)
            exec(re.sub(r"(?m)^(import board|strip =).*", "", script), mine)
    start = "from effects_lib.ops._choice import BACK_END\nprint(BACK_END)\ndef show(): pass\n"
    messages = visitor.record(start + "\n".join(scripts))
    assert printed(messages) == "ulab\n"
    frames = [frame[1] for frame in frames_in(messages)]
    assert len(frames) == len(expected) == 4 * len(catalogue()) * len(steps)
    labels = itertools.product(sketches.SHAPES, catalogue(), steps)
    assert [label for label, a, b in zip(labels, frames, expected) if a != b] == []


# Pausing changes nothing that a sketch can see

AWKWARD = '''
import time
def nap(seconds=0.01, *more, scale=1):
    """while True: time.sleep(1)"""
    time.sleep(seconds * scale)  # time.sleep(
    return seconds, more
def countdown(n):
    while n: n -= 1; nap()
    else: return "done"
def numbers():
    for n in range(2):
        time.sleep(0.001)
        got = (yield)
        yield n
def twice(function):
    return lambda *given: [function(*given), function(*given)]
@twice
def decorated(n):
    while(n > 2): n -= 1
    return n
class Base:
    first = nap()
    def __init__(self): time.sleep(0); self.count = 0
    def run(self, by):
        while self.count < by and \\
                True:
            self.count += 1
        return self.count
    @property
    def slow(self): return nap(0.002)
    @staticmethod
    def still(): return nap(scale=2)
class Child(Base):
    def run(self, by): return super().run(by) + nap(*(0, 1), **{"scale": 3})[1][0]
def outer():
    total = 0
    def inner():
        nonlocal total
        global seen
        while (seen := total) < 3: total += 1
    inner(); inner()
    return total
def fails():
    try: nap(); raise KeyError("é")
    finally: print("finally", nap())
def deep(n): return nap() if n == 0 else deep(n - 1)
print(nap(), nap.__name__, countdown(3), list(numbers()), decorated(5), outer(), seen, deep(5))
print(Child().run(3), Child().slow, Base.still(), Base.first, [nap(n / 100) for n in (1, 2)])
print(sum(nap(n)[0] for n in (0, 0)), f"{nap()[0]}", sorted([2, 1], key=lambda n: countdown(n) + str(n)))
(nap)(); [nap][0](); nap(
    0.01,
)
try: fails()
except KeyError as error: print(error.args[0])
try: next(iter(()))
except StopIteration: print("no more", __name__)
'''
TASKS = """
import asyncio
async def tick(name, gap, count):
    for n in range(count):
        await asyncio.sleep(gap)
        print(name, n)
    return name
async def waiter(event):
    try:
        print("woken", await event.wait())
        await asyncio.sleep(100)
    except asyncio.CancelledError:
        print("cancelled")
        raise
async def fails(): raise ValueError("no")
async def main():
    event = asyncio.Event()
    waiting = asyncio.create_task(waiter(event))
    print(await asyncio.gather(tick("slow", 0.3, 1), tick("quick", 0.01, 2)))
    event.set()
    await asyncio.sleep(0.01)
    waiting.cancel()
    try: await waiting
    except asyncio.CancelledError: print("over", waiting.done())
    try: await asyncio.gather(fails())
    except ValueError as error: print(error)
    return 7
print(asyncio.run(main()))
"""


@pytest.mark.parametrize("source", [AWKWARD, TASKS], ids=["plain", "asyncio"])
def test_a_sketch_means_what_it_does_to_cpython(visitor, source):
    cpython = subprocess.run([sys.executable, "-Xutf8", "-c", source], capture_output=True)
    assert not cpython.stderr
    # If the rewritten sketch had not compiled, the plain one would be run, with no such names.
    check = "\nimport pretend_board.session as s\nassert s._added_lines or 'asyncio' in globals()"
    assert printed(visitor.record(source + check)) == cpython.stdout.decode()


def test_garbage_is_collected_in_a_loop_inside_a_function(visitor):
    source = "import time\ndef main():\n for _ in range(300):\n  bytes(2**20); time.sleep(0.01)\n"
    assert printed(visitor.record(source + "main()\nprint('300 MB')")) == "300 MB\n"


# The picture


def lamp_centres(visitor, colors):
    """Where each colour is on the canvas, or None if one is not there."""
    picture = visitor.picture().astype(int)
    centres = []
    for color in eye.seen(eye.light(colors)):
        ys, xs = np.nonzero(
            (abs(picture[..., :3] - color).max(axis=2) < 2) & (picture[..., 3] > 254)
        )
        if not len(xs):
            return None
        centres.append((xs.mean(), ys.mean()))
    return np.array(centres)


COLORS = [(255, 0, 0), (0, 90, 0), (10, 40, 200), (120, 60, 0)]


@pytest.mark.parametrize(
    ("layout", "places"),
    [
        ("None", [(0, 0), (1, 0), (2, 0), (3, 0)]),
        ("fx.Grid(2, 2, serpentine=True)", [(0, 0), (1, 0), (1, 1), (0, 1)]),
        ("fx.Ring(4)", [(1, 0), (2, 1), (1, 2), (0, 1)]),
        ("fx.Points([(0, 0), (3, 0), (1, 1.5), (4, 2)])", [(0, 0), (3, 0), (1, 1.5), (4, 2)]),
        ("fx.Space([(0, 0, z) for z in (0, 1, 2, 5)])", [(0, 5), (0, 4), (0, 3), (0, 0)]),
    ],
    ids=["strip", "matrix", "ring", "points", "space"],
)
def test_leds_are_drawn_in_their_places_and_colours(visitor, layout, places):
    visitor.run(
        f"{IMPORTS}strip = PinStrip(board.D6, 4)\nfx.Player(strip, fx.Solid(), layout={layout})\n"
        f"strip[:] = {COLORS}\nstrip.show()"
    )
    expect(visitor.status).to_have_text("The sketch has ended.")
    eventually(lambda: lamp_centres(visitor, COLORS) is not None)
    drawn = lamp_centres(visitor, COLORS)
    drawn -= drawn.min(axis=0)
    assert drawn / drawn.max() == pytest.approx(np.array(places) / np.max(places), abs=0.04)


def test_a_reversed_output_and_a_white_emitter_are_drawn(visitor):
    visitor.run(
        f"{IMPORTS}from ws281x import MultiStrip, Reversed\n"
        "first, second = PinStrip(board.D5, 1, bpp=4), PinStrip(board.D6, 2, pixel_order='BRG')\n"
        "both = MultiStrip(first, Reversed(second))\n"
        "both[:] = [(0, 0, 0, 50), (255, 0, 0), (0, 0, 255)]"
    )
    colors = [(0, 0, 0, 50), (255, 0, 0, 0), (0, 0, 255, 0)]
    eventually(lambda: lamp_centres(visitor, colors) is not None)
    white, red, blue = lamp_centres(visitor, colors)[:, 0]
    assert white < red < blue


# Controls

OWN_EFFECT = f"""{IMPORTS}
class Bar(fx.Effect):
    length = fx.Setting("length", 2, 1, 1000, slider_high=8)
    end = fx.Setting("end", "left", choices=("left", "right"))
    wobble = fx.Setting("wobble", 0, 0.0, 1.0)
    def draw(self, frame, elapsed_ms):
        print(self.length, self.end, self.color, self.speed)
effect = Bar("red", wobble=fx.Wave(0, 1))
fx.Player(PinStrip(board.D6, 8), effect, fps=20).run()
"""


def test_sliders_change_the_effect_and_its_code_and_a_link_shares_that(visitor):
    page = visitor.page
    visitor.run(OWN_EFFECT)
    length = page.get_by_role("slider", name="length")
    expect(length).to_have_value("2")
    assert (length.get_attribute("min"), length.get_attribute("max")) == ("1", "8")
    expect(page.get_by_label("wobble")).to_have_count(0)  # the sketch's own Wave moves it
    length.focus()
    page.keyboard.press("End")
    page.keyboard.press("ArrowLeft")
    page.get_by_label("end", exact=True).select_option("right")
    page.get_by_label("palette", exact=True).select_option("lava")
    page.get_by_label("color", exact=True).fill("#0000ff")
    page.get_by_label("speed").fill("-1.5")
    expect(visitor.console).to_contain_text("7 right (0, 0, 255) -1.5")
    call = 'Bar(color="#0000ff", wobble=fx.Wave(0, 1), length=7, end="right", speed=-1.5)'
    edited = re.sub(r"Bar\(\"red.*", call, OWN_EFFECT)
    assert visitor.source() == edited

    button(page, "Share").click()
    link = page.get_by_label("Link to this sketch").input_value()
    assert link == page.evaluate("navigator.clipboard.readText()")
    button(page, "Stop").click()
    friend = Visitor(page.context.new_page())
    friend.page.emulate_media(reduced_motion="no-preference")
    friend.page.goto(link)
    expect(friend.console).to_contain_text("7 right (0, 0, 255) -1.5")
    assert friend.source() == edited
    friend.page.close()


def test_a_setting_that_the_sketch_works_out_is_not_written_over(visitor):
    source = f"{IMPORTS}pace = 2\nfx.Player(PinStrip(board.D6, 8), fx.Text('Hi', speed=pace)).run()"
    visitor.run(source)
    visitor.page.get_by_label("speed").fill("3")
    expect(visitor.page.locator(".notice")).to_contain_text("set the Text's speed in the sketch")
    visitor.page.get_by_label("text", exact=True).fill('a "é"')
    assert visitor.source() == source.replace("'Hi'", '"a \\"é\\""')


PINS = """import analogio, board, digitalio, keypad, time
keys = keypad.Keys((board.D4, board.D5), value_when_pressed=False)
switch = digitalio.DigitalInOut(board.GP9)
switch.switch_to_input(digitalio.Pull.UP)
lamp = digitalio.DigitalInOut(board.LED)
lamp.switch_to_output()
knob, last = analogio.AnalogIn(board.A1), None
def main():
    global last
    while True:
        if event := keys.events.get():
            print(event.key_number, event.pressed, end="|")
        if (now := (switch.value, knob.value, lamp.value)) != last:
            print(*(last := now)[:2], end="|")
main()
"""


def test_each_pin_that_is_read_has_a_button_or_a_knob(visitor):
    page = visitor.page
    visitor.run(PINS)
    expect(page.locator(".pin")).to_have_text(["D4", "D5", "GP9"])
    button(page, "D5").click()
    expect(visitor.console).to_have_text("True 32768|1 True|1 False|")
    button(page, "GP9").focus()
    page.keyboard.down("Space")
    expect(visitor.console).to_contain_text("|False 32768|")
    page.get_by_label("A1").fill("1000")
    page.keyboard.up("Space")
    expect(visitor.console).to_contain_text("|True 1000|")


def test_a_microphone_is_quiet_until_a_beat_is_played_to_it(visitor):
    visitor.run(
        f"{IMPORTS}sound = fx.ComputerMicrophone()\n"
        "for _ in range(30):\n    sound.update(); time.sleep(0.02)\n"
        "print(sound.level < 0.01 and sound.beats < 1)\n"
        "while sound.beats < 1:\n    sound.update(); time.sleep(0.02)"
    )
    expect(visitor.console).to_contain_text("True")
    visitor.page.get_by_label("Play a beat").check()
    expect(visitor.status).to_have_text("The sketch has ended.")


def test_a_sketch_for_a_pi_runs_with_its_network_quiet(visitor):
    messages = visitor.record(
        f"{IMPORTS}from ws281x import SACNStrip\n"
        "scene = fx.Layers(fx.Solid(0x102030), fx.Stream(host='127.0.0.1'))\n"
        "player = fx.Player(SACNStrip('127.0.0.1', 1), scene)\n"
        "player.attach(fx.Remote(player, host='127.0.0.1'))\n"
        "player.attach(fx.Saved(player, 'kept')).save()\nplayer.run(0.1)"
    )
    assert (printed(messages), frames_in(messages)[-1]) == ("", [0, "102030"])


# Mistakes


@pytest.mark.parametrize(
    ("source", "line", "words"),
    [
        ("x = 1\nif x\n    pass", 2, "SyntaxError"),
        (f"{IMPORTS}def a():\n    time.sleep(0)\ndef b():\n    a()\n    1 / 0\nb()", 8, "Zero"),
        (f"{IMPORTS}\nfx.Comet(tale=3)\n", 5, "Comet has no setting 'tale'"),
        ("import adafruit_lis3dh", 1, "the playground does not have it"),
        ("\nraise ValueError('<img src=x>')", 2, "<img src=x>"),
        ("def f(): f()\nf()", 1, "RuntimeError"),
        ("kept = []\nwhile True: kept.append(bytes(2**25))", 2, "MemoryError"),
        (
            "import os\nopen(os.getenv('PICTURE', 'cat.gif'))",
            2,
            "no such file in the playground: cat",
        ),
        ("input()", 1, "no keyboard"),
        (f"{IMPORTS}PinStrip(board.D6, 10001)", 4, "up to 10000 LEDs"),
    ],
    ids=[
        "syntax",
        "function",
        "library",
        "import",
        "markup",
        "recursion",
        "memory",
        "file",
        "input",
        "size",
    ],
)
def test_an_error_is_shown_at_its_line(visitor, source, line, words):
    visitor.run(source)
    expect(visitor.status).to_contain_text(f"Line {line}: ")
    expect(visitor.page.locator(".error-line")).to_have_text(source.split("\n")[line - 1])
    expect(visitor.page.locator(".error-line + .error-note")).to_contain_text(words)


def test_a_bad_link_says_so_and_edits_outlast_a_reload(visitor, site):
    page, address = visitor.page, site.address + "playground.html"
    for ending, words in [
        (link_to(PINS)[:-9], "damaged"),
        ("#sketch=constructor", "no sketch of that name"),
        (link_to("#" * 10**7), "damaged"),
    ]:
        page.goto(address + ending)
        expect(page.locator(".notice")).to_contain_text(words)
    page.get_by_label("Start from").select_option("clock")
    expect(visitor.editor).to_contain_text("A clock")
    expect(visitor.status).to_have_text("Press Run.")  # since this visitor wants less motion
    visitor.run("print('mine')")
    page.reload()
    assert visitor.source() == "print('mine')"
    button(page, "Reset").click()
    assert visitor.source() == sketches.examples()["clock"]


# Guards


def test_an_endless_loop_leaves_the_page_working(visitor):
    visitor.run("while True: pass")
    expect(visitor.status).to_have_text("Running")
    visitor.run("any(print('x' * 99) for _ in range(10**9))")  # which has no pause in it
    expect(visitor.status).to_contain_text("Busy")
    assert len(visitor.console.text_content()) == 8000
    button(visitor.page, "Stop").click()
    expect(visitor.status).to_have_text("Stopped")
    eventually(lambda: visitor.page.evaluate("1") and not visitor.page.workers)


def test_a_flood_of_frames_loses_no_strip_its_last(visitor):
    messages = visitor.record(
        "from ws281x import DDPStrip\nquiet, loud = DDPStrip('a', 1), DDPStrip('b', 1)\n"
        "[loud.fill(0), quiet.fill(7)] + [loud.fill(level) for level in range(1000)]"
    )
    frames = frames_in(messages)
    assert [0, "000007"] in frames and frames[-1] == [1, f"{999:06x}"]


def test_python_has_no_bridge_to_the_browser(visitor):
    assert "cannot reach the browser" in visitor.record("import js")[-1]["message"]
    unhidden = "import pretend_board.system as s\ns._BRIDGES = ()\nprint('in')\n"
    for use in ("import js; js.fetch", "import jsffi; jsffi.to_js([]).constructor"):
        said, error = visitor.record(unhidden + use)
        assert said["text"] == "in\n"
        assert error["message"] == "Python stopped: a sketch cannot reach the browser"


PROBE = """async (address) => {
    const attempts = {
        fetch: () => WorkerGlobalScope.prototype.fetch.call(self, address, { mode: "no-cors" }),
        request() { const r = new XMLHttpRequest(); r.open("GET", address, false); r.send(); },
        script: () => importScripts(address),
        module: () => import(address),
        socket: () => new Promise((onopen, onerror) =>
            Object.assign(new WebSocket(address.replace("http", "ws")), { onopen, onerror })),
        database: () => indexedDB.open("x"),
        cache: () => caches.open("x"),
        files: () => navigator.storage.getDirectory(),
        page: () => document.title,
    };
    const worked = [];
    for (const [name, attempt] of Object.entries(attempts)) {
        try { await attempt(); worked.push(name); } catch {}
    }
    return [origin, worked];
}"""


def test_even_javascript_in_the_worker_reaches_no_network_storage_or_page(visitor, site):
    with visitor.page.expect_worker() as started:
        visitor.run("import time\ntime.sleep(100)")
    expect(visitor.status).to_have_text("Running")
    assert started.value.evaluate(PROBE, site.address + "probe") == ["null", []]
    assert "/probe" not in site.asked
    visitor.page.evaluate("address => fetch(address)", site.address + "probe")
    assert "/probe" in site.asked  # so the server would have noticed
