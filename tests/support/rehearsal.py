"""Runs code.py on any interpreter, in a world that acts the same each time.

It has a clock, buttons, a knob, a microphone and a phone of its own, and prints a checksum of each
frame that is sent. Its text is run as a script, followed by a call of `play`.
"""

import sys

import board
import digitalio
import neopixel_write
import socketpool
from adafruit_pixelbuf import PixelBuf

FRAME_MS = 150
PATHS = ("/", "/json", "/panel", "/live", "/presets.json", "/swatches", "/places", "/nothing")
COMMANDS = ('{"bri":90,"seg":{"pal":3,"ix":9}}', '{"psave":1}', '{"seg":{"fx":TURN}}', '{"bri":')


class World:
    ms = frames = requests = 0
    pool = call = None
    is_over = None  # a function


class Stub:
    def __init__(self, *args, **options):
        for name in options:
            setattr(self, name, options[name])


class Time:
    def sleep(self, seconds):
        World.ms += int(seconds * 1000 + 0.5)

    def monotonic(self):
        return self.ticks_ms() / 1000

    def time(self):
        """From 20 October 2026. Each second is 29 hours, so that a schedule goes through it all."""
        return 1792454400 + 29 * 3600 * (World.ms // 1000)

    def localtime(self, at):
        return Stub(tm_hour=at // 3600 % 24, tm_min=at // 60 % 60, tm_sec=at % 60)

    def ticks_ms(self):
        World.ms += 1
        return World.ms


class Asyncio:
    """Tasks take turns, and each looks at the clock until its sleep is over."""

    class Turn:
        def __await__(self):
            yield

        __iter__ = __await__

    async def sleep(self, seconds):
        end = World.ms + 1000 * seconds
        await self.Turn()
        while Time().ticks_ms() < end:
            await self.Turn()

    async def gather(self, *tasks):
        tasks = list(tasks)
        while tasks:
            tasks = [task for task in tasks if self.run(task, 1)]

    def run(self, task, turns=1 << 29):
        try:
            for _ in range(turns):
                task.send(None)
        except StopIteration:
            return False
        return True


class AnalogIn(Stub):
    value = property(lambda self: Time().ticks_ms() * 7919 % 50000)


class Keys:
    """Each is pressed in turn, and then they rest for a while."""

    def __init__(self, pins, **options):
        self.events, self._count, self._presses = self, len(pins), 0

    def get(self):
        if World.frames > 9 * self._presses + 3 + 60 * (self._presses // 8):
            self._presses += 1
            return Stub(pressed=True, key_number=self._presses % self._count)


class NeoPxl8(PixelBuf):
    def __init__(self, pin, n, num_strands, brightness):
        super().__init__(n, byteorder="GRB", brightness=brightness)

    def _transmit(self, buffer):
        watch(buffer)


def make_pool(radio, make=socketpool.SocketPool):
    World.pool = make(radio)
    return World.pool


def use_the_phone(pool):
    """It asks for one thing after another, and prints the status of each answer."""
    if World.call in pool.connections:
        answer = pool.heard(World.call)
        if answer.startswith(b"HTTP/"):
            print(str(answer[9:12], "ascii"))
            pool.hang_up(World.call)
        return
    turn, choice = divmod(World.requests, len(PATHS) + len(COMMANDS))
    World.requests += 1
    head, body = "POST /json/state", ""
    if choice < len(PATHS):
        head = "GET " + PATHS[choice]
    else:
        body = COMMANDS[choice - len(PATHS)].replace("TURN", str(turn % 4))
    request = head + " HTTP/1.1\r\nHost: 192.0.2.1\r\nConnection: close\r\nContent-Length: "
    World.call = pool.call(80, (request + str(len(body)) + "\r\n\r\n" + body).encode())
    if World.requests == 5:
        pool.datagram(4048, b"\x41\x01\x0b\x01\0\0\0\0\0\x03abc")  # DDP, for one LED


def watch(data):
    total = 0
    for byte in bytes(data):
        total = (total * 31 + byte) % 1000003
    print("frame", total)
    World.frames += 1
    World.ms += FRAME_MS
    digitalio.DigitalInOut.value = World.frames % 9 != 4
    if World.is_over():
        print("over at", World.frames)
        sys.exit()
    if World.pool:
        use_the_phone(World.pool)


def play(is_over, first=None):
    World.is_over = is_over
    for pin in "A0 D2 GP2 GP3 GP4 GP5 GP6 NEOPIXEL0".split():
        setattr(board, pin, pin)
    sys.modules["time"] = sys.modules["supervisor"] = Time()
    sys.modules["asyncio"] = Asyncio()
    sys.modules["analogio"] = Stub(AnalogIn=AnalogIn)
    sys.modules["keypad"] = Stub(Keys=Keys)
    sys.modules["busio"] = Stub(SPI=lambda *pins: board.Bus())
    sys.modules["wifi"] = Stub(radio=Stub(ipv4_address="192.0.2.1"))
    sys.modules["adafruit_neopxl8"] = Stub(NeoPxl8=NeoPxl8)
    socketpool.SocketPool = make_pool
    neopixel_write.on_write = board.Bus.on_write = watch
    if first:
        first()
    with open("code.py") as file:
        exec(file.read(), {"__name__": "__main__"})
