"""A picture, palette, layout or font into a module that a board imports with no decoder.

Only numbers, and repr() of bytes and text, reach the module, so nothing in a file becomes code.
"""

import keyword
import os
import re
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

from effects_lib.formats import _kinds as kinds
from effects_lib.formats import palettes
from effects_lib.formats._code_pages import CodePageFont
from effects_lib.formats._codecs import first_characters
from effects_lib.formats._files import binary_kind, reading
from effects_lib.formats._gamma import GAMMA_NOTE
from effects_lib.formats._text import TextFile
from effects_lib.formats.fonts import load_font
from effects_lib.host.convert.destination import check_destination
from effects_lib.host.convert.images import sprite_source
from effects_lib.host.convert.layouts import layout_source, listed
from effects_lib.palette import Palette

_MARK = "# Made by effects-lib convert."
LAYOUT_FLAGS = "view up flip space mend grid serpentine vertical origin columns model".split()
# The kinds of file that have a use for a flag. Any other refuses it.
_KINDS_FOR = {"size": ("sprite", "layout"), "sheet": ("sprite",), "undo_gamma": ("palette",)} | {
    flag: ("layout",) for flag in LAYOUT_FLAGS
}


def _palette(options: Namespace) -> tuple[str, str]:
    stops = reading(options.file, lambda path: palettes.read_stops(path, options.undo_gamma))
    reading(options.file, lambda _: Palette.from_stops(stops))
    body = listed(f"({position},0x{color:06X})" for position, color in stops)
    source = (
        f"from effects_lib.palette import Palette\n\npalette = Palette.from_stops((\n{body}\n))"
    )
    summary = f"{len(stops)} colours"
    if not options.undo_gamma and GAMMA_NOTE in TextFile(options.file).with_comments():
        summary += ", with gamma built in: add --undo-gamma if your strip has a gamma of its own"
    return source, summary


def _font(options: Namespace) -> tuple[str, str]:
    font = load_font(options.file)
    height, art = font.height, {}
    usual = first_characters(font._charset if isinstance(font, CodePageFont) else "ISO8859-1")
    for char in sorted(set(options.characters or usual)):
        if glyph := font._draw_glyph(char):
            art[char] = ["".join(".#"[v > 0] for v in glyph[y::height]) for y in range(height)]
    # Rows outside the line are kept only as far as these characters reach.
    line = range(font.overhang[0], height - font.overhang[1])
    used = [*line, *(y for rows in art.values() for y in range(height) if "#" in rows[y])]
    first, end = min(used), max(used) + 1
    overhang = (line.start - first, end - line.stop)
    body = "".join(f"    {char!r}: {' '.join(rows[first:end])!r},\n" for char, rows in art.items())
    more = f", overhang={overhang}" if any(overhang) else ""
    source = f"from effects_lib.font import Font\n\nfont = Font({end - first}, {{\n{body}}}{more})"
    summary = f"{len(art)} characters, {end - first} rows high"
    if lacking := "".join(sorted(set(options.characters or "") - set(art))):
        summary += f", but the font has no {lacking!r}"
    return source, summary


_MAKERS: dict[str, Callable[[Namespace], tuple[str, str]]] = {
    "sprite": sprite_source,
    "palette": _palette,
    "layout": layout_source,
    "font": _font,
}


def _kinds(path: str) -> tuple[str, ...]:
    """What the file may be, going by its content."""
    with open(path, "rb") as file:
        binary = binary_kind(file.read(16)) or ""
    if binary.endswith(("image", "font")):
        return ("sprite",) if binary.endswith("image") else ("font",)
    kind = reading(path, lambda name: kinds.tell(TextFile(name)))
    if kind == kinds.BDF:
        return ("font",)
    if kind in kinds.LAYOUTS:
        return ("layout",)
    return ("palette",) if kind in kinds.PALETTES else ("palette", "layout")


def _fitting(possible: tuple[str, ...], options: Namespace) -> tuple[str, ...]:
    """Those of the kinds that have a use for the flags."""
    for flag, takers in _KINDS_FOR.items():
        if getattr(options, flag):
            if not set(possible) & set(takers):
                raise ValueError(
                    f"{options.file}: --{flag.replace('_', '-')} is for a {' or a '.join(takers)}, "
                    f"and this is a {' or a '.join(possible)}: leave it out"
                )
            possible = tuple(kind for kind in possible if kind in takers)
    return possible


def _convert(options: Namespace) -> tuple[str, str, str]:
    results, errors = [], {}
    possible = _fitting((options.kind,) if options.kind else _kinds(options.file), options)
    for kind in possible:
        try:
            results.append((kind, *_MAKERS[kind](options)))
        except ValueError as error:
            if len(possible) == 1:
                raise
            errors[kind] = str(error).removeprefix(f"{options.file}: ")
    if len(results) > 1:
        raise ValueError(f"{options.file} reads as a palette and as a layout: choose with --kind")
    if not results:
        raise ValueError(f"{options.file}: {_likeliest(errors)}")
    return results[0]


def _likeliest(errors: dict[str, str]) -> str:
    """The complaints of the readers that knew the file for one of theirs, or else of them all."""
    knew = {kind: error for kind, error in errors.items() if f"not a {kind}:" not in error}
    if len(set(errors.values())) == 1 or len(knew) == 1:
        return next(iter((knew or errors).values()))
    if not knew:
        return (
            "it is not a picture, palette, layout, font, show or video in a format that convert "
            "knows. To see the formats of one kind, add --kind palette or --kind layout"
        )
    return "; ".join(f"as a {kind}, {error}" for kind, error in errors.items())


def _is_ours(path: Path) -> bool:
    with open(path, "rb") as file:
        return file.read(len(_MARK)) == _MARK.encode()


def _output(options: Namespace) -> Path:
    name = re.sub(r"\W+", "_", Path(options.file).stem, flags=re.ASCII).strip("_").lower()
    if (
        not name[:1].isalpha()
        or keyword.iskeyword(name)
        or name in ("code", "main", "boot", "board")
    ):
        name = f"my_{name}"
    path = Path(options.output or f"{name}.py")
    check_destination(path, options, _is_ours)
    return path


def make_module(options: Namespace) -> None:
    path = _output(options)
    kind, source, summary = _convert(options)
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        draft.write_text(f"{_MARK}\n{source}\n", encoding="utf-8")
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    print(f"wrote {path}: {summary}\nuse it with: from {path.stem} import {kind}")
