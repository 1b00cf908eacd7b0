"""Showing one effect, or two while one gives way to the other."""

from effects_lib.frame import Frame
from effects_lib.ops._pictures import copy_frame
from effects_lib.slot import Slot

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib.compose.transition import Transition
    from effects_lib.effect import Effect


class Changeover:
    def __init__(self, parent: "Effect") -> None:
        #: Where the effect on show plays.
        self.slot = Slot(parent)
        # What it takes over from is an effect in the other slot, or else a still picture.
        self._leaving = Slot(parent)
        self._still: Frame | None = None
        self._transition: Transition | None = None
        self._ms = self._total_ms = 0

    def begin(
        self, frame: Frame, effect: "Effect", transition: "Transition", total_ms: int
    ) -> None:
        """Start an effect that takes over from what the frame shows."""
        is_interrupted = self._transition is not None
        self._finish()
        try:
            if total_ms:
                if is_interrupted or self.slot.effect is None:  # go on from a still, with no jump
                    self.slot.stop()
                    self._still = Frame(frame.width, frame.height)
                    copy_frame(self._still, frame)
                else:
                    self.slot, self._leaving = self._leaving, self.slot
                self._transition, self._total_ms = transition, total_ms
                self._ms = 0
            self.slot.start(effect, frame.width, frame.height)
        except MemoryError:
            if not self._give_up_transition():
                raise
            self.slot.start(effect, frame.width, frame.height)

    def draw(self, frame: Frame, effect: "Effect", own_ms: int, leaving_ms: int) -> None:
        """The two times differ in the frame in which the effect came on."""
        try:
            self._draw(frame, effect, own_ms, leaving_ms)
        except MemoryError:
            if not self._give_up_transition():
                raise
            self.slot.stop()
            self._draw(frame, effect, 0, 0)

    def stop(self) -> None:
        self._finish()
        self.slot.stop()

    def _draw(self, frame: Frame, effect: "Effect", own_ms: int, leaving_ms: int) -> None:
        picture = self.slot.draw(effect, frame.width, frame.height, own_ms)
        if self._transition is not None:
            self._ms += abs(own_ms)
            old, leaving = self._still, self._leaving.effect
            if self._ms < self._total_ms and leaving is not None:
                old = self._leaving.draw(leaving, frame.width, frame.height, leaving_ms)
            if self._ms < self._total_ms and old is not None:
                self._transition.draw(frame, old, picture, self._ms, self._total_ms)
                return
            self._finish()
        copy_frame(frame, picture)

    def _give_up_transition(self) -> bool:
        """With no room for two effects at once, cut. Say whether that freed anything."""
        if self._leaving.effect is None and self._still is None:
            return False
        print("There is not enough memory for this transition, so it is a cut.")
        self._finish()
        return True

    def _finish(self) -> None:
        self._transition = self._still = None
        self._leaving.stop()
