"""A Remote on 127.0.0.1 under load from another process. Run by itself, this is that process."""

import gc
import json
import selectors
import socket
import subprocess
import sys
import time
import tracemalloc

HERE = "127.0.0.1"
BUSY, SILENT, SECONDS = 20, 5, 10


def _request(number):
    path = ("/json/si", "/live", "/panel", "/json/state")[number % 4]
    command = {"bri": 1 + number % 255, "seg": {"fx": number // 400 % 3, "pal": number % 30}}
    command["tt"] = 10 * (number // 2000 % 2)  # half of the time, all of it fades
    body = json.dumps(command) if path == "/json/state" else ""
    head = f"{'POST' if body else 'GET'} {path} HTTP/1.1\r\nHost: {HERE}\r\n"
    return f"{head}Content-Length: {len(body)}\r\n\r\n{body}".encode()


def _is_whole(answer):
    head, found, body = answer.partition(b"\r\n\r\n")
    return found and len(body) == int(head.split(b"Content-Length: ")[1].split()[0])


def _crowd(port, seconds, most):
    """Each busy client asks again as soon as it is answered, and each silent one comes back."""
    waiting, answered, end = selectors.DefaultSelector(), 0, time.monotonic() + seconds

    def call(is_busy):
        client = socket.create_connection((HERE, port))
        waiting.register(client, selectors.EVENT_READ, bytearray() if is_busy else None)
        client.sendall(_request(answered) if is_busy else b"")

    for number in range(BUSY + SILENT):
        call(number >= SILENT)
    while time.monotonic() < end and answered < most:
        for (client, _, _, answer), _ in waiting.select(0.1):
            if answer is None:
                waiting.unregister(client)
                client.close()
                call(False)
                continue
            answer += client.recv(65536)
            if _is_whole(answer):
                assert answer.startswith(b"HTTP/1.1 200"), answer
                answered += 1
                answer.clear()
                client.sendall(_request(answered))
    print(answered)


def _sketch(sections=0):
    from effects_lib import Fire, Grid, Plasma, Player, Rainbow, Region, Regions, Remote, Sequence
    from ws281x import VirtualStrip

    strip = VirtualStrip(256, gamma=2, max_milliamps=1500)
    shows = [Sequence(Plasma(), Fire(), Rainbow()) for _ in range(max(sections, 1))]
    width = 16 // len(shows)
    regions = [Region(shows[at], width * at, width=width, name=str(at)) for at in range(sections)]
    player = Player(strip, Regions(*regions) if regions else shows[0], layout=Grid(16, 16))
    return player, player.attach(Remote(player, host=HERE, port=0))


def _play_to_a_crowd(player, remote, seconds, most, on_frame):
    """It gives the number of requests that were answered."""
    command = [sys.executable, __file__, *map(str, (remote.port, seconds, most))]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as crowd:
        while crowd.poll() is None:
            if player.update():
                on_frame(time.perf_counter())
            time.sleep(player.wait_ms / 1000)
        return int(crowd.stdout.read())


def pace(sections):
    """Frames a second, the longest gap in ms, and requests a second."""
    player, remote = _sketch(sections)
    shown = []
    with remote:
        answered = _play_to_a_crowd(player, remote, SECONDS, 10**9, shown.append)
    gaps = [later - earlier for earlier, later in zip(shown, shown[1:])]
    return len(gaps) / sum(gaps), 1000 * max(gaps), answered / SECONDS


def growth(requests=10000):
    """The bytes by which the heap grows over these requests, after as many to warm up."""
    player, remote = _sketch()
    held = []
    tracemalloc.start()
    with remote:
        for _ in range(2):
            assert _play_to_a_crowd(player, remote, 120, requests, lambda _: None) >= requests
            player.effect.select(0)
            player.effect.palette = "ice"
            player.run(2)
            gc.collect()
            held.append(tracemalloc.get_traced_memory()[0])
    tracemalloc.stop()
    return held[1] - held[0]


if __name__ == "__main__":
    _crowd(*map(int, sys.argv[1:]))
