"""One run of a sketch, in turns. sandbox/worker.js calls these functions."""

import builtins
import gc
import json

from pretend_board import clock, errors, hardware, page, pauses, system

_REPORT_US = 250000
_COLLECT_US = 50000
_steps = None  # the sketch, as a generator
_code = None
_added_lines = []
_report_at_us = _collect_at_us = 0


def prepare(source, start_seconds):
    """Say whether the sketch, as it was written, can be compiled."""
    global _code
    builtins._pausable, builtins._pause_is_due = pauses.pausable, clock.is_pause_due
    builtins._begin, builtins._finish = pauses.begin, pauses.finish
    try:
        _code = compile(source, errors.SKETCH, "exec")
    except (SyntaxError, RuntimeError, MemoryError) as error:
        page.tell("error", **errors.described_in(source, error))
        return False
    hardware.install(int(start_seconds))
    system.install()
    from pretend_board import loops  # only now, since it loads the library

    builtins._goes_round = loops.goes_round
    return True


def make_pausable(rewritten):
    """If the rewriting has gone wrong, the sketch still runs, though with no pauses."""
    global _code, _added_lines
    rewritten = json.loads(rewritten)
    try:
        _code = compile(rewritten["source"], errors.SKETCH, "exec")
        _added_lines = rewritten["addedLines"]
    except SyntaxError:
        pass


async def _run():
    import __main__

    steps = eval(_code, __main__.__dict__)
    if steps is not None:
        await steps


def _take(changes):
    from pretend_board import microphones, pins, settings

    takers = {
        "button": pins.press,
        "knob": pins.turn_knob,
        "beat": microphones.play_beat,
        "setting": settings.change,
    }
    for kind, *details in changes:
        takers[kind](*details)


def _report():
    from pretend_board import loops, settings, strips

    loops.review()
    if strips.player:
        settings.tell_changes(strips.player)
    shown = strips.shown()
    milliamps = sum(strip.milliamps for strip in shown)
    page.tell("power", leds=sum(map(len, shown)), milliamps=round(milliamps))


def turn(real_ms, changes):
    """Run until the next pause. Give the time for the next turn, or None if the sketch is over."""
    global _steps, _report_at_us, _collect_at_us
    _steps = _steps or _run()
    clock.begin_turn(round(real_ms * 1000))
    try:
        if changes:
            _take(json.loads(changes))
        _steps.send(None)
        if changes or clock.now_us >= _report_at_us:
            _report_at_us = clock.now_us + _REPORT_US
            _report()
        if clock.now_us >= _collect_at_us:
            # It happens between turns. Left to itself, the heap doubles whenever it fills.
            _collect_at_us = clock.now_us + _COLLECT_US
            gc.collect()
        return clock.now_us / 1000
    except (StopIteration, SystemExit):
        page.tell("ended")
    except BaseException as error:
        page.tell("error", **errors.described(error, _added_lines))
    return None
