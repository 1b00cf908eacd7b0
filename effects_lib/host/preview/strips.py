"""Watching the strips that a sketch makes, ours and Adafruit's."""

from typing import Any

import numpy as np

from effects_lib.host import eye
from effects_lib.host.preview.hardware import add_module
from effects_lib.layouts.grid import Grid
from ws281x import multi
from ws281x._network import base
from ws281x.strip import Strip
from ws281x.virtual import VirtualStrip


class _NoLink:
    fault = None

    def __init__(self, *_: object) -> None:
        pass

    def send(self, packets: object) -> None:
        pass

    def close(self) -> None:
        pass


class _Watched:
    def __init__(self, strip: Strip) -> None:
        self.strip, self.layout = strip, None
        #: The strips that it shows, each with whether it is reversed.
        self.parts = [(strip, False)]
        self.wire = np.frombuffer(strip._out, np.uint8)
        self.frames = 0
        self.levels = np.zeros((len(strip), strip.bpp), np.float32)
        self._since_look = 0

    def record(self) -> None:
        strip = self.strip
        places = [strip.byteorder.index(letter) for letter in "RGBW"[: strip.bpp]]
        levels = self.wire.reshape(len(strip), -1)[:, places].astype(np.float32)
        self._since_look = min(self._since_look + 1, 8) if strip.dither else 1
        # An eye averages dithering.
        self.levels = self.levels + (levels - self.levels) / self._since_look
        self.frames += 1

    def light(self) -> Any:
        self._since_look = min(self._since_look, 1)
        return eye.light(self.levels, "A" in self.strip.chip.order)


class Watcher:
    def __init__(self, clock: Any, grid: tuple[int, int] | None, serpentine: bool) -> None:
        self._clock, self._grid, self._serpentine = clock, grid, serpentine
        self._all: dict[int, _Watched] = {}
        self._places: tuple[Any, Any] = (None, None)
        self._bare: dict[int, VirtualStrip] = {}
        self._sending = 0

    def install(self) -> None:
        from effects_lib.player import Player

        make_strip, make_player = Strip.__init__, Player.__init__
        make_group = multi.MultiStrip.__init__

        def watch_strip(strip: Strip, *args: Any, **options: Any) -> None:
            make_strip(strip, *args, **options)
            self._watch(strip)

        def watch_group(group: multi.MultiStrip, *outputs: Any, **options: Any) -> None:
            make_group(group, *outputs, **options)
            turned = [isinstance(output, multi.Reversed) for output in outputs]
            self._all[id(group)].parts = list(zip(group.outputs, turned))

        def watch_player(player: Any, pixels: Any, effect: Any, **options: Any) -> None:
            make_player(player, pixels, effect, **options)
            if id(pixels) in self._all:
                self._all[id(pixels)].layout = options.get("layout")

        for owner, name, value in (
            (Strip, "__init__", watch_strip),
            (multi.MultiStrip, "__init__", watch_group),
            (Player, "__init__", watch_player),
            (base, "Link", _NoLink),
            (multi, "_THREADS", False),  # so that each run is the same
        ):
            setattr(owner, name, value)
        self._add_stock_modules()

    def _watch(self, strip: Strip) -> None:
        watched = self._all[id(strip)] = _Watched(strip)
        send = strip._send

        def send_and_watch() -> None:
            self._sending += 1
            try:
                send()
            finally:
                self._sending -= 1
            if not isinstance(strip, multi.MultiStrip):
                watched.record()
            if not self._sending:
                self._clock.spend(1 / strip.max_fps)

        strip._send = send_and_watch  # type: ignore[method-assign]

    def _add_stock_modules(self) -> None:
        class NeoPixel(VirtualStrip):
            def __init__(self, pin: object, n: int, **options: Any) -> None:
                for timing in ("frequency", "reset_time", "bit0", "bit1"):
                    options.pop(timing, None)
                super().__init__(n, **options)

        class NeoPxl8(NeoPixel):
            def __init__(
                self, pin: object, n: int, *, num_strands: int = 8, **options: Any
            ) -> None:
                super().__init__(pin, n, **options)
                self.num_strands = num_strands
                self.max_fps *= num_strands

        class DotStar(NeoPixel):
            def __init__(self, clock: object, data: object, n: int, **options: Any) -> None:
                options.pop("baudrate", None)
                super().__init__(data, n, **options)

        orders = {name: name for name in ("RGB", "RBG", "GRB", "GBR", "BRG", "BGR", "RGBW", "GRBW")}
        add_module("neopixel", NeoPixel=NeoPixel, **orders)
        add_module("neopixel_spi", NeoPixel_SPI=NeoPixel, **orders)
        add_module("adafruit_neopxl8", NeoPxl8=NeoPxl8, **orders)
        add_module("adafruit_dotstar", DotStar=DotStar, **orders)
        add_module("neopixel_write", neopixel_write=self._write)

    def _write(self, pin: object, data: bytes) -> None:
        """A sketch's own neopixel_write calls are taken for GRB."""
        if not self._sending and len(data) >= 3:
            if id(pin) not in self._bare:
                self._bare[id(pin)] = VirtualStrip(len(data) // 3)
            strip = self._bare[id(pin)]
            wire = bytearray(strip.sent)
            wire[: len(data)] = bytes(data)[: len(wire)]
            wire[0::3], wire[1::3] = wire[1::3], wire[0::3]
            strip.show_frame(wire)

    def _shown(self) -> list[_Watched]:
        everything = list(self._all.values())
        joined = {id(out) for w in everything for out in getattr(w.strip, "outputs", ())}
        return [watched for watched in everything if id(watched.strip) not in joined]

    def _spots(self, watched: _Watched) -> Any:
        count, layout = len(watched.strip), watched.layout
        if layout is not None or not self._grid:
            return eye.spots(count, layout)
        grid = Grid(*self._grid, serpentine=self._serpentine)
        if grid.led_count != count:
            if any(len(other.strip) == grid.led_count for other in self._shown()):
                return eye.spots(count)  # the grid is for that one
            raise ValueError(
                f"--grid {grid.width}x{grid.height} is {grid.led_count} LEDs, but the sketch's "
                f"strip has {count}"
            )
        return eye.spots(count, grid)

    def places(self) -> Any:
        shown = self._shown()
        key = [(id(watched), id(watched.layout)) for watched in shown]
        if key != self._places[0]:
            self._places = (key, eye.stacked([self._spots(w) for w in shown]) if shown else None)
        return self._places[1]

    def look(self) -> dict[int, Any]:
        """Screen colours of each single strip, to keep."""
        return {
            key: eye.seen(watched.light())
            for key, watched in list(self._all.items())
            if not isinstance(watched.strip, multi.MultiStrip)
        }

    def arrange(self, look: dict[int, Any]) -> Any:
        """A look in the order of places(). Strips that were made after it are dark."""
        parts = [np.zeros((0, 3), np.uint8)]
        for watched in self._shown():
            for strip, turned in watched.parts:
                colors = look.get(id(strip), np.zeros((len(strip), 3), np.uint8))
                parts.append(colors[::-1] if turned else colors)
        return np.concatenate(parts)

    @property
    def frames(self) -> int:
        return max((watched.frames for watched in list(self._all.values())), default=0)

    def summary(self) -> str:
        strips = [watched.strip for watched in self._shown()]
        milliamps = sum(strip.milliamps for strip in strips)
        return f"{sum(map(len, strips))} LEDs, {self.frames} frames, {milliamps:.0f} mA"
