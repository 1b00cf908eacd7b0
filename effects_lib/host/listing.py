"""`effects-lib list`: the catalogue, read from the code."""

import importlib
import inspect
import pkgutil
import re
import textwrap
import zoneinfo
from argparse import Namespace
from importlib import resources
from pathlib import Path

from effects_lib import effects
from effects_lib._color.named import names as palette_names
from effects_lib._color.packed import color_names, pack
from effects_lib._effect.settings import settings_of
from effects_lib.effect import Effect, Setting
from effects_lib.host.display.terminal import is_terminal
from effects_lib.palette import Palette


def catalogue() -> dict[str, type[Effect]]:
    """Each effect's class, by the name of its module. A Clip has no look without its file."""
    return {
        name: getattr(
            importlib.import_module(f"{effects.__name__}.{name}"), name.title().replace("_", "")
        )
        for _, name, _ in pkgutil.iter_modules(effects.__path__)
        if name != "clip"
    }


def summary(effect: type[Effect]) -> str:
    return " ".join((inspect.getdoc(effect) or "").split("\n\n")[0].split())


def default_ink(effect: type[Effect]) -> str:
    if effect.default_palette:
        return f'palette="{effect.default_palette}"'
    return f'color="#{pack(effect.default_color):06x}"'


def own_settings(effect: type[Effect]) -> list[tuple[str, str]]:
    """How each of the effect's own arguments is written, and what it means."""
    declared: dict[str, Setting] = {setting.name: setting for setting in settings_of(effect)}
    found = []
    for name, text in re.findall(
        r":param (\w+): (.*?)(?=\n:|\Z)", inspect.getdoc(effect) or "", re.S
    ):
        text = re.sub(r":\w+:`~?(?:\w+\.)*(\w+)`", r"\1", " ".join(text.split())).replace("``", "")
        setting = declared.get(name)
        if setting and setting.low is not None:
            text += f" ({setting.low:g} to {setting.high:g})"
        has_default = setting and setting.default != ""
        found.append((f"{name}={setting.default!r}" if setting and has_default else name, text))
    return found


def _wrapped(text: str, first: int) -> str:
    return textwrap.fill(text, 96, initial_indent=" " * first, subsequent_indent=" " * 6)


def _print_effects() -> None:
    print("Effects: from effects_lib import <Name>")
    print("All take color, palette, speed and seed.\n")
    for effect in catalogue().values():
        print(f"{effect.__name__}({default_ink(effect)})")
        print(_wrapped(summary(effect), 4))
        for written, meaning in own_settings(effect):
            print(_wrapped(f"{written}: {meaning}", 4))


def _print_palettes() -> None:
    print('Palettes: palette="<name>"')
    for name in palette_names():
        palette, bar = Palette.named(name), ""
        if is_terminal():
            bar = "".join("\x1b[48;2;{};{};{}m ".format(*palette[i]) for i in range(0, 256, 6))
            bar += "\x1b[0m "
        print(f"    {name:10} {bar}{'cyclic' if palette.cyclic else ''}".rstrip())


def _print_colors() -> None:
    print('Colours: color="<name>"')
    print(textwrap.indent(textwrap.fill(", ".join(color_names()), 92), "    "))


def _rule_of(zone: str) -> str:
    """It is the last line of a zone's file."""
    for folder in zoneinfo.TZPATH:
        if Path(folder, zone).is_file():
            return Path(folder, zone).read_bytes().splitlines()[-1].decode()
    return (
        resources.files("tzdata")
        .joinpath(f"zoneinfo/{zone}")
        .read_bytes()
        .splitlines()[-1]
        .decode()
    )


def _print_zones() -> None:
    print('Time zones: on a board, zone="<rule>". A computer takes the name too.')
    for zone in sorted(zoneinfo.available_timezones()):
        if "/" in zone and not zone.startswith("Etc/"):
            print(f"    {zone:32} {_rule_of(zone)}")


def run(options: Namespace) -> None:
    parts = {"effects": _print_effects, "palettes": _print_palettes, "colors": _print_colors}
    if options.what == "zones":
        _print_zones()
        return
    for number, name in enumerate([options.what] if options.what else parts):
        if number:
            print()
        parts[name]()
