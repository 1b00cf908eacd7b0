"""The fade with which a player goes off and comes on, and its rest while it is off."""

from effects_lib.frame import Frame
from effects_lib.ops._back_end import arithmetic

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from effects_lib._types import Value

FULL = 1 << 16
_DOZE_MS = 250  # between pictures in the dark, so that a stream or a callback is still heard
_REFRESH_MS = 5000  # between black frames, which put out any LED that noise has lit


class Switch:
    """Dims a copy of each frame on its way out.

    So the strip's brightness is never touched, and nor is the picture that an effect draws over.
    """

    #: Whether something else is moving the level, for a fade that has a time of its own.
    is_driven = False
    #: How much of the light a sleep timer has left, out of 4096.
    share = 4096
    #: Likewise, a schedule's fade.
    period_share = 4096
    _is_on = True
    _unsent_ms: "int | None" = None  # since the last black frame, while it is off
    _undrawn_ms = 0

    def __init__(self, send: "Callable[[bytearray], None]", pixels: "Value", is_lit: bool) -> None:
        self._send, self._pixels = send, pixels
        self._refresh_ms = getattr(pixels, "_refresh_ms", _REFRESH_MS)  # a controller needs more
        self._dimmed = Frame(len(pixels))
        self.level = FULL if is_lit else 0
        self._carry = 0

    def move(self, on: bool, elapsed_ms: int, fade_seconds: float) -> bool:
        """Go towards on or off from where it is, and say whether the LEDs are off and dark."""
        goal, self._is_on = FULL if on else 0, on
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

    def dozes(self, elapsed_ms: int) -> bool:
        """In the dark, say whether this frame can be left out."""
        if self._unsent_ms is None:
            return False
        self._unsent_ms += elapsed_ms
        self._undrawn_ms += elapsed_ms
        return self._undrawn_ms < _DOZE_MS and self._unsent_ms < self._refresh_ms

    def is_at_rest(self, on: bool) -> bool:
        return self.level == (FULL if on else 0)

    def parts(self) -> int:
        """How much of the picture gets through, out of 256."""
        share = (self.share * self.period_share) >> 12
        return (self.level * share) >> 20  # 256 * (level / FULL) * (share / 4096)

    def send(self, rgb: bytearray) -> None:
        is_off, self._undrawn_ms = not (self._is_on or self.level), 0
        if is_off and self._unsent_ms is not None and self._unsent_ms < self._refresh_ms:
            return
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
        self._unsent_ms = 0 if is_off else None
        if is_off and hasattr(self._pixels, "_cut_power"):
            self._pixels._cut_power()
