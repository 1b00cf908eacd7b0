"""Running `effects-lib convert`, and reading what it wrote without our own reader."""

import os
import re
import struct
from pathlib import Path
from types import SimpleNamespace

import numpy as np


def read_plain(path):
    data = Path(path).read_bytes()
    magic, start, _, version, _, channels, count, step = struct.unpack_from("<4sHBBHIIB", data)
    assert (magic, version, data[20:22]) == (b"PSEQ", 2, bytes(2))
    frames = np.frombuffer(data, np.uint8, offset=start).reshape(count, channels)
    return SimpleNamespace(frames=frames, step=step, head=data[:start])


class Converter:
    """Works in the current folder."""

    def __init__(self, command):
        self._command = command

    def __call__(self, name, flags=""):
        status, said, error = self._command("convert", name, *flags.split())
        assert (status, error) == (0, "")
        made = read_plain(re.match("wrote (.*?): ", said)[1])
        made.said = said
        if size := re.search(r"Grid\((\d+), (\d+)\)", said):
            made.pictures = made.frames.reshape(-1, int(size[2]), int(size[1]), 3).astype(int)
        return made

    def refusal(self, name, flags=""):
        before = self._files()
        status, said, error = self._command("convert", name, *flags.split())
        assert (status, said, error.count("\n")) == (1, "", 1)
        assert self._files() == before
        return error

    def _files(self):
        return {name: os.path.isfile(name) and Path(name).read_bytes() for name in os.listdir()}
