"""Frame rates in real time, on buses that block and on a socket."""

import multiprocessing
import socket
import time
import zlib

from effects_lib.effects.plasma import Plasma
from effects_lib.layouts.grid import Grid
from effects_lib.player import Player
from ws281x import chips
from ws281x.ddp import DDPStrip
from ws281x.multi import MultiStrip
from ws281x.spi import SPIStrip

SECONDS = 3
CHIPS = ("WS2812B", "WS2812B_DL", "WS2812B_WWA", "WS2812C_2020", "WS2813B_V5")


class BlockingBus:
    """A Pi 5's, the slowest of the hosts: it reports the request, and blocks for the wire time."""

    writes = 0

    def try_lock(self):
        return True

    def unlock(self):
        pass

    def configure(self, *, baudrate, **_):
        self.frequency = baudrate

    def write(self, data):
        time.sleep(len(data) * 8 * 2 * -(-100e6 // self.frequency) / 200e6)
        self.writes += 1


def _rate(strip, bus, width, height):
    player = Player(strip, Plasma(), layout=Grid(width, height, serpentine=True), fps=100)
    start = time.perf_counter()
    player.run(SECONDS)
    return bus.writes / (time.perf_counter() - start)


def one_bus():
    rates = {}
    for name in CHIPS:
        bus = BlockingBus()
        rates[name] = _rate(
            SPIStrip(bus, 1024, chip=getattr(chips, name), brightness=0.5), bus, 32, 32
        )
    return rates


def four_buses():
    """Together, and the same four shown one after another."""
    buses = [BlockingBus() for _ in range(4)]
    strips = [SPIStrip(bus, 1024) for bus in buses]
    start = time.perf_counter()
    for strip in strips * 5:
        strip.show()
    in_turn = 5 / (time.perf_counter() - start)
    buses[0].writes = 0
    with MultiStrip(*strips, brightness=0.5) as wall:
        return _rate(wall, buses[0], 64, 64), in_turn


def _receive(pipe, size):
    """In another process, decoding with python-led-ddp. It answers with each frame's checksum."""
    from ddp import Header

    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as receiver:
        receiver.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4 << 20)
        receiver.bind(("127.0.0.1", 0))
        receiver.settimeout(2)
        pipe.send(receiver.getsockname()[1])
        frame, sums = bytearray(size), []
        try:
            while len(sums) < 100 * SECONDS:
                packet = receiver.recv(2048)
                header = Header.from_bytes(packet)
                frame[header.offset : header.offset + header.length] = packet[10:]
                if header.packet_type.push:
                    sums.append(zlib.crc32(frame))
                    frame = bytearray(size)
        except TimeoutError:
            pass
        pipe.send(sums)


def ddp():
    """Frames a second, frames sent, and frames that arrived whole."""
    here, there = multiprocessing.Pipe()
    count = 256 * 128
    receiver = multiprocessing.Process(target=_receive, args=(there, 3 * count))
    sent = []
    receiver.start()
    with DDPStrip("127.0.0.1", count, port=here.recv(), brightness=0.5) as strip:
        player = Player(strip, Plasma(), layout=Grid(256, 128))
        start = time.perf_counter()
        while time.perf_counter() - start < SECONDS:
            if player.update():
                sent.append(zlib.crc32(strip._out))
            time.sleep(player.wait_ms / 1000)
    arrived = here.recv()
    receiver.join()
    return len(sent) / SECONDS, len(sent), sum(a == b for a, b in zip(sent, arrived))
