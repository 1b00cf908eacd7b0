"""Watching the strips that a sketch makes, ours and Adafruit's."""

import functools
import gc
import threading
import weakref
from collections.abc import Callable, Hashable
from typing import Any

import numpy as np

from effects_lib.host.display import eye
from effects_lib.host.preview.chains import Chain, Group
from effects_lib.host.preview.stand_ins.parts import add_module
from effects_lib.host.preview.stand_ins.pixels import BareWrites, WiredStrip, shape_of, wire_of
from effects_lib.layouts.grid import Grid
from ws281x import multi
from ws281x._network import base
from ws281x.ddp import DDPStrip
from ws281x.pin import PinStrip
from ws281x.sacn import SACNStrip
from ws281x.spi import SPIStrip
from ws281x.strip import Strip

# From the arguments of each kind of strip to its wire.
_WIRES: dict[type[Strip], Callable[..., Hashable]] = {
    WiredStrip: lambda wire, *_, **__: wire,
    PinStrip: lambda pin=None, *_, **__: wire_of(pin),
    SPIStrip: lambda spi=None, *_, **__: wire_of(spi),
    DDPStrip: lambda host=None, *_, port=4048, **__: f"DDP to {host}:{port}",
    SACNStrip: lambda host=None, *_, universe=1, **__: f"sACN to {host}/{universe}",
}


class _NoLink:
    fault = None

    def __init__(self, *_: object) -> None:
        pass

    def send(self, packets: object) -> None:
        pass

    def close(self) -> None:
        pass


class _Sending(threading.local):
    """How many sends this thread is inside: a MultiStrip's holds those of its outputs."""

    depth = 0
    outer_brightness = 1.0


def after_init(kind: type, then: Callable[..., None]) -> None:
    make = vars(kind)["__init__"]

    @functools.wraps(make)
    def init(*given: Any, **options: Any) -> None:
        make(*given, **options)
        then(*given, **options)

    kind.__init__ = init  # type: ignore[misc]


class Watcher:
    def __init__(self, clock: Any, grid: tuple[int, int] | None, serpentine: bool) -> None:
        self._clock, self._grid, self._serpentine = clock, grid, serpentine
        self._chains: list[Chain] = []
        self._by_wire: dict[Hashable, Chain] = {}
        self._groups: list[Group] = []
        self._chain_of = weakref.WeakKeyDictionary[Strip, Chain]()
        self._group_of = weakref.WeakKeyDictionary[Strip, Group]()
        self._unsettled = weakref.WeakSet[Strip]()
        self._places: tuple[Any, Any] = (None, None)
        self._sending = _Sending()

    def install(self) -> None:
        from effects_lib.player import Player

        after_init(Strip, self._watch_strip)
        for kind, find_wire in _WIRES.items():
            after_init(kind, functools.partial(self._wire_up, find_wire))
        after_init(multi.MultiStrip, self._watch_group)
        after_init(Player, self._watch_player)
        vars(base)["Link"] = _NoLink
        vars(multi)["_THREADS"] = False  # so that each run is the same
        write = BareWrites()

        def neopixel_write(digitalinout: object, buf: bytes) -> None:
            if not self._sending.depth:  # else it is a PinStrip's, which is watched already
                write(digitalinout, buf)

        add_module("neopixel_write", neopixel_write=neopixel_write)

    def _watch_strip(self, strip: Strip, *_: Any, **__: Any) -> None:
        is_single, send = not isinstance(strip, multi.MultiStrip), strip._send
        if is_single:
            self._chain_of[strip] = Chain(strip)
            self._unsettled.add(strip)
            if not isinstance(strip, tuple(_WIRES)):
                self._chains.append(self._chain_of[strip])

        def send_and_watch() -> None:
            outer_brightness = self._sending.outer_brightness
            self._sending.depth += 1
            self._sending.outer_brightness *= strip.brightness
            try:
                send()
            finally:
                self._sending.depth -= 1
                self._sending.outer_brightness = outer_brightness
            if is_single:
                self._settled_chain(strip).record(strip, outer_brightness)
            if not self._sending.depth:
                self._clock.spend(1 / strip.max_fps)

        strip._send = send_and_watch  # type: ignore[method-assign]

    def _wire_up(
        self, find_wire: Callable[..., Hashable], strip: Strip, *given: Any, **options: Any
    ) -> None:
        wire, chain = find_wire(*given, **options), self._chain_of[strip]
        if wire is not None:
            self._unsettled.remove(strip)
            chain = self._chain_of[strip] = self._by_wire.setdefault(wire, chain)
            chain.connect(strip)
        if chain not in self._chains:
            self._chains.append(chain)

    def _settled_chain(self, strip: Strip) -> Chain:
        """A strip with no wire takes over the LEDs of one like it that the sketch has dropped.

        That is settled when it is first used, as the old one lives until the new one is named.
        """
        chain = self._chain_of[strip]
        if strip not in self._unsettled:
            return chain
        self._unsettled.remove(strip)
        taken = {chain, *self._by_wire.values()}
        alike = [other for other in self._chains if len(other) == len(chain) and other not in taken]
        if alike:
            gc.collect()
        for other in alike:
            if other.last_strip() is None:
                other.connect(strip)
                other.layout = chain.layout or other.layout
                self._chains.remove(chain)
                self._chain_of[strip] = other
                break
        return self._chain_of[strip]

    def _watch_group(self, strip: multi.MultiStrip, *outputs: Any, **_: Any) -> None:
        chains = [self._settled_chain(output) for output in strip.outputs]
        turned = [isinstance(output, multi.Reversed) for output in outputs]
        group = self._group_of[strip] = Group(list(zip(chains, turned)))
        others = [old for old in self._groups if not any(part in chains for part, _ in old.parts)]
        self._groups = [*others, group]

    def _watch_player(self, player: Any, *_: Any, **__: Any) -> None:
        strip = player.pixels
        if isinstance(strip, multi.MultiStrip):
            self._group_of[strip].layout = player.layout
        elif isinstance(strip, Strip):
            self._chain_of[strip].layout = player.layout or shape_of(strip)

    def chains(self) -> list[Chain]:
        return list(self._chains)

    def shown(self) -> list[Chain | Group]:
        """In the order of their making. A group comes where its first chain would."""
        groups = {chain: group for group in self._groups for chain, _ in group.parts}
        return list(dict.fromkeys(groups.get(chain, chain) for chain in self.chains()))

    def _spots(self, shown: Chain | Group) -> Any:
        count, layout = len(shown), shown.layout
        if layout is not None or not self._grid:
            return eye.spots(count, layout)
        grid = Grid(*self._grid, serpentine=self._serpentine)
        if grid.led_count != count:
            if any(len(other) == grid.led_count for other in self.shown()):
                return eye.spots(count)  # the grid is for that one
            raise ValueError(
                f"--grid {grid.width}x{grid.height} is {grid.led_count} LEDs, but the sketch's "
                f"strip has {count}"
            )
        return eye.spots(count, grid)

    def places(self) -> Any:
        shown = self.shown()
        key = [(one, len(one), one.layout) for one in shown]
        if key != self._places[0]:
            self._places = (key, eye.stacked(list(map(self._spots, shown))) if shown else None)
        return self._places[1]

    def look(self) -> dict[Chain, Any]:
        """Screen colours of each chain, to keep."""
        return {chain: eye.seen(chain.light()) for chain in self.chains()}

    def arrange(self, look: dict[Chain, Any]) -> Any:
        """A look in the order of places(). LEDs that were added after it are dark."""
        parts = [np.zeros((0, 3), np.uint8)]
        for shown in self.shown():
            for chain, turned in shown.parts if isinstance(shown, Group) else [(shown, False)]:
                colors, seen = np.zeros((len(chain), 3), np.uint8), look.get(chain, parts[0])
                colors[: len(seen)] = seen
                parts.append(colors[::-1] if turned else colors)
        return np.concatenate(parts)

    @property
    def frames(self) -> int:
        return max((chain.frames for chain in self.chains()), default=0)

    @property
    def led_count(self) -> int:
        return sum(map(len, self.chains()))

    def summary(self) -> str:
        chains = self.chains()
        milliamps = sum(chain.milliamps for chain in chains)
        return f"{self.led_count} LEDs, {self.frames} frames, {milliamps:.0f} mA"
