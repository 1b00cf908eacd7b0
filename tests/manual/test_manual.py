"""The manual as `make docs` last built it, in a real browser, and the making of it."""

import importlib.util
import re
import subprocess
import sys
import zipfile

import numpy as np
import pytest
from PIL import Image

import pictures
import sketches
from browsing import button, expect, saved_by, serving
from effects_lib.host.display import eye
from effects_lib.host.display.picture import write_gif
from effects_lib.host.listing import catalogue
from playground_rig import Visitor
from tools import need

DOCS = sketches.ROOT / "docs"
HTML = DOCS / "_build" / "html"
STILL = re.compile(r"\.still\.webp$")
DESKTOP, PHONE = {"width": 1440, "height": 1000}, {"width": 375, "height": 740}
# It waits until each picture in view is moving, and all that was begun has loaded.
SETTLED = """() => [...document.images].every((image) => {
    const { top, bottom } = image.getBoundingClientRect();
    if (!image.offsetParent || bottom < 0 || top >= innerHeight) return true;
    const isStill = image.dataset.moves === "in-view" && image.src.includes(".still.");
    return image.complete && !isStill;
}) && !document.querySelector("#playground-home:not(:has(.row))")"""


@pytest.fixture(scope="module")
def site():
    need("The manual (make docs)", (HTML / "playground.html").exists())
    with serving(HTML) as server:
        yield server


@pytest.fixture
def page(browser, site):
    context = browser.new_context(permissions=["clipboard-read", "clipboard-write"])
    opened, faults, ours = context.new_page(), [], (site.address, "blob:", "file:")
    opened.on("pageerror", faults.append)
    opened.on("request", lambda asked: asked.url.startswith(ours) or faults.append(asked.url))
    yield opened
    context.close()
    assert not faults


def needs_the_playground():
    need("The playground (npm, then make docs)", (HTML / "_static/playground/page.js").exists())


@pytest.mark.parametrize("size", [DESKTOP, PHONE], ids=["desktop", "phone"])
def test_no_page_loads_3_mb_before_it_is_scrolled_or_is_too_wide(page, site, size):
    page.set_viewport_size(size)
    weights = {}
    for path in sorted(HTML.rglob("*.html")):
        name = path.relative_to(HTML).as_posix()
        if name.startswith("_"):
            continue
        site.asked.clear()
        page.goto(site.address + name)
        page.wait_for_function(SETTLED)
        # The browser keeps some files between pages, and they count for each.
        loaded = page.evaluate("performance.getEntriesByType('resource').map((file) => file.name)")
        asked = [*site.asked, *(address.removeprefix(site.address) for address in loaded)]
        files = {HTML / address.lstrip("/").partition("?")[0] for address in asked}
        weights[name] = sum(file.stat().st_size for file in files if file.is_file())
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"], name
        uncopied = page.locator("div.highlight:not(:has(.copybtn))")
        assert uncopied.count() == 0, name
    print(sorted(weights.items(), key=lambda pair: -pair[1])[:5])
    assert len(weights) > 20 and min(weights.values()) > 50000
    assert {name: weight for name, weight in weights.items() if weight > 3000000} == {}


@pytest.mark.parametrize(
    ("name", "titles"),
    [
        ("gallery", [effect.__name__ for effect in catalogue().values()]),
        ("examples", list(sketches.examples())),
    ],
)
def test_a_grid_of_pictures_leads_to_every_entry(page, site, name, titles):
    page.goto(f"{site.address}{name}.html")
    expect(page.locator(".tiles a:has(img)")).to_have_text(titles)
    targets = """links => links.map(({ hash }) => document.querySelector(
        `${hash}:has(.entry img):has(a.run) > :is(h2, h3)`).firstChild.textContent)"""
    assert page.locator(".tiles a").evaluate_all(targets) == titles
    linked = page.locator("a.run").evaluate_all("links => links.map(({ hash }) => hash)")
    assert {link.removeprefix("#sketch=") for link in linked} <= set(sketches.all_sketches())
    page.locator(".tiles a").first.focus()
    expect(page.locator(".tiles img").first).not_to_have_attribute("src", STILL)
    button(page, "Pause the pictures").click()
    expect(page.locator(".tiles img").first).to_have_attribute("src", STILL)


def test_an_example_is_copied_whole_and_runs_in_its_place(page, site):
    page.goto(site.address + "examples.html")
    entry = page.locator("#lightsaber")
    entry.locator(".copybtn").click()
    copied = page.evaluate("navigator.clipboard.readText()")
    assert copied.strip() == sketches.examples()["lightsaber"].strip()
    needs_the_playground()
    entry.get_by_role("link", name="Edit and run").press("Enter")
    expect(entry.locator(".pin")).to_have_text(["D4", "D5"])
    expect(entry.locator(".picture")).to_be_hidden()
    button(page, "Close").press("Enter")
    expect(entry.get_by_role("link", name="Edit and run")).to_be_focused()
    expect(entry.locator(".picture")).to_be_visible()


def test_edits_in_the_gallery_follow_a_change_of_shape_and_outlast_a_visit(page, site):
    needs_the_playground()
    page.goto(site.address + "gallery.html")
    entry, visitor = page.locator("#fire"), Visitor(page)

    def choose(shape):
        entry.get_by_role("link", name=shape, exact=True).click()
        expect(entry.locator("[aria-current]")).to_have_text(shape)

    def tuned(shape):
        sketch = sketches.effect_sketch("fire", shape)
        return sketch.replace("Fire()", "Fire(speed=2)").replace("=0.4", "=0.9")

    choose("matrix")
    entry.get_by_label("speed").fill("2")
    visitor.paste(visitor.source().replace("=0.4", "=0.9"))
    for shape in ("tree", "strip", "ring", "matrix"):
        choose(shape)
        assert visitor.source() == tuned(shape)
    wider = tuned("matrix").replace("256", "512").replace("Grid(16", "Grid(32")
    visitor.paste(wider)
    choose("ring")
    expect(entry.locator(".notice")).to_contain_text("do not fit this shape")
    choose("matrix")
    assert visitor.source() == wider
    page.locator(".sidebar-tree").get_by_role("link", name="Playground").click()
    expect(page.get_by_label("Start from")).to_have_value("fire-on-a-matrix")
    assert visitor.source() == wider
    page.go_back()
    expect(entry.locator("[aria-current]")).to_have_text("matrix")
    assert visitor.source() == wider


@pytest.mark.parametrize("size", [DESKTOP, PHONE], ids=["desktop", "phone"])
@pytest.mark.parametrize(
    ("words", "answer"),
    [
        ("first LED is green", "The first LED is always green."),
        ("flickering LEDs", "The LEDs flicker, or show stray colours."),
        ("glow quiet room", "The LEDs glow in a quiet room."),
    ],
)
def test_the_first_result_of_a_search_opens_at_the_answer(page, site, size, words, answer):
    page.set_viewport_size(size)
    page.goto(f"{site.address}search.html?q={words}", wait_until="networkidle")
    first = page.locator("ul.search li").first
    expect(first).to_contain_text(answer)
    first.locator("a").click()
    page.wait_for_load_state("networkidle")
    expect(page.locator("dt", has_text=answer)).to_be_in_viewport()


@pytest.mark.parametrize("name", ["index", "start"])
def test_a_link_gives_the_zip_of_the_library(page, site, name):
    page.goto(f"{site.address}{name}.html")
    with zipfile.ZipFile(saved_by(page.get_by_role("link", name="download the library"))) as bundle:
        assert {"lib", "examples"} <= {path.split("/")[1] for path in bundle.namelist()}


@pytest.mark.parametrize("name", ["gallery", "examples"])
def test_an_entry_is_downloaded_with_lib_on_a_phone(page, site, name):
    needs_the_playground()
    page.set_viewport_size(PHONE)
    page.goto(f"{site.address}{name}.html")
    page.locator("a.run").first.click()
    button(page, "Download").click()
    with zipfile.ZipFile(saved_by(button(page, "Save with lib"))) as saved:
        assert {path.split("/")[0] for path in saved.namelist()} == {"code.py", "lib"}
        assert b"PinStrip(board.GP6, " in saved.read("code.py")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.get_by_role("link", name="drag lib and code.py").click()
    expect(page.locator("section:has(> #drag) > h2")).to_contain_text("Drag it onto a board")


def test_code_in_a_sentence_keeps_its_backslashes(page, site):
    """Between single backticks, reStructuredText takes a backslash for an escape."""
    written = [
        (path.relative_to(DOCS).with_suffix(".html").as_posix(), code)
        for path in DOCS.rglob("*.rst")
        for code in re.findall(r"`([^`\s]*\\[^`\s]+)`", path.read_text(encoding="utf-8"))
    ]
    assert written
    for name, code in written:
        page.goto(site.address + name)
        assert code in page.inner_text("article")


def test_opened_as_a_file_it_says_how_to_serve_it(page):
    needs_the_playground()
    page.goto((HTML / "gallery.html").as_uri())
    page.locator("a.run").first.click()
    expect(page.locator("#playground-needs-server")).to_be_visible()
    expect(page.locator("#playground-needs-server")).to_contain_text("make serve")


@pytest.mark.skipif(sys.platform == "win32", reason="its npm is a shell script")
@pytest.mark.parametrize("reason", ["npm is not installed", "npm failed"])
def test_without_npm_the_manual_is_built_and_says_so(tmp_path, reason):
    need("Sphinx (make docs)", importlib.util.find_spec("sphinx"))
    if "failed" in reason:
        (tmp_path / "npm").write_text("#!/bin/sh\necho no network >&2\nexit 1\n")
        (tmp_path / "npm").chmod(0o755)
    (tmp_path / "conf.py").write_text(
        f"import pathlib, sys\nsys.path.insert(0, {str(DOCS / '_ext')!r})\n"
        f"import playground_files\nplayground_files.PACKAGES = pathlib.Path({str(tmp_path / 'p')!r})\n"
        "extensions = ['playground_page']"
    )
    (tmp_path / "index.rst").write_text("Top\n===\n\n.. playground::\n")
    for name in ("gallery", "examples"):
        (tmp_path / f"{name}.rst").write_text(":orphan:\n\nPictures\n========\n")
    command = [sys.executable, "-m", "sphinx", "-q", "-W", tmp_path, tmp_path / "html"]
    said = subprocess.check_output(command, env={"PATH": str(tmp_path)}, text=True)
    built = (tmp_path / "html" / "index.html").read_text(encoding="utf-8")
    assert reason in said and reason in built
    assert "Install Node.js" in said and "playground.js" not in built


def test_a_picture_is_made_again_only_when_code_that_it_uses_changes(monkeypatch):
    before, digest = pictures._wanted(), pictures._digest
    monkeypatch.setattr(
        pictures, "_digest", lambda path: digest(path) + "x" * (path.stem == "snow")
    )
    changed = {name for name, after in pictures._wanted().items() if after != before[name]}
    assert changed == {"matrix-snow", "strip-snow", "example-pi_wall"}


def test_a_film_named_webp_is_one(tmp_path):
    colors = [(200, 30, 30), (30, 30, 200)]
    write_gif(tmp_path / "film.webp", eye.spots(1), [np.uint8([color]) for color in colors])
    with Image.open(tmp_path / "film.webp") as film:
        assert (film.format, film.n_frames) == ("WEBP", 2)
        film.seek(1)
        off_centre = film.convert("RGB").getpixel((film.width // 2 + 6, film.height // 2))
    assert off_centre == pytest.approx(colors[1], abs=25)


def test_the_lock_file_names_no_registry():
    assert "://" not in (DOCS / "playground" / "package-lock.json").read_text()
