"""Lights on a schedule, with a clock that a test moves."""

from datetime import datetime, timezone
from zoneinfo import ZoneInfo

from effects_lib import Player, Schedule, Sequence, Solid, Step, Sunrise
from ws281x import VirtualStrip

LONDON = {"latitude": 51.5, "longitude": -0.1, "zone": "GMT0BST,M3.5.0/1,M10.5.0"}


def seconds_at(text, zone="UTC"):
    when = datetime.fromisoformat(text)
    return round((when if when.tzinfo else when.replace(tzinfo=ZoneInfo(zone))).timestamp())


def written(seconds, zone="UTC"):
    return datetime.fromtimestamp(seconds, timezone.utc).astimezone(ZoneInfo(zone))


def looks():
    colors = {"Own": "white", "Red": "red", "Blue": "blue"}
    steps = [Step(Solid(color), name=name) for name, color in colors.items()]
    return Sequence(*steps, Sunrise(), seconds=None)


class TimedLights:
    def __init__(self, *periods, at="2026-06-01 12:00", player=None, **place):
        self.now = seconds_at(at)
        self.player = player or Player(VirtualStrip(2, pixel_order="RGB"), looks())
        self.looks = self.player.effect
        place = {"zone": "UTC"} | place
        self.schedule = Schedule(self.player, *periods, clock=lambda: self.now, **place)
        self.player.attach(self.schedule)

    def wait(self, seconds=1, each=1):
        for _ in range(seconds // each):
            self.now += each
            self.player.step(1000 * each)
        return self

    def jump(self, to):
        """And then let any change finish."""
        self.now = seconds_at(to) if isinstance(to, str) else to
        for _ in range(2):
            self.player.step(1000)
        return self

    @property
    def shown(self):
        return self.looks.current.name if self.player.on else None

    @property
    def color(self):
        return tuple(self.player.pixels.sent[:3])

    def changes(self, seconds, each=60):
        """The moments at which another period is shown, each with that period."""
        self.player.step(1000)
        found, last = [], self.schedule.current
        for _ in range(seconds // each):
            self.now += each
            self.player.step(1000)
            if self.schedule.current is not last:
                last = self.schedule.current
                found.append((self.now, last))
        return found
