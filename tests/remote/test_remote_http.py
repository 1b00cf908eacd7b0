"""Limits, guards and WebSockets, over real sockets on 127.0.0.1."""

import base64
import json
import random
import socket
import struct
import sys
import threading
from types import SimpleNamespace

import pytest

from effects_lib import Player, Remote, Solid
from effects_lib.remote import _mdns
from effects_lib.remote._guard import Guard
from remote_rig import HERE, Answer
from ws281x import VirtualStrip

OFF = {"on": False}


def basic(text):
    return "Basic " + base64.b64encode(text.encode()).decode()


# The show comes first


def test_a_request_may_come_a_byte_at_a_time_or_several_at_once(rig):
    lights = rig()
    client = lights.connect()
    for byte in lights.bytes_for("/json/state", {"bri": 7}, Connection=None):
        client.send(bytes([byte]))
        lights.player.step(0)
    client.send(lights.bytes_for("/json/eff", Connection=None) + lights.bytes_for("/json/info?x=1"))
    data, has_closed = lights.read(client)
    answers = [Answer(b"HTTP" + part) for part in data.split(b"HTTP")[1:]]
    assert has_closed and all(int(a.headers["content-length"]) == len(a.body) for a in answers)
    assert (answers[0].json["bri"], answers[1].json[0], answers[2].json["name"]) == (
        7,
        "Solid",
        "Lights",
    )


@pytest.mark.parametrize(
    ("data", "status"),
    [
        (b"GET /" + b"a" * 5000, 414),
        (b"GET / HTTP/1.1\r\nCookie: " + b"a" * 50000, 431),
        (b"GET / HTTP/1.1\r\n" + b"A: b\r\n" * 65, 431),
        (b"GET / HTTP/1.1\r\n" + (b"A: " + b"b" * 1500 + b"\r\n") * 6, 431),
        (b"POST /json HTTP/1.1\r\n@Content-Length: 2049\r\n\r\n", 413),
        (b"POST /json HTTP/1.1\r\n@Content-Length: " + b"9" * 999 + b"\r\n\r\n", 413),
        (b"POST /json HTTP/1.1\r\n@Content-Length: -1\r\n\r\n", 400),
        (b"POST /json HTTP/1.1\r\n@Content-Length: 2\r\nContent-Length: 3\r\n\r\n{}", 400),
        (b"POST /json HTTP/1.1\r\n@Transfer-Encoding: chunked\r\n\r\n", 411),
        (b"POST /json HTTP/1.1\r\n@Content-Length: 2000\r\n\r\n" + b"[" * 2000, 400),
        (b"POST /json HTTP/1.1\r\n@Content-Length: 2\r\n\r\n[]", 400),
        (b"POST /json HTTP/1.1\r\n@Content-Length: 2\r\n\r\n\xff\xfe", 400),
        (b"POST /json HTTP/1.1\r\n@\r\n", 400),
        (b"DELETE /json HTTP/1.1\r\n@\r\n", 405),
        (b"GET / HTTP/1.1\r\n@@\r\n", 400),
        (b"GET / HTTP/1.1\r\n@ folded\r\n\r\n", 400),
        (b"\x16\x03\x01\x02\x00\x01\n", 400),
        (b"GET /ws HTTP/1.1\r\n@\r\n", 400),
    ],
    ids=lambda value: str(value)[:40],
)
def test_past_a_limit_there_is_an_answer_at_once(rig, ticks, data, status):
    lights = rig()
    answer = lights.raw(data.replace(b"@", f"Host: {lights.host}\r\n".encode()))
    assert answer.status == status and len(answer.json["error"]) > 15


def test_the_limits_are_above_what_real_clients_send(rig):
    lights = rig()
    segment = {"id": 0, "n": '[[[[[[[[["{{{{\\', "col": [[9, 8, 7]] * 3, "fx": 0, "lx": [[[[1]]]]}
    command = {"mainseg": 0, "seg": [segment] + [{"stop": 0}] * 31}
    assert lights.ask("/json/state", command, Cookie="c" * 2000, User_Agent="u" * 300).status == 200
    assert lights.sent()[0] == (9, 8, 7)
    segment["i"] = [[[[[[1]]]]]]
    assert "nested over 8" in lights.ask("/json/state", command).json["error"]


def test_silent_and_slow_clients_run_out_of_time(rig, ticks):
    lights = rig()
    silent, dripping = lights.connect(), lights.connect(b"GET / HT")
    bodiless = lights.connect(lights.bytes_for("/json", OFF)[:-3])
    idle = lights.connect(lights.bytes_for("/json/eff", Connection=None))
    assert Answer(lights.read(idle, bool)[0]).status == 200
    for _ in range(5):
        ticks.ms += 990
        dripping.send(b"T")
        assert lights.read(silent, frames=3) == (b"", False)
    ticks.ms += 100
    assert [Answer(lights.read(c)[0]).status for c in (silent, dripping, bodiless)] == [408] * 3
    assert lights.player.on and lights.read(idle, frames=3) == (b"", False)
    ticks.ms += 10000
    assert lights.read(idle) == (b"", True)


def test_silent_clients_cannot_shut_others_out(rig, ticks):
    lights = rig()
    silent = [(lights.connect(), lights.player.step(0))[0] for _ in range(64)]
    assert lights.ask("/json").status == 429
    ticks.ms += 250
    assert lights.ask("/json").status == 200
    assert sum(lights.read(client, frames=1)[1] for client in silent) == 1


def test_clients_that_vanish_or_never_read_are_dropped(rig, ticks):
    lights = rig(count=2000)
    for cut in (0, 9, None):
        client = lights.connect(lights.bytes_for("/")[:cut])
        client.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        lights.player.step(0) if cut else None
        client.close()
    deaf, request = lights.connect(), lights.bytes_for("/live", Connection=None)
    with pytest.raises(ConnectionError):
        for _ in range(100000):
            try:
                deaf.send(request * 20)
            except BlockingIOError:
                ticks.ms += 3000
            lights.player.step(0)
    assert lights.ask("/json").status == 200


def test_a_flood_gets_only_its_share_of_each_frame(rig, ticks, monkeypatch):
    lights, answered = rig(), []

    def slow_info():
        ticks.ms += 3
        answered.append(1)

    monkeypatch.setattr(lights.remote._wled, "info", slow_info)
    clients = [lights.connect(lights.bytes_for("/json/info", Connection=None) * 9) for _ in "abcde"]
    for _ in range(8):
        before = len(answered)
        lights.player.step(0)
        assert len(answered) - before <= 2
    assert all(b"200 OK" in client.recv(9999) for client in clients)


def test_a_fault_in_answering_drops_only_that_request(rig, monkeypatch, capsys):
    lights = rig()
    monkeypatch.setattr(lights.remote._wled, "info", lambda: 1 / 0)
    assert (lights.ask("/json/info").status, lights.ask("/json/state").status) == (None, 200)
    assert "ZeroDivisionError" in capsys.readouterr().out


@pytest.mark.parametrize("seed", range(4))
def test_mangled_requests_get_an_answer_or_run_out_of_time(rig, ticks, seed, capsys):
    chance, lights, statuses = random.Random(seed), rig(password="pw"), set()
    login = {"Authorization": basic("a:pw"), "Origin": f"http://{lights.host}"}
    whole = [
        lights.bytes_for("/json/state", {"seg": [{"col": [[1, 2, 3]], "n": 'é"'}]}, **login),
        lights.bytes_for("/presets.json", **login),
        lights.bytes_for("/ws", Sec_WebSocket_Key="a2V5", **login) + frame(1, b'{"v":true}') * 3,
    ]
    for _ in range(300):
        data = bytearray(chance.choice(whole))
        for _ in range(chance.randint(1, 3)):
            at, junk = chance.randrange(len(data)), chance.choice(b'\r\n :"\\[{\0\xff\xc3 9\x7f')
            data[at : at + chance.choice((0, 1, 1, 20))] = bytes([junk]) * chance.choice(
                (0, 1, 1, 9)
            )
        with lights.connect(data) as client:
            answer, has_closed = lights.read(client, frames=3)
            for _ in range(3 * (not has_closed)):
                ticks.ms += 31000
                more, has_closed = lights.read(client, frames=3)
                answer += more
        ticks.ms += 1000
        assert has_closed, data
        statuses.add(int(answer[9:12]))
    assert {101, 200, 400, 401, 403, 408} <= statuses and max(statuses) < 500
    assert not capsys.readouterr().out


# No one gets in who should not


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "evil.example"},
        {"Host": "127.0.0.1.evil.example"},
        {"Host": "127.0.0.1:80@evil.example"},
        {"Host": "127.0.0.9"},
        {"Host": None},
        {"Host": "evil.example", "Origin": "http://evil.example"},
        {"Origin": "http://evil.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec_Fetch_Site": "cross-site"},
        {"Sec_Fetch_Site": "same-site"},
        {"Referer": "http://evil.example/http://127.0.0.1/"},
        {"Host": "127.0.0.1", "Referer": "http://127.0.0.1.evil.example/"},
    ],
    ids=str,
)
def test_other_sites_and_other_names_are_refused(rig, headers):
    lights = rig()
    for path, body in (("/json/state", OFF), ("/json", None), ("/ws", None)):
        answer = lights.ask(path, body, Sec_WebSocket_Key="a2V5", **headers)
        assert answer.status == 403 and "access-control-allow-origin" not in answer.headers
    assert lights.player.on


def test_localhost_is_no_name_of_a_device_on_a_network():
    guard, client = Guard([], None, []), SimpleNamespace(socket=None, address="192.0.2.9")
    request = SimpleNamespace(method="GET", path="/json", headers={"host": "localhost"})
    guard.check(client, request, HERE)
    with pytest.raises(Exception, match="no such name"):
        guard.check(client, request, "192.0.2.1")


def test_its_own_names_are_taken_and_any_site_may_link_to_the_page(rig):
    lights = rig(hostnames=["Porch.lan"])
    for name in (
        HERE,
        "localhost:8080",
        "porch.LAN",
        socket.gethostname().split(".")[0] + ".local",
    ):
        origin = "http://" + name
        assert lights.ask("/json/si", Host=name, Origin=origin, Referer=origin + "/").status == 200
    page = lights.ask("/", Sec_Fetch_Site="cross-site", Referer="http://elsewhere.example/")
    assert (
        page.status == 200 and "frame-ancestors 'none'" in page.headers["content-security-policy"]
    )
    assert 10000 < len(page.body) < 40000 and b"http" not in page.body


@pytest.mark.parametrize(
    "path", ["/_page.html", "/../setup.cfg", "//etc/passwd", "/%2e%2e/code.py"]
)
def test_no_file_is_served_by_its_path(rig, path):
    assert rig().ask(path).status == 404


def test_a_password_guards_everything_and_guessing_is_slow(rig, ticks):
    lights = rig(password="sé:cret", trusted=["127.0.0.2"])
    for path in ("/", "/live", "/json/info", "/ws", "/nothing"):
        answer = lights.ask(path, X_Forwarded_For="127.0.0.2")
        assert answer.status == 401 and "Basic" in answer.headers["www-authenticate"]
    for wrong in (
        basic("a:sé:cre"),
        basic("a:sé:crets"),
        basic("sé:cret"),
        basic(":"),
        "Basic é",
        "x",
    ):
        assert lights.ask("/json", OFF, Authorization=wrong).status == 401
        assert lights.ask("/json", OFF, Authorization=basic("a:sé:cret")).status == 429
        prompt = lights.ask("/", Authorization=basic("a:sé:cret"))  # as a browser asks again
        assert prompt.status == 401 and "Basic" in prompt.headers["www-authenticate"]
        ticks.ms += 1000
    assert lights.player.on
    assert lights.ask("/json", OFF, Authorization=basic("anyone:sé:cret")).status == 200
    trusting = rig(password="secret", trusted=HERE)
    assert trusting.ask("/json").status == 200
    assert trusting.ask("/json", Origin="http://evil.example").status == 403


@pytest.mark.parametrize(
    "line", ["GET /panel/0", "GET /json/cfg", "GET /json/nodes", "PUT /json/state"]
)
def test_every_route_is_behind_the_password_the_limits_and_the_check_of_sites(rig, line):
    lights, login = rig(password="pw"), {"Authorization": basic("a:pw")}
    command = {"on": False, "nl": {"dur": 5}, "psave": True, "seg": {"i": ["ff0000"]}}

    def status(body=command, **headers):
        request = lights.bytes_for("/", body, **headers)
        return lights.raw(line.encode() + request.removeprefix(b"POST /")).status

    assert status() == 401 and status(b" " * 2049, **login) == 413
    for header in ("Origin", "Referer", "Host"):
        assert status(**login, **{header: "http://evil.example"}) == 403
    assert lights.player.on and status(**login) == 200
    assert lights.player.on == line.startswith("GET")


def test_it_listens_on_its_address_alone_and_lets_go(rig):
    lights = rig()
    assert lights.remote._port.socket().getsockname() == (HERE, lights.remote.port)
    with pytest.raises(ValueError, match=f"port {lights.remote.port} is in use"):
        rig(port=lights.remote.port)
    assert lights.ask("/json").status == 200
    lights.remote.deinit()
    lights.player.step(5000)
    with pytest.raises(ConnectionRefusedError):
        lights.connect()
    again = rig(port=lights.remote.port)
    macs = [one.ask("/json/info").json["mac"] for one in (again, rig())]
    assert lights.remote._wled.info()["mac"] == macs[0] != macs[1] and len(macs[0]) == 12


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"host": ""}, "0.0.0.0"),
        ({"host": None}, "join the Wi-Fi"),
        ({"host": "127.0.0.256"}, "address to listen on"),
        ({"port": 70000}, "port.*65535"),
        ({"password": ""}, "password"),
        ({"password": 1234}, "password.*quotes"),
        ({"trusted": ["homeassistant.local"]}, "192.168"),
        ({"sequence": Solid()}, "Sequence"),
        ({"name": 7}, "name"),
        ({"announce": True}, "nobody else can reach"),
    ],
)
def test_mistakes_are_named(rig, options, words):
    with pytest.raises((ValueError, TypeError), match=words):
        rig(**options)
    with pytest.raises(TypeError, match="player first"):
        Remote(Solid(), host=HERE)


def test_a_computer_announces_through_zeroconf_and_only_when_asked(monkeypatch):
    """With a stand-in for zeroconf, so that nothing is sent."""
    calls, done = [], threading.Event()
    responder = SimpleNamespace(
        register_service=lambda service, **_: (calls.append(service), done.set()),
        close=lambda: calls.append("closed"),
    )
    zeroconf = SimpleNamespace(
        Zeroconf=lambda interfaces: calls.append(interfaces) or responder,
        ServiceInfo=lambda kind, name, *, port, properties, **_: (name, port, properties),
    )
    adapter = SimpleNamespace(ips=[SimpleNamespace(ip=ip) for ip in (HERE, "192.0.2.7", ("::1",))])
    monkeypatch.setitem(sys.modules, "zeroconf", zeroconf)
    monkeypatch.setitem(sys.modules, "ifaddr", SimpleNamespace(get_adapters=lambda: [adapter]))
    with Remote(Player(VirtualStrip(1), Solid()), host=HERE, port=0):
        assert not calls
    stop = _mdns.start_announcing("Zoë's porch", SimpleNamespace(host="0.0.0.0", number=80), "02ab")
    assert done.wait(20)
    stop()
    service = ("zo-s-porch._wled._tcp.local.", 80, {"mac": "02ab"})
    assert calls == [["192.0.2.7"], service, "closed"]


# WebSockets


def frame(kind, data, first=0x80):
    size = bytes([0x80 | len(data)]) if len(data) < 126 else struct.pack(">BH", 0xFE, len(data))
    mask = b"\x01\xf2\x33\x84"
    return bytes([first | kind]) + size + mask + bytes(b ^ mask[i % 4] for i, b in enumerate(data))


def messages(lights, client):
    data, found = lights.read(client, frames=4)[0], []
    while data:
        start, size = (4, int.from_bytes(data[2:4], "big")) if data[1] == 126 else (2, data[1])
        found.append((data[0] & 15, data[start : start + size]))
        data = data[start + size :]
    return found


def websocket(lights):
    # The key and its answer are the example in RFC 6455.
    client = lights.connect(lights.bytes_for("/ws", Sec_WebSocket_Key="dGhlIHNhbXBsZSBub25jZQ=="))
    answer = Answer(lights.read(client, lambda data: b'"ws"' in data)[0])
    assert answer.headers["sec-websocket-accept"] == "s3pPLMBiTxaQ9kYGzzhZRbK+xOo="
    return client


def test_websockets_hear_of_each_change_and_of_nothing_else(rig, ticks):
    lights = rig()
    first, second = websocket(lights), websocket(lights)
    first.send(frame(1, b'{"bri": 9, "pad": "%s"}' % (b"x" * 200)))
    for client in (first, second):
        assert [json.loads(data)["state"]["bri"] for _, data in messages(lights, client)] == [9]
    lights.scene.next()
    ticks.ms += 300
    assert json.loads(messages(lights, second)[0][1])["state"]["seg"][0]["fx"] == 1
    ticks.ms += 300
    second.send(frame(9, b"hi") + frame(1, b"p") + frame(1, b'{"bri": 999}'))
    pong, word, (_, error) = messages(lights, second)
    assert (pong, word) == ((10, b"hi"), (1, b"pong")) and "999" in json.loads(error)["error"]
    second.send(frame(8, b""))
    assert messages(lights, second) == [(8, b"\x03\xe8")]


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (b"\x81\x02{}", 1002),
        (frame(1, b"{", first=0), 1002),
        (b"\x81\xff" + b"\x7f" * 8, 1009),
        (frame(1, b" " * 2049), 1009),
    ],
    ids=range(4),
)
def test_a_websocket_that_breaks_a_rule_is_closed(rig, data, code):
    lights = rig()
    client = websocket(lights)
    client.send(data)
    [(kind, reason)] = messages(lights, client)
    assert (kind, int.from_bytes(reason[:2], "big")) == (8, code)


def test_websockets_are_limited_and_dead_ones_give_up_their_places(rig, ticks):
    lights = rig()
    alive, *dead = [websocket(lights) for _ in range(32)]
    assert lights.ask("/ws", Sec_WebSocket_Key="a2V5").status == 429
    for _ in range(3):
        ticks.ms += 30001
        assert (9, b"") in messages(lights, alive)
        alive.send(frame(10, b""))
        lights.read(alive, frames=2)
    assert lights.ask("/json/info").json["ws"] == 1
