"""The board itself: its processor, its supervisor and its drive's settings."""

import asyncio
import builtins
import gc
import os
import sys
from types import SimpleNamespace
from typing import Any, NoReturn

from effects_lib.host.preview.drive import Drive
from effects_lib.host.preview.settings import settings
from effects_lib.host.preview.stand_ins import memory
from effects_lib.host.preview.stand_ins.board import Pin, pin_named
from effects_lib.host.preview.stand_ins.parts import Part, World, add_module, choices, nothing
from effects_lib.host.preview.stand_ins.quiet import Quiet


class Restart(BaseException):
    """The board starts the sketch again from its first line."""


def restart() -> NoReturn:
    raise Restart


class _Runtime:
    usb_connected = serial_connected = autoreload = True
    run_reason, safe_mode_reason = "RunReason.STARTUP", "SafeModeReason.NONE"
    ble_workflow, rgb_status_brightness = False, 63

    @property
    def serial_bytes_available(self) -> int:
        World.now()
        return 0

    @property
    def display(self) -> Any:
        return sys.modules["board"].DISPLAY


def _as_it_is(value: Any) -> Any:
    return value


def _add_microcontroller(nvm_path: str) -> None:
    reasons: Any = choices("ResetReason", "POWER_ON SOFTWARE DEEP_SLEEP_ALARM RESET_PIN WATCHDOG")
    cpu = SimpleNamespace(temperature=25.0, frequency=125000000, voltage=3.3, uid=bytearray(8))
    cpu.reset_reason = reasons.POWER_ON
    add_module(
        "microcontroller",
        Pin=Pin,
        ResetReason=reasons,
        RunMode=choices("RunMode", "NORMAL SAFE_MODE UF2 BOOTLOADER"),
        cpu=cpu,
        cpus=(cpu,),
        nvm=memory.ByteArray(nvm_path),
        watchdog=Quiet.thing(),
        reset=restart,
        delay_us=lambda delay: World.spend(delay / 1e6),
        **dict.fromkeys(("disable_interrupts", "enable_interrupts", "on_next_reset"), nothing),
    )
    add_module("microcontroller.pin", __getattr__=pin_named)
    add_module("nvm", ByteArray=memory.ByteArray)


def install(drive: Drive) -> None:
    _add_microcontroller(os.path.join(drive.scratch, "nvm.bin"))
    add_module(
        "supervisor",
        ticks_ms=World.ticks_ms,
        runtime=_Runtime(),
        reload=restart,
        get_setting=lambda key, default=None: settings(drive.folder).get(key, default),
        status_bar=SimpleNamespace(console=True, display=True),
        RunReason=choices("RunReason", "STARTUP AUTO_RELOAD SUPERVISOR_RELOAD REPL_RELOAD"),
        **dict.fromkeys(("set_next_code_file", "get_previous_traceback"), nothing),
    )
    add_module(
        "storage",
        VfsFat=Part,
        mount=drive.insert_card,
        getmount=lambda path: SimpleNamespace(label="CIRCUITPY", readonly=False),
        **dict.fromkeys(("umount", "remount", "disable_usb_drive", "enable_usb_drive"), nothing),
    )
    add_module("micropython", const=_as_it_is, native=_as_it_is, viper=_as_it_is)
    # What a board has in the modules that it shares with this Python.
    vars(builtins)["const"] = _as_it_is  # its compiler knows the word with no import
    vars(asyncio)["sleep_ms"] = lambda ms: asyncio.sleep(ms / 1000)
    vars(gc).update(mem_free=lambda: 100000, mem_alloc=lambda: 0)
