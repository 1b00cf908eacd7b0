from effects_lib.effect import Effect, Setting, direction_setting
from effects_lib.frame import Frame
from effects_lib.toolkit.shapes import flat_size

_GHOSTS = (0xFF1010, 0xFF70C0, 0x00E0FF, 0xFF8010)
_SCARED_GHOST, _DOT, _WHITE = 0x1020FF, 0x806040, 0xFFFFFF
_STEP_MS = 130
_LONGEST_COURSE = 64  # in cells, over which a matrix gets no more corridors


class Chomper(Effect):
    """Eats a row of dots with ghosts behind, finds the big one, and chases them back.

    On a matrix with room, the row goes on through a corridor below.

    A cycle is the whole chase, there and back.

    :param ghosts: How many.
    :param direction: The way that it eats.
    """

    ghosts = Setting("ghosts", 4, 0, 4)
    direction = direction_setting("right")
    default_color = 0xFFE000
    remembers = False
    buffer_names = ()
    _step = -1

    def start(self, frame: Frame) -> None:
        self._width, height = flat_size(frame)
        room = min(height, self._width // 2, 7)
        self._size = size = max(1, room if room % 2 else room - 1)
        count = max(1, min((height + 1) // (size + 1), _LONGEST_COURSE // self._width))
        # The first cell of each corridor's middle row
        self._corridors = [(2 * i + 1) * height // (2 * count) * self._width for i in range(count)]
        self._length = count * self._width

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        length, size = self._length, self._size
        steps = 2 * length  # there, and back until it is out of sight
        cycle_ms = min(max(steps * _STEP_MS, 2000), 40000)  # any quicker, an LED or two would flash
        step = self.phase(elapsed_ms, cycle_ms) * steps // 65536
        if self.cycles_left() == 0:
            step = steps - 1
        if not self.settings_changed() and step == self._step:
            return  # the frame still holds this picture
        self._step = step
        is_eating = step < length
        x = (step if is_eating else steps - 2 - step) - size // 2  # its middle
        frame.fill(0)
        if is_eating:
            for dot in range(length - 1, max(x, -1), -3):
                frame.put(self._cell(dot), _WHITE if dot == length - 1 else _DOT)
        for i in range(self.ghosts):
            color = _GHOSTS[i] if is_eating else _SCARED_GHOST
            self._figure(frame, x - (i + 1) * (size + 1) - 2, color, 0)
        self._figure(frame, x, self.color_at(128), 1 if is_eating else -1)

    def _cell(self, place: int) -> int:
        return self._corridors[place // self._width] + place % self._width

    def _figure(self, frame: Frame, x: int, color: int, facing: int) -> None:
        """A disc with its mouth to the right (1) or the left (-1), or for 0 a ghost."""
        half, beat = self._size // 2, (self._step // 2) % 2
        for dx in range(max(-half, -x), min(half + 1, self._length - x)):
            middle = self._cell(x + dx)
            for dy in range(-half, half + 1):
                is_inside, ink = dx * dx + dy * dy <= half * half + half, color
                if facing:  # the mouth is wide open on a beat, and half as wide between
                    is_inside = is_inside and dx * facing < max(abs(dy) * (3 - 2 * beat), half < 3)
                elif dy > 0:  # a skirt, with a hem that ripples
                    is_inside = dy < half or (dx + beat) % 2 == 0
                elif dy >= -1 and 0 < abs(dx) < half:  # eyes, with pupils where there is room
                    ink = _SCARED_GHOST if dy == 0 and dx in (-1, 2) else _WHITE
                if is_inside:
                    frame.put(middle + dy * self._width, ink)
