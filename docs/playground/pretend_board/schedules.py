"""A Schedule in the playground, whose clock shows the reader's own time and not UTC."""

from effects_lib.player import Player

_OFF = (
    "The schedule has the lights off at this time of day. To see them, change a period's times, or "
    "use effects-lib preview with --at."
)


def _take_up(schedule):
    import time

    now = schedule._read_clock()
    if now is not None and schedule._clock is None:
        offset = schedule._place.offset_at(now)
        schedule._clock = lambda: time.time() - offset
    switch_off = schedule._showing.switch_off

    def tell_and_switch_off():
        print(_OFF)
        switch_off()

    schedule._showing.switch_off = tell_and_switch_off


def install():
    attach = Player.attach

    def watch_attaching(player, thing):
        if hasattr(thing, "_showing"):
            _take_up(thing)
        return attach(player, thing)

    Player.attach = watch_attaching
