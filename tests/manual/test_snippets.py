"""Each snippet in the README and the manual works just as it is, when it is copied alone."""

import builtins
import json
import re
import shlex
import subprocess
import symtable
import sys

import numpy as np
import pytest

from board_sketches import provide_files
from effects_lib.host import cli
from interpreters import ROOT, SUPPORT
from previewing import frames_of
from snippets import PAGES, snippets_of

SNIPPETS = [snippet for page in PAGES for snippet in snippets_of(page)]
PYTHON = [snippet for snippet in SNIPPETS if snippet.language in ("python", "pycon")]
SECONDS = 1.5


@pytest.fixture(scope="module")
def previewer():
    command = [sys.executable, SUPPORT / "quick_preview.py"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as one:
        yield one


@pytest.fixture
def run(previewer, tmp_path):
    """Gives what a sketch printed, and its pictures. With --gif, preview opens no socket."""

    def preview(code):
        (tmp_path / "sketch.py").write_text(code, "utf-8")
        provide_files(code, tmp_path)
        arguments = ["preview", "sketch.py", "--gif", "out.gif", "--seconds", str(SECONDS)]
        arguments += ["--at", "2026-12-24 19:00"] * ("Schedule(" in code)
        print(json.dumps([str(tmp_path), arguments]), file=previewer.stdin, flush=True)
        status = int(previewer.stdout.readline())
        printed = (tmp_path / "printed.txt").read_text("utf-8")
        if "sketch.py showed nothing" in printed and "Traceback" not in printed:
            return printed, []
        assert status == 0 and "Traceback" not in printed, printed
        return printed, [picture for picture, _ in frames_of(tmp_path / "out.gif")]

    return preview


def undefined_names(code):
    """Even those on a line that runs only when a button is pressed."""
    tables, used, made = [symtable.symtable(code, "sketch.py", "exec")], set(), set(vars(builtins))
    for table in tables:
        tables += table.get_children()
        for symbol in table.get_symbols():
            if symbol.is_global():
                is_made = symbol.is_assigned() or symbol.is_imported()
                (made if is_made else used).add(symbol.get_name())
    return used - made


def check_what_is_typed_at_the_prompt(code, run):
    printed, _ = run(
        "import doctest\n"
        f"typed = doctest.DocTestParser().get_doctest({code!r}, {{}}, 'typed', None, 0)\n"
        "flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE\n"
        "print('failures:', doctest.DocTestRunner(optionflags=flags).run(typed).failed)\n"
    )
    assert "failures: 0" in printed, printed


@pytest.mark.parametrize("snippet", PYTHON, ids=str)
def test_a_sketch_runs_alone_and_lights_its_leds(snippet, run):
    if snippet.language == "pycon":
        return check_what_is_typed_at_the_prompt(snippet.code, run)
    assert not undefined_names(snippet.code)
    printed, pictures = run(snippet.code)
    if re.search(r"(Strip|NeoPixel\w*|Player)\(", snippet.code):
        assert pictures and np.max(pictures) > 100, printed
    if snippet.prints:
        assert " ".join(snippet.prints.split()) in " ".join(printed.split())


def test_a_broken_sketch_is_noticed(run):
    assert undefined_names("import board\ndef pressed(n):\n    board, n, Fire()") == {"Fire"}
    with pytest.raises(AssertionError, match="ornage"):
        run("from effects_lib import Fire\nFire(color='ornage')")
    check_what_is_typed_at_the_prompt(">>> 1 + 1\n2\n", run)
    with pytest.raises(AssertionError, match="failures: 1"):
        check_what_is_typed_at_the_prompt(">>> 1 + 1\n3\n", run)
    _, pictures = run("import board, ws281x\nws281x.PinStrip(board.D6, 8).fill(0)")
    assert np.max(pictures) <= 100


def test_no_block_of_code_is_missed():
    for page in PAGES:
        blocks = re.findall(r"\.\. code(?:-block)?::|```\w", page.read_text("utf-8"))
        assert len(snippets_of(page)) >= len(blocks), page


def commands_on(page):
    """The arguments of each `effects-lib` command, and whether it stands in a block of its own."""
    for snippet in snippets_of(page):
        if snippet.language in ("sh", "ini"):
            code = snippet.code.replace("\\\n", " ")
            for arguments in re.findall(r"(?:^|[/\\$>] ?)effects-lib(?:\.exe)? (.*)", code, re.M):
                yield arguments, True
    for arguments in re.findall(r"`effects-lib\s([^`]+)`", page.read_text("utf-8")):
        yield arguments, False


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_the_command_takes_the_arguments_that_are_shown(page, capsys):
    for arguments, is_whole in commands_on(page):
        try:
            cli._parser().parse_args(shlex.split(arguments.replace("\\", "/"), comments=True))
        except SystemExit as leaving:
            error = capsys.readouterr().err
            # A sentence may name a command or a flag, and leave out what follows it.
            is_cut_short = re.search("are required|expected one argument", error)
            assert leaving.code == 0 or (is_cut_short and not is_whole), f"{arguments}: {error}"


def test_the_tutorials_edits_can_be_made_in_turn(run):
    page = ROOT / "docs/tutorial/computer.rst"
    code = snippets_of(page)[0].code
    edits = re.findall(r"^- Change `(.*?)` to `(.*?)`", page.read_text("utf-8"), re.M)
    for old, new in edits:
        assert old in code
        code = code.replace(old, new)
        assert np.max(run(code)[1]) > 100
    assert len(edits) == 3


def test_no_page_or_message_asks_pip_for_this_project_by_name():
    paths = [*PAGES, *ROOT.glob("examples/*.py"), *ROOT.glob("effects_lib/**/*.py")]
    asking = re.compile(r"pip install .?(circuitpython-effects-lib|{DISTRIBUTION)")
    assert not [path.name for path in paths if asking.search(path.read_text("utf-8"))]
