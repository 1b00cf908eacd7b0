"""The lights as WLED's clients read them."""

import adafruit_ticks

from effects_lib.remote._connection import Refusal
from effects_lib.remote._http import MOST_BODY, as_json
from effects_lib.remote._looks import looks_in, preset_on_show
from effects_lib.remote._obeying import obey
from effects_lib.remote._port import ms_since
from effects_lib.remote._scales import level_of_speed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from effects_lib._types import Value
    from effects_lib.remote._connection import Work
    from effects_lib.remote._lights import Lights

_VERSION = "99.0.0"  # Home Assistant offers WLED's firmware to whatever is behind WLED
_BUILD = 2310130  # WLED 0.14.0's, whose API this is. LedFx goes by it to choose DDP
_BYTES_A_SECTION = 512
_RGB, _RGBW = 1, 3  # of WLED's light capabilities
_LOOK_MS = 250  # between looks for changes that the sketch itself has made


class Wled:
    def __init__(self, lights: "Lights", name: str, mac: str) -> None:
        self._lights, self._name, self._mac = lights, name, mac
        #: How many WebSockets are open, or -1 if there can be none.
        self.websockets = -1
        self._seconds = self._revision = 0
        self._ticks = self._looked_at = adafruit_ticks.ticks_ms()
        self._last_seen: object = None

    def update(self) -> None:
        seconds = ms_since(self._ticks) // 1000
        if seconds:
            self._seconds += max(seconds, 0)
            self._ticks = adafruit_ticks.ticks_add(self._ticks, 1000 * seconds)

    def obey(self, command: "Value") -> "Work":
        arranger = self._lights.arranger
        try:
            yield from (arranger.obey if arranger else obey)(self._lights, command)
        except (ValueError, TypeError) as error:
            raise Refusal(400, str(error)[:300]) from None
        self._last_seen = None

    def most_body(self) -> int:
        """A whole state must fit, so that it can be sent back."""
        lights = self._lights
        return MOST_BODY + _BYTES_A_SECTION * len(lights.sections) * lights.has_sections()

    def revision(self) -> int:
        """A number that changes when the state does."""
        if self._last_seen is None or not 0 <= ms_since(self._looked_at) < _LOOK_MS:
            lights, state = self._lights, self.state()
            del state["nl"]["rem"]  # a client can count for itself
            seen = (state, self._lists_now(), lights.sender())
            self._revision = (self._revision + (seen != self._last_seen)) & 0xFFFFFF
            self._last_seen, self._looked_at = seen, adafruit_ticks.ticks_ms()
        return self._revision

    def _lists_now(self) -> object:
        return self._lights.presets.revision, self._lights.effect_names()

    def news(self, lists_told: object) -> "tuple[bytes, object]":
        """A WebSocket's message, and what to pass next time.

        While its WebSocket is open, Home Assistant may read no list again. It takes them from here.
        """
        message, lists = self.state_and_info(), self._lists_now()
        if lists_told not in (None, lists):
            names = self._lights.presets.names()
            message["effects"], message["presets"] = self._lights.effect_names(), {"0": {}}
            for number in names:
                message["presets"][str(number)] = {"n": names[number]}
        return as_json(message), lists

    def state(self) -> "dict[str, Value]":
        lights, player = self._lights, self._lights.player
        minutes, mode, level = lights.night_light
        left, names = player.sleep_seconds, lights.effect_names()
        return {
            "on": player.on,
            "bri": lights.power.level(player),
            "transition": round(10 * player.fade_seconds),
            "ps": preset_on_show(lights),
            "pl": -1,
            "cycle": lights.is_cycling(),
            "nl": {
                "on": left is not None,
                "dur": minutes,
                "mode": mode,
                "tbri": level,
                "rem": -1 if left is None else round(left),
            },
            "udpn": {"send": False, "recv": False},
            "lor": 0,
            "mainseg": 0,
            "seg": [self.segment(number, names) for number in range(len(lights.sections))],
        }

    def segment(self, number: int, effect_names: "list[str]") -> "dict[str, Value]":
        lights, player = self._lights, self._lights.player
        section = lights.places()[number]
        index, region = section.index(), section.region
        effect = section.effect(index)
        colors, palette = lights.inks.reported(effect)
        segment = {
            "id": number,
            "start": 0,
            "stop": len(player.pixels),
            "len": len(player.pixels),
            "on": section.lamp.on,
            "bri": 255,
            "col": [lights.inks.levels_of(color) for color in colors],
            "fx": effect_names.index(section.names()[index]),
            "cycle": section.is_cycling(),
            "pal": palette,
            "sx": level_of_speed(effect.speed),
            "ix": section.intensity(effect)[1],
            "rev": effect.speed < 0,
            "frz": lights.is_frozen(section),
            "sel": True,
        }
        if region is not None:
            width, height = section.size()
            segment["n"], segment["bri"] = section.name, lights.power.level(region)
            segment["start"], segment["stop"] = region.x, region.x + width
            segment["len"] = width * height
            if player.frame.height > 1:
                segment["startY"], segment["stopY"] = region.y, region.y + height
        return segment

    def info(self) -> "dict[str, Value]":
        lights, player = self._lights, self._lights.player
        count, sender = len(lights.sections), lights.sender()
        has_white = lights.inks.has_white()
        capabilities = _RGBW if has_white else _RGB
        return {
            "ver": _VERSION,
            "vid": _BUILD,
            "brand": "effects-lib",
            "product": "effects-lib",
            "arch": "python",
            "name": self._name,
            "mac": self._mac,
            "leds": {
                "count": len(player.pixels),
                "rgbw": has_white,
                "fps": round(player.measured_fps),
                "pwr": round(getattr(player.pixels, "milliamps", 0)),
                "maxpwr": round(getattr(player.pixels, "max_milliamps", None) or 0),
                "maxseg": lights.arranger.most if lights.arranger else count,
                "lc": capabilities,
                "seglc": [capabilities] * count,
            },
            "live": sender is not None,
            "lm": "DDP" if sender else "",
            "lip": sender or "",
            "wifi": {"bssid": "", "rssi": 0, "signal": 100, "channel": 0},
            "fs": {"u": 0, "t": 1, "pmt": lights.presets.revision},
            "fxcount": len(lights.effect_names()),
            "palcount": len(lights.inks.palettes),
            "uptime": self._seconds,
            "ws": self.websockets,
        }

    def state_and_info(self) -> "dict[str, Value]":
        return {"state": self.state(), "info": self.info()}

    def everything(self) -> "dict[str, Value]":
        found = self.state_and_info()
        found["effects"] = self._lights.effect_names()
        found["palettes"] = self._lights.inks.palettes
        return found

    def sliders(self) -> "Iterator[bytes]":
        """A JSON list. For each effect: its two sliders, its colour, and its palette."""
        told: list[str] = []
        for section in self._lights.places():
            for index, name in enumerate(section.names()):
                if name not in told:
                    knob = section.intensity(section.effect(index))[0]
                    yield (b"," if told else b"[") + as_json(f"!,{knob.key if knob else ''};!;!")
                    told.append(name)
        yield b"]"

    def presets(self) -> "Iterator[bytes]":
        """A JSON object, with WLED's numbers in the place of our names."""
        lights, names = self._lights, self._lights.effect_names()
        yield b'{"0":{}'
        for number in lights.presets.numbers():
            if number in lights.presets.numbers():  # another client may have deleted it meanwhile
                preset = lights.presets.get(number)
                looks = looks_in(lights, preset)
                for place, look in looks:
                    look["id"] = place
                    for key, known in (("fx", names), ("pal", lights.inks.palettes)):
                        look[key] = known.index(look[key]) if look.get(key) in known else 0
                preset["on"], preset["seg"] = True, [look for _, look in looks]
                yield b"," + as_json(str(number)) + b":" + as_json(preset)
        yield b"}"
