"""Downloading a sketch from the playground for a board, in a real browser."""

import ast
import io
import re
import zipfile

import pytest

import sketches
from browsing import button, expect, saved_by
from effects_lib.host.bundle import write_bundle
from effects_lib.host.modules import library
from playground_rig import Visitor

EXAMPLES = sketches.examples()
PICO, FEATHER, S3 = "raspberry_pi_pico", "feather_m4_express", "adafruit_feather_esp32s3_nopsram"
LEDS = "the LEDs' data wire"


@pytest.fixture
def page(browser, site):
    context = browser.new_context(reduced_motion="reduce")
    opened, faults = context.new_page(), []
    opened.on("pageerror", faults.append)
    opened.goto(site.address + "playground.html")
    yield opened
    context.close()
    assert not faults


def open_for(page, board, source):
    """The sketch is typed last, so the panel must follow it."""
    if not page.locator(".download").is_visible():
        button(page, "Download").click()
    expect(button(page, "Save with lib")).to_be_enabled()
    page.get_by_label("Your board").select_option(board)
    Visitor(page).paste(source)


def code_of(page):
    return saved_by(button(page, "Save code.py alone")).read_text(encoding="utf-8")


def files_in(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_the_zip_holds_the_sketch_and_the_bundles_lib(page, tmp_path):
    open_for(page, PICO, EXAMPLES["clock"])
    expect(page.locator(".download li")).to_have_text(
        [
            f"GP6: {LEDS} (D6 in the playground)",
            "GP4: a button (D4 in the playground)",
            "GP5: a button (D5 in the playground)",
        ]
    )
    bundle = files_in(write_bundle(sketches.ROOT, tmp_path))
    inside = {name.partition("/")[2]: data for name, data in bundle.items()}
    lib = {name: data for name, data in inside.items() if name.startswith("lib/")}
    code = re.sub(r"\bD(\d)", r"GP\1", EXAMPLES["clock"])
    assert lib and "°" in code and "Buttons on GP4 and GP5" in code
    assert files_in(saved_by(button(page, "Save with lib"))) == lib | {"code.py": code.encode()}


def test_any_files_pass_through_and_say_which_libraries_are_held(page):
    lib, bundle = {"lib/one.mpy": bytes(range(256)), "lib/two/a/b.txt": b""}, io.BytesIO()
    with zipfile.ZipFile(bundle, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in (lib | {"examples/lib/three.py": b"3"}).items():
            archive.writestr(f"name-1.0/{name}", data)
    page.route("**/effects-lib.zip", lambda route: route.fulfill(body=bundle.getvalue()))
    source = "import one, time\nfrom two.a import b\nimport three.c as c  # import four\n"
    open_for(page, PICO, source)
    expect(page.locator(".caution")).to_contain_text(["The zip does not hold three."])
    expect(page.locator(".caution")).to_have_count(1)
    assert files_in(saved_by(button(page, "Save with lib"))) == lib | {"code.py": source.encode()}


RENAMINGS = {
    "spi": (PICO, "SPIStrip(board.SPI(), 8)", "SPIStrip(busio.SPI(board.GP2, board.GP3), 8)"),
    "spi keeps its pins": (
        PICO,
        "board.SPI(), Keys([board.D3])",
        "busio.SPI(board.GP2, board.GP3), Keys([board.GP6])",
    ),
    "spi from a pico": (
        FEATHER,
        "busio.SPI(board.GP2, MOSI=board.GP3)",
        "busio.SPI(board.SCK, MOSI=board.MOSI)",
    ),
    "its own spi": (FEATHER, "SPIStrip(board.SPI(), 8)", None),
    "its own pins": (PICO, "PinStrip(board.GP0), board.LED, SPI(board.GP10, board.GP11)", None),
    "a namesake is taken": (PICO, "board.D6, board.GP6", "board.GP7, board.GP6"),
    "leds first": (
        FEATHER,
        "Keys([board.GP20]), PinStrip(pin=board.GP21)",
        "Keys([board.D5]), PinStrip(pin=board.D6)",
    ),
    "two names for a pin": (PICO, "board.A0, board.D26", "board.GP26, board.GP6"),
    "a knob in a variable": (FEATHER, "k = board.GP27\nAnalogIn(k)", "k = board.A0\nAnalogIn(k)"),
    "no such analogue pin": (PICO, "AnalogIn(board.A3)", "AnalogIn(board.GP26)"),
    "a microphone": (S3, "AnalogMicrophone(board.A1)", "AnalogMicrophone(board.A5)"),
    "d4 is the i2c clock": (S3, "board.D4, board.D5, board.D6", "board.D9, board.D5, board.D6"),
    "text": (PICO, "print('board.D6', my.board.D6, board.board_id)", None),
    "another board": ("another", "PinStrip(board.D6), board.SPI()", None),
}


@pytest.mark.parametrize(("board", "before", "after"), RENAMINGS.values(), ids=RENAMINGS)
def test_pins_are_renamed(page, board, before, after):
    open_for(page, board, f"import board  # pins\n{before}\n")
    busio = ", busio" if after and "board.SPI()" in before else ""
    assert code_of(page) == f"import board{busio}  # pins\n{after or before}\n"


def test_it_says_which_spi_pin_to_wire(page):
    open_for(page, PICO, EXAMPLES["ws2813_stairs"])
    expect(page.locator(".download li")).to_contain_text([f"GP3: {LEDS}", "GP2: no wire"])
    page.get_by_label("Your board").select_option(FEATHER)
    expect(page.locator(".download li")).to_have_text([f"MOSI: {LEDS}"])


def test_each_example_has_a_picos_pins_and_says_what_else_it_needs(page):
    needs = {
        "asyncio_tasks": ["does not hold asyncio"],
        "neopxl8_curtain": ["only on certain pins", "does not hold adafruit_neopxl8"],
        "network_wall": ["no Wi-Fi"],
        "phone_lights": ["no Wi-Fi"],
        "recorded_show": ["needs its .fseq file"],
        "sound_party": ["ComputerMicrophone works on a computer"],
        "stock_neopixel_spi": ["does not hold neopixel_spi"],
    }
    for name, source in EXAMPLES.items():
        open_for(page, PICO, source)
        code = code_of(page)
        pins = re.findall(r"\bboard\.(\w+)", ast.unparse(ast.parse(code)))
        assert set(pins) <= {f"GP{n}" for n in (*range(23), 26, 27, 28)}, name
        assert code.count("\n") == source.count("\n"), name
        cautions = page.locator(".caution").all_inner_texts()
        assert len(cautions) == len(needs.get(name, [])), (name, cautions)
        assert all(words in said for words, said in zip(needs.get(name, []), cautions)), cautions
        if "busio" in code:  # the playground's own board stands in for the Pico
            assert Visitor(page).record(code, 50)[-1]["kind"] == "ended", name


def test_what_cannot_be_settled_is_said(page):
    host_only = [
        name
        for package in library.OURS
        for name, module in library.short_names(package).items()
        if library.is_host_only(module)
    ]
    for source, words in [
        ("board.BUTTON", "has no board.BUTTON"),
        ("board.I2C()", "has no board.I2C"),
        ("board.A0, board.A1, board.A2, board.A4", "no pin to spare for board.A4"),
        ("busio.I2C(board.SCL, board.SDA)", "I2C works only on certain pins"),
        ("board.SPI(), board.SPI()", "only once"),
        ("from board import D6", "Check the others"),
        (EXAMPLES["network_wall"], "DDPStrip must be given a socketpool"),
        *((f"fx.{name}()", f"{name} works on a computer") for name in host_only),
    ]:
        open_for(page, "raspberry_pi_pico2_w", source)
        expect(page.locator(".caution")).to_contain_text(words)
    open_for(page, "raspberry_pi_pico2_w", EXAMPLES["phone_lights"])
    expect(page.locator(".caution")).to_have_count(0)


def test_a_half_typed_sketch_is_still_saved(page):
    source = "import board\nfrom\nx = f(a=board.D6, board.\n(board.SPI(\nimport"
    for length in range(3, len(source), 3):
        open_for(page, PICO, source[:length])
    assert "f(a=board.GP6, " in code_of(page)


def test_the_board_is_remembered(page):
    open_for(page, S3, "pass")
    page.reload()
    button(page, "Download").click()
    expect(page.get_by_label("Your board")).to_have_value(S3)


def test_a_library_that_fails_to_load_is_tried_again(page):
    page.route("**/effects-lib.zip", lambda route: route.fulfill(status=503), times=1)
    button(page, "Download").click()
    expect(page.locator(".caution")).to_contain_text("did not load")
    expect(button(page, "Save with lib")).to_be_disabled()
    assert "board.GP6" in code_of(page)
    button(page, "Download").click()
    expect(button(page, "Save with lib")).to_be_enabled()
    expect(page.locator(".caution")).to_have_count(0)
