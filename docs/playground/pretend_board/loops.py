"""Noticing a `while` loop that is getting nowhere. It is only a hint, so the sketch goes on."""

from pretend_board import clock, page, pins, strips

_PATIENCE_MS = 3000
_STUCK = -1  # what a loop with a stuck counter has done, whatever it shows
_progress = {}  # by a running loop's line: what the sketch had done, and when
_hinted_line = None


def _done_so_far():
    """Frames count. So does waiting, unless there are LEDs that have had nothing to wait for."""
    may_wait = strips.frames or pins.are_read() or not strips.exist()
    return strips.frames + (clock.waits if may_wait else 0)


def _hint(line, message=""):
    global _hinted_line
    _hinted_line = line
    page.tell("hint", line=line, message=message)


def _advice(counter):
    if counter:
        return (
            f"This loop may never end, because nothing in it changes {counter}. "
            + f"Is a line such as {counter} += 1 missing, or not indented?"
        )
    return (
        "This loop has sent nothing to the LEDs for a few seconds. "
        + "If it should, call strip.show() or player.update() in it, or check that it can end."
    )


def review():
    """A loop that is left by `break` is not heard of again, so its hint goes at the next frame."""
    if _hinted_line and _progress[_hinted_line][0] not in (_STUCK, _done_so_far()):
        _hint(None)


def goes_round(line, counter, test):
    """Each `while` gives its test to this. ``counter`` is a name in it that nothing changes."""
    goes_on = bool(test)
    done, now_ms = _STUCK if counter else _done_so_far(), clock.real_ms()
    done_before, since_ms = _progress.get(line, (None, 0))
    if not goes_on or done != done_before:
        _progress[line] = (done if goes_on else None, now_ms)
        if line == _hinted_line:
            _hint(None)
    elif now_ms - since_ms >= _PATIENCE_MS and _hinted_line is None:
        _hint(line, _advice(counter))
    return goes_on
