"""`make usage`: plays many sketches as on a Pico, and writes down what each loads and calls.

The board edition is laid out by that. It runs on CPython, so that it needs no board.
"""

import ast
import contextlib
import gc
import graphlib
import io
import itertools
import json
import math
import multiprocessing
import os
import re
import socket
import sys
import tempfile
import time
import traceback
from collections import Counter
from pathlib import Path
from types import SimpleNamespace
from typing import NamedTuple

import numpy

import beginner
import interpreters
import remote_on_a_board
import ulab_subset
from board_sketches import FOR_BOARDS, provide_files
from effects_lib.host.build import edition, usage
from effects_lib.host.build.merge import is_public, public_names
from effects_lib.host.build.names import bare, walk
from effects_lib.host.build.naming import Naming
from effects_lib.host.build.page import can_move
from effects_lib.host.build.program import Program
from effects_lib.host.listing import catalogue
from effects_lib.host.modules import imports, library
from installed import REHEARSAL
from interpreters import ROOT
from snippets import PAGES

_MODULES = (gc, json, math, numpy, numpy.ndarray, os, sys, time)
FRAMES = 300
# What a file of its own costs a board, and what a node of a syntax tree does, in bytes.
FILE_BYTES, NODE_BYTES = 600, 2
# What it costs a sketch to load a page as it plays: the page, and as much again for the pause.
PAGE_IN_BYTES = 5000
LEAST_PAGE_BYTES = 1100  # under which a page is not worth its blocks of the drive
USUAL_PAGE_BYTES = 2400  # since a call of one function loads all that are beside it

_SKETCH = """import board, gc
from effects_lib import *
from ws281x import PinStrip
strip = PinStrip(board.GP6, 256, brightness=0.3, gamma=2, max_milliamps=1500)
player = Player(strip, {scene}, layout={layout})
{more}
player.run()
"""
_ARGUMENTS = {
    "Text": "'Hello'",
    "Sprites": "Actor(Sprite.from_strings('#', colors={'#': 9}), vx=5)",
}
# What makes room when memory has run out must not have to be loaded then.
_SHORT_OF_MEMORY = """
class Greedy(Effect):
    def draw(self, frame, elapsed_ms):
        if show._changeover._transition:
            raise MemoryError
show = Sequence(Solid(), Greedy(), seconds=1)
player = Player(strip, show)
player.run(3)
gc.mem_free = lambda: 9000
"""
# Through every kind of start, end and fade, at ten minutes a look.
_SCHEDULED = """
import time
began = time.monotonic()
player.attach(Schedule(
    player,
    Period("sunset", "20:00", show="Sunrise", dates="Dec", fade_in_minutes=40, brightness=0.5),
    Period("20:00", "22:00", show="Solid", days="daily", fade_in_minutes=30, fade_out_minutes=30),
    latitude=51, longitude=0, zone="GMT0BST,M3.5.0/1,M10.5.0",
    clock=lambda: 1798124400 + 600 * int(time.monotonic() - began),
))
player.run(50)
raise SystemExit
"""
_DECODER = """import time
class Decoder:
    sample_rate, channel_count, file = 8000, 1, None
    samples_decoded = property(lambda self: min(int(8000 * time.monotonic()), 40000))
"""


class Run(NamedTuple):
    loaded: set  # modules
    named: set  # those that the sketch itself imports
    before: set  # the file and the first line of each function that ran before the first frame
    after: set
    is_short: bool  # of memory


def sketches():
    def sketch(scene, layout="Grid(16, 16, serpentine=True)", more=""):
        return _SKETCH.format(scene=scene, layout=layout, more=more)

    yield sketch("Solid()", more=_SHORT_OF_MEMORY)
    yield from FOR_BOARDS.values()
    # Or a Remote, a Stream and a Saved would share files, as the one example has all three.
    yield remote_on_a_board.SMALL
    stream = 'Stream(host="0.0.0.0", pool=socketpool.SocketPool(None))'
    yield "import socketpool\n" + sketch(stream, None)
    yield sketch("Sequence(Solid(), Sunrise())", more=_SCHEDULED)
    for options in ("", "pixel_order='RGBW'", "sound=Decoder()"):
        yield _DECODER + sketch(f'Clip("show.fseq", {options})', None)
    yield from (f"{code}player.run()" for code in beginner.SKETCHES.values())
    for kind in catalogue().values():
        effect = f"{kind.__name__}({_ARGUMENTS.get(kind.__name__, '')})"
        yield sketch(effect, more="player.run(1)\nraise SystemExit")
        playlist = f"Sequence({effect}, {effect}, seconds=1)"
        yield sketch(playlist, more="player.run(3)\nraise SystemExit")
        yield sketch(playlist, None, "player.run(3)\nraise SystemExit")


class StateMachine(contextlib.nullcontext):
    writing = False

    def __init__(self, *program, **options):
        super().__init__()

    def background_write(self, words, swap):
        sys.modules["neopixel_write"].on_write(words.tobytes())


def _become_a_pico():
    """In a process of its own, which has yet to load the library."""
    for name in list(sys.modules):
        if name.partition(".")[0] in (*library.OURS, "adafruit_ticks", "adafruit_pixelbuf"):
            del sys.modules[name]
    for name in ("board", "digitalio", "microcontroller", "neopixel_write"):
        sys.modules.pop(name, None)
    sys.path.insert(0, str(interpreters.BOARD_MODULES))
    sys.implementation = SimpleNamespace(**vars(sys.implementation) | {"name": "circuitpython"})
    sys.platform = "RP2040"
    sys.modules["micropython"] = SimpleNamespace(const=lambda number: number)
    sys.modules["rp2pio"] = SimpleNamespace(StateMachine=StateMachine)
    sys.modules["analogbufio"] = sys.modules["mdns"] = sys.modules["_pixelmap"] = None
    gc.mem_free = gc.mem_alloc = lambda: 80000
    gc.collect = lambda: None
    ulab_subset.install()


def callers(frame):
    return (caller for caller, _ in traceback.walk_stack(frame.f_back))


def is_loading(frame):
    module = frame.f_globals.get("__name__", "")
    return frame.f_code.co_name == "<module>" and library.top_of(module) in library.OURS


def _watch(code):
    before, after = set(), set()
    calls = [before]

    def place(frame):
        return frame.f_code.co_filename, frame.f_code.co_firstlineno

    def note(frame, event, _):
        if frame.f_code.co_name == "release_set_up_code":
            if frame.f_locals["is_playing"]:
                calls[0] = after
                after.update(map(place, callers(frame)))  # these go on running
        elif calls[0] is before and any(map(is_loading, callers(frame))):
            # A page that came in between two files would leave gaps all through the second.
            after.add(place(frame))
        else:
            calls[0].add(place(frame))

    with tempfile.TemporaryDirectory() as drive, contextlib.redirect_stdout(io.StringIO()):
        # As the installer sees to, `import *` loads only what is named.
        names = [
            name for name in library.short_names("effects_lib") if re.search(rf"\b{name}\b", code)
        ]
        code = code.replace("import *", f"import {', '.join(names)}")
        Path(drive, "code.py").write_text(code, "utf-8")
        provide_files(code, Path(drive))
        os.chdir(drive)
        sys.path.append(drive)
        _become_a_pico()
        sys.settrace(note)
        with contextlib.suppress(SystemExit):
            exec(f"{REHEARSAL}\nplay(lambda: World.frames >= {FRAMES})", {})
        sys.settrace(None)
    named = {
        library.modules_for(wanted)[-1] if wanted.module in library.OURS else wanted.module
        for wanted in imports.imports(ast.parse(code))
    }
    loaded = {module for module in sys.modules if library.top_of(module) in library.OURS}
    return Run(loaded, named, before, after, _SHORT_OF_MEMORY in code)


def _texts_in(node):
    return {one.value for one in walk(node) if isinstance(getattr(one, "value", None), str)}


def _bytes_of(node):
    return NODE_BYTES * len(walk(node)) + sum(map(len, _texts_in(node)))


def _groups(loaded_in):
    """The modules that are to share each file. ``loaded_in`` has the sketches that load each.

    One file is merged into another while that saves more, over all the sketches, than it loads for
    nothing. Modules that need different things of the firmware stay apart.
    """
    program = Program({}, is_samd21=False)
    groups = {module: [module] for module in loaded_in}
    size, uses, needs, names = {}, {}, {}, {}
    for module in groups:
        tree = program.source(module).tree
        size[module] = _bytes_of(tree)
        at_once = [node for node in tree.body if not hasattr(node, "name")]
        wanted = (one for node in at_once for one in imports.imports(node))
        uses[module] = {m for one in wanted for m in library.modules_for(one)} & groups.keys()
        needs[module] = program.doubts(ast.Import([ast.alias(module)]))
        handed_on = {bare(n.names[0].asname) for n in tree.body if isinstance(n, ast.ImportFrom)}
        names[module] = set(public_names(module)) - handed_on

    def after_merging(guest, host):
        return {
            module: {host if used == guest else used for used in uses[module] | more} - {module}
            for module in groups.keys() - {guest}
            for more in [uses[guest] if module == host else set()]
        }

    def can_merge(guest, host):
        if needs[guest] != needs[host] or names[guest] & names[host]:
            return False
        if guest.partition(".")[0] != host.partition(".")[0]:
            return False
        if not all(loaded_in[host] <= loaded_in[used] for used in uses[guest]):
            return False
        with contextlib.suppress(graphlib.CycleError):
            return graphlib.TopologicalSorter(after_merging(guest, host)).prepare() is None

    while True:
        gains = [
            (FILE_BYTES * len(loaded_in[guest]) - size[guest] * len(wasted_on), guest, host)
            for guest in groups
            for host in groups
            if guest != host and loaded_in[guest] <= loaded_in[host]
            for wasted_on in [loaded_in[host] - loaded_in[guest]]
        ]
        best = (
            pair for gain, *pair in sorted(gains, reverse=True) if gain > 0 and can_merge(*pair)
        )
        if not (pair := next(best, None)):
            return sorted(map(sorted, groups.values()))
        guest, host = pair
        uses = after_merging(guest, host)
        groups[host] += groups.pop(guest)
        size[host] += size[guest]
        names[host] |= names[guest]


def _in_pages(functions):
    """Put together those that much the same sketches call, in pages of about the usual size."""
    pages = [([function], size, players) for function, size, players in functions]

    def waste(pair):
        (_, size, players), (_, other_size, others) = (pages[at] for at in pair)
        is_too_large = size + other_size > USUAL_PAGE_BYTES
        return is_too_large, size * len(others - players) + other_size * len(players - others)

    while len(pages) > 1 and min(size for _, size, _ in pages) < LEAST_PAGE_BYTES:
        pairs = itertools.combinations(range(len(pages)), 2)
        first, second = min(
            (pair for pair in pairs if min(pages[at][1] for at in pair) < LEAST_PAGE_BYTES),
            key=waste,
        )
        (names, size, players), (more, more_size, others) = pages[first], pages.pop(second)
        pages[first] = (names + more, size + more_size, players | others)
    return [names for names, size, _ in pages if size >= LEAST_PAGE_BYTES]


def _size_of(functions):
    return sum(size for _, size, _ in functions)


def _pages(file, runs):
    """``runs`` are those that loaded the file."""
    leaving, staying_texts = [], set()
    for function in usage.functions_in(file.tree):
        if library.exists(function.module):
            first_line = min(one.lineno for one in (function.node, *function.node.decorator_list))
            place = (str(library.source_of(function.module)), first_line)
            players = {number for number, run in enumerate(runs) if place in run.after}
            is_cheaper = PAGE_IN_BYTES * len(players) < _bytes_of(function.node) * len(runs)
            if (
                is_cheaper
                and can_move(function.node)
                and not any(runs[n].is_short for n in players)
            ):
                leaving.append((function, players, sum(place in run.before for run in runs)))
            else:
                staying_texts |= _texts_in(function.node)
    setting_up, sometimes, never = [], [], []
    for function, players, sets_up in leaving:
        if 2 * sets_up > len(runs):  # or most sketches would go to and fro between two pages
            players = set()
        # A page would have a second copy of a table that stays.
        if not any(len(text) > 200 for text in _texts_in(function.node) & staying_texts):
            group = sometimes if players else setting_up if sets_up else never
            group.append((function, _bytes_of(function.node), players))
    if _size_of(never) < LEAST_PAGE_BYTES:
        setting_up, never = setting_up + never, []
    is_worth_it = _size_of(setting_up) >= LEAST_PAGE_BYTES
    if is_worth_it and _size_of(sometimes) < LEAST_PAGE_BYTES:  # too few for a page of their own
        if _size_of(setting_up + sometimes) <= USUAL_PAGE_BYTES + LEAST_PAGE_BYTES:
            setting_up, sometimes = setting_up + sometimes, []
    pages = [[function for function, *_ in setting_up]] * is_worth_it
    return [
        {
            module: [f.name for f in page if f.module == module]
            for module in {f.module for f in page}
        }
        for page in pages + _in_pages(sometimes) + _in_pages(never)
    ]


def _internal(merged):
    """The classes that no sketch can name or meet, and the attributes that only those have."""
    naming = Naming(merged)
    shown = {*library.short_names("effects_lib"), *library.short_names("ws281x"), "Exception"}

    def is_shown(kind):
        bases = (naming.classes.get(base.id, base) for base in getattr(kind, "bases", ()))
        name = bare(getattr(kind, "name", None) or kind.id)
        return name in shown or name.endswith("Error") or any(map(is_shown, bases))

    hidden = [kind for kind in naming.classes.values() if not is_shown(kind)]
    names = {bare(kind.name) for kind in hidden}.union(*map(naming.members, hidden))
    names -= set().union(*(naming.members(k) for k in naming.classes.values() if k not in hidden))
    names -= set(map(bare, merged.named))
    # An object from elsewhere may have an attribute of the same name, and the manual may name one.
    for thing in (str, bytearray, memoryview, list, dict, set, io.FileIO, socket.socket, *_MODULES):
        names -= set(dir(thing))
    folders = (interpreters.BOARD_MODULES, ROOT / "effects_lib/host/preview/stand_ins")
    for path in (path for folder in folders for path in folder.glob("*.py")):
        names -= set(
            re.findall(r"(?:def |self\.|^ +|, |\()(\w+)(?: ?=|\()", path.read_text(), re.M)
        )
    for path in (*PAGES, *ROOT.glob("examples/*.py")):
        names -= set(re.findall(r"[.`](\w+)", path.read_text("utf-8")))
    return sorted(name for name in names if re.match("_?[A-Z]|[a-z]", name))


def survey():
    # Each sketch needs a process in which nothing has been loaded or remembered.
    with multiprocessing.get_context("fork").Pool(maxtasksperchild=1) as pool:
        runs = pool.map(_watch, list(sketches()), chunksize=1)
    return layout_for(runs)


def layout_for(runs):
    loaded_in = {
        module: numbers
        for module in library.everything()
        if library.source_of(module).name != "__init__.py"
        if (numbers := {number for number, run in enumerate(runs) if module in run.loaded})
    }
    # A file takes the path that sketches ask for most, so that they seldom need a forwarder.
    asked, files = Counter(module for run in runs for module in run.named), {}
    for group in _groups(loaded_in):
        path = max(group, key=lambda module: (asked[module], is_public(module)))
        files[edition.path_for(path, len(files))] = group
    merged, pages = edition.merged_by(files)[0], {}
    for file in merged.files:
        users = [run for run in runs if run.loaded.intersection(file.modules)]
        if users and (found := _pages(file, users)):
            pages[file.path] = found
    return usage.Usage(files, pages, _internal(merged))


if __name__ == "__main__":
    usage.PLACE.write_text(survey().text(), encoding="utf-8")
