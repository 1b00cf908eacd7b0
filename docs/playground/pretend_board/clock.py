"""The sketch's own time. It moves as the sketch waits, and is then held to real time."""

import time

from pretend_board import page

_MOST_LAG_US = 20000  # a sketch that is further behind loses the time, as on a slow board
_MOST_LEAD_US = 100000
_MOST_CHECKS = 2000  # a loop that takes no time must still pause now and then
_SLICE_MS = 15

now_us = 0
#: How many times the sketch has slept, or done something else that takes time.
waits = 0
_turn_us = _turn_ticks = _checks = 0


def begin_turn(real_us):
    global now_us, _turn_us, _turn_ticks, _checks
    now_us = max(now_us, real_us - _MOST_LAG_US)
    _turn_us, _turn_ticks, _checks = real_us, time.ticks_ms(), 0


def real_ms():
    """It moves even while the sketch's own time does not."""
    return _turn_us // 1000 + time.ticks_diff(time.ticks_ms(), _turn_ticks)


def is_pause_due():
    global _checks
    _checks += 1
    return now_us > _turn_us or _checks > _MOST_CHECKS


def move_on(us):
    """The caller then pauses, so that real time can catch up."""
    global now_us, waits
    now_us += us
    waits += 1


def spend(us):
    """For work that takes time, and is done where the sketch cannot pause."""
    move_on(us)
    if now_us > _turn_us + _MOST_LEAD_US:
        wait_in_place()
    return now_us


def wait_in_place():
    """Let real time catch up with no pause. LEDs still show, but the page is not heard."""
    while True:
        if now_us // 1000 - real_ms() < _SLICE_MS:
            return
        time.sleep_ms(_SLICE_MS)
        page.tell("waiting")
