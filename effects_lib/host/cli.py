"""The `effects-lib` command: its arguments, and how errors reach the user."""

import argparse
import importlib
import os
import sys
from collections.abc import Sequence
from typing import Any, NoReturn

from effects_lib.formats._flatten import FLIPS
from effects_lib.host import arguments
from effects_lib.layouts._axes import UPS, VIEWS

_MEND_HELP = "put a scan's stray and unseen LEDs between their neighbours"

# A flag can be cut short. These keep the short forms that they had before a newer flag began alike.
_SHORTEST_FORMS = {
    "preview": {"--press": "--p"},
    "serve": {
        "--brightness": "--b",
        "--chip": "--c",
        "--max-milliamps": "--m",
        "--pixels": "--pi",
        "--seconds": "--sec",
        "--stream": "--st",
    },
    "install": {"--sketch": "--s"},
    "convert": {"--characters": "--c", "--model": "--m", "--output": "--o", "--serpentine": "--se"},
}


def _in_full(command: str, word: str) -> str:
    start = word.partition("=")[0]
    for flag, shortest in _SHORTEST_FORMS.get(command, {}).items():
        if flag.startswith(start) and start.startswith(shortest):
            return flag + word[len(start) :]
    return word


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see `{self.prog} --help`)\n")

    def parse_args(self, args: Any = None, namespace: Any = None) -> Any:
        """What follows `preview SKETCH ... --` is for the sketch."""
        words = list(sys.argv[1:] if args is None else args)
        at = words.index("--") if "--" in words else len(words)
        words[:at] = [_in_full(words[0], word) for word in words[:at]]
        if words[:1] == ["preview"] and "--" in words:
            # With no sketch before it, -- only marks the end of the options.
            if any(word.lower().endswith(".py") for word in words[:at]):
                words, namespace = words[:at], argparse.Namespace(sketch_words=words[at + 1 :])
        return super().parse_args(words, namespace)


def _command(commands: Any, name: str, module: str, summary: str, more: str, example: str) -> Any:
    parser = commands.add_parser(
        name,
        help=summary,
        description=f"{summary[0].upper()}{summary[1:]}. {more}",
        epilog=f"example: effects-lib {name} {example}",
    )
    parser.set_defaults(module=f"effects_lib.host.{module}")
    return parser.add_argument


def _add_shape(parser: Any, grid_help: str, whose: str = "") -> None:
    add, shape = parser.add_argument, parser.add_mutually_exclusive_group().add_argument
    count = arguments.count
    shape("-n", "--pixels", type=count, metavar="N", help=f"{whose}a strip of this many LEDs")
    shape("--grid", type=arguments.size, metavar="WxH", help=grid_help)
    shape("--layout", metavar="FILE", help=f"{whose}a flat shape, from a layout file")
    shape("--points", metavar="FILE", help=f"{whose}a shape in 3D, from a file of points")
    add("--serpentine", action="store_true", help="with --grid: every other row runs backwards")
    add("--up", choices=tuple(UPS), help="with --points: the axis that points up, if it is unusual")
    add("--mend", action="store_true", help=f"with --points or --layout: {_MEND_HELP}")


def _add_channels(add: Any, whose: str) -> None:
    add(
        "--start-channel",
        type=arguments.channel,
        metavar="N",
        help=f"{whose}the first LED's first channel (default: 1)",
    )
    add(
        "--pixel-order",
        type=arguments.pixel_order,
        metavar="ORDER",
        help=f"{whose}an LED's channels in the file, like RGBW (default: RGB)",
    )


def _add_shows(commands: Any) -> None:
    add = _command(
        commands,
        "demo",
        "demo.command",
        "play a show with no hardware, or on a WLED controller",
        "The show goes through the SPI encoder into a virtual chain of LEDs, which checks every "
        "pulse against the datasheet. With no terminal it prints a summary.",
        "--chip WS2813B_V5 --seconds 10",
    )
    add("--chip", type=arguments.chip, default="WS2812B", help=arguments.CHIP_HELP)
    add("--seconds", type=arguments.seconds, default=24, help="how long to play (default: 24)")
    add("--gif", metavar="FILE", help="write an animation instead of playing")
    add("--grid", type=arguments.size, default=(32, 32), metavar="WxH", help="default: 32x32")
    add("--ddp", metavar="HOST[:PORT]", help="send the show to this controller, row by row")
    add("--brightness", type=arguments.share, help="0 to 1 (default: 0.6, or 0.25 with --ddp)")

    add = _command(
        commands,
        "preview",
        "preview.command",
        "run a board sketch, or a recorded show, here and see its LEDs",
        "Pins, buses and the network are stood in for. In a terminal it reloads when the sketch "
        "is saved, number keys press its buttons, Enter presses them all, and Ctrl-C ends it. "
        "Words after -- are the sketch's own, in sys.argv.",
        "code.py --gif show.gif --seconds 5",
    )
    add("sketch", help="the sketch, as it would run on the board, or an .fseq file")
    add("--gif", metavar="FILE", help="write an animation, on a virtual clock")
    add("--fseq", metavar="FILE", help="record the sketch for Clip or FPP, on a virtual clock")
    add("--fps", type=arguments.frame_rate, metavar="N", help="of that recording (default: 40)")
    add(
        "--seconds",
        type=arguments.seconds,
        help="stop after this long (default for a file: 5 of a sketch, up to 30 of a show)",
    )
    grid_help = "the shape of a show, or of a strip with no layout"
    _add_shape(commands.choices["preview"], grid_help, "for a show: ")
    _add_channels(add, "for a show: ")
    add(
        "--at",
        type=arguments.date_and_time,
        metavar="WHEN",
        help='start at this time where the lights are, like "2026-12-24 16:00" or 6:25',
    )
    add(
        "--day-seconds",
        type=arguments.seconds,
        metavar="N",
        help="make a day go by in this long, while effects keep their pace",
    )
    add("--sound", metavar="FILE", help="play this to the sketch's microphone, or with a show")
    add(
        "--press",
        action="append",
        default=[],
        metavar="PIN@SECOND",
        help="press a button, like D2@0.5, or hold it, like D2@1-3; may be repeated",
    )


def _add_serve(commands: Any) -> None:
    add = _command(
        commands,
        "serve",
        "serve",
        "play every effect, with a page to control them from a phone",
        "With neither --spi nor --ddp there are no LEDs, and the page shows what they would do. "
        "It is plain HTTP, for a home network.",
        "--spi --pixels 150 --max-milliamps 1500 --host 0.0.0.0",
    )
    parser = commands.choices["serve"]
    output = parser.add_mutually_exclusive_group().add_argument
    output("--spi", action="store_true", help="drive LEDs on this computer's SPI bus")
    output("--ddp", metavar="HOST[:PORT]", help="send the show to this controller")
    _add_shape(parser, "a matrix (with no LEDs: 16x16)")
    add("--chip", type=arguments.chip, default="WS2812B", help=arguments.CHIP_HELP)
    add(
        "--bus",
        type=arguments.bus,
        action="append",
        default=[],
        metavar="BUS:N",
        help="with --spi: the next N LEDs are on this SPI bus; give it once for each",
    )
    add("--white-kelvin", type=arguments.count, metavar="K", help="of an RGBW strip's white LED")
    add("--power-pin", metavar="PIN", help="with --spi: a relay's pin for the supply, like D17")
    add("--power-active-low", action="store_true", help="that relay is on while its pin is low")
    add("--brightness", type=arguments.share, default=0.5, help="0 to 1, at first (default: 0.5)")
    add(
        "--max-milliamps",
        type=arguments.count,
        metavar="MA",
        help="the power limit; --spi needs it",
    )
    add("--host", default="127.0.0.1", help="0.0.0.0 lets phones in (default: 127.0.0.1)")
    add("--port", type=int, default=8080, help="Home Assistant needs 80 (default: 8080)")
    add("--name", default="Lights", help="what the page and the apps call the lights")
    add("--password-file", metavar="FILE", help="ask for the password that is in this file")
    add("--trust", action="append", default=[], metavar="ADDRESS", help="it needs no password")
    add("--hostname", action="append", default=[], metavar="NAME", help="another name to answer to")
    add("--announce", action="store_true", help="let apps find it by mDNS")
    add(
        "--stream",
        type=int,
        nargs="?",
        const=4048,
        metavar="PORT",
        help="let incoming DDP take over",
    )
    add(
        "--stream-rgbw", action="store_true", help="its pixels are RGBW, if the sender does not say"
    )
    add(
        "--section",
        type=arguments.section,
        action="append",
        default=[],
        metavar="NAME:N",
        help="the next N LEDs have a look of their own; give it once for each section",
    )
    add("--clips", metavar="FOLDER", help="also offer each .fseq file that is there, by its name")
    _add_channels(add, "with --clips: ")
    add("--saved", metavar="FILE", help="where changes are kept (default: in your home folder)")
    add("--seconds", type=arguments.seconds, help="stop after this long")


def _add_convert(commands: Any) -> None:
    add = _command(
        commands,
        "convert",
        "convert.command",
        "make a picture, palette, layout, font, show or video ready for a board",
        "The first four become a module, which defines `sprite`, `palette`, `layout` or `font`. "
        "A show or a video becomes a plain .fseq for Clip, as does a GIF with --output NAME.fseq.",
        "cat.gif --size 16x16",
    )
    add("file", help="an image, a GIF, a video, an .fseq, or a palette, layout or font file")
    add("-o", "--output", metavar="FILE", help="default: named after the file, in this folder")
    add("--size", type=arguments.size, metavar="WxH", help="the matrix (pictures: within 32x32)")
    add(
        "--fit",
        choices=("inside", "crop", "stretch"),
        default="inside",
        help="for a picture of another shape (default: inside)",
    )
    add("--sheet", type=arguments.size, metavar="WxH", help="cut a sheet into frames of this size")
    add("--frames", type=arguments.count, metavar="N", help="keep at most N frames, evenly")
    add("--channels", metavar="FIRST-LAST", help="a show's channels to keep, like 301-1200")
    add("--start", metavar="TIME", help="where the .fseq is to begin, like 90 or 1:30")
    add("--seconds", type=arguments.seconds, help="how long the .fseq is to last")
    add("--fps", type=float, metavar="N", help="frames a second, 4 to 1000 (default: as it has)")
    add("--characters", metavar="TEXT", help="a font's glyphs to keep (default: its first 256)")
    add("--kind", choices=("sprite", "palette", "layout", "font"), help="default: by content")
    add("--force", action="store_true", help="replace a file that convert did not write")
    add("--undo-gamma", action="store_true", help="take a FastLED gradient's gamma out of it")
    add("--space", action="store_true", help="keep a layout's points in 3D, as a Space")
    add("--mend", action="store_true", help=_MEND_HELP)
    add("--view", choices=tuple(VIEWS), help="the side that 3D points are seen from")
    add("--up", choices=tuple(UPS), help="the axis that points up; write --up=-y for a minus")
    add("--flip", choices=FLIPS, help="mirror a layout")
    add("--columns", metavar="NAMES", help="what a table holds, like index,x,y, or leds for a grid")
    add("--model", metavar="NAME", help="one model of an xLights show")
    add("--grid", type=arguments.size, metavar="WxH", help="the matrix of a WLED gaps file")
    add("--serpentine", action="store_true", help="with --grid: the wire turns back at each end")
    add("--vertical", action="store_true", help="with --grid: the wire runs along columns")
    add("--origin", metavar="CORNER", help="with --grid: where it starts (default: top-left)")


def _add_tools(commands: Any) -> None:
    add = _command(
        commands,
        "install",
        "install.command",
        "copy the library, and a sketch, onto a CIRCUITPY drive",
        "Your own files are never lost: one that is in the way is kept under another name.",
        "--sketch examples/effects_lib_simpletest.py",
    )
    add("drive", nargs="?", help="the board's drive (default: look for CIRCUITPY)")
    add("--sketch", metavar="FILE", help="copy this as code.py, with its own modules and files")
    add("--source", action="store_true", help="copy plain source, whose line numbers are true")
    add("--shrink", action="store_true", help="copy only what the sketch, or else code.py, uses")
    add("--no-shrink", action="store_true", help="copy the whole library, even if it may not fit")
    add("--mpy-cross", metavar="PROGRAM", help="compile with this copy of CircuitPython's compiler")
    add("--dry-run", action="store_true", help="say what would be done, and change nothing")

    _add_convert(commands)

    add = _command(
        commands,
        "doctor",
        "doctor.command",
        "check this host, and a strip's timing and current",
        "It changes nothing, and exits with 1 if this host has something to fix.",
        "--chip WS2813B_V5 --pixels 1024",
    )
    add("--chip", type=arguments.chip, default="WS2812B", help=arguments.CHIP_HELP)
    add("-n", "--pixels", type=arguments.count, default=256, metavar="N", help="default: 256")
    add("--device", default="/dev/spidev0.0", help="the SPI device (default: /dev/spidev0.0)")
    add(
        "--controller",
        choices=arguments.CONTROLLERS,
        help="show the timing on this one (default: this host, or a Pi 4)",
    )

    add = _command(
        commands,
        "list",
        "listing",
        "show the effects, their settings, and the palettes",
        "They are read from the code.",
        "palettes",
    )
    add(
        "what",
        nargs="?",
        choices=("effects", "palettes", "colors", "zones"),
        help="default: all but zones, which are the rules for a Schedule",
    )


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="effects-lib",
        description="Tools for LED sketches. Each command has its own --help.",
        epilog="Start with `effects-lib demo`.",
    )
    parser.add_argument("--version", action="version", version=arguments.version())
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    _add_shows(commands)
    _add_serve(commands)
    _add_tools(commands)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    parser = _parser()
    options = parser.parse_args(argv)
    if "module" not in options:
        parser.print_help()
        return 0
    try:
        status = importlib.import_module(options.module).run(options) or 0
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # as into `head`; Python would complain again at exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        message = f"{error.filename}: {error.strerror}" if error.filename else str(error)
    except ValueError as error:
        message = str(error)
    print("effects-lib:", " ".join(message.splitlines()), file=sys.stderr)
    return 1


if __name__ == "__main__":
    sys.exit(main())
