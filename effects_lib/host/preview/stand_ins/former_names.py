"""Names that older sketches use. They work here, with a note that today's boards lack them."""

import sys
from collections.abc import Callable
from typing import Any

from effects_lib.host.preview.stand_ins.parts import World, add_module, nothing

_MOVED = {
    "pulseio.PWMOut": "pwmio",
    "audioio.RawSample": "audiocore",
    "audioio.WaveFile": "audiocore",
    "audioio.Mixer": "audiomixer",
}
_REPLACED = {
    "supervisor.disable_autoreload": "supervisor.runtime.autoreload",
    "supervisor.enable_autoreload": "supervisor.runtime.autoreload",
    "supervisor.set_rgb_status_brightness": "supervisor.runtime.rgb_status_brightness",
}


def _finder(module: str) -> Callable[[str], Any]:
    def find(name: str) -> Any:
        former = f"{module}.{name}"
        if former in _MOVED:
            World.former_names[former] = f"{_MOVED[former]}.{name}"
            return getattr(sys.modules[_MOVED[former]], name)
        if former in _REPLACED:
            World.former_names[former] = _REPLACED[former]
            return nothing
        raise AttributeError(f"module {module!r} has no attribute {name!r}")

    return find


def install() -> None:
    for module in {former.partition(".")[0] for former in _MOVED | _REPLACED}:
        add_module(module, __getattr__=_finder(module))
