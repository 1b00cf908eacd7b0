"""Which step of a playlist is to be kept."""

from effects_lib._saved.part import own_value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from effects_lib._saved.timing import Timing
    from effects_lib._types import Value


class Playlist:
    """A sequence, with the part of each of its steps."""

    def __init__(self, sequence: "Value") -> None:
        self.sequence = sequence
        self.steps: list[Value] = []
        self._said_index = own_value(sequence, "index", sequence.index)
        self._said_picks = self._seen_picks = sequence._times_chosen

    def look(self, timing: "Timing | None") -> None:
        """Only a call counts, or a playlist that moves on by itself would wear out the flash."""
        seen, self._seen_picks = self._seen_picks, self.sequence._times_chosen
        if timing and seen != self._seen_picks:
            timing.note_change(self, "the step on show")

    def step_to_keep(self) -> "Value":
        sequence = self.sequence
        if sequence.order == "once" and sequence._times_chosen == self._said_picks:
            return None  # an opening that has played by itself is to play again
        index = own_value(sequence, "index", sequence.index)
        return None if index == self._said_index else self.steps[index]

    def restore(self, on_show: "list[Value]") -> bool:
        """Say whether the step has changed."""
        chosen = [number for number, step in enumerate(self.steps) if step in on_show]
        index = chosen[0] if chosen else self._said_index
        if index == self.sequence.index:
            return False
        self.sequence.select(index)
        return True
