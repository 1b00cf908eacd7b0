"""Which of a sketch's imports are quiet: the drivers of sensors, screens, motors and radios."""

import importlib.util
import re
import sys
from collections.abc import Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

from effects_lib.host.preview.stand_ins import quiet
from effects_lib.host.preview.stand_ins.parts import Module, World

# Adafruit names a driver after its chip, and a chip's name has a digit: adafruit_lis3dh.
_CHIP_DRIVER = re.compile(r"adafruit_\w*\d\w*")
_NETWORK_CHIPS = ("adafruit_esp32spi", "adafruit_wiznet5k")
_SCREEN_BUSES = "busdisplay epaperdisplay fourwire i2cdisplaybus paralleldisplaybus".split()
# These would look for their chip, so they are quiet even where they are installed.
_DRIVERS = {
    *"audiodelays audiofilewriter audiofilters audiofreeverb audiospeed synthio".split(),
    *_SCREEN_BUSES,
    *"dotclockframebuffer framebufferio picodvi sharpdisplay".split(),
    *"_bleio max3421e mdns onewireio sdcardio sdioio watchdog".split(),
    *"RPi gpiod gpiozero hid lgpio pigpio serial smbus smbus2 spidev".split(),  # a Raspberry Pi's
    *(
        f"adafruit_{name}"
        for name in """
        airlift ble bluefruit_connect bluefruitspi character_lcd clue crickit dht dymoscale epd
        featherwing fingerprint focaltouch fram gizmo gps lidarlite macropad matrixkeypad motorkit
        neokey neotrellis nunchuk onewire rfm rgb_display sdcard seesaw servokit tfmini
        thermal_printer thermistor tinylora touchscreen trellis usb_host_midi usb_host_mouse
        wii_classic
        """.split()
    ),
}
# These need no chip, so the real one is used if it is installed. None of them makes light.
_HELPERS = {
    f"adafruit_{name}"
    for name in """
    button cursorcontrol display_shapes displayio_layout ducky hid midi motor progressbar
    radial_controller rtttl simple_text_display slideshow turtle
    """.split()
}

#: The parts of quiet modules that do something after all, by the module's name.
WORKING_PARTS: dict[str, dict[str, Any]] = {}


def _is_driver(top: str) -> bool:
    if top in _DRIVERS or top.startswith("adafruit_ble_"):
        return True
    return bool(_CHIP_DRIVER.fullmatch(top)) and top not in _NETWORK_CHIPS


def _is_installed(top: str) -> bool:
    spec = PathFinder.find_spec(top)
    return bool(spec and spec.origin)  # a folder of .mpy files has no origin


class _QuietModule(Module):
    __version__ = "0.0.0"

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        inner = f"{self.__name__}.{name}"
        if inner in WORKING_PARTS:
            return importlib.import_module(inner)
        return vars(self).setdefault(name, quiet.named(name))


class _Finder(MetaPathFinder, Loader):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        top = name.partition(".")[0]
        if name != top:
            is_quiet = isinstance(sys.modules.get(top), _QuietModule)
        else:
            is_quiet = _is_driver(top) or (top in _HELPERS and not _is_installed(top))
        return importlib.util.spec_from_loader(name, self, is_package=True) if is_quiet else None

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _QuietModule(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        vars(module).update(WORKING_PARTS.get(module.__name__, {}))
        top = module.__name__.partition(".")[0]
        if top not in _SCREEN_BUSES:  # displayio imports these itself
            World.note_quiet(top)


def install() -> None:
    sys.meta_path.insert(0, _Finder())
