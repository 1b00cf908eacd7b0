"""All the stand-ins together."""

import sys

from pretend_board import tasks, timing


def install(start_seconds):
    timing.install(start_seconds)
    # Only now, since the library takes its clock from the stand-ins as it is imported.
    from pretend_board import microphones, network, pins, schedules, strips

    for part in (pins, microphones, network, schedules, strips):
        part.install()
    sys.modules["asyncio"] = tasks
