"""The fade with which a player goes off and comes on."""

from effects_lib.frame import Frame
from effects_lib.ops._back_end import arithmetic

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

FULL = 1 << 16


class Switch:
    """Dims a copy of each frame on its way out.

    So the strip's brightness is never touched, and nor is the picture that an effect draws over.
    """

    #: Whether something else is moving the level, for a fade that has a time of its own.
    is_driven = False
    #: How much of the light a sleep timer has left, out of 4096.
    share = 4096

    def __init__(self, send: "Callable[[bytearray], None]", led_count: int, is_lit: bool) -> None:
        self._send = send
        self._dimmed = Frame(led_count)
        self.level = FULL if is_lit else 0
        self._carry = 0

    def move(self, on: bool, elapsed_ms: int, fade_seconds: float) -> bool:
        """Go towards on or off from where it is, and say whether the LEDs are off and dark."""
        goal = FULL if on else 0
        if self.level == goal:
            self._carry = 0
            return not on
        if self.is_driven:
            return False
        fade_ms = round(fade_seconds * 1000)
        if elapsed_ms >= fade_ms:
            self.level = goal
            return False
        # change = elapsed_ms * FULL / fade_ms, in two steps of 256 so that the ints stay small
        coarse = elapsed_ms * 256
        fine = (coarse % fade_ms) * 256 + self._carry
        change = (coarse // fade_ms) * 256 + fine // fade_ms
        self._carry = fine % fade_ms
        self.level = min(FULL, self.level + change) if on else max(0, self.level - change)
        return False

    def is_at_rest(self, on: bool) -> bool:
        return self.level == (FULL if on else 0)

    def parts(self) -> int:
        """How much of the picture gets through, out of 256."""
        return (self.level * self.share) >> 20  # 256 * (level / FULL) * (share / 4096)

    def send(self, rgb: bytearray) -> None:
        parts = self.parts()
        if parts < 256:
            dimmed = self._dimmed
            if parts:
                dimmed._view[:] = rgb
                arithmetic.scale(dimmed, parts)
            else:
                dimmed.fill(0)
            rgb = dimmed._data
        self._send(rgb)
