from effects_lib.effect import ONE_CYCLE, Effect, Setting, direction_setting
from effects_lib.frame import Frame
from effects_lib.toolkit.colors import dim
from effects_lib.toolkit.tape import Tape


class Comet(Effect):
    """A bright head and a fading tail, going round. A palette runs from head to tail.

    A cycle is one pass, in which it enters at one end and wholly leaves at the other. With
    ``bounce``, it is a pass each way.

    :param tail: Length in pixels. By default, a quarter of the way.
    :param direction: The way that it flies, or with ``bounce`` the way that it sets off.
    :param bounce: Whether it comes back from the end at which it left, and does not go round.
    """

    tail = Setting("tail", None, 0, 16000, slider_high=60)
    direction = direction_setting("right")
    bounce = Setting("bounce", False)
    default_color = 0x00C8FF
    buffer_names = ("_tape",)
    _way = 1  # or -1 while it flies backwards, so that the tail follows
    _value_of_bounce = False  # read from here, so that a shrunk copy can drop the setting

    def start(self, frame: Frame) -> None:
        self._tape = Tape(frame, self._draw_comet)  # it is drawn once, and then slid along

    def rewind(self, frame: Frame) -> None:
        self._way = 1

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        if self._value_of_bounce:
            self._fly_to_and_fro(frame, elapsed_ms)
            return
        speed = self.net_speed()
        if self.settings_changed() or speed * self._way < 0:
            self._measure(frame, speed)
        if self._goes_round:
            self._tape.show(self.phase(elapsed_ms, self._lap_ms) * self._lap // 256)
        else:
            self._pass_through(frame, elapsed_ms)

    def _draw_comet(self, loop: Frame, fraction: int) -> None:
        tail, way = self._tail, self._way
        loop.fill(0)
        for pixel in range(-1, tail + 1):
            behind = 256 * pixel + fraction * way  # the head, in 256ths of a pixel
            if behind < 0:  # the leading edge
                level = 256 + behind
            else:
                level = min(256, (256 * tail - behind) // max(tail - 1, 1))
            if level > 0:
                color = self.color_at(max(behind, 0) // tail)
                # Halfway to the square of the level, which makes the head stand out.
                loop.put((-pixel * way) % loop.width, dim(color, level * (level + 256) // 512))

    def _measure(self, frame: Frame, speed: float) -> None:
        """Work out its way, its tail and its lap, and make the tape fit."""
        length = self._tape.length
        if speed * self._way < 0:
            self._way = -self._way
        self._tail = max(3, length // 4) if self.tail is None else max(1, self.tail)
        self._lap = max(length, self._tail + 1)
        self._lap_ms = 1600 + 12 * self._lap
        self._goes_round = not self._value_of_bounce and self.cycles_left() is None
        # For a pass, the tail needs room out of sight. That grows in steps, to make few buffers.
        pixels = self._lap if self._goes_round else length + 32 * (self._tail // 32 + 1)
        # The fewer the pixels, the more the steps between them show.
        is_short_strip = frame.width * frame.height < 48
        self._tape.erase(pixels, 256 if is_short_strip else max(1, min(16, 640 // length)))

    def _pass_through(self, frame: Frame, elapsed_ms: int) -> None:
        """In a Once, it flies from the first pixel until the tail is past the last."""
        length = self._tape.length
        journey = length + self._tail - 1
        self.phase(elapsed_ms, self._lap_ms + self._lap_ms * (journey - self._lap) // self._lap)
        played = self.cycles_played() or 0
        gone = (abs(played) % ONE_CYCLE) * journey // 256  # in 256ths of a pixel
        if not self.cycles_left():
            frame.fill(0)
        else:
            self._tape.show(gone if (played or self._way) > 0 else 256 * (length - 1) - gone)

    def _fly_to_and_fro(self, frame: Frame, elapsed_ms: int) -> None:
        """It turns just out of sight, and covers as many pixels a second as when it goes round."""
        if self.settings_changed():
            self._measure(frame, 0)
        journey = self._tape.length + self._tail
        pass_ms = self._lap_ms + self._lap_ms * (journey - self._lap) // self._lap
        place, speed = self.phase(elapsed_ms, 2 * pass_ms), self.net_speed()
        if place >= ONE_CYCLE // 2:  # on the way back
            place, speed = ONE_CYCLE - place, -speed
        if speed * self._way < 0:
            self._measure(frame, speed)
        gone = place * journey // 128  # journey * place / 32768, in 256ths of a pixel
        if self.cycles_left() == 0:
            frame.fill(0)
        else:  # It covers the `tail` pixels before `gone`, with its head at one end or the other.
            self._tape.show(gone - 256 * (1 if self._way > 0 else self._tail))
