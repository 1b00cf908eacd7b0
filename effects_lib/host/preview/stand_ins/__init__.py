"""Stand-ins for the modules that a board has, and for the libraries that need its hardware."""

from typing import Any

from effects_lib.host.preview.buttons import Panel
from effects_lib.host.preview.drive import Drive
from effects_lib.host.preview.stand_ins import (
    board,
    buses,
    clocks,
    drivers,
    expanders,
    former_names,
    keypad,
    lit_keys,
    microphones,
    phone,
    pi_pins,
    pins,
    pixel_maps,
    pixels,
    playground,
    pulses,
    radio,
    screens,
    sleep,
    sounds,
    speakers,
    system,
    ulab,
    usb,
)
from effects_lib.host.preview.stand_ins.parts import World


def install(clock: Any, calendar: Any, panel: Panel, drive: Drive, sound_path: str | None) -> None:
    World.clock, World.calendar, World.panel = clock, calendar, panel
    system.install(drive)
    microphones.install(sound_path)
    firmware = (board, buses, pins, keypad, pulses, radio, sleep, sounds, speakers, ulab, usb)
    libraries = (clocks, pixels, playground, drivers, expanders, lit_keys, phone, screens)
    for family in (*firmware, *libraries, pixel_maps, pi_pins, former_names):
        family.install()
