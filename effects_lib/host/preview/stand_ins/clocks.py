"""`rtc` and `adafruit_ntp`, which tell the preview's own time. No server is asked."""

import time
from typing import Any

from effects_lib.host.preview.stand_ins.parts import Part, World, add_module, nothing


class RTC(Part):
    calibration = 0

    @property
    def datetime(self) -> time.struct_time:
        return time.localtime()

    @datetime.setter
    def datetime(self, when: time.struct_time) -> None:
        World.calendar.set_to(when)


class NTP:
    def __init__(self, socketpool: object, *, tz_offset: float = 0, **_: Any) -> None:
        self._offset = round(3600 * tz_offset)
        if self._offset:
            World.calendar.note_zone(lambda seconds: self._offset)

    @property
    def datetime(self) -> time.struct_time:
        return time.gmtime(self.utc_ns // 10**9)

    @property
    def utc_ns(self) -> int:
        """The real one's has the offset in it too."""
        return round(1e6 * (float(World.calendar.true_time()) + self._offset)) * 1000


def install() -> None:
    add_module("rtc", RTC=RTC, set_time_source=nothing)  # a clock chip reads the same already
    add_module("adafruit_ntp", NTP=NTP)
