"""The command in a process of its own, and a client for it on 127.0.0.1."""

import contextlib
import http.client
import json
import os
import re
import signal
import subprocess
import sys

from remote_rig import HERE


@contextlib.contextmanager
def running(folder, *arguments, ports=1, ending="terminate"):
    """Gives the ports that it says it has."""
    command = [sys.executable, "-m", "effects_lib.host.cli", *map(str, arguments)]
    environment = os.environ | {"XDG_STATE_HOME": str(folder)}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as child:
        try:
            lines = [child.stdout.readline() for _ in range(ports)]
            yield [int(re.search(r"(?:127\.0\.0\.1:|port )(\d+)", line)[1]) for line in lines]
        finally:
            if ending == "hang up":
                child.send_signal(signal.SIGHUP)
            else:
                getattr(child, ending)()


def ask(port, path, command=None, status=200):
    with contextlib.closing(http.client.HTTPConnection(HERE, port, timeout=30)) as connection:
        connection.request("POST" if command else "GET", path, command and json.dumps(command))
        answer = connection.getresponse()
        assert answer.status == status
        return answer.read()


def serving(folder, *more, **options):
    return running(folder, "serve", "--port", 0, "--saved", folder / "state", *more, **options)


def spans(port):
    segments = json.loads(ask(port, "/json/state"))["seg"]
    return [(one.get("n"), one["start"], one["stop"]) for one in segments]
