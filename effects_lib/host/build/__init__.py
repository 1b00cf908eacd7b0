"""From the library's source to the files that go under lib/ on a board.

There are three copies. The *edition* is the whole library, and is the same for every sketch. A
*shrunk* copy has only what one sketch can reach. A *plain* copy is stripped and no more. The first
two take these passes, in this order.

strip
    Docstrings, annotations and comments go. `program` then gives every variable a name of its own
    (see `names`), so that no later pass has to know about scopes or imports.

shrink
    For a shrunk copy alone. The sketch is run on sets of possible values, and what was not reached
    goes. What is left becomes one module, so this takes the place of merge and of page.

merge
    Modules that load together become one file. A public module that is merged into another leaves a
    forwarder at its own path. Which modules those are comes from `usage`.

fold
    Constants take the place of the globals that hold them, second names for one thing go, and so do
    tests whose outcome is the same on every board.

messages
    The words of each error go into a text on the drive, and are read only when it is raised.

page
    A function that no sketch in `usage` ran after its first frame waits on the drive until it is
    called. Those that only set a scene up are dropped again after that frame.

flatten
    A base class that is internal, and has one subclass, becomes a part of that.

rename
    Whatever a sketch cannot name gets a short name, and the same few serve again and again.

compile
    `printing` writes each tree as source, and `compiler` makes a .mpy file of it with no line
    numbers, since they would match no source.

tails
    For the edition alone. The messages and the Remote's page are cut up, to fill what the .mpy
    files leave of their last blocks.
"""

import re
from collections.abc import Collection, Iterable
from pathlib import Path

from effects_lib.host.build import edition, tails
from effects_lib.host.build.compiler import compiled
from effects_lib.host.build.shrink import CannotShrink, Shrunk
from effects_lib.host.build.shrink.rewrite import defer
from effects_lib.host.build.shrink.split import split
from effects_lib.host.build.strip import stripped_text
from effects_lib.host.modules import library
from effects_lib.host.progress import progress

_PART_SIZE = 2000  # characters
# To compile a file takes several times its size in RAM, so a merged package comes in parts.
_RUN_PARTS = """for _ in range({count}):
 with open(__file__[:-11] + "%d.py" % _) as _file:
  _ = _file.read()
 exec(_, globals())
del _, _file
"""
# A board's `import *` takes only what is loaded, or else what `__all__` lists, and has no room for
# everything. So a package ends by looking for that import in the sketch. If it is there, a module
# loads the classes that the sketch names.
_LOOK_FOR_STAR = """
for _ in {paths}:
 try:
  with open(_) as _file:
   if any(__name__ + " import *" in line for line in _file):
    __import__(__name__ + "._star", None, None, "_").load(_, globals())
 except (OSError, UnicodeError):
  pass
_file = None
"""
# A Pico's network has only the memory that Python's heap has not taken. That grows by doubling, so
# the step past 128 KB on a Pico W, or 256 KB on a Pico 2 W, takes all the rest. While the heap is
# still small, this finds by trial how much there is to take, gives that back, and takes all but an
# eighth in one piece. An item of a list is 4 bytes. See claim_room too, in ops/_ulab/heap.py.
_LEAVE_NETWORK_ROOM = """def _():
 import gc
 gc.collect()
 items = gc.mem_free() // 4
 for percent in range(96, 68, -2) if 5 * gc.mem_alloc() < 4 * items else ():
  try:
   ([None] * (items * percent // 100)).clear()
   gc.collect()
   block = [None] * (items * percent // 100 - items // 8)
   block.clear()
   block.extend([None] * 16)
   return block
  except MemoryError:
   pass
try:
 if {is_wanted}:
  _foothold = _()
except (AttributeError, ValueError):
 pass
del _
"""
_IS_A_PICO_2_W_ON_WIFI = (
    '__import__("sys").platform == "RP2350" and __import__("os").getenv("CIRCUITPY_WIFI_SSID")'
)
_STAR = """
def load(path, package):
 names = package.setdefault("__all__", [])
 with open(path) as file:
  for line in file:
   letters = [c if c.isalpha() or c.isdigit() else " " for c in line.split("#")[0]]
   for name in "".join(letters).split():
    if " " + name + " " in {names!r}:
     package[name] = package["__getattr__"](name)
     names.append(name)
"""


def _for_star_import(sources: dict[str, str], starring: Collection[str]) -> dict[str, str]:
    """Sources by their place, with these added. ``starring`` has the user's files that need it."""
    added = {}
    for package in library.OURS:
        if (place := f"{package}/__init__.py") in sources:
            homes = library.short_names(package)
            names = " ".join(name for name in homes if not library.is_host_only(homes[name]))
            paths = sorted({"code.py", "main.py", *starring})
            added[place] = sources[place] + _LOOK_FOR_STAR.format(paths=paths)
            added[f"{package}/_star.py"] = _STAR.format(names=f" {names} ")
    return sources | added


def plain(
    sources: dict[str, Path], compiler: str | None = None, starring: Collection[str] = ()
) -> dict[str, bytes]:
    """Each of these files, with its own names and line numbers.

    ``starring`` has the user's files that say `import *`, by their place on the drive.
    """
    texts = {place: stripped_text(path.read_text("utf-8")) for place, path in sources.items()}
    files = {}
    for place, source in _for_star_import(texts, starring).items():
        if compiler and not re.search(r"(?m)^ *async ", source):  # which compilers differ on
            shown = "/".join(place.split("/")[-2:])  # in tracebacks; a board keeps it in RAM
            files[place.removesuffix(".py") + ".mpy"] = compiled(compiler, shown, source)
        else:
            files[place] = source.encode()
    return files | library.pages_of(map(library.module_at, sources))


def _compiled_edition(compiler: str, starring: Collection[str]) -> dict[str, bytes]:
    sources, messages = edition.texts()
    files = {}
    sources = _for_star_import(sources, starring)
    opening = _LEAVE_NETWORK_ROOM.format(is_wanted=_IS_A_PICO_2_W_ON_WIFI)
    sources["effects_lib/__init__.py"] = opening + sources["effects_lib/__init__.py"]
    for place, source in progress(sources.items(), len(sources), "compiling"):
        data = compiled(compiler, library.top_of(place), source, "-O3")
        files[place.removesuffix(".py") + ".mpy"] = data
    return tails.tucked(files, messages)


def whole(
    modules: Iterable[str], compiler: str | None, starring: Collection[str] = ()
) -> dict[str, bytes]:
    """The edition and the libraries that these modules need. With no compiler, all are plain."""
    sources = library.needed(modules)
    if not compiler:
        return plain(sources, None, starring)
    others = {
        place: sources[place] for place in sources if library.top_of(place) not in library.OURS
    }
    return _compiled_edition(compiler, starring) | plain(others, compiler)


def shrunk(copy: Shrunk, compiler: str | None, is_crowded: bool = False) -> dict[str, bytes]:
    """``is_crowded`` says that it shares a small board with a network."""
    files = dict(copy.data)
    for package, statements in copy.packages.items():
        try:  # a copy that a board could not read must never reach a drive
            compile("\n".join(statements), package, "exec")
        except SyntaxError as error:
            raise CannotShrink(f"the shrinker has a fault ({error})") from None
    for package in copy.packages:
        opening = _LEAVE_NETWORK_ROOM.format(is_wanted=True) if is_crowded else ""
        files |= _merged(package, copy, compiler, opening)
    return files | library.pages_of(copy.uses)


def _merged(package: str, copy: Shrunk, compiler: str | None, opening: str) -> dict[str, bytes]:
    """If the package comes in parts, ``opening`` is run before any of them is loaded."""
    statements = copy.packages[package]
    if compiler:
        texts = {place.partition("/")[2]: data.decode() for place, data in copy.data.items()}
        deferred = texts.pop(defer.FILE_NAME, "")
        modules = split(package, statements, copy.exported, deferred, texts)
        if len(modules) > 1:
            modules["__init__"].insert(0, opening)
        return {
            f"{package}/{name}.mpy": compiled(compiler, package, "\n".join(part), "-O3")
            for name, part in modules.items()
        }
    parts = [""]
    for statement in statements:
        if parts[-1] and len(parts[-1] + statement) > _PART_SIZE:
            parts.append("")
        parts[-1] += statement + "\n"
    if len(parts) == 1:
        return {f"{package}/__init__.py": parts[0].encode()}
    files = {f"{package}/{number}.py": part.encode() for number, part in enumerate(parts)}
    return files | {
        f"{package}/__init__.py": (opening + _RUN_PARTS.format(count=len(parts))).encode()
    }
