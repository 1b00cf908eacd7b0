"""Control from a phone or from Home Assistant."""

from effects_lib.compose._group import is_playlist
from effects_lib.player import Player
from effects_lib.remote._connection import Refusal
from effects_lib.remote._guard import Guard
from effects_lib.remote._http import (
    JSON,
    json_pieces,
    parse_json,
    read_head,
    refusal_answer,
    send_answer,
)
from effects_lib.remote._identity import device_id, label_for, own_hostnames
from effects_lib.remote._lights import Lights
from effects_lib.remote._page import page, panel
from effects_lib.remote._picture import Picture, swatches
from effects_lib.remote._port import IS_A_HOST, Port
from effects_lib.remote._turns import MOST_CLIENTS, Turns
from effects_lib.remote._values import check_text
from effects_lib.remote._websocket import CAN_SHAKE_HANDS, talk
from effects_lib.remote._wled import Wled

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from effects_lib._types import Value
    from effects_lib.remote._connection import Connection, Work
    from effects_lib.remote._http import Request

_BYTES = "application/octet-stream"
_COMMAND_PATHS = ("/json", "/json/state", "/json/si")
_SCHEDULE_PATH, _MOST_SCHEDULE = "/schedule", 4096
_REST_MS = 250


class Remote:
    """A page for a phone, and the part of WLED's JSON API that Home Assistant uses.

    Write ``player.attach(Remote(player, host="0.0.0.0"))``. It is plain HTTP, for a home network.
    If a :class:`~effects_lib.saved.Saved` is attached too, presets last through a restart. Each
    :class:`~effects_lib.compose.regions.Region` that has a name is controlled by itself, and the
    page can edit a :class:`~effects_lib.schedule.Schedule` that is attached.

    :param host: The address to listen on. ``"0.0.0.0"`` is all of this device's addresses, and
        ``"127.0.0.1"`` can be reached only from this computer.
    :param port: Home Assistant needs 80. On a computer, 0 picks one that is free.
    :param pool: On a board, ``socketpool.SocketPool(wifi.radio)``.
    :param name: What the page and the apps call these lights.
    :param sequence: The playlist whose steps are offered. By default it is the longest in the
        player's scene, or in each section.
    :param password: If there is one, browsers ask for it. Any user name will do.
    :param trusted: Addresses that need no password, such as Home Assistant's.
    :param hostnames: Names that it may be called by, besides its address and the computer's name.
    :param announce: Tell the network that it is here, by mDNS, so that apps find it.
    """

    _timetable: "Value" = None  # if the player has a Schedule
    _attached: object = ()  # to the player, when it last looked for that and for a Saved

    def __init__(
        self,
        player: Player,
        *,
        host: object,
        port: int = 80,
        pool: "Value" = None,
        name: str = "Lights",
        sequence: "Value" = None,
        password: "str | None" = None,
        trusted: "Value" = (),
        hostnames: "Value" = (),
        announce: bool = False,
    ) -> None:
        if not isinstance(player, Player):
            raise TypeError(f"Remote takes the player first, not {player!r}")
        if sequence is not None and not is_playlist(sequence):
            raise TypeError(f"sequence must be a Sequence, not {sequence!r}")
        self._name = check_text("name", name, 64)
        names = own_hostnames() + ([hostnames] if isinstance(hostnames, str) else list(hostnames))
        self._guard = Guard(names + [label_for(name) + ".local"] * announce, password, trusted)
        self._lights, self._picture = Lights(player, sequence), Picture(player)
        self._port = Port(host, port, pool, MOST_CLIENTS)
        mac = device_id(self._port.number)
        self._wled = Wled(self._lights, name, mac)
        self._wled.websockets = 0 if CAN_SHAKE_HANDS else -1
        self._turns = Turns(self._port, self._converse)
        self._stop_announcing: Callable[[], object] | None = None
        if announce:
            from effects_lib.remote._mdns import start_announcing

            try:
                self._stop_announcing = start_announcing(name, self._port, mac)
            except ValueError:
                self.deinit()
                raise

    @property
    def port(self) -> int:
        """The port that it listens on."""
        return self._port.number

    def update(self) -> None:
        """Give the clients a few milliseconds. ``attach`` calls it each frame.

        It never waits, except while a board tries to join its Wi-Fi again.
        """
        self._port.keep_joined()
        if self._attached is not self._lights.player._attached:
            self._find_attached()
            if self._timetable is not None:  # which may have had its turn in this frame
                self._timetable.schedule.update()
        self._lights.update()
        self._wled.update()
        self._lights.has_chosen = False
        self._turns.update()
        if not IS_A_HOST and self._lights.has_chosen:
            self._turns.rest(_REST_MS)  # an effect is slow to start, so it must not come too often

    def _find_attached(self) -> None:
        player, saved = self._lights.player, self._lights.presets.find_saved()
        self._attached = player._attached
        for thing in player._attached:
            if self._timetable is None and hasattr(thing, "_showing"):
                from effects_lib.remote._timetable import Timetable  # most sketches need none of it

                self._timetable = Timetable(self._lights, thing)
        if self._timetable is not None and saved is not None:
            self._timetable.use_saved(saved)

    def deinit(self) -> None:
        """Stop listening, and drop every client. Any fade that one began goes to its end."""
        self._lights.power.finish()
        self._turns.close()
        stop, self._stop_announcing = self._stop_announcing, None
        if stop:
            stop()

    def __enter__(self) -> "Remote":
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()

    def _converse(self, client: "Connection") -> "Work":
        try:
            request = yield from read_head(client, True)
            while True:
                self._guard.check(client, request, self._port.host)
                path = request.path.rstrip("/")
                most = _MOST_SCHEDULE if path == _SCHEDULE_PATH else self._wled.most_body()
                body = yield from client.take(request.body_length(most))
                client.is_waiting = False
                if request.path == "/ws":
                    yield from self._open_websocket(client, request)
                    return
                if request.method in ("POST", "PUT") and path in _COMMAND_PATHS:
                    yield from self._wled.obey(parse_json(body))
                elif request.method == "POST" and path == _SCHEDULE_PATH:
                    yield from self._edit_schedule(parse_json(body))
                elif request.method != "GET":
                    raise Refusal(405, "use GET, or POST a command to /json/state")
                kind, pieces = self._answer(path)
                is_last = request.is_last or not isinstance(pieces, list)
                yield from send_answer(client, kind, pieces, is_last)
                if is_last:
                    return
                pieces = None  # which would be held for as long as the client stays
                request = yield from read_head(client, False)
        except Refusal as refusal:
            status, reason = refusal.args
        client.received = b""
        yield from client.send(refusal_answer(status, reason))
        yield from client.linger()

    def _edit_schedule(self, given: "Value") -> "Work":
        if self._timetable is None:
            raise Refusal(400, "these lights have no schedule: attach a Schedule in the sketch")
        try:
            self._timetable.edit(given)
        except (ValueError, TypeError) as error:
            raise Refusal(400, str(error)[:300]) from None
        yield True

    def _open_websocket(self, client: "Connection", request: "Request") -> "Work":
        wled, key = self._wled, request.headers.get("sec-websocket-key")
        if request.method != "GET" or not key or wled.websockets < 0:
            raise Refusal(400, "this is not a WebSocket's handshake, or this board has no hashlib")
        if wled.websockets >= MOST_CLIENTS // 2:
            raise Refusal(429, "there are too many WebSockets: poll /json/si")
        wled.websockets += 1
        try:
            yield from talk(client, key, wled)
        finally:
            wled.websockets -= 1

    def _answer(self, path: str) -> "tuple[str, Value]":
        """The kind of content, and its pieces as a list or a generator."""
        lights = self._lights
        if not path:
            return "text/html; charset=utf-8", page()
        if path == "/live":
            return _BYTES, [self._picture.colors()]
        if path == "/places":
            return _BYTES, self._picture.places()
        if path == "/swatches":
            return JSON, swatches(lights.inks.palettes[1:])
        if path == _SCHEDULE_PATH:
            return JSON, self._timetable.description() if self._timetable else [b"null"]
        if path == "/presets.json":
            return JSON, self._wled.presets()
        if path == "/json/fxdata":
            return JSON, self._wled.sliders()
        return JSON, json_pieces(self._document(path))

    def _document(self, path: str) -> object:
        wled, lights = self._wled, self._lights
        if path == "/json":
            return wled.everything()
        if path == "/json/si":
            return wled.state_and_info()
        if path == "/json/state":
            return wled.state()
        if path == "/json/info":
            return wled.info()
        if path in ("/json/effects", "/json/eff"):
            return lights.effect_names()
        if path in ("/json/palettes", "/json/pal"):
            return lights.inks.palettes
        if path == "/json/cfg":  # LedFx must have these two, and reads nothing in them
            return {}
        if path == "/json/nodes":
            return {"nodes": []}
        number = path[7:] or "0"
        if (
            (path + "/").startswith("/panel/")
            and len(number) < 4
            and not number.strip("0123456789")
        ):
            return panel(self._name, lights, wled, int(number))
        raise Refusal(404, "there is nothing here: the page is at /, and the API at /json")
