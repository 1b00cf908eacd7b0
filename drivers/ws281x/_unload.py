"""Giving a board back the RAM of code that runs only while a strip is made."""

import sys


def unload(*names: str) -> None:
    """They are loaded again if they are needed again."""
    for name in names if sys.implementation.name != "cpython" else ():
        if sys.modules.pop("ws281x." + name, None):
            setattr(sys.modules["ws281x"], name, None)
