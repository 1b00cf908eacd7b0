"""The work that is measured on CPython alone."""

import tracemalloc

from effects_lib.actor import Actor
from effects_lib.compose.layers import Layer, Layers
from effects_lib.compose.sequence import Sequence
from effects_lib.compose.transition import Transition
from effects_lib.host.listing import catalogue
from effects_lib.layouts.grid import Grid
from effects_lib.sprite import Sprite
from pairs import animation, frames, ours, theirs
from timing import side_by_side

EFFECTS = catalogue()


def _effect(name):
    if name == "sprites":
        ball = Sprite.from_strings(".##. #### #### .##.", colors={"#": "red"})
        return EFFECTS[name](*(Actor(ball, vx=9 + i, vy=14 - i, edges="bounce") for i in range(4)))
    return EFFECTS[name]("The quick brown fox") if name == "text" else EFFECTS[name]()


def _full(effect, width=32, height=32):
    """With gamma, and a limit of 4 mA an LED, which most bright effects run into."""
    count = width * height
    strip = ours(count, gamma=2, max_milliamps=4 * count)
    return frames(strip, effect, Grid(width, height, serpentine=True))


def each_effect():
    peer = animation("Rainbow", theirs(1024))
    return {name: side_by_side(_full(_effect(name)), peer, rounds=3) for name in EFFECTS}


def _crossfade():
    """Three layers on each side, in a crossfade that outlasts the benchmark."""
    scenes = [
        Layers(_effect(low), Layer(_effect(mid), blend="add"), Layer(_effect(top), opacity=0.5))
        for low, mid, top in (("plasma", "comet", "text"), ("fire", "sparkle", "rainbow"))
    ]
    show = Sequence(*scenes, seconds=None, transition=Transition(seconds=86400))

    def begin(step):
        show.next()
        return step

    return show, begin


def _fading(width, height):
    show, begin = _crossfade()
    return begin(_full(show, width, height))


def crossfade():
    return side_by_side(_fading(32, 32), animation("Rainbow", theirs(1024)))


def scaling():
    sizes, memory = ((128, 80), (32, 32)), []
    for size in sizes:
        tracemalloc.start()
        step = _fading(*size)
        for _ in range(20):
            step()
        memory.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    return {"time": side_by_side(*(_fading(*size) for size in sizes)), "memory": memory}
