from effects_lib.chance import scramble
from effects_lib.effect import ONE_CYCLE, Effect, Setting
from effects_lib.field import Field
from effects_lib.frame import Frame
from effects_lib.ops.fade import fade, shade
from effects_lib.ops.levels import add
from effects_lib.toolkit.brush import STRAIGHT, Brush
from effects_lib.toolkit.colors import between
from effects_lib.toolkit.curves import curve
from effects_lib.toolkit.noise import Noise
from effects_lib.toolkit.shapes import flat_size
from effects_lib.toolkit.tints import deep_color

_STRIKE = curve({0: 0, 3: 255, 14: 110, 44: 40, 48: 230, 70: 80, 140: 0})  # two flashes, by 4 ms
_TURN_MS = 2048  # each of which may have a strike


class Lightning(Effect):
    """Storm clouds, and a forked strike every few seconds.

    A cycle is one strike and the lull after it, which take 2 seconds.

    :param strikes: From none to one every 2 seconds.
    """

    strikes = Setting("strikes", 0.75, 0.0, 1.0)
    default_color = 0xB8C4FF
    buffer_names = ("_sky", "_clouds", "_cover", "_brush")
    _settled_turn = -1  # the one for which _has_strike holds

    def start(self, frame: Frame) -> None:
        width, height = flat_size(frame)
        self._sky = Field(width, height)
        self._clouds = Noise(self._sky, min(max(3, width // 4), 20), max(2, height // 5), self.seed)
        # The clouds are thickest at the top.
        self._cover = Field(width, height)
        add(self._cover, Field(1, height, lambda x, y: 255 - 170 * y // height))
        self._brush = Brush(self, light=STRAIGHT)

    def rewind(self, frame: Frame) -> None:
        self._settled_turn = -1

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        sky, is_counted = self._sky, self.cycles_left() is not None
        if is_counted:
            self.phase(elapsed_ms, _TURN_MS)
            now = abs(self.cycles_played() or 0) // (ONE_CYCLE // _TURN_MS)
        else:
            now = self.clock_ms(elapsed_ms)
        turn, age_ms = now // _TURN_MS, now % _TURN_MS
        luck = scramble(self.seed, turn)
        if is_counted:  # every turn has a strike, and it comes at once
            has_strike = self.cycles_left() != 0
        else:
            age_ms -= (luck % 1024) * 3 // 4 + 100
            if turn != self._settled_turn or age_ms < 0:  # a strike that has begun is not cut off
                # Each turn has a rank from 0 to 31, and the very first is sure of a strike.
                rank = 8 * ((luck // 1024) % 4) + luck // 4096 if turn else 31
                self._settled_turn, self._has_strike = turn, rank >= 32 - round(32 * self.strikes)
            has_strike = self._has_strike
        flash = _STRIKE[age_ms // 4] if has_strike and 0 <= age_ms < 1024 else 0
        sky.fill(20)
        self._clouds.add(236, now // 16, 0, now // 64)
        shade(sky, self._cover)
        fade(sky, (120 + flash // 2) / 256)  # a flash lights the clouds up
        if self.plain_color() is None:
            self._brush.paint(frame, sky)
        else:
            frame.fill(deep_color(self))
            shade(frame, sky)
        if flash:
            draw_bolt = self._draw_bolt if sky.height > 1 else self._draw_flat_bolt
            draw_bolt(frame, sky.width * (64 + (luck // 8) % 128) // 256, luck, flash)

    def _draw_bolt(self, frame: Frame, x: int, luck: int, flash: int) -> None:
        """It staggers down from the top, and a third of the way there it forks."""
        width, height = frame.width, frame.height
        fork, fork_way = x, 1 if (luck // 4) % 2 else -1
        for y in range(height):
            twist = scramble(luck, y)
            x = min(max(x + twist % 3 - 1, 0), width - 1)
            if y <= height // 3:
                fork = x
            elif y < height * 7 // 8:
                fork = min(max(fork + fork_way * ((twist // 16) % 4 > 0), 0), width - 1)
                self._strike(frame, y * width + fork, flash * 3 // 4)
            self._strike(frame, y * width + x, flash * 2)

    def _draw_flat_bolt(self, frame: Frame, x: int, luck: int, flash: int) -> None:
        """On a strip the bolt runs one way, and the fork the other."""
        last = self._sky.width - 1
        for step in range(min(last // 4, 60) + 1):
            self._strike(frame, max(x - step, 0), flash * (3 + scramble(luck, step) % 4) // 8)
            self._strike(frame, min(x + step, last), flash * 2)

    def _strike(self, frame: Frame, cell: int, level: int) -> None:
        """Take a cell ``level / 256`` of the way from its cloud to the bolt's colour."""
        rgb, at = frame.rgb, 3 * cell
        cloud = rgb[at] << 16 | rgb[at + 1] << 8 | rgb[at + 2]
        frame.put(cell, between(cloud, self.color_at(255), min(level, 256)))
