"""Everything here is on 127.0.0.1."""

import errno
import json
import random
import socket
import struct
import subprocess
import threading
import time
from unittest import mock

import ddp
import pytest
import sacn

from datasheets import Controller, measure
from ws281x import chips
from ws281x._network import udp
from ws281x.ddp import DDPStrip
from ws281x.multi import MultiStrip, Reversed
from ws281x.sacn import SACNStrip
from ws281x.spi import SPIStrip
from ws281x.virtual import VirtualStrip

HERE = "127.0.0.1"
FRAME = random.Random(1).randbytes(3 * 1000)


class Receiver:
    def __init__(self, port=0):
        self.socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self.socket.bind((HERE, port))
        self.socket.settimeout(5)
        self.port = self.socket.getsockname()[1]

    def take(self, count):
        return [self.socket.recv(2048) for _ in range(count)]


@pytest.fixture
def receiver():
    made = Receiver()
    yield made
    made.socket.close()


@pytest.mark.parametrize("bpp", [3, 4])
def test_a_public_ddp_decoder_recovers_the_frames(receiver, bpp):
    twin = VirtualStrip(1000, pixel_order="RGBW"[:bpp], gamma=2)
    twin.show_frame(FRAME)
    numbers = []
    with DDPStrip(HERE, 1000, port=receiver.port, bpp=bpp, gamma=2) as strip:
        for _ in range(6):
            strip.show_frame(FRAME)
            packets = [ddp.Packet.from_bytes(data) for data in receiver.take(3)]
            headers = [packet.header for packet in packets]
            assert b"".join(packet.data for packet in packets) == twin.sent
            assert [(h.offset, h.length, h.packet_type.push) for h in headers] == [
                (0, 1440, False),
                (1440, 1440, False),
                (2880, 1000 * bpp - 2880, True),
            ]
            numbers += [header.sequence_number for header in headers]
    assert numbers == [*range(1, 16), 1, 2, 3]
    last = receiver.take(3)
    assert not any(b"".join(data[10:] for data in last))
    assert (last[0][0], last[0][2], last[0][3]) == (0x40, {3: 0x0B, 4: 0x1B}[bpp], 1)  # as in WLED


def test_the_sacn_packages_receiver_recovers_the_frames(receiver):
    # Its own socket would bind to every interface, so it is handed what ours gets.
    theirs, got = sacn.sACNreceiver(socket=mock.Mock()), {}
    for universe in range(7, 13):
        theirs.register_listener(
            "universe", lambda p: got.update({p.universe: bytes(p.dmxData)}), universe=universe
        )
    with SACNStrip(HERE, 1000, port=receiver.port, universe=7) as strip:
        for frame in (FRAME, FRAME[::-1]):
            strip.show_frame(frame)
            for data in receiver.take(6):
                theirs._handler.on_data(list(data), time.time())
            assert b"".join(got[universe][:510] for universe in strip.universes) == frame + bytes(
                60
            )
    endings = [sacn.DataPacket.make_data_packet(data) for data in receiver.take(24)]
    assert [packet.option_StreamTerminated for packet in endings] == [False] * 6 + [True] * 18
    assert not any(any(packet.dmxData) for packet in endings)


def test_wireshark_dissects_sacn(receiver, tool, tmp_path):
    with SACNStrip(
        HERE, 130, port=receiver.port, universe=63998, priority=150, chip=chips.SK6812_RGBW
    ) as strip:
        strip.fill((1, 2, 3, 4))
        packets = receiver.take(2)
    capture = struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 228)  # raw IPv4
    for data in packets:
        ip = (
            struct.pack(">BBHIBBH", 0x45, 0, 28 + len(data), 0, 64, 17, 0)
            + socket.inet_aton(HERE) * 2
        )
        whole = ip + struct.pack(">HHHH", 5568, 5568, 8 + len(data), 0) + data
        capture += struct.pack("<IIII", 0, 0, len(whole), len(whole)) + whole
    (tmp_path / "sacn.pcap").write_bytes(capture)
    options = "-n --enable-heuristic acn -o acn.dmx_enable:TRUE -T json".split()
    fields = [f"-eacn.dmx.{name}" for name in ("universe", "priority", "seq_number", "data")]
    said = subprocess.check_output(
        [tool("tshark"), "-r", tmp_path / "sacn.pcap", *options, *fields]
    )
    for packet, universe, pixels in zip(
        json.loads(said), ("63998", "63999"), (128, 2), strict=True
    ):
        found = packet["_source"]["layers"]
        assert [found[f"acn.dmx.{name}"] for name in ("universe", "priority", "seq_number")] == [
            [universe],
            ["150"],
            ["1"],
        ]
        levels = [
            word
            for line in found["acn.dmx.data"][1:]
            for word in line.split()[1:]
            if word not in ("|", "..")
        ]
        assert [int(level, 16) for level in levels] == [1, 2, 3, 4] * pixels


def test_a_network_strip_asks_for_black_to_be_sent_again_often(receiver):
    class Keen(VirtualStrip):
        _refresh_ms = 300

    for kind in (DDPStrip, SACNStrip):
        with kind(HERE, 1, port=receiver.port) as strip:
            assert strip._refresh_ms == MultiStrip(VirtualStrip(1), strip)._refresh_ms == 800
            assert MultiStrip(Keen(1), strip)._refresh_ms == 300
    assert not hasattr(MultiStrip(VirtualStrip(1)), "_refresh_ms")


def test_sacn_is_silent_while_its_supply_is_off(receiver, monkeypatch):
    monkeypatch.setattr("ws281x.sacn._KEEP_ALIVE_SECONDS", 0.3)
    with SACNStrip(HERE, 1, port=receiver.port, power_pin=mock.Mock(), power_delay=0) as strip:
        strip.fill(0x010203)
        strip.fill(0)
        assert [packet[126:129] for packet in receiver.take(2)] == [b"\1\2\3", bytes(3)]
        time.sleep(0.6)
    receiver.socket.settimeout(0.1)
    with pytest.raises(TimeoutError):
        receiver.take(1)


def test_sacn_holds_a_still_picture(receiver):
    with SACNStrip(HERE, 1, port=receiver.port) as strip:
        strip.fill(0x010203)
        first, again = receiver.take(2)
    assert (again[111] - first[111], again[126:129]) == (1, b"\1\2\3")


@pytest.mark.parametrize("kind", [DDPStrip, SACNStrip])
def test_a_controller_that_is_off_is_logged_once_and_resumes(kind, receiver, caplog, monkeypatch):
    receiver.socket.close()
    other, threads = VirtualStrip(2), threading.active_count()
    with MultiStrip(kind(HERE, 2, port=receiver.port), other) as both:
        remote = both.outputs[0]
        for _ in range(20):
            both.fill(0x050505)
        both.wait()
        assert isinstance(remote.fault, ConnectionError) and other.frames == 20
        back = Receiver(receiver.port)
        both.fill(0x070707)
        assert b"\7" * 6 in back.take(1)[0]
        monkeypatch.setitem(udp._QUIET_SECONDS, True, 0)
        for _ in range(3):
            both.show()
        both.wait()
        assert remote.fault is None
    back.socket.close()
    assert len(caplog.records) == 1 and f"{HERE}:{receiver.port}" in caplog.text
    assert threading.active_count() == threads and remote._link._socket is None


def test_a_network_that_drops_does_not_stop_the_show(receiver, caplog):
    with DDPStrip(HERE, 1, port=receiver.port) as strip:
        with mock.patch.object(
            socket.socket, "connect", side_effect=OSError(errno.ENETUNREACH, "down")
        ):
            for _ in range(5):
                strip.fill(1)
        assert strip.fault.errno == errno.ENETUNREACH and len(caplog.records) == 1
        strip.fill(2)
        assert receiver.take(1)[0][10:] == b"\0\0\2"


def test_a_name_that_does_not_resolve_is_an_error_at_the_start():
    with mock.patch.object(socket, "getaddrinfo", side_effect=socket.gaierror(-2, "unknown")):
        with pytest.raises(ValueError, match="'wled.invalid' cannot be found"):
            DDPStrip("wled.invalid", 3)
    with pytest.raises(ValueError, match="host is"):
        DDPStrip("", 3)
    with pytest.raises(ValueError, match="universe.*1 to 63998, not 63999"):
        SACNStrip(HERE, 171, universe=63999)


@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
def test_ddp_on_a_board(run_on, runtime):
    script = """
from ws281x.ddp import DDPStrip
class Pool:
    AF_INET, SOCK_DGRAM, up = 2, 2, False
    def getaddrinfo(self, host, port, *_): return [(2, 2, 0, "", ("127.0.0.1", port))]
    def socket(self, *_): return self
    def setblocking(self, flag): pass
    def close(self): pass
    def sendto(self, data, address):
        if not self.up: raise OSError(118)
        print(list(data), address)
pool = Pool()
strip = DDPStrip("wled", 1, socket_pool=pool)
strip.fill(1); strip.fill(1)
pool.up = True
strip.fill(0x010203)
"""
    complaint, packet = run_on(runtime, script).splitlines()
    assert "wled:4048" in complaint
    assert packet == "[65, 3, 11, 1, 0, 0, 0, 0, 0, 3, 1, 2, 3] ('127.0.0.1', 4048)"


@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
@pytest.mark.parametrize("error", ['RuntimeError("Out of sockets")', "MemoryError()"])
def test_a_board_that_is_out_of_sockets_has_a_fault_and_resumes(run_on, runtime, error):
    script = f"""
from ws281x import DDPStrip
class Pool:
    AF_INET, SOCK_DGRAM, spare = 2, 2, False
    def getaddrinfo(self, host, port, *_): return [(2, 2, 0, "", ("127.0.0.1", port))]
    def socket(self, *_):
        if not self.spare: raise {error}
        return self
    def setblocking(self, flag): pass
    def sendto(self, data, address): print(data[-1])
pool = Pool()
strip = DDPStrip("wled", 1, socket_pool=pool)
strip.fill(1); strip.fill(2)
print(type(strip.fault).__name__)
pool.spare = True
strip.fill(3)
"""
    assert run_on(runtime, script).splitlines()[1:] == [error.split("(")[0], "3"]


def test_the_demo_plays_on_a_controller(receiver, command):
    assert (
        command("demo", "--ddp", f"{HERE}:{receiver.port}", "--grid", "16x16", "--seconds", "0.2")[
            0
        ]
        == 0
    )
    first, second = (ddp.Packet.from_bytes(data).data for data in receiver.take(2))
    assert len(first) == 768 and any(first) and first != second


def test_mixed_outputs_are_one_strip():
    bus = Controller("pi5")
    rgbw, spi = (
        VirtualStrip(2, chip=chips.SK6812_RGBW),
        SPIStrip(bus, 2, chip=chips.WS2811, brightness=0.5),
    )
    with MultiStrip(Reversed(rgbw), spi, brightness=0.5) as both:
        both.show_frame(bytes(range(8, 104, 8)))
        both.wait()
        assert list(rgbw.sent) == [20, 16, 24, 0, 8, 4, 12, 0]
        assert list(measure(bus.writes[0], bus.clock, "WS2811")[0]) == [14, 16, 18, 20, 22, 24]
        both[0:3] = [(1, 2, 3, 4), 5, 6]
        assert list(both) == [(1, 2, 3, 4), (0, 0, 5, 0), (0, 0, 6), (80, 88, 96)]
        assert rgbw[1] == (1, 2, 3, 4)
    assert not any(rgbw.sent)


def test_one_budget_dims_all_outputs_alike():
    hungry, frugal = VirtualStrip(50), VirtualStrip(50, chip=chips.WS2812C_2020)
    both = MultiStrip(hungry, frugal, max_milliamps=1000, gamma=2)
    both.fill(0xFFFFFF)
    both.wait()
    assert hungry.sent == frugal.sent and hungry.gamma == 2
    assert (
        900 <= 100 + (sum(hungry.sent) * 20 + sum(frugal.sent) * 5) / 255 <= both.milliamps <= 1000
    )
    hungry.max_milliamps = 200
    both.show()
    assert hungry.milliamps <= 200 and 900 <= both.milliamps <= 1000
    both.deinit()


def test_outputs_transmit_together_while_the_next_frame_is_drawn():
    meeting, buses = threading.Barrier(4, timeout=10), [Controller("pi4") for _ in range(3)]
    both = MultiStrip(*(SPIStrip(bus, 1) for bus in buses), auto_write=False)
    for bus in buses:
        bus.write = lambda data, b=bus: (meeting.wait(), b.writes.append(bytes(data)))
    both.show_frame(b"\1" * 9)
    both.fill(0x020202)  # while all three are still inside write()
    meeting.wait()
    both.wait()
    assert [measure(bus.writes[0], bus.clock, "WS2812B")[0] for bus in buses] == [b"\1\1\1"] * 3


def test_the_next_frame_waits_for_an_output_that_has_not_yet_read_the_last():
    second_shown, sent = threading.Event(), []

    class Slow(VirtualStrip):
        def _send(self):
            second_shown.wait(0.3)  # runs out, unless the second frame fails to wait for this
            sent.append(self.sent)

    both = MultiStrip(Slow(1), VirtualStrip(1))
    both.show_frame(b"\1" * 6)
    both.show_frame(b"\2" * 6)
    second_shown.set()
    both.wait()
    assert sent == [b"\1\1\1", b"\2\2\2"]


def test_pins_on_a_host_are_sent_in_turn_by_the_caller(run_on):
    script = """
import board, neopixel_write, threading
from ws281x import MultiStrip, PinStrip, VirtualStrip
neopixel_write.on_write = lambda data: print(data[0], threading.current_thread().name)
both = MultiStrip(PinStrip(board.D5, 100), VirtualStrip(1), PinStrip(board.D6, 100))
both.show_frame(b"\\1" * 303 + b"\\2" * 300)
both.wait()
print(round(both.max_fps), both.outputs[1].frames)
"""
    assert run_on("numpy", script).splitlines() == ["1 MainThread", "2 MainThread", "125 1"]


def test_a_bad_option_changes_no_output():
    rgbw, rgb = VirtualStrip(1, bpp=4), VirtualStrip(1)
    both = MultiStrip(rgbw, rgb, auto_write=False)
    with pytest.raises(ValueError, match="white_balance"):
        both.white_balance = (1, 1, 1, 0.5)
    assert rgbw.white_balance is both.white_balance is None


def test_an_outputs_error_is_raised_and_the_rest_still_go_dark():
    bus, other = Controller("pi4"), VirtualStrip(1)
    both = MultiStrip(SPIStrip(bus, 1), other)
    bus.write = mock.Mock(side_effect=OSError(5, "unplugged"))
    both.fill(9)
    with pytest.raises(OSError, match="unplugged"):
        both.deinit()
    assert not any(other.sent)
    with pytest.raises(ValueError, match="twice"):
        MultiStrip(other, Reversed(other))
