"""Effects one after another."""

from effects_lib._easing import milliseconds
from effects_lib.chance import Chance
from effects_lib.compose._base import Group, Slot, refuse_twice
from effects_lib.compose._wrapper import copy
from effects_lib.compose.transition import Transition
from effects_lib.frame import Frame, _errors

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_ORDERS = ("loop", "once", "shuffle")
_MOST_SKIPPED = 200  # steps in one frame, so that a stall is over promptly


def _as_transition(value: "Any") -> Transition:
    return value if isinstance(value, Transition) else Transition(value or "cut")


def _duration(seconds: "float | None") -> "int | None":
    return None if seconds is None else milliseconds("seconds", seconds, 0.001)


class Step:
    """An effect in a sequence, with a name, a time or a way in of its own.

    :param name: By default the effect's class, like ``"Comet"``.
    :param seconds: By default, the sequence's.
    :param transition: How this step comes in. By default, the sequence's.
    """

    def __init__(
        self,
        effect: "Any",
        *,
        name: "str | None" = None,
        seconds: "float | None" = None,
        transition: "Any" = None,
    ) -> None:
        self._slot = Slot(effect)
        self.effect = self._slot.effect
        # Not _messages.class_name, which would load every error's text into a board's RAM.
        self.name = name or str(type(self.effect)).split("'")[1].split(".")[-1]
        self._ms = _duration(seconds)
        self._transition = None if transition is None else _as_transition(transition)


class Sequence(Group):
    """A playlist. Only the effects on show hold buffers, so it can be long.

    :param steps: Each an effect or a :class:`Step`. An effect may be listed more than once.
    :param seconds: The time for each step, its transition included. ``None`` waits for a call.
    :param transition: A :class:`~effects_lib.compose.transition.Transition`, or a kind's name.
    :param order: ``"loop"``, ``"shuffle"``, or ``"once"``, which stays on the last step.
    :param on_end: Called with no arguments each time the last step is over.
    """

    def __init__(
        self,
        *steps: "Any",
        seconds: "float | None" = 10,
        transition: "Any" = "crossfade",
        order: str = "loop",
        on_end: "Callable[[], object] | None" = None,
        **settings: "Any",
    ) -> None:
        if not steps:
            raise ValueError("a Sequence needs at least one effect")
        if order not in _ORDERS:
            raise _errors().unknown("order", order, _ORDERS)
        if on_end is not None and not callable(on_end):
            raise TypeError(f"on_end must be a function, not {on_end!r}")
        self._steps = [step if isinstance(step, Step) else Step(step) for step in steps]
        self._unique: list[Slot] = []
        for step in self._steps:
            same = [slot for slot in self._unique if slot.effect is step.effect]
            if same:
                step._slot = same[0]
            else:
                self._unique.append(step._slot)
        refuse_twice((self,))
        super().__init__(**settings)
        self._ms, self._transition = _duration(seconds), _as_transition(transition)
        self._order, self.on_end = order, on_end
        self._chance = Chance(self.seed)
        self._queue = list(range(len(steps)))
        self._shuffle(None)
        self._place = self._age = 0
        self._ended = False
        self._shown: Any = None  # the slot that is drawn, which follows _place at the next frame
        self._leaving: Any = None  # the slot that it replaces, or a frame

    @property
    def current(self) -> Step:
        """The step on show, which has ``name`` and ``effect``."""
        return self._steps[self._queue[self._place]]

    def next(self) -> None:
        """Go to the next step."""
        if self._advance() and self.on_end:
            self.on_end()

    def previous(self) -> None:
        """Go back a step."""
        if self._place or self._order != "once":
            self._go((self._place - 1) % len(self._steps))

    def select(self, which: "str | int") -> None:
        """Go to a step, by its name or by its number in the list."""
        names = [step.name for step in self._steps]
        if isinstance(which, int):
            if not 0 <= which < len(names):
                raise _errors().number("a step's number", which, 0, len(names) - 1)
        else:
            plain = [name.lower().replace("_", "") for name in names]
            wanted = str(which).lower().replace("_", "")
            if wanted not in plain:
                raise _errors().unknown("step", which, names)
            which = names.index(which) if which in names else plain.index(wanted)
        self._go(self._queue.index(which))

    def _go(self, place: int) -> None:
        self._place, self._age, self._ended = place, 0, False

    def _advance(self) -> bool:
        """Move on, and say whether that was the end."""
        if self._place + 1 < len(self._steps):
            self._go(self._place + 1)
            return False
        if self._order == "once":
            was_over, self._ended = self._ended, True
            return not was_over
        self._shuffle(self._queue[-1])
        self._go(0)
        return True

    def _shuffle(self, last: "int | None") -> None:
        queue = self._queue
        if self._order == "shuffle":
            for i in range(len(queue) - 1, 0, -1):
                j = self._chance.below(i + 1)
                queue[i], queue[j] = queue[j], queue[i]
            if queue[0] == last:  # never the same twice running
                queue[0], queue[-1] = queue[-1], queue[0]

    def _slots(self) -> "list[Slot]":
        return self._unique

    def start(self, frame: Frame) -> None:
        self.stop()
        self._shown = self.current._slot
        self._shown.open(frame.width, frame.height)

    def stop(self) -> None:
        super().stop()
        self._shown = self._leaving = None
        if self._ended:  # so that it plays again when it next comes on
            self._go(0)

    def _keep_time(self, ms: int) -> bool:
        ended = False
        self._age += ms
        for _ in range(_MOST_SKIPPED + len(self._steps)):
            duration = self.current._ms or self._ms
            if not duration or self._ended or self._age < duration:
                break
            left = self._age - duration
            if self._advance():
                ended = True
                left %= sum(step._ms or self._ms or 0 for step in self._steps)  # whole laps
            self._age = left
        self._age = min(self._age, 1 << 28)
        return ended

    def draw(self, frame: Frame, elapsed_ms: int) -> None:
        ms = self._scaled(elapsed_ms)
        ended = self._keep_time(abs(ms))
        step, own_ms = self.current, ms
        if step._slot is not self._shown:
            self._change(frame, step)
            own_ms = min(self._age, abs(ms)) * (-1 if ms < 0 else 1)
        picture = self._shown.draw(own_ms)
        if self._leaving:
            self._blend_ms += abs(own_ms)
            if self._blend_ms >= self._blend_total:
                self._drop_leaving()
        if self._leaving:
            old = self._leaving.draw(ms) if isinstance(self._leaving, Slot) else self._leaving
            self._blend._draw(frame, old, picture, self._blend_ms, self._blend_total)
        else:
            copy(frame, picture)
        if ended and self.on_end:
            self.on_end()

    def _change(self, frame: Frame, step: Step) -> None:
        self._blend = step._transition or self._transition
        self._blend_ms = 0
        self._blend_total = min(self._blend._ms, step._ms or self._ms or self._blend._ms)
        if self._leaving:  # in mid-transition: go on from a still of it, so that nothing jumps
            self._drop_leaving()
            self._shown.close()
            self._leaving = Frame(frame.width, frame.height)
            copy(self._leaving, frame)
        else:
            self._leaving = self._shown
        if not self._blend_total:
            self._drop_leaving()  # before the next one takes its memory
        self._shown = step._slot
        self._shown.open(frame.width, frame.height)

    def _drop_leaving(self) -> None:
        if isinstance(self._leaving, Slot):
            self._leaving.close()
        self._leaving = None
