"""What the playground makes of a beginner's slips, and that it loses none of their work."""

import ast
import time

import pytest

import sketches
from browsing import button, expect
from playground_rig import Visitor

IMPORTS = "import board, time\nimport effects_lib as fx\nfrom ws281x import PinStrip\n"
START = IMPORTS + "strip = PinStrip(board.D6, 8, auto_write=False)\ni = 0\n"


@pytest.fixture
def visitor(browser, site):
    allowed = ["clipboard-read", "clipboard-write"]
    context = browser.new_context(permissions=allowed, reduced_motion="reduce")
    page, faults = context.new_page(), []
    page.on("pageerror", faults.append)
    page.goto(site.address + "playground.html")
    yield Visitor(page)
    context.close()
    assert not faults


def error_of(visitor, source):
    expect(visitor.editor).to_be_visible()
    error = visitor.record(source)[-1]
    return error["line"], error["message"]


# Loops

DRAW = "class Mine(fx.Effect):\n def draw(self, frame, ms):\n  n = 0\n  while n != 9:\n   n += 2\n"


@pytest.mark.parametrize(
    ("ending", "line", "words"),
    [
        ("while i < 10:\n    strip[0] = i\ni += 1", 6, "nothing in it changes i"),
        ("while i < len(strip):\n    strip[i] = 9\n    strip.show()", 6, "i += 1"),
        ("while True:\n    i = 0\n    while i < 8:\n        i += 1", 6, "sent nothing"),
        ("while True:\n    strip.fill(9)\n    time.sleep(0.2)", 6, "strip.show()"),
        (DRAW + "fx.Player(strip, Mine()).run()", 9, "check that it can end"),
    ],
    ids=["no increment", "with frames", "outer loop", "no show", "in draw"],
)
def test_a_loop_that_gets_nowhere_has_a_hint_at_its_line(visitor, ending, line, words):
    visitor.run(START + ending)
    expect(visitor.status).to_have_text(f"Still in the loop at line {line}")
    expect(visitor.page.locator(".hint-line")).to_have_text((START + ending).split("\n")[line - 1])
    expect(visitor.page.locator(".hint-note")).to_contain_text(words)
    button(visitor.page, "Stop").click()
    expect(visitor.status).to_have_text("Stopped")


def test_loops_that_play_count_or_wait_have_no_hint(visitor):
    expect(visitor.editor).to_be_visible()
    for ending in (
        "import digitalio\nkey = digitalio.DigitalInOut(board.D5)\nwhile not key.value: time.sleep(1)",
        "strip.show()\nwhile True: time.sleep(1)",
        "while i < 99:\n    i, _ = i + 1, strip.show()\n    time.sleep(1)",
        "def count():\n global i\n i += 1\nwhile i < 99: count(); strip.show(); time.sleep(1)",
        "while i < 1:\n    strip.show(); time.sleep(1)\n    if time.time() < 0: break",
    ):
        kinds = [message["kind"] for message in visitor.record(START + ending, 9000)]
        assert kinds[-1] == "ended" and "hint" not in kinds, ending


def test_a_hint_goes_when_its_loop_is_left(visitor):
    waiting = "while True:\n    i += 1; time.sleep(0.1)\n    if i == 50: break\n"
    visitor.run(START + waiting + "fx.Player(strip, fx.Solid()).run()")
    expect(visitor.page.locator(".hint-note")).to_be_visible()
    expect(visitor.status).to_have_text("Running")
    expect(visitor.page.locator(".hint-note")).to_have_count(0)


def test_stop_works_in_a_flood_of_print_on_a_slow_computer(visitor):
    visitor.run('while True: print("hi")')
    expect(visitor.console).to_contain_text("hi")
    slowing = visitor.page.context.new_cdp_session(visitor.page)
    slowing.send("Emulation.setCPUThrottlingRate", {"rate": 4})
    time.sleep(4)  # long enough for a backlog that would take the page minutes
    button(visitor.page, "Stop").click()
    expect(visitor.status).to_have_text("Stopped")


# Errors


def test_a_syntax_error_is_at_the_line_that_cpython_gives(visitor):
    for source, words in [
        ("a = 1\nprint(max(a, 2)\nb = ')'  # )\nc = 3", "missing )"),
        ("a = [\n  (1, 2),\n  (3, 4),\n\nb = 2", "missing ]"),
        ('"""é (\n"""\nprint("\\"(", {1: 2\n', "missing }"),
        ("a = [(1, 2]\nb = 2", "missing )"),
        ("a = 1\nprint(a))", "a ) with nothing to close"),
        ("a = 'red\nb = 'blue'", "no ' at its end"),
        ('a = 1\n"""Notes\nb = 2\n', 'no """ at its end'),
        ("for a in range(3)  # note: this\n    pass", "needs a :"),
        ("a = = 1\nprint(", "invalid syntax"),
    ]:
        with pytest.raises(SyntaxError) as cpython:
            ast.parse(source)
        line, message = error_of(visitor, source)
        assert line == cpython.value.lineno and words in message, (source, line, message)


def test_a_name_that_is_misspelt_or_not_imported_gets_its_cure(visitor):
    fire = "Did you mean Fire? Write: from effects_lib import Fire"
    endings = [
        ("Rainbow()", "Add this line at the top: from effects_lib import Rainbow"),
        ("SPIStrip()", "top: from ws281x import SPIStrip"),
        ("kelvin(2700)", "top: from effects_lib.color import kelvin"),
        ("SK6812_RGBW", "top: from ws281x.chips import SK6812_RGBW"),
        ("time.sleep(1)", "top: import time"),
        (
            "rainbow()",
            "mean Rainbow? It needs this line at the top: from effects_lib import Rainbow",
        ),
        ("strip = 1\nstirp", "Did you mean strip?"),
        ("x = 1\ny", "'y' isn't defined"),
        ("import Fier", fire),
        ("from effects_lib import Fier", fire),
        ("from effects_lib import fire", fire),
        ("from ws281x import Fire", "'Fire'. Write: from effects_lib import Fire"),
        ("from effects_lib.color import kelvn", "Write: from effects_lib.color import kelvin"),
        ("import effect_lib", "Write: import effects_lib"),
        ("import adafruit_lis3dh", "the playground does not have it."),
        ("raise NameError", "NameError"),
    ]
    assert error_of(visitor, "\nimport Fier")[0] == 2
    each = (  # in one run, since starting MicroPython is the slow part
        f"from pretend_board import errors\nfor _source, _ in {endings}:\n    try: exec(_source)\n"
        "    except Exception as _error: print(errors.described(_error, [])['message'])"
    )
    said = "".join(message.get("text", "") for message in visitor.record(each)).splitlines()
    assert len(said) == len(endings)
    assert [line for line, (_, ending) in zip(said, endings) if not line.endswith(ending)] == []


# Controls


def playing(effect):
    return f"{IMPORTS}effect = {effect}\nfx.Player(PinStrip(board.D6, 8), effect).run()"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ('fx.Fire(color="red", palette="lava")', 'fx.Fire(color="#0000ff")'),
        ('fx.Fire(palette="lava", speed=2, color="red")', 'fx.Fire(color="#0000ff", speed=2)'),
        ('fx.Fire("red", palette="lava",)', 'fx.Fire("#0000ff",)'),
        ('fx.Text("red")', 'fx.Text("red", color="#0000ff")'),
        ("fx.Formula(lambda *_: 0)", 'fx.Formula(lambda *_: 0, color="#0000ff")'),
        ("fx.Sequence(*[fx.Fire(seed=n) for n in (1, 2)])", None),
        ("fx.Fire()\neffect.palette = 'lava'", None),
    ],
)
def test_a_colour_is_written_only_as_code_that_gives_it(visitor, before, after):
    visitor.run(playing(before))
    color = visitor.page.get_by_label("color", exact=True)
    color.fill("#0000ff")
    if not after:
        expect(visitor.page.locator(".notice")).to_contain_text("color in the sketch")
    assert visitor.source() == playing(after or before)
    if after:
        again = visitor.record(playing(after).replace(".run()", "; print(effect.color)"))
        assert again[0]["text"] == "(0, 0, 255)\n"


def test_a_stream_and_a_clip_have_no_controls_that_do_nothing(visitor):
    visitor.run(playing('fx.Layers(fx.Clip("recorded_show.fseq"), fx.Stream(host="127.0.0.1"))'))
    expect(visitor.page.locator(".settings legend")).to_have_text(["Clip"])
    expect(visitor.page.locator(".settings .row")).to_have_count(1)
    visitor.page.get_by_label("speed").fill("2")
    assert 'fx.Clip("recorded_show.fseq", speed=2)' in visitor.source()


def test_a_value_that_is_refused_does_not_stay_in_the_sketch(visitor):
    own = "class Bar(fx.Solid):\n    parts = fx.Setting('parts', 2, 0, 9, convert=lambda n: n * n // n)\n"
    visitor.run(playing("Bar(parts=3)").replace("effect =", own + "effect ="))
    visitor.page.get_by_label("parts").fill("0")
    expect(visitor.console).to_contain_text("parts cannot be 0")
    assert "Bar(parts=3)" in visitor.source()


# Keeping work


def test_undo_stays_within_a_sketch(visitor):
    page, choice = visitor.page, visitor.page.get_by_label("Start from")
    first = visitor.source()
    visitor.paste("print('mine')")
    choice.select_option("clock")
    expect(visitor.editor).to_contain_text("A clock")
    visitor.editor.press("ControlOrMeta+z")
    assert visitor.source() == sketches.examples()["clock"]
    page.go_back()
    expect(visitor.editor).to_have_text("print('mine')")
    visitor.editor.press("ControlOrMeta+z")
    visitor.editor.press("ControlOrMeta+z")
    assert visitor.source() == first


def test_a_plain_link_leads_to_the_sketch_that_was_left(visitor, site):
    visitor.page.get_by_label("Start from").select_option("clock")
    expect(visitor.editor).to_contain_text("A clock")
    visitor.paste("print('mine')")
    visitor.page.goto(site.address + "_static/")
    visitor.page.goto(site.address + "playground.html")
    expect(visitor.editor).to_have_text("print('mine')")
    expect(visitor.page.get_by_label("Start from")).to_have_value("clock")
